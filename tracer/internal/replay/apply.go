package replay

import (
	"fmt"
	"slices"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

func malformed(what string) error { return fmt.Errorf("%w: %s", snapshots.ErrDamaged, what) }

// apply adds events of a chunk to the state, by the rules of observe.Observer.
func (s *state) apply(c *snapshots.Chunk, events []snapshots.Event, n names) error {
	for _, e := range events {
		if e.Kind == snapshots.EventSwitch {
			s.switchTo(e.Job())
			continue
		}
		if s.running < 0 {
			return malformed("an event belongs to no job")
		}
		j := &s.jobs[s.running]
		switch e.Kind {
		case snapshots.EventStep:
			j.frames[len(j.frames)-1].site = observe.SiteID(e.Site())
		case snapshots.EventPush:
			j.frames[len(j.frames)-1].site = observe.SiteID(e.Site())
			j.frames = append(j.frames, frame{kind: observe.FrameKind(e.Detail), entryTest: j.test, hidden: int32(len(j.hidden))})
		case snapshots.EventPop:
			if len(j.frames) == 1 {
				return malformed("level 0 is popped")
			}
			s.pop(j, n)
		case snapshots.EventTest:
			j.test = e.Truth()
		case snapshots.EventSet:
			s.write(j, e.Name(), "", n).value = tracetypes.Value(c.Value(e))
		case snapshots.EventSetNode:
			array, key := c.Node(e)
			s.write(j, e.Name(), key, n).array = array
		case snapshots.EventKill:
			v := s.write(j, e.Name(), "", n)
			v.value, v.array = value.Undefined(), 0
		case snapshots.EventKillNode, snapshots.EventKillValue:
			_, key := c.Node(e)
			if v := s.write(j, e.Name(), key, n); key == "" {
				v.value = value.Undefined()
			}
		case snapshots.EventNote:
			names := &j.locals
			if n.global(e.Name()) {
				names = &s.globals
			}
			s.own(s.entry(names, e.Name())).array, _ = c.Node(e)
		case snapshots.EventBind:
			if err := s.bind(j, e.Name(), e.Actual(), n); err != nil {
				return err
			}
		case snapshots.EventReference:
			j.reference = e.Name()
			_, j.key = c.Node(e)
		case snapshots.EventNew, snapshots.EventAlias:
			if err := s.hide(j, e, n); err != nil {
				return err
			}
		case snapshots.EventNewAll:
			j.hidden = append(j.hidden, hidden{kept: c.Kept(e)})
		case snapshots.EventExit:
			s.exit(j)
		}
		if s.slots > mostSlots {
			return fmt.Errorf("%w: it has too many jobs with too many names", snapshots.ErrTooLarge)
		}
	}
	return nil
}

// write returns the variable that a write is to, and notes a global reference.
func (s *state) write(j *job, name snapshots.Name, key string, n names) *variable {
	if n.global(name) {
		j.reference, j.key = name, key
		return s.own(s.entry(&s.globals, name))
	}
	return s.own(s.entry(&j.locals, name))
}

// hide applies a New or an Alias.
func (s *state) hide(j *job, e snapshots.Event, n names) error {
	name, shared := e.Name(), slot(0)
	if name == 0 || n.global(name) {
		return malformed("a global is hidden")
	}
	if e.Kind == snapshots.EventAlias {
		actual := e.Actual()
		if actual == 0 || !n.local(actual) {
			return malformed("an alias is of no local")
		}
		binding := s.entry(&j.locals, actual)
		own := j.hidden[j.frames[len(j.frames)-1].hidden:]
		if i := slices.IndexFunc(own, func(h hidden) bool { return h.name == actual }); i >= 0 {
			binding = &own[i].variable
		}
		s.own(binding).names++
		shared = *binding
	}
	binding := s.entry(&j.locals, name)
	j.hidden = append(j.hidden, hidden{name: name, variable: *binding})
	*binding = shared
	return nil
}

// bind applies a Bind.
func (s *state) bind(j *job, name, other snapshots.Name, n names) error {
	if n.global(name) || n.global(other) {
		return malformed("a global is an alias")
	}
	var shared slot
	if other != 0 {
		binding := s.entry(&j.locals, other)
		s.own(binding).names++
		shared = *binding
	}
	s.rebind(s.entry(&j.locals, name), shared)
	return nil
}

func (s *state) pop(j *job, n names) {
	top := len(j.frames) - 1
	first := j.frames[top].hidden
	undo(j.hidden[first:], &j.locals, n, func(name snapshots.Name, v slot) { s.rebind(s.entry(&j.locals, name), v) })
	j.frames, j.hidden = j.frames[:top], j.hidden[:first]
}

// undo calls bind for each change to locals that putting back some hidden
// bindings makes.
func undo(list []hidden, locals *table, n names, bind func(snapshots.Name, slot)) {
	for i := len(list) - 1; i >= 0; i-- {
		h := &list[i]
		if h.name != 0 {
			bind(h.name, h.variable)
			continue
		}
		for index, v := range *locals {
			if name := snapshots.Name(index); v != 0 && n.local(name) && !slices.Contains(h.kept, name) {
				bind(name, 0)
			}
		}
	}
}

func (s *state) find(number int) (int, bool) {
	return slices.BinarySearchFunc(s.jobs, number, func(j job, number int) int { return j.number - number })
}

func (s *state) switchTo(number int) {
	i, found := s.find(number)
	if !found {
		s.jobs = slices.Insert(s.jobs, i, job{number: number, frames: []frame{{}}, test: true})
	}
	s.running = i
}

func (s *state) exit(j *job) {
	for i := range j.locals {
		s.rebind(&j.locals[i], 0)
	}
	for i := range j.hidden {
		s.rebind(&j.hidden[i].variable, 0)
	}
	s.slots -= len(j.locals)
	s.jobs, s.running = slices.Delete(s.jobs, s.running, s.running+1), -1
}
