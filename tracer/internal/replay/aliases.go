package replay

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
)

// This file tells which variable a name means in a run that has aliases, where a
// variable can lose the name that it was made under, and outlive its frame.
//
// Until it gets a handle, a variable is found as any other is: by its own name and
// level. From then on it is found by the handle. See observe.Handle.

// Instant is the place of an event: its step, and how far it is past that step's
// own event, or in step -1 past the start. As a time, it is just before the event. No
// Bind is at the zero Instant.
type Instant struct {
	Step   int64
	Offset int32
}

func (i Instant) before(other Instant) bool {
	return cmp.Or(cmp.Compare(i.Step, other.Step), cmp.Compare(i.Offset, other.Offset)) < 0
}

// instant returns the place of an event of a step.
func (p *page) instant(step int64, position int) Instant {
	if step < p.chunk.FirstStep {
		return Instant{step, int32(position)}
	}
	return Instant{step, int32(position) - p.chunk.Steps[step-p.chunk.FirstStep]}
}

// position is the inverse of instant.
func (p *page) position(at Instant) int {
	if at.Step < p.chunk.FirstStep {
		return int(at.Offset)
	}
	return int(p.chunk.Steps[at.Step-p.chunk.FirstStep] + at.Offset)
}

// IsHandle reports whether a name is a variable's handle.
func IsHandle(name string) bool { return strings.HasPrefix(name, observe.Handle) }

// HasAliases reports whether the trace so far has given any variable a handle.
func (t *Timeline) HasAliases() bool { return t.Name(observe.Handle+"1") != 0 }

// handleOf returns the handle of a slot, or 0.
func (j Job) handleOf(s slot) snapshots.Name {
	for name, bound := range j.job.locals {
		if bound == s && s != 0 && IsHandle(j.names[name]) {
			return snapshots.Name(name)
		}
	}
	return 0
}

// Contained is NameFor the variable that a node of another holds, or 0 if the node is
// no container.
func (j Job) Contained(depth int, holder *observe.Variable, key string) observe.Name {
	t := j.page.timeline
	table := j.variable(j.job.locals.get(t.Name(observe.Containers)), nil)
	if table.Nodes == nil || holder.Array == 0 {
		return 0
	}
	number := value.Undefined()
	for name, s := range j.job.locals {
		if observe.Array(j.page.present.variables[s].array) == holder.Array && IsHandle(j.names[name]) {
			number = table.Nodes.Get(append(value.AppendKey(nil, value.Str(j.names[name][len(observe.Handle):])), key...))
		}
	}
	return j.NameFor(depth, observe.Name(t.Name(observe.Handle+number.String())))
}

// NameFor returns the first local by which a frame sees the variable of a handle,
// or else the handle. It is 0 if no variable has the handle.
func (j Job) NameFor(depth int, of observe.Name) observe.Name {
	handle := snapshots.Name(of)
	held := j.job.locals.get(handle)
	if held == 0 {
		return 0
	}
	best := handle
	for index, s := range j.seenBy(depth) {
		if name := snapshots.Name(index); s == held && j.names.local(name) && (best == handle || j.names[name] < j.names[best]) {
			best = name
		}
	}
	return observe.Name(best)
}

// IdentifyAt is Identify at any point of a step, for a frame that the step has.
func (t *Timeline) IdentifyAt(ctx context.Context, at Instant, job, depth int, name string) (Variable, error) {
	p, err := t.page(at.Step)
	if err != nil {
		return Variable{}, err
	}
	// Only a Bind changes what a name means to a frame that stays.
	events, settled := p.chunk.Events[p.chunk.Steps[at.Step-p.chunk.FirstStep]:], Instant{at.Step, 1}
	for i := 1; i < min(int(at.Offset), len(events)) && events[i].Kind != snapshots.EventStep && events[i].Kind != snapshots.EventPop; i++ {
		if events[i].Kind == snapshots.EventBind {
			settled.Offset = int32(i + 1)
		}
	}
	return t.identify(ctx, settled, job, depth, name, func(j Job) int { return j.above(depth) })
}

// jobAt returns a job as it is at an instant that the trace has.
func (t *Timeline) jobAt(at Instant, number int) (job Job, ok bool, err error) {
	p, err := t.page(max(at.Step, 0))
	if err != nil {
		return job, false, err
	}
	view := View{p, t.Reader.Names()}
	if err := p.seek(p.position(at), view.names); err != nil {
		return job, false, err
	}
	job, ok = view.Job(number)
	return job, ok, nil
}

// lastBind finds a job's last Bind of a name that is wanted, before an instant and
// in no step before floor. Wanted is given the job as it was before the event.
func (t *Timeline) lastBind(ctx context.Context, before Instant, floor int64, number int, name snapshots.Name,
	wanted func(Job, snapshots.Event) bool) (Instant, error) {
	index, _ := t.Reader.Find(max(before.Step, 0))
	for ; index >= 0; index-- {
		summary := t.Reader.Summary(index)
		if err := ctx.Err(); err != nil || summary.FirstStep+int64(summary.Steps) <= floor {
			return Instant{}, err
		}
		if !summary.Has(snapshots.EventBind) || !summary.Writes(name) {
			continue
		}
		p, err := t.chunkPage(index)
		if err != nil {
			return Instant{}, err
		}
		for _, at := range slices.Backward(p.binds(number, name)) {
			if !at.before(before) || at.Step < floor {
				continue
			}
			e := p.chunk.Events[p.position(at)]
			if job, ok, err := t.jobAt(at, number); err != nil || ok && wanted(job, e) {
				return at, err
			}
		}
	}
	return Instant{}, nil
}

