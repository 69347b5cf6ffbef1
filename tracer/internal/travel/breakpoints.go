package travel

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// SourceRef names code by its file, or else by a Source, or else by a Source's
// ID, or else as a routine.
type SourceRef struct {
	Path    string
	ID      int
	Routine string
	// Source stands for its text, so unlike an ID it may be from another timeline
	// or another run.
	Source *sourcemap.Source
}

// Breakpoint asks for a stop. With Column 0 it stops each time that the line is
// entered at its first command, and otherwise before the command at that column.
type Breakpoint struct {
	Line, Column int
	Rule
}

// FunctionBreakpoint asks for a stop at a place such as LABEL+2^ROUTINE.
type FunctionBreakpoint struct {
	Name string
	Rule
}

// Placed is a breakpoint as it was set.
type Placed struct {
	ID       int // the same for as long as the same breakpoint is asked for
	Verified bool
	Message  string // why it is not verified
	// Span is the command that it stops at, if it stops at one.
	sourcemap.Span
}

// Points are a session's breakpoints, and what it knows of each site.
type Points struct {
	timeline *replay.Timeline
	path     load.Routines      // nil if no more routines can be loaded
	reader   *inspect.Inspector // for conditions and messages, at any step
	lastID   int
	// OnLog, if set, is told what each logpoint on the way says.
	OnLog func(Log)
	// Flush, if set, writes the program's output through a step, ahead of a Log.
	Flush func(step int64) error

	groups    []*group
	functions []*group
	// The points that wait for events: those that SetData and SetCatches
	// replace, those that were added one by one, and all of them.
	data, catches, added, events []*point
	filtered                     bool // only a catch makes a move stop at the uncaught error
	uncaught                     bool // a move stops at the uncaught error
	uncaughtID                   int

	seen, sites int // how many sources, and sites of theirs, refresh has taken in
	marks       []record.Mark
	watches     map[observe.SiteID][]watch
}

// group is the breakpoints of one SourceRef.
type group struct {
	ref SourceRef
	// text is the code that the user sees, if it could be read.
	text *sourcemap.Source
	// loaded are the routines that it covered when it was made, oldest first.
	loaded []*sourcemap.Source
	lines  map[*sourcemap.Source]sourcemap.LineMap // from text to its other versions
	asked  []Breakpoint
	// points has those of asked whose rules are sound.
	points map[Breakpoint]*point
	ids    map[Breakpoint]int
}

// watch is one breakpoint at one site.
type watch struct {
	*point
	inline bool
}

// NewPoints returns an empty set of breakpoints. The path is that of a live
// session, and otherwise nil.
func NewPoints(timeline *replay.Timeline, path load.Routines) *Points {
	p := &Points{path: path, uncaught: true}
	p.Rebase(timeline)
	return p
}

// Rebase moves the breakpoints to another timeline of the same program.
func (p *Points) Rebase(timeline *replay.Timeline) {
	p.timeline, p.reader = timeline, inspect.New(timeline, p.path)
	p.seen, p.sites, p.marks, p.watches = 0, 0, nil, map[observe.SiteID][]watch{}
	for _, g := range slices.Concat(p.groups, p.functions) {
		for _, pt := range g.points {
			pt.tally = tally{}
		}
	}
	for _, pt := range p.events {
		pt.tally = tally{}
		pt.trigger.rebase(p.reader)
	}
}

func (p *Points) newID() int {
	p.lastID++
	return p.lastID
}

// covers reports whether a source of the trace is the code that a group means.
func (g *group) covers(source *sourcemap.Source) bool {
	switch {
	case g.text == source:
		return true
	case !source.Routine:
		// In another timeline, the same string is another source.
		return g.text != nil && !g.text.Routine && slices.Equal(g.text.Lines, source.Lines)
	case g.text != nil && !g.text.Routine:
		return false
	case g.ref.Routine != "":
		return source.Name == g.ref.Routine
	case g.text != nil && g.text.Name == source.Name && slices.Equal(g.text.Lines, source.Lines):
		return true
	}
	if g.ref.Source != nil {
		return sourcemap.SamePath(g.text.Path, source.Path)
	}
	return sourcemap.SamePath(g.ref.Path, source.Path)
}

// resolve finds the code that a reference means: the trace's if it has it, and
// otherwise what a live program would load.
func (p *Points) resolve(ref SourceRef) (g *group, source *sourcemap.Source, err error) {
	catalog := p.timeline.Code
	switch {
	case ref.Path != "":
		g = &group{ref: SourceRef{Path: ref.Path}}
		if absolute, err := filepath.Abs(ref.Path); err == nil {
			g.ref.Path = absolute
		}
		g.text, err = catalog.Read(g.ref.Path)
	case ref.Source != nil:
		g = &group{ref: SourceRef{Source: ref.Source}, text: ref.Source}
	case ref.ID != 0 || ref.Routine == "":
		g = &group{ref: SourceRef{ID: ref.ID}, text: catalog.Source(ref.ID)}
		if g.text == nil {
			err = fmt.Errorf("the trace has no source %d", ref.ID)
		}
	default:
		g = &group{ref: ref}
		g.text, err = catalog.Routine(ref.Routine, p.path)
	}
	g.loaded = slices.DeleteFunc(catalog.Routines(""), func(loaded *sourcemap.Source) bool { return !g.covers(loaded) })
	if len(g.loaded) == 0 {
		return g, g.text, err
	}
	for _, loaded := range slices.Backward(g.loaded) {
		if !g.differs(loaded) {
			return g, loaded, nil
		}
	}
	return g, g.loaded[len(g.loaded)-1], nil
}

