// Package travel moves through a timeline.
//
// Every move is one loop, in either direction: search for the nearest step that
// might matter, and then decide whether the move is complete or something stops
// it there. The search is coarse, so that it can be answered from a chunk's
// summary or by a filter in a running machine. The decision is exact, and reads
// only the log. That is why a live session and a post-mortem one move alike.
//
// Over does not rest on the step at which a call that it passed has returned,
// since that would show the same command twice. It does rest there after
// stepping off the callee's QUIT, and after a dot block.
package travel

import (
	"context"
	"fmt"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
)

// Move is a way to travel.
type Move uint8

// The moves, which package tracer describes.
const (
	Begin Move = iota
	Into
	Over
	Out
	Continue
	BackInto
	BackOver
	BackOut
	BackContinue
	Back
)

// Reason says why a move stopped.
type Reason uint8

// The reasons for a stop, which package tracer describes.
const (
	AtEntry Reason = iota
	AtStep
	AtBreakpoint
	AtBreak
	AtException
	AtPause
	AtEnd
	AtGoto
)

// String returns "entry", "step", "breakpoint", "break", "exception", "pause",
// "end" or "goto".
func (r Reason) String() string {
	return [...]string{"entry", "step", "breakpoint", "break", "exception", "pause", "end", "goto"}[r]
}

// Stop is where and why a move ended.
type Stop struct {
	Reason      Reason
	Step        int64
	Job         int   // the job that the step belongs to
	Breakpoints []int // the IDs of those that were hit
}

// Position is where a session is.
type Position struct {
	Step  int64
	Steps int64 // how many there are so far
	Kind  observe.StepKind
	Job   int
	Test  bool // $TEST
	AtEnd bool // no step follows, now or later
}

// Traveller is a place in a timeline.
type Traveller struct {
	Timeline *replay.Timeline
	Live     *record.Recording // nil after the fact
	Points   *Points
	ByLine   bool
	// Yield is called now and then during a move, at a point where the
	// breakpoints may be changed.
	Yield func()

	here Position
	undo []int64 // where the forward moves just taken started
}

// Position returns the present step.
func (t *Traveller) Position() Position {
	p := t.here
	p.Steps = t.Timeline.Reader.Steps()
	p.AtEnd = t.isEnd(p.Step)
	return p
}

func (t *Traveller) growing() bool { return t.Live != nil && !t.Live.Over() }

func (t *Traveller) isEnd(step int64) bool {
	return step == t.Timeline.Reader.Steps()-1 && !t.growing()
}

// errorStep returns the step of the uncaught error, if the run is known to have one.
func (t *Traveller) errorStep() (int64, bool) {
	outcome, known := t.Timeline.Reader.Outcome()
	return outcome.ErrorStep, known && outcome.ErrorStep >= 0 && outcome.ErrorStep < t.Timeline.Reader.Steps()
}

// arrive makes a stop's step the present one, if its state can be had.
func (t *Traveller) arrive(stop Stop) (Stop, error) {
	view, err := t.Timeline.At(stop.Step)
	if err != nil {
		return Stop{}, err
	}
	job, _ := view.Running()
	t.here = Position{Step: stop.Step, Kind: view.StepKind(), Job: job.Number(), Test: job.Test(job.Depth())}
	stop.Job = job.Number()
	return stop, nil
}

// watch lets ctx interrupt a live program until the result is called.
func (t *Traveller) watch(ctx context.Context) (done func()) {
	if !t.growing() {
		return func() {}
	}
	stop := context.AfterFunc(ctx, t.Live.Interrupt)
	return func() {
		stop()
		t.Live.Rest()
	}
}

// Seek jumps to a step, or as near as the end of the run or of ctx allows.
func (t *Traveller) Seek(ctx context.Context, step int64) (Stop, error) {
	if step < 0 {
		return Stop{}, fmt.Errorf("there is no step %d: steps count from 0", step)
	}
	defer t.watch(ctx)()
	reader := t.Timeline.Reader
	for step >= reader.Steps() && t.growing() && ctx.Err() == nil {
		if err := t.Live.Advance(record.Filter{Step: step, Job: record.AnyJob, Depth: -1}); err != nil {
			return Stop{}, err
		}
		t.Yield()
	}
	t.undo = nil
	switch last := reader.Steps() - 1; {
	case step <= last:
		return t.arrive(Stop{Reason: AtGoto, Step: step})
	case t.growing():
		return t.arrive(Stop{Reason: AtPause, Step: last})
	default:
		return t.arrive(Stop{Reason: AtEnd, Step: last})
	}
}