// binds lists a job's Binds of a name in a chunk.
func (p *page) binds(job int, name snapshots.Name) (list []Instant) {
	step, running := p.chunk.FirstStep-1, p.chunk.State.Running
	for position, e := range p.chunk.Events {
		switch {
		case e.Kind == snapshots.EventStep:
			step++
		case e.Kind == snapshots.EventSwitch:
			running = e.Job()
		case e.Kind == snapshots.EventBind && e.Name() == name && running == job:
			list = append(list, p.instant(step, position))
		}
	}
	return list
}

// identifyHandle returns the variable that has a handle at an instant.
func (t *Timeline) identifyHandle(ctx context.Context, at Instant, number int, handle snapshots.Name) (Variable, error) {
	var name string
	given, err := t.lastBind(ctx, at, snapshots.NoStep, number, handle, func(job Job, e snapshots.Event) bool {
		name = job.names[e.Actual()]
		return true
	})
	// If the trace starts too late to say more, the handle is its name.
	v := Variable{Name: t.Reader.Names()[handle], Frame: Activation{Job: number}}
	if err != nil || given == (Instant{}) {
		return v, err
	}
	if name == "" || IsHandle(name) {
		return v, malformed("a handle is given to no variable")
	}
	job, _, err := t.jobAt(given, number)
	if err == nil {
		v, err = t.identifyPlain(ctx, given, job, name, len(job.job.hidden))
	}
	if err == nil {
		f := t.fate(v)
		f.handle, f.handled = handle, given
		f.knownTo(t, at.Step)
	}
	return v, err
}

// dateUnbinding finds the KILL * that made a variable with no handle, if one did.
func (t *Timeline) dateUnbinding(ctx context.Context, v *Variable, at Instant) (err error) {
	name, local := t.Name(v.Name), !strings.HasPrefix(v.Name, "$")
	if name != 0 {
		v.Since, err = t.lastBind(ctx, at, v.Frame.Opened, v.Frame.Job, name, func(job Job, _ snapshots.Event) bool {
			return job.job.maker(name, local, len(job.job.hidden)) == v.Level
		})
	}
	if err == nil {
		t.fate(*v).knownTo(t, at.Step)
	}
	return err
}

// fate is what is known of the Binds that befall a variable.
type fate struct {
	handle  snapshots.Name // 0 until it has one
	handled Instant        // the event that gave it that
	ended   Instant        // the event that took its last name, or zero
	// settled is the first chunk that may have one of those yet to be found.
	settled int
}

func (t *Timeline) fate(v Variable) *fate {
	if t.fates[v] == nil {
		t.fates[v] = &fate{}
		if IsHandle(v.Name) {
			t.fates[v].handle = t.Name(v.Name)
		}
	}
	return t.fates[v]
}

func (f *fate) knownTo(t *Timeline, step int64) {
	index, _ := t.Reader.Find(max(step, 0))
	f.settled = max(f.settled, index)
}

// over reports whether the variable has gone by a time.
func (f *fate) over(at Instant) bool { return f.ended != (Instant{}) && f.ended.before(at) }

// byHandle reports whether the variable has a handle at a time.
func (f *fate) byHandle(at Instant) bool { return f.handle != 0 && f.handled.before(at) && !f.over(at) }

// byName reports whether the variable goes by its own name and level at a time, if
// its frame has made it.
func (w *Watch) byName(at Instant) bool {
	return (w.Since == Instant{} || w.Since.before(at)) && !w.fate.over(at) && !w.fate.byHandle(at)
}

// settle finds what befalls the variable in the chunks before one.
func (w *Watch) settle(ctx context.Context, index int) error {
	f := w.fate
	if w.Global() || !w.timeline.HasAliases() {
		return nil
	}
	for f.settled = max(f.settled, w.firstChunk()); f.settled < index && f.ended == (Instant{}); f.settled++ {
		summary := w.timeline.Reader.Summary(f.settled)
		if !summary.Has(snapshots.EventBind) || f.handle != 0 && !summary.Writes(f.handle) {
			continue
		}
		if _, err := w.In(ctx, f.settled); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// takeBind looks at a Bind.
func (w *Watch) takeBind(s *scan, p *page, e snapshots.Event) error {
	f, at := w.fate, s.instant(p)
	switch {
	case !slices.Contains(s.names, e.Name()) && !slices.Contains(s.names, e.Actual()):
		return nil
	case at == w.Since:
		s.note(Killed, e, true)
		return nil
	case !f.byHandle(at) && (!s.alive || !w.byName(at)):
		return nil
	}
	job, err := w.before(p, s.events)
	if err != nil {
		return err
	}
	held, named := w.slot(job.job, at)
	switch {
	case e.Actual() != 0 && w.isUnder(e.Actual(), job.job, held, named):
		if s.add(e.Name()); f.handle == 0 && IsHandle(job.names[e.Name()]) {
			f.handle, f.handled = e.Name(), at
		}
	case f.byHandle(at) && e.Name() == f.handle, named && e.Name() == w.name:
		f.ended = at
		if endsFrame(p.chunk.Events[s.events:]) {
			s.note(Ended, e, false)
		} else if !StandingIn(job.variable(held, nil), w.Key).Gone(w.Subtree) {
			s.note(Killed, e, false)
		}
	}
	return job.Err()
}

// endsFrame reports whether some events start with the freeing of variables for a pop.
func endsFrame(events []snapshots.Event) bool {
	for _, e := range events {
		if e.Kind != snapshots.EventBind && e.Kind != snapshots.EventNote {
			return e.Kind == snapshots.EventPop
		}
	}
	return false
}
