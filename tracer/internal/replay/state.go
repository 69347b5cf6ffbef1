package replay

import (
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

// slot numbers a variable of a state. Slot 0 is always empty, and stands for any
// variable that has nothing in it and no other name.
type slot int32

// state is the sum of the events up to some point. It is all slices of plain
// values, so that copying one is a few block moves.
type state struct {
	variables []variable
	free      []slot
	globals   table
	jobs      []job // by rising number
	running   int   // an index in jobs, or -1 between an exit and a switch
	slots     int   // the length of all the tables together
}

type variable struct {
	value value.Value
	array snapshots.Array
	names int32 // bindings, hidden ones too
}

// table gives the variable of each name. Names beyond it have slot 0.
type table []slot

func (t table) get(name snapshots.Name) slot {
	if int(name) < len(t) {
		return t[name]
	}
	return 0
}

type job struct {
	number    int
	frames    []frame
	hidden    []hidden // of all the frames, oldest first
	locals    table    // and the special variables
	test      bool
	reference snapshots.Name
	key       string
}

type frame struct {
	kind      observe.FrameKind
	entryTest bool
	site      observe.SiteID
	hidden    int32 // where its own start in job.hidden
}

// hidden is a binding that a frame will put back. Its name is 0 for a NewAll.
type hidden struct {
	name     snapshots.Name
	variable slot
	kept     []snapshots.Name
}

// names are the texts of a trace's names.
type names []string

func (n names) global(name snapshots.Name) bool { return strings.HasPrefix(n[name], "^") }

func (n names) local(name snapshots.Name) bool {
	return !n.global(name) && !strings.HasPrefix(n[name], "$")
}

// size is about what a copy costs, in words.
func (s *state) size() int {
	n := 4*len(s.variables) + s.slots/2
	for i := range s.jobs {
		n += 16 + 2*len(s.jobs[i].frames) + 4*len(s.jobs[i].hidden)
	}
	return n
}

// copyFrom makes s a copy of other, in the memory that s has.
func (s *state) copyFrom(other *state) {
	s.variables = append(s.variables[:0], other.variables...)
	s.free = append(s.free[:0], other.free...)
	s.globals = append(s.globals[:0], other.globals...)
	s.running, s.slots = other.running, other.slots
	s.jobs = slices.Grow(s.jobs[:0], len(other.jobs))[:len(other.jobs)]
	for i, from := range other.jobs {
		old := &s.jobs[i]
		from.frames = append(old.frames[:0], from.frames...)
		from.hidden = append(old.hidden[:0], from.hidden...)
		from.locals = append(old.locals[:0], from.locals...)
		*old = from
	}
}

// load makes s a snapshot's state.
func (s *state) load(snapshot *snapshots.State, n names) error {
	*s = state{running: -1, variables: make([]variable, 1, 1+len(snapshot.Variables))}
	s.variables[0].value = value.Undefined()
	for _, v := range snapshot.Variables {
		s.variables = append(s.variables, variable{value: tracetypes.Value(v.Value), array: v.Array})
	}
	sound := true
	use := func(b snapshots.Binding, global bool) slot {
		if b.Name == 0 || int(b.Name) >= len(n) || n.global(b.Name) != global || b.Variable < 0 || b.Variable >= len(snapshot.Variables) {
			sound = false
			return 0
		}
		s.variables[b.Variable+1].names++
		return slot(b.Variable + 1)
	}
	fill := func(t *table, bindings []snapshots.Binding, global bool) {
		for _, b := range bindings {
			if v := use(b, global); sound && s.slots <= mostSlots {
				*s.entry(t, b.Name) = v
			}
		}
	}
	fill(&s.globals, snapshot.Globals, true)
	for i, from := range snapshot.Jobs {
		j := job{number: from.Number, test: from.Test, reference: from.Reference, key: from.ReferenceKey}
		fill(&j.locals, from.Bindings, false)
		for _, f := range from.Frames {
			j.frames = append(j.frames, frame{observe.FrameKind(f.Kind), f.EntryTest, observe.SiteID(f.Site), int32(len(j.hidden))})
			for _, h := range f.Hidden {
				if h.Name == 0 {
					j.hidden = append(j.hidden, hidden{kept: h.Kept})
				} else {
					j.hidden = append(j.hidden, hidden{name: h.Name, variable: use(h.Binding, false)})
				}
			}
		}
		sound = sound && len(j.frames) > 0 && int(j.reference) < len(n)
		if j.number == snapshot.Running {
			s.running = i
		}
		s.jobs = append(s.jobs, j)
	}
	if !sound || s.running < 0 || s.slots > mostSlots {
		return malformed("a snapshot contradicts itself")
	}
	return nil
}

// mostSlots bounds the memory of a state's tables, which goes by jobs times names.
const mostSlots = 1 << 26

// entry returns a name's place in a table, which grows to have one.
func (s *state) entry(t *table, name snapshots.Name) *slot {
	if more := int(name) + 1 - len(*t); more > 0 {
		*t = append(*t, make(table, more)...)
		s.slots += more
	}
	return &(*t)[name]
}

// own returns the variable at a binding, after giving it one if it has slot 0.
func (s *state) own(binding *slot) *variable {
	if *binding == 0 {
		if n := len(s.free); n > 0 {
			*binding, s.free = s.free[n-1], s.free[:n-1]
		} else {
			*binding, s.variables = slot(len(s.variables)), append(s.variables, variable{})
		}
		s.variables[*binding] = variable{value: value.Undefined(), names: 1}
	}
	return &s.variables[*binding]
}

// rebind points a binding at a variable whose count of names already includes it.
func (s *state) rebind(binding *slot, v slot) {
	if old := *binding; old != 0 {
		if s.variables[old].names--; s.variables[old].names == 0 {
			s.free = append(s.free, old)
		}
	}
	*binding = v
}