// Begin goes to where a session opens if it does not stop on entry.
func (t *Traveller) Begin(ctx context.Context) (Stop, error) {
	t.undo = nil
	if t.Live == nil {
		if step, ok := t.errorStep(); ok {
			return t.arrive(Stop{Reason: AtException, Step: step})
		}
		return t.arrive(Stop{Reason: AtEnd, Step: t.Timeline.Reader.Steps() - 1})
	}
	step, err := t.Timeline.Step(t.here.Step)
	if err == nil {
		err = t.Points.refresh()
	}
	if err != nil {
		return Stop{}, err
	}
	if hits := t.Points.hits(step); hits != nil {
		return t.arrive(Stop{Reason: AtBreakpoint, Step: t.here.Step, Breakpoints: hits})
	}
	return t.Move(ctx, Continue)
}

// Move makes any move but Begin.
func (t *Traveller) Move(ctx context.Context, m Move) (Stop, error) {
	origin := t.here.Step
	if n := len(t.undo); m == Back && n > 0 {
		step := t.undo[n-1]
		t.undo = t.undo[:n-1]
		return t.arrive(t.completed(step, backward))
	}
	defer t.watch(ctx)()
	p, err := t.plan(m)
	if err != nil {
		return Stop{}, err
	}
	stop, complete, err := t.follow(ctx, p)
	if err == nil && p.direction == forward {
		err = t.lookAhead(ctx, origin)
	}
	if err != nil {
		return Stop{}, err
	}
	if step, ok := t.errorStep(); ok && origin < step && step <= stop.Step {
		stop, complete = Stop{Reason: AtException, Step: step}, false
	} else if stop.Step > origin && t.isEnd(stop.Step) {
		stop.Reason = AtEnd
	}
	if stop, err = t.arrive(stop); err != nil || stop.Step == origin {
		return stop, err
	}
	if complete && (m == Into || m == Over || m == Out) {
		t.undo = append(t.undo, origin)
	} else {
		t.undo = nil
	}
	return stop, nil
}

// completed is the stop of a move that nothing cut short.
func (t *Traveller) completed(step, direction int64) Stop {
	switch {
	case direction == backward && step == 0:
		return Stop{Reason: AtEntry}
	case direction == forward && t.isEnd(step):
		return Stop{Reason: AtEnd, Step: step}
	}
	return Stop{Reason: AtStep, Step: step}
}

// follow carries out a plan. It reports whether the move got as far as it meant to.
func (t *Traveller) follow(ctx context.Context, p *plan) (stop Stop, complete bool, err error) {
	n := t.here.Step
	for ctx.Err() == nil {
		var step replay.Step
		var found bool
		if n, step, found, err = t.search(ctx, n, p); err != nil {
			return Stop{}, false, err
		}
		if !found {
			if ctx.Err() != nil {
				break
			}
			return t.completed(n, p.direction), true, nil
		}
		if complete, err = t.completes(p, n, step); err != nil {
			return Stop{}, false, err
		}
		switch hits := t.Points.hits(step); {
		case hits != nil:
			return Stop{Reason: AtBreakpoint, Step: n, Breakpoints: hits}, complete, nil
		case step.Flags&replay.AfterBreak != 0:
			return Stop{Reason: AtBreak, Step: n}, complete, nil
		case complete:
			return t.completed(n, p.direction), true, nil
		}
		t.Yield()
	}
	return Stop{Reason: AtPause, Step: n}, false, nil
}

// lookAhead finds out whether an error that a move has just met is uncaught, if
// that takes no more than letting frames unwind. No command runs.
func (t *Traveller) lookAhead(ctx context.Context, origin int64) error {
	for t.growing() && t.Live.Unwinding() > origin && ctx.Err() == nil {
		steps := t.Timeline.Reader.Steps()
		last, err := t.Timeline.Step(steps - 1)
		if err != nil || last.Kind != observe.StepUnwind {
			return err
		}
		if err := t.Live.Advance(record.Filter{Step: steps}); err != nil {
			return err
		}
	}
	return nil
}
