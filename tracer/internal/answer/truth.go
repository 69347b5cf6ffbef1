package answer

import (
	"context"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
)

// truth is where a job's $TEST came from.
type truth struct {
	setter event
	set    bool  // otherwise it is as the job began
	lowest int32 // the least depth since then
	// restores counts the times that it has been put back since, and restorer is the latest.
	restores int
	restorer event
}

const mostTruths = 1024

// truthAt finds what gave $TEST its value at an event. A value that was put back
// comes from before whatever saved it.
func (a *Answerer) truthAt(ctx context.Context, at event) (truth, error) {
	t := truth{lowest: at.depth}
	var first truth // as it was at the first restore
	var saved func(e *event) bool
	var inside int32
	known := false
	err := a.backward(ctx, at.point, search{
		func(index int, s snapshots.Summary) bool {
			if saved != nil {
				return !a.staysWithin(index, inside)
			}
			return s.Has(snapshots.EventTest) || s.MinDepth < int(t.lowest)
		},
		func(e *event) bool {
			if e.job != at.job {
				return true
			}
			if saved != nil {
				if saved(e) {
					saved = nil
				}
				return true
			}
			if t.lowest = min(t.lowest, e.depth); e.Kind != snapshots.EventTest {
				return true
			}
			cause := observe.TestCause(e.Detail)
			if cause != observe.TestRestore && cause != observe.TestThen {
				t.setter, t.set = *e, true
				return false
			}
			if t.restores == 0 {
				t.restorer = *e
				first, t.lowest = t, e.depth
			}
			var earlier truth
			if earlier, known = a.truths[e.point]; known {
				t.setter, t.set, t.lowest, t.restores = earlier.setter, earlier.set, min(t.lowest, earlier.lowest), t.restores+earlier.restores
				return false
			}
			t.restores++
			saved, inside = a.saver(cause, e.depth), e.depth+1
			return true
		},
	})
	if err == nil && t.restores > 0 {
		// A loop of calls makes a long chain of restores, which each ELSE in it would walk again.
		if len(a.truths) == mostTruths {
			clear(a.truths)
		}
		a.truths[t.restorer.point] = t
		t.lowest = min(t.lowest, first.lowest)
	}
	return t, err
}

// saver returns the test for the event that saved a $TEST which was put back at a depth.
func (a *Answerer) saver(cause observe.TestCause, depth int32) func(*event) bool {
	if cause == observe.TestRestore {
		return func(e *event) bool { return e.Kind == snapshots.EventPush && e.depth <= depth }
	}
	return func(e *event) bool {
		if e.Kind != snapshots.EventStep || e.depth > depth {
			return false
		}
		_, site := a.Timeline.Code.Observed(e.site)
		return site.Command == "THEN"
	}
}

// tellTruth says where $TEST came from, and returns the command that set it.
func (a *Answerer) tellTruth(ctx context.Context, at event, out *sentences) (setter event, cause *Moment, err error) {
	t, err := a.truthAt(ctx, at)
	if err != nil {
		return setter, nil, err
	}
	m, err := a.momentOf(ctx, t.setter)
	if err != nil {
		return setter, nil, err
	}
	switch why := observe.TestCause(t.setter.Detail); {
	case !t.set && t.restores == 0:
		out.add("Nothing has set $TEST since %s.", a.since("the job began", "at least"))
	case !t.set:
		out.add("That is the value that %s.", a.since("the job began with", "it has had since at least"))
	case t.setter.edited:
		var edit string
		m, edit, err = a.editOf(ctx, t.setter)
		out.add("$TEST was set by %s.", edit)
	case why == observe.TestRestart:
		out.add("$TEST was put back when %s restarted the transaction.", m)
	case why == observe.TestTimeout && t.setter.Truth():
		out.add("$TEST was set by %s, which did not time out.", m)
	case why == observe.TestTimeout:
		out.add("$TEST was set by %s, which timed out.", m)
	default:
		out.add("$TEST was set by %s.", m)
	}
	if t.set && !t.setter.edited && t.lowest < t.setter.depth {
		out.add("That was in %s that has since returned. Only a dot block or an extrinsic puts $TEST back.", indefinite(frameNoun(t.setter.frame)))
	}
	if t.set {
		cause = &m
	}
	if err != nil || t.restores == 0 {
		return t.setter, cause, err
	}
	by, err := a.stepOf(ctx, t.restorer)
	switch m := a.moment(by.step, by.place); {
	case observe.TestCause(t.restorer.Detail) == observe.TestThen:
		out.add("A THEN put that value back when control left its line, after %s.", m)
	case by.stepKind() == observe.StepUnwind:
		out.add("That value came back when an error unwound %s, at step %d.", indefinite(frameNoun(by.frame)), m.Step)
	default:
		out.add("That value came back when %s ended %s.", m, indefinite(frameNoun(by.frame)))
	}
	return t.setter, cause, err
}

