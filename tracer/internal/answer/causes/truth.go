package causes

import (
	"context"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
)

// truth is the events behind a job's $TEST.
type truth struct {
	setter logwalk.Event
	set    bool  // otherwise it is as the job began
	lowest int32 // the least depth since then
	// restores counts the times that it has been put back since, and restorer is the latest.
	restores int
	restorer logwalk.Event
}

const mostTruths = 1024

// truthAt finds what gave $TEST its value at an event. A value that was put back
// comes from before whatever saved it.
func (f *Finder) truthAt(ctx context.Context, at logwalk.Event) (truth, error) {
	t := truth{lowest: at.Depth}
	var first truth // as it was at the first restore
	var saved func(e *logwalk.Event) bool
	var inside int32
	known := false
	err := f.log.Backward(ctx, at.Point, logwalk.Search{
		Wants: func(index int, s snapshots.Summary) bool {
			if saved != nil {
				return !f.log.StaysWithin(index, inside)
			}
			return s.Has(snapshots.EventTest) || s.MinDepth < int(t.lowest)
		},
		Visit: func(e *logwalk.Event) bool {
			if e.Job != at.Job {
				return true
			}
			if saved != nil {
				if saved(e) {
					saved = nil
				}
				return true
			}
			if t.lowest = min(t.lowest, e.Depth); e.Kind != snapshots.EventTest {
				return true
			}
			cause := observe.TestCause(e.Detail)
			if cause != observe.TestRestore && cause != observe.TestThen {
				t.setter, t.set = *e, true
				return false
			}
			if t.restores == 0 {
				t.restorer = *e
				first, t.lowest = t, e.Depth
			}
			var earlier truth
			if earlier, known = f.truths[e.Point]; known {
				t.setter, t.set, t.lowest, t.restores = earlier.setter, earlier.set, min(t.lowest, earlier.lowest), t.restores+earlier.restores
				return false
			}
			t.restores++
			saved, inside = f.saver(cause, e.Depth), e.Depth+1
			return true
		},
	})
	if err == nil && t.restores > 0 {
		// A loop of calls makes a long chain of restores, which each ELSE in it would walk again.
		if len(f.truths) == mostTruths {
			clear(f.truths)
		}
		f.truths[t.restorer.Point] = t
		t.lowest = min(t.lowest, first.lowest)
	}
	return t, err
}

// saver returns the test for the event that saved a $TEST which was put back at a depth.
func (f *Finder) saver(cause observe.TestCause, depth int32) func(*logwalk.Event) bool {
	if cause == observe.TestRestore {
		return func(e *logwalk.Event) bool { return e.Kind == snapshots.EventPush && e.Depth <= depth }
	}
	return func(e *logwalk.Event) bool {
		if e.Kind != snapshots.EventStep || e.Depth > depth {
			return false
		}
		_, site := f.log.Timeline.Code.Observed(e.Site)
		return site.Command == "THEN"
	}
}

// truth finds where $TEST came from, as it is at an event.
func (f *Finder) truth(ctx context.Context, at logwalk.Event) (*facts.Truth, error) {
	result := &facts.Truth{Written: facts.NoStep, Start: f.start()}
	t, err := f.truthAt(ctx, at)
	if t.set && err == nil {
		result.Written, result.Cause, result.Value = t.setter.Step, observe.TestCause(t.setter.Detail), t.setter.Truth()
		if !t.setter.Edited && t.lowest < t.setter.Depth {
			result.Outlived = new(t.setter.Frame)
		}
		result.By = &facts.Author{}
		*result.By, err = f.log.AuthorOf(ctx, t.setter)
	}
	if err != nil || t.restores == 0 {
		return result, err
	}
	by, err := f.log.StepOf(ctx, t.restorer)
	result.Restore = &facts.Restore{
		By: f.log.Moment(by.Step, by.Place), Frame: by.Frame,
		Then: t.restorer.Tests(observe.TestThen), Unwound: by.StepKind() == observe.StepUnwind,
	}
	return result, err
}
