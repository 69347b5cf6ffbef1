package snapshots

import (
	"math"
	"sort"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/wire"
)

// The kinds of record in a block of definitions.
const (
	defineName = iota
	defineSource
)

// An extent is the last name and the last site that have been defined.
type extent struct {
	name Name
	site SiteID
}

func (x extent) has(name Name) bool { return name-1 < x.name }

func (x extent) readName(d *wire.Decoder) Name {
	name := x.readNameOrNone(d)
	d.Check(name != 0, "a name is 0")
	return name
}

func (x extent) readNameOrNone(d *wire.Decoder) Name { return Name(d.UpTo(uint64(x.name))) }

func (x extent) readNames(d *wire.Decoder) []Name {
	return wire.List(d, func() Name { return x.readName(d) })
}

func (x extent) readSite(d *wire.Decoder) SiteID { return SiteID(d.UpTo(uint64(x.site))) }

// cover adds a source's sites, and reports whether they come after all others.
func (x *extent) cover(s *Source) bool {
	if len(s.Sites) == 0 {
		return true
	}
	last := uint64(s.First) + uint64(len(s.Sites)) - 1
	if s.First <= x.site || last > math.MaxUint32 {
		return false
	}
	x.site = SiteID(last)
	return true
}

// definitions are the names and sources that a reader knows.
type definitions struct {
	extent
	names   []string
	sources []*Source
	sited   []*Source // those that have sites
	budget  int64     // the memory that more of them may take
}

func (defs *definitions) addName(text string) {
	defs.names = append(defs.names, text)
	defs.name++
}

func (defs *definitions) addSource(s *Source) bool {
	if !defs.cover(s) {
		return false
	}
	defs.sources = append(defs.sources, s)
	if len(s.Sites) > 0 {
		defs.sited = append(defs.sited, s)
	}
	return true
}

func (defs *definitions) find(id SiteID) (*Source, *Site) {
	i := sort.Search(len(defs.sited), func(i int) bool { return defs.sited[i].First > id }) - 1
	if i < 0 || uint64(id-defs.sited[i].First) >= uint64(len(defs.sited[i].Sites)) {
		return nil, nil
	}
	s := defs.sited[i]
	return s, &s.Sites[id-s.First]
}

// read adds the definitions of a block.
func (defs *definitions) read(b *block.Block) error {
	const nameSize, sourceSize = 16, 160
	d := b.Decoder(0, defs.budget)
	for d.More() {
		if d.UpTo(defineSource) == defineName {
			if text := d.Text(); d.Spend(nameSize) && d.Err == nil {
				defs.addName(text)
			}
		} else if s := readSource(d); d.Spend(sourceSize) && d.Err == nil {
			d.Check(defs.addSource(s), "the sites of two sources overlap")
		}
	}
	defs.budget = d.Budget
	return b.Wrap(d.Err)
}

func appendSource(b []byte, s *Source) []byte {
	b = append(b, s.Kind)
	b = wire.AppendString(wire.AppendString(wire.AppendString(b, s.Name), s.Path), s.Dialect)
	b = wire.AppendList(b, s.Lines, wire.AppendString)
	b = wire.AppendList(b, s.Labels, func(b []byte, l Label) []byte {
		return wire.AppendInt(wire.AppendString(b, l.Name), l.Line)
	})
	line := 0
	return wire.AppendList(wire.AppendUint(b, s.First), s.Sites, func(b []byte, site Site) []byte {
		for _, n := range [...]int{site.Line - line, site.Start, site.End - site.Start, site.Level, site.Within} {
			b = wire.AppendInt(b, n)
		}
		line = site.Line
		return wire.AppendString(b, site.Command)
	})
}

func readSource(d *wire.Decoder) *Source {
	s := &Source{Kind: d.Byte(), Name: d.Text(), Path: d.Text(), Dialect: d.Text()}
	s.Lines = wire.List(d, d.Text)
	s.Labels = wire.List(d, func() Label { return Label{d.Text(), int(d.Int())} })
	s.First = SiteID(d.UpTo(math.MaxUint32))
	line := 0
	s.Sites = wire.List(d, func() Site {
		line += int(d.Int())
		start := int(d.Int())
		return Site{
			Line: line, Start: start, End: start + int(d.Int()),
			Level: int(d.Int()), Within: int(d.Int()), Command: d.Text(),
		}
	})
	return s
}