func indefinite(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiouX") {
		return "an " + noun
	}
	return "a " + noun
}

// editOf describes the what-if edit that made an event. It shows at the next step.
func (a *Answerer) editOf(ctx context.Context, of event) (m Moment, phrase string, err error) {
	_, _, err = a.last(ctx, of.point, having(snapshots.EventExtension), func(e *event) bool {
		if e.Kind == snapshots.EventExtension {
			_, phrase = e.chunk.Extension(e.Event)
		}
		return e.Kind == snapshots.EventExtension
	})
	if err != nil {
		return m, "", err
	}
	shows := of.step + 1
	if of.offset < 0 {
		shows = 0
	}
	step, err := a.eventAt(point{step: min(shows, a.Timeline.Reader.Steps()-1)})
	return a.moment(step.step, step.place), "the edit `" + brief(phrase) + "` at step " + value.Int(step.step).String(), err
}

// indicatorAt finds the event that last moved a job's naked indicator before a point.
func (a *Answerer) indicatorAt(ctx context.Context, at point, job int32) (event, bool, error) {
	names := a.Timeline.Reader.Names()
	return a.last(ctx, at, func(_ int, s snapshots.Summary) bool {
		for kind := snapshots.EventSet; kind <= snapshots.EventReference; kind++ {
			if s.Has(kind) {
				return true
			}
		}
		return false
	}, func(e *event) bool {
		return e.job == job && (e.Kind == snapshots.EventReference || isWrite(*e) && strings.HasPrefix(names[e.Name()], "^"))
	})
}

// tellIndicator says what set the naked indicator, and returns that command.
func (a *Answerer) tellIndicator(ctx context.Context, at point, job int32, out *sentences) (*Moment, error) {
	e, ok, err := a.indicatorAt(ctx, at, job)
	if !ok {
		out.add("No global has been referred to yet, so the naked indicator is undefined.")
		return nil, err
	}
	w, err := a.written(e)
	if err != nil {
		return nil, err
	}
	m, err := a.momentOf(ctx, e)
	by := m.String()
	if m.Step == at.step {
		by = "this same command"
	}
	switch {
	case w.name == "":
		out.add("The naked indicator was made undefined by %s.", by)
	case w.key == "":
		out.add("The naked indicator is undefined, since %s referred to %s, which has no subscript.", by, w.name)
	default:
		out.add("The naked indicator was set when %s referred to %s.", by, brief(a.format(w.name, w.key)))
	}
	return &m, err
}

// tellNaked says what a naked reference meant, and why.
func (a *Answerer) tellNaked(ctx context.Context, use nakedUse, job int32, out *sentences) (*Moment, error) {
	if use.name != "" {
		out.add("%s means %s.", use.text, brief(a.format(use.name, use.key)))
	}
	if use.after.name == "" {
		return a.tellIndicator(ctx, use.at, job, out)
	}
	out.add("The naked indicator was set when this same command referred to %s.", brief(a.format(use.after.name, use.after.key)))
	return nil, nil
}
