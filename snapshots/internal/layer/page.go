package layer

import (
	"bytes"
	"slices"
	"sort"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/wire"
)

// The sections of a page. Like bytes compress better side by side.
const (
	sectionHeads = iota
	sectionKeys
	sectionValues
)

// A page is some consecutive entries of a layer, decoded.
type page struct {
	keys, values []byte
	marks        []mark // entry i lies between marks i and i+1
}

type mark struct {
	key, value uint32
	op         Op // of the entry that ends here
}

const markSize = 12

func (p *page) len() int { return len(p.marks) - 1 }

func (p *page) op(i int) Op { return p.marks[i+1].op }

func (p *page) key(i int) []byte {
	end := p.marks[i+1].key
	return p.keys[p.marks[i].key:end:end]
}

func (p *page) value(i int) []byte { return p.values[p.marks[i].value:p.marks[i+1].value] }

func (p *page) size() int { return cap(p.keys) + cap(p.values) + cap(p.marks)*markSize }

// filled returns the size of its keys and values.
func (p *page) filled() int { return len(p.keys) + len(p.values) }

// onlySets reports whether its entries say the same with no older layer as with any.
func (p *page) onlySets() bool {
	return !slices.ContainsFunc(p.marks[1:], func(m mark) bool { return m.op != Set })
}

// lowerBound returns the index of the first entry at or after key.
func (p *page) lowerBound(key []byte) int {
	return sort.Search(p.len(), func(i int) bool { return bytes.Compare(p.key(i), key) >= 0 })
}

// read decodes page i of a layer, and checks that its keys are in order and are
// where the layer says. Searches rely on that to end.
func (p *page) read(r *block.Reader, l *layer, i int) error {
	b, err := r.Read(l.pages[i].offset, block.Page)
	if err != nil {
		return err
	}
	if p.values, err = b.Append(p.values[:0], sectionValues); err != nil {
		return err
	}
	heads, suffixes := b.Decoder(sectionHeads, int64(r.Limit)), b.Decoder(sectionKeys, 0)
	if p.marks == nil {
		p.keys, p.marks = make([]byte, 0, pageSize), make([]mark, 0, min(len(heads.Data)/2+1, pageSize))
	}
	p.keys, p.marks = p.keys[:0], append(p.marks[:0], mark{})
	values := wire.Decoder{Data: p.values}
	var last []byte
	for heads.More() {
		head := heads.UpTo(uint64(len(last))<<2 | 3)
		shared, op, suffix := int(head>>2), Op(head&3), suffixes.Take(heads.Size())
		if op&Set != 0 {
			values.Take(heads.Size())
		}
		heads.Check(len(suffix) > 0 && (shared == len(last) || suffix[0] > last[shared]), "keys are out of order")
		if !heads.Spend(int64(shared + len(suffix) + markSize)) {
			break
		}
		start := len(p.keys)
		p.keys = append(append(p.keys, last[:shared]...), suffix...)
		last = p.keys[start:]
		p.marks = append(p.marks, mark{uint32(len(p.keys)), uint32(values.At), op})
	}
	for _, d := range []*wire.Decoder{heads, suffixes, &values} {
		if err := d.End(); err != nil {
			return b.Wrap(err)
		}
	}
	if p.len() == 0 || !bytes.Equal(p.key(0), l.pages[i].first) || !bytes.Equal(last, l.pages[i].last) {
		return b.Wrap(wire.Damaged("a page is not the one that its layer lists"))
	}
	return nil
}

// A layer is the list of its pages, which is never empty.
type layer struct {
	offset  int64
	pages   []pageRef
	hasCuts bool
	size    int // of the list, in memory
}

type pageRef struct {
	offset      int64
	first, last []byte
}

// find returns the index of the first page that ends at or after key.
func (l *layer) find(key []byte) int {
	return sort.Search(len(l.pages), func(i int) bool { return bytes.Compare(l.pages[i].last, key) >= 0 })
}

func (l *layer) encode() []byte {
	var previous int64
	return wire.AppendList(wire.AppendBool(nil, l.hasCuts), l.pages, func(b []byte, p pageRef) []byte {
		if p.offset < previous {
			b, previous = append(b, 0), 0
		}
		b = wire.AppendUint(b, p.offset-previous)
		previous = p.offset
		return wire.AppendString(wire.AppendString(b, p.first), p.last)
	})
}

func readLayer(r *block.Reader, offset int64) (*layer, error) {
	b, err := r.Read(offset, block.Layer)
	if err != nil {
		return nil, err
	}
	d := b.Decoder(0, int64(r.Limit))
	l := &layer{offset: offset, hasCuts: d.Bool()}
	var previous pageRef
	l.pages = wire.List(d, func() pageRef {
		step := d.Offset()
		if step == 0 {
			previous.offset, step = 0, d.Offset()
		}
		p := pageRef{previous.offset + step, d.Bytes(), d.Bytes()}
		d.Check(previous.offset < p.offset && p.offset < offset &&
			bytes.Compare(previous.last, p.first) < 0 && bytes.Compare(p.first, p.last) <= 0,
			"pages are out of order")
		previous = p
		return p
	})
	d.Check(len(l.pages) > 0, "a layer is empty")
	l.size = len(d.Data) + r.Limit - int(d.Budget)
	return l, b.Wrap(d.End())
}
