package travel

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/code"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
)

// SourceRef names code by its file, or else by a Source's ID, or else as a
// routine.
type SourceRef struct {
	Path    string
	ID      int
	Routine string
}

// Breakpoint asks for a stop. With Column 0 it stops each time that the line is
// entered at its first command, and otherwise before the command at that column.
type Breakpoint struct {
	Line, Column int
}

// Placed is a breakpoint as it was set.
type Placed struct {
	ID        int // the same for as long as the same breakpoint is asked for
	Verified  bool
	Message   string // why it is not verified
	code.Span        // the command that it stops at
}

// Points are a session's breakpoints, and what it knows of each site.
type Points struct {
	timeline *replay.Timeline
	path     load.Routines // nil if no more routines can be loaded
	groups   []*group
	lastID   int

	seen, sites int // how many sources, and sites of theirs, refresh has taken in
	marks       []record.Mark
	watches     map[observe.SiteID][]watch
	handlers    []*snapshots.Source
}

// group is the breakpoints of one SourceRef.
type group struct {
	ref SourceRef
	// text is the code that the user sees, if it could be read.
	text  *code.Source
	asked []Breakpoint
	ids   map[Breakpoint]int
}

// watch is one breakpoint at one site.
type watch struct {
	id     int
	inline bool
}

// NewPoints returns an empty set of breakpoints. The path is that of a live
// session, and otherwise nil.
func NewPoints(timeline *replay.Timeline, path load.Routines) *Points {
	return &Points{timeline: timeline, path: path, watches: map[observe.SiteID][]watch{}}
}

// covers reports whether a source of the trace is the code that a group means.
func (g *group) covers(source *code.Source) bool {
	switch {
	case g.text == source:
		return true
	case !source.Routine:
		return false
	case g.ref.Routine != "":
		return source.Name == g.ref.Routine
	case g.text != nil && g.text.Name == source.Name && slices.Equal(g.text.Lines, source.Lines):
		return true
	}
	return code.SamePath(g.ref.Path, source.Path)
}

// resolve finds the code that a reference means: the trace's if it has it, and
// otherwise what a live program would load.
func (p *Points) resolve(ref SourceRef) (g *group, source *code.Source, err error) {
	catalog := p.timeline.Code
	switch {
	case ref.Path != "":
		g = &group{ref: SourceRef{Path: ref.Path}}
		if absolute, err := filepath.Abs(ref.Path); err == nil {
			g.ref.Path = absolute
		}
		g.text, err = catalog.Read(g.ref.Path)
	case ref.ID != 0 || ref.Routine == "":
		g = &group{ref: SourceRef{ID: ref.ID}, text: catalog.Source(ref.ID)}
		if g.text == nil {
			err = fmt.Errorf("the trace has no source %d", ref.ID)
		}
		return g, g.text, err
	default:
		g = &group{ref: ref}
		g.text, err = catalog.Routine(ref.Routine, p.path)
	}
	for _, loaded := range slices.Backward(catalog.Routines("")) {
		if g.covers(loaded) {
			return g, loaded, nil
		}
	}
	return g, g.text, err
}

// Set replaces the breakpoints of one file or source.
func (p *Points) Set(ref SourceRef, breakpoints []Breakpoint) []Placed {
	g, source, err := p.resolve(ref)
	if err == nil && source.ID == 0 && p.path == nil {
		err = fmt.Errorf("the trace has no ^%s with this text", source.Name)
	}
	err = cmp.Or(err, p.refresh())
	var old map[Breakpoint]int
	if i := slices.IndexFunc(p.groups, func(other *group) bool { return other.ref == g.ref }); i >= 0 {
		old = p.groups[i].ids
		p.groups = slices.Delete(p.groups, i, i+1)
	}
	g.asked, g.ids = slices.Clone(breakpoints), map[Breakpoint]int{}
	placed := make([]Placed, len(breakpoints))
	for i, b := range breakpoints {
		if g.ids[b] = cmp.Or(g.ids[b], old[b]); g.ids[b] == 0 {
			p.lastID++
			g.ids[b] = p.lastID
		}
		placed[i] = Placed{ID: g.ids[b], Span: code.Span{Line: b.Line, Column: b.Column}}
		if err != nil {
			placed[i].Message = err.Error()
		} else if index, ok := place(source, b); ok {
			placed[i].Verified, placed[i].Span = true, code.SpanOf(source, code.Outline(source).Sites[index])
		} else {
			placed[i].Message = fmt.Sprintf("%s has no command at or after line %d", source.Name, b.Line)
		}
	}
	if len(breakpoints) > 0 {
		p.groups = append(p.groups, g)
	}
	p.rebuild()
	return placed
}

// rebuild attaches every breakpoint anew.
func (p *Points) rebuild() {
	for site := range p.watches {
		p.marks[site] &^= record.Watched
	}
	clear(p.watches)
	routines := p.timeline.Code.Routines("")
	for _, g := range p.groups {
		if g.text != nil && !g.text.Routine {
			p.attach(g, g.text)
		}
		for _, source := range routines {
			p.attach(g, source)
		}
	}
}

func (p *Points) attach(g *group, source *code.Source) {
	if !g.covers(source) {
		return
	}
	outline := code.Outline(source)
	for _, b := range g.asked {
		index, ok := place(source, b)
		if site := outline.First + observe.SiteID(index); ok && int(site) < len(p.marks) {
			p.marks[site] |= record.Watched
			p.watches[site] = append(p.watches[site], watch{g.ids[b], b.Column > 0 && outline.Sites[index].Line == b.Line})
		}
	}
}

// commands returns the indexes of the commands from line first to line last, in
// the order of the text.
func commands(source *code.Source, first, last int) []int {
	sites := code.Outline(source).Sites
	var indexes []int
	for i, site := range sites {
		if site.Command != "" && site.Line >= first && site.Line <= last {
			indexes = append(indexes, i)
		}
	}
	slices.SortStableFunc(indexes, func(a, b int) int {
		return cmp.Or(sites[a].Line-sites[b].Line, sites[a].Start-sites[b].Start)
	})
	return indexes
}

// place returns the index of the site that a breakpoint stops at: on its line,
// the first command that ends after its column, or else the last.
func place(source *code.Source, b Breakpoint) (index int, ok bool) {
	sites := code.Outline(source).Sites
	for _, i := range commands(source, b.Line, len(source.Lines)) {
		if ok && sites[i].Line > b.Line {
			break
		}
		index, ok = i, true
		if sites[i].Line > b.Line || code.SpanOf(source, sites[i]).EndColumn > b.Column {
			break
		}
	}
	return index, ok && b.Line > 0
}

// Locations returns the commands from line first to line last.
func (p *Points) Locations(ref SourceRef, first, last int) ([]code.Span, error) {
	_, source, err := p.resolve(ref)
	if err != nil {
		return nil, err
	}
	var spans []code.Span
	for _, i := range commands(source, first, last) {
		spans = append(spans, code.SpanOf(source, code.Outline(source).Sites[i]))
	}
	return spans, nil
}
