package replay

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"mrewind/snapshots"
)

// Test is the Name of the Variable that stands for a job's $TEST.
const Test = "$TEST"

// Variable is a variable itself, whatever names it has for the time being. It
// is comparable, and means the same at every step.
//
// A local is made by one NEW or formal parameter of one frame, or else is there
// from the start of its job, or takes the place of one that KILL * parted from its
// name. Passing it by reference makes no variable, and nor does SET *: they give
// this one another name.
type Variable struct {
	Name string // the one that it was made under
	// Frame made it. That is zero for a global.
	Frame Activation
	// Level is 1 + the place of what made it among all that its job hides, or 0
	// if nothing made it.
	Level int
	// Blanket says that this was an exclusive or argumentless NEW.
	Blanket bool
	// Since is the event that parted the name from an earlier variable of that
	// level, or zero.
	Since Instant
}

// Global reports whether all jobs share the variable.
func (v Variable) Global() bool { return strings.HasPrefix(v.Name, "^") }

// Identify returns the variable that a name means in a frame at a step. It need
// not have a value, and the trace need not have the name.
func (t *Timeline) Identify(ctx context.Context, step int64, job, depth int, name string) (Variable, error) {
	return t.identify(ctx, Instant{step, 1}, job, depth, name, func(j Job) int { return j.above(depth) })
}

// IdentifyHidden returns the variable at an index of a frame's Job.Hidden.
func (t *Timeline) IdentifyHidden(ctx context.Context, step int64, job, depth int, name string, index int) (Variable, error) {
	return t.identify(ctx, Instant{step, 1}, job, depth, name, func(j Job) int { return min(int(j.job.frames[depth].hidden)+index, j.above(depth)) })
}

// identify finds what a name meant when its job had hidden a number of things.
func (t *Timeline) identify(ctx context.Context, at Instant, number, depth int, name string, hidden func(Job) int) (Variable, error) {
	v := Variable{Name: name}
	if v.Global() {
		return v, nil
	}
	job, ok, err := t.jobAt(at, number)
	if err != nil {
		return v, err
	}
	if !ok || depth < 0 || depth > job.Depth() {
		return v, fmt.Errorf("job %d has no frame at depth %d at step %d", number, depth, at.Step)
	}
	if t.HasAliases() {
		id, local := t.Name(name), !strings.HasPrefix(name, "$")
		s, _ := job.job.binding(id, local, job.job.maker(id, local, hidden(job)))
		if handle := job.handleOf(s); handle != 0 {
			return t.identifyHandle(ctx, at, number, handle)
		}
	}
	return t.identifyPlain(ctx, at, job, name, hidden(job))
}

// identifyPlain is identify for a variable that has no handle.
func (t *Timeline) identifyPlain(ctx context.Context, at Instant, job Job, name string, hidden int) (v Variable, err error) {
	j, id, local := job.job, t.Name(name), !strings.HasPrefix(name, "$")
	v.Name, v.Level = name, j.maker(id, local, hidden)
	if s, _ := j.binding(id, local, v.Level); s != 0 {
		// Its first name is the one that was bound first.
		for other, before := range j.namesOf(s) {
			if level := j.maker(other, local, before); level < v.Level {
				v.Name, v.Level = job.names[other], level
			}
		}
	}
	v.Blanket = v.Level > 0 && j.hidden[v.Level-1].name == 0
	owner := 0
	for owner < job.Depth() && v.Level > job.above(owner) {
		owner++
	}
	v.Frame, err = t.Activation(ctx, at.Step, job.Number(), owner)
	if err == nil && t.HasAliases() {
		err = t.dateUnbinding(ctx, &v, at)
	}
	return v, err
}

// covers reports whether a name means a new variable, or an alias, from h on.
func (h *hidden) covers(name snapshots.Name, local bool) bool {
	if h.name != 0 {
		return h.name == name
	}
	return local && !slices.Contains(h.kept, name)
}

// maker returns the level of the binding that a name had when the job had hidden
// a number of things.
func (j *job) maker(name snapshots.Name, local bool, hidden int) int {
	for hidden > 0 && !j.hidden[hidden-1].covers(name, local) {
		hidden--
	}
	return hidden
}

// binding returns the slot of the binding that a name got at a level, and
// whether the name still has that binding.
func (j *job) binding(name snapshots.Name, local bool, level int) (s slot, current bool) {
	for i := level; i < len(j.hidden); i++ {
		// NewAll has slot 0, since a New before it hides whatever is not empty.
		if h := &j.hidden[i]; h.covers(name, local) {
			return h.variable, false
		}
	}
	return j.locals.get(name), true
}

// namesOf yields each name of a slot, with how many things the job had hidden
// when the name last meant it.
func (j *job) namesOf(s slot) iter.Seq2[snapshots.Name, int] {
	return func(yield func(snapshots.Name, int) bool) {
		for i := range j.hidden {
			if h := &j.hidden[i]; h.variable == s && !yield(h.name, i) {
				return
			}
		}
		for name, bound := range j.locals {
			if bound == s && !yield(snapshots.Name(name), len(j.hidden)) {
				return
			}
		}
	}
}

// Target is a variable's node, or that node and all below it.
type Target struct {
	Variable
	Key     string
	Subtree bool
}

// Affected reports whether a write of some kind to a key can change a target.
func (t Target) Affected(kind snapshots.EventKind, key string) bool {
	wide := kind == snapshots.EventKill || kind == snapshots.EventKillNode
	return key == t.Key || t.Subtree && strings.HasPrefix(key, t.Key) || wide && strings.HasPrefix(t.Key, key)
}

const (
	targetFormat = "%d/%d/%d/%d/%t/%t/%q/%q"
	sinceFormat  = "/%d/%d" // follows, unless Since is zero
)

// ID spells a target so that ParseTarget can read it.
func (t Target) ID() string {
	id := fmt.Sprintf(targetFormat, t.Frame.Job, t.Frame.Depth, t.Frame.Opened, t.Level, t.Blanket, t.Subtree, t.Name, t.Key)
	if t.Since != (Instant{}) {
		id += fmt.Sprintf(sinceFormat, t.Since.Step, t.Since.Offset)
	}
	return id
}

// ParseTarget is the inverse of Target.ID.
func ParseTarget(id string) (t Target, ok bool) {
	// Whether all was read, with or without Since, shows in spelling it again.
	_, _ = fmt.Sscanf(id, targetFormat+sinceFormat, &t.Frame.Job, &t.Frame.Depth, &t.Frame.Opened, &t.Level, &t.Blanket, &t.Subtree, &t.Name, &t.Key,
		&t.Since.Step, &t.Since.Offset)
	return t, t.ID() == id && t.Name != "" && min(t.Frame.Job, t.Frame.Depth, t.Level) >= 0 &&
		(t.Level > 0 || t.Frame.Depth == 0) && t.Frame.Opened >= snapshots.NoStep
}
