package answer

import (
	"context"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// loss is the last touch of a variable that is undefined, if it has had one.
type loss struct {
	touch replay.Touch
	event event
	found bool
}

// undefined says why a node has no value. A frame that hid the name, gave it a
// value and has gone is a later cause than whatever befell the variable itself.
func (a *Answerer) undefined(ctx context.Context, q question, o Provenance, out sentences, l loss) (Provenance, error) {
	name := brief(o.Name)
	since := point{step: -1}
	if l.found {
		since = l.event.point
	}
	exit, exited, namesake, err := a.exitAfter(ctx, q, since)
	switch {
	case err != nil:
		return o, err
	case exited:
		o, err = a.tellExit(ctx, q, o, exit, &out)
		if l.found && err == nil {
			var m Moment
			m, err = a.momentOf(ctx, l.event)
			out.add("The %s that came back has been undefined since %s.", name, m)
		}
	case l.found:
		o, err = a.tellLoss(ctx, q, o, l, &out)
	case namesake:
		o.How = "never"
		out.add("%s is undefined: only variables that were NEWed under the same name have been set%s.", name, a.since("", " since"))
	default:
		o.How = "never"
		out.add("%s is undefined: it has %s.", name, a.since("never been set", "not been set since"))
	}
	if err == nil {
		err = a.tellLookAlike(q, &out)
	}
	o.Sentences = out
	return o, err
}

// tellLoss blames a KILL, a NEW, or a call that left a parameter out.
func (a *Answerer) tellLoss(ctx context.Context, q question, o Provenance, l loss, out *sentences) (_ Provenance, err error) {
	e, name := l.event, brief(o.Name)
	o.Written = e.step
	o.Moment, err = a.momentOf(ctx, e)
	by := o.String()
	if e.edited {
		o.Moment, by, err = a.editOf(ctx, e)
	}
	if err != nil {
		return o, err
	}
	// The variable is asked about under the name that the event has for it.
	earlier := question{node{l.touch.Name, q.key}, e.point, inspect.FrameID{Job: int(e.job), Depth: int(e.depth)}, true}
	if l.touch.Kind == replay.Killed {
		what := "it"
		if o.How = "killed"; l.touch.Key != q.key {
			what = "its ancestor " + brief(a.format(q.name, l.touch.Key))
		}
		out.add("%s is undefined: %s removed %s%s.", name, by, what, underName(l.touch, q))
		return o, a.tellHeld(ctx, earlier, "It held", out)
	}
	switch o.How = "hidden"; {
	case e.site == 0 && l.touch.Name != sourcemap.Spoken(l.touch.Name):
		out.add("%s is undefined: it is private to the procedure that %s called, and has not been set there.", name, by)
	case e.site == 0 && q.key == "":
		out.add("%s is undefined: %s left out the parameter %s, and it has not been set since.", name, by, l.touch.Name)
	case e.site == 0:
		out.add("%s is undefined: %s did not pass the parameter %s by reference, so it began with no nodes.", name, by, l.touch.Name)
	default:
		out.add("%s is undefined: %s made it new%s, and it has not been set since.", name, by, underName(l.touch, q))
	}
	if e.site == 0 {
		earlier.frame.Depth = max(earlier.frame.Depth-1, 0)
	}
	if e.Kind == snapshots.EventNewAll {
		earlier.at = stateOf(o.Step)
	}
	return o, a.tellHeld(ctx, earlier, "That hid the value", out)
}

func underName(t replay.Touch, q question) string {
	if t.Name == q.name {
		return ""
	}
	return ", under the name " + sourcemap.Spoken(t.Name)
}

// tellHeld says what a node held at a point, if anything, and where that came from.
func (a *Answerer) tellHeld(ctx context.Context, q question, start string, out *sentences) error {
	job, err := a.jobOf(q.at, q.frame)
	if err != nil {
		return err
	}
	v, _ := a.holding(job, q.frame.Depth, q.node)
	if !v.IsDefined() {
		return job.Err()
	}
	_, e, found, err := a.lastTouch(ctx, q, false)
	by := a.loaded()
	if found && isSet(e) {
		_, by, err = a.writer(ctx, Provenance{}, e)
	}
	out.add("%s %s, %s.", start, brief(a.inspector.Quote(v)), by)
	return err
}

func (a *Answerer) tellExit(ctx context.Context, q question, o Provenance, pop event, out *sentences) (_ Provenance, err error) {
	o.How, o.Written = "ended", pop.step
	if o.Moment, err = a.momentOf(ctx, pop); err != nil {
		return o, err
	}
	by := o.String() + " ended it"
	if observe.PopReason(pop.Detail) == observe.PopError {
		by = "an error unwound it " + o.where() + " (step " + value.Int(o.Step).String() + ")"
	}
	out.add("%s is undefined: it belonged to %s, and went when %s.", brief(o.Name), indefinite(frameNoun(pop.frame)), by)
	return o, a.tellHeld(ctx, inside(q, pop), "It held", out)
}

// inside returns a question as it would be asked just before a pop.
func inside(q question, pop event) question {
	return question{q.node, pop.point, inspect.FrameID{Job: int(pop.job), Depth: int(pop.depth)}, true}
}

// exitAfter finds the last pop, between a point and a question's, that took a
// value away from its name. It also reports whether anything was set under the name.
func (a *Answerer) exitAfter(ctx context.Context, q question, since point) (pop event, found, namesake bool, err error) {
	name := a.Timeline.Name(q.name)
	if name == 0 || q.name[0] == '^' {
		return pop, false, false, nil
	}
	var use event
	used := false
	err = a.backward(ctx, q.at, search{
		func(_ int, s snapshots.Summary) bool {
			return s.Writes(name) && s.FirstStep+int64(s.Steps) > since.step
		},
		func(e *event) bool {
			if !since.before(e.point) {
				return false
			}
			switch {
			case int(e.job) != q.frame.Job:
			case e.Kind == snapshots.EventAlias:
				used = e.Name() == name || e.Actual() == name
			case e.Kind == snapshots.EventSet:
				used = e.Name() == name && q.key == ""
			case e.Kind == snapshots.EventSetNode && e.Name() == name:
				_, key := e.chunk.Node(e.Event)
				used = key == q.key
			}
			use = *e
			return !used
		},
	})
	if !used || err != nil {
		return pop, false, false, err
	}
	pops, err := a.popsHiding(ctx, use, observe.Name(name), q.at)
	for _, pop := range slices.Backward(pops) {
		job, err := a.jobAt(pop.point)
		if err != nil {
			return pop, false, false, err
		}
		if v, _ := a.holding(job, job.Depth(), q.node); v.IsDefined() {
			return pop, true, true, job.Err()
		}
	}
	return pop, false, isSet(use), err
}

// popsHiding returns the pops, before a point, of the frames that hide a name after an event.
func (a *Answerer) popsHiding(ctx context.Context, use event, name observe.Name, until point) (pops []event, err error) {
	job, err := a.jobAt(use.next())
	if err != nil {
		return nil, err
	}
	var depths []int32 // rising
	for depth := 1; depth <= job.Depth(); depth++ {
		if slices.ContainsFunc(job.Hidden(depth), func(h observe.Hidden) bool { return h.Name == name || h.Name == 0 && !slices.Contains(h.Kept, name) }) {
			depths = append(depths, int32(depth))
		}
	}
	if depths == nil {
		return nil, nil
	}
	err = a.forward(ctx, use.next(), search{
		func(index int, s snapshots.Summary) bool {
			return s.FirstStep <= until.step && !a.staysWithin(index, depths[len(depths)-1])
		},
		func(e *event) bool {
			if !e.before(until) {
				return false
			}
			if last := len(depths) - 1; e.Kind == snapshots.EventPop && e.job == use.job && e.depth == depths[last] {
				pops, depths = append(pops, *e), depths[:last]
			}
			return len(depths) > 0
		},
	})
	return pops, err
}

// tellLookAlike points out the variables whose names differ from a node's only in case.
func (a *Answerer) tellLookAlike(q question, out *sentences) error {
	job, err := a.jobOf(q.at, q.frame)
	if err != nil {
		return err
	}
	for _, name := range a.Timeline.Reader.Names() {
		if name == q.name || !strings.EqualFold(name, q.name) {
			continue
		}
		if v, descendants := a.holding(job, q.frame.Depth, node{name, q.key}); v.IsDefined() {
			out.add("But %s=%s, and case counts in a name.", brief(a.format(name, q.key)), brief(a.inspector.Quote(v)))
		} else if descendants {
			out.add("But %s has nodes, and case counts in a name.", brief(a.format(name, q.key)))
		}
	}
	return job.Err()
}