// Set replaces the breakpoints of one file or source.
func (p *Points) Set(ref SourceRef, breakpoints []Breakpoint) []Placed {
	g, source, err := p.resolve(ref)
	if err == nil && source.Routine && len(g.loaded) == 0 && p.path == nil {
		err = fmt.Errorf("the trace has no ^%s with this text", source.Name)
	}
	err = cmp.Or(err, p.refresh())
	old := &group{}
	if i := slices.IndexFunc(p.groups, func(other *group) bool { return other.ref == g.ref }); i >= 0 {
		old = p.groups[i]
		p.groups = slices.Delete(p.groups, i, i+1)
	}
	placed := p.fill(g, old, AtBreakpoint, breakpoints, source, err)
	if len(breakpoints) > 0 {
		p.groups = append(p.groups, g)
	}
	p.rebuild()
	return placed
}

// fill gives a group its breakpoints, with the IDs that they had in old. They
// are in source, unless missing says why there is none.
func (p *Points) fill(g, old *group, reason Reason, breakpoints []Breakpoint, source *sourcemap.Source, missing error) []Placed {
	g.asked, g.points, g.ids = slices.Clone(breakpoints), map[Breakpoint]*point{}, map[Breakpoint]int{}
	placed := make([]Placed, len(breakpoints))
	for i, b := range breakpoints {
		if g.ids[b] = cmp.Or(g.ids[b], old.ids[b]); g.ids[b] == 0 {
			g.ids[b] = p.newID()
		}
		placed[i] = Placed{ID: g.ids[b], Span: sourcemap.Span{Line: b.Line, Column: b.Column}}
		pt, err := p.newPoint(g.ids[b], reason, b.Rule)
		if err == nil {
			g.points[b] = pt
		}
		if err = cmp.Or(missing, err); err != nil {
			placed[i].Message = err.Error()
		} else if at, err := g.aim(source, b); err != nil {
			placed[i].Message = err.Error()
		} else {
			placed[i].Verified, placed[i].Span = true, sourcemap.SpanOf(source, sourcemap.Outline(source).Sites[at.index])
			placed[i].Line = at.line
		}
	}
	return placed
}

// SetFunctions replaces the function breakpoints. A name without a routine is
// looked for in the one that runs at a step, and then in all that are loaded.
func (p *Points) SetFunctions(step int64, breakpoints []FunctionBreakpoint) []Placed {
	previous := p.functions
	p.functions, p.reader.Step = nil, step
	present, damage := p.reader.Routine(), p.refresh()
	var placed []Placed
	for _, b := range breakpoints {
		source, line, err := p.locate(b.Name, present)
		g := &group{ref: SourceRef{Routine: b.Name}}
		if err == nil {
			g.ref.Routine, g.text = source.Name, source
		}
		asked, old := Breakpoint{Line: line, Rule: b.Rule}, &group{}
		for _, other := range slices.Concat(previous, p.functions) {
			if other.ref == g.ref && other.asked[0] == asked {
				old = other
			}
		}
		placed = append(placed, p.fill(g, old, AtFunction, []Breakpoint{asked}, source, cmp.Or(err, damage))...)
		p.functions = append(p.functions, g)
	}
	p.rebuild()
	return placed
}

func (p *Points) locate(name string, present *sourcemap.Source) (source *sourcemap.Source, line int, err error) {
	// A call can be pasted as it stands: $$tax^rates(x).
	name, _, _ = strings.Cut(strings.TrimPrefix(strings.TrimSpace(name), "$$"), "(")
	if name == "" {
		return nil, 0, errors.New("the name is empty; write it as LABEL^ROUTINE")
	}
	catalog := p.timeline.Code
	if source, line, err = catalog.Locate(name, present, p.path); err != nil && !strings.Contains(name, "^") {
		for _, routine := range catalog.Routines("") {
			if source, line, err := catalog.Locate(name, routine, nil); err == nil {
				return source, line, nil
			}
		}
	}
	return source, line, err
}

// rebuild attaches every breakpoint anew.
func (p *Points) rebuild() {
	for site := range p.watches {
		p.marks[site] &^= record.Watched
	}
	clear(p.watches)
	for id := 1; id <= p.seen; id++ {
		p.attach(id)
	}
}

// inStrings reports whether any breakpoint is in code that was held in a string.
func (p *Points) inStrings() bool {
	return slices.ContainsFunc(p.groups, func(g *group) bool { return g.text != nil && !g.text.Routine })
}

// attach puts the breakpoints that are in a source on its sites.
func (p *Points) attach(id int) {
	// Most of a long run's sources can be strings, which seldom have a breakpoint.
	if observe.SourceKind(p.timeline.Reader.Sources()[id-1].Kind) != observe.SourceRoutine && !p.inStrings() {
		return
	}
	source := p.timeline.Code.Source(id)
	outline := sourcemap.Outline(source)
	for _, g := range slices.Concat(p.groups, p.functions) {
		if !g.covers(source) {
			continue
		}
		for _, b := range g.asked {
			at, err := g.aim(source, b)
			if site := outline.First + observe.SiteID(at.index); err == nil && g.points[b] != nil && int(site) < len(p.marks) {
				p.marks[site] |= record.Watched
				p.watches[site] = append(p.watches[site], watch{g.points[b], b.Column > 0 && at.line == b.Line})
			}
		}
	}
}
