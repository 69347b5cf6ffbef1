package logwalk_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetest"
)

// sighting is an event without its chunk, which does not last.
type sighting struct {
	kind snapshots.EventKind
	facts.Point
	logwalk.Place
}

func sight(e *logwalk.Event) sighting { return sighting{e.Kind, e.Point, e.Place} }

func gather(list *[]sighting) logwalk.Search {
	return logwalk.Search{
		Wants: func(int, snapshots.Summary) bool { return true },
		Visit: func(e *logwalk.Event) bool {
			*list = append(*list, sight(e))
			return true
		},
	}
}

func all(t *testing.T, log *logwalk.Log) (list []sighting) {
	tracetest.Check(t, log.Forward(t.Context(), facts.Point{Offset: math.MinInt32}, gather(&list)))
	return list
}

func TestBothDirectionsSeeWhatReplaySees(t *testing.T) {
	tracetest.Generated(t, func(t *testing.T, l tracer.Launch) {
		log := logwalk.New(replay.New(tracetest.Record(t, l, 23)))
		events, steps := all(t, log), int64(0)
		for _, e := range events {
			if e.kind != snapshots.EventStep {
				continue
			}
			want, err := log.Timeline.Step(steps)
			tracetest.Check(t, err)
			tracetest.Want(t, "a step", []any{e.Point, e.Job, e.Depth, e.Site}, []any{facts.Point{Step: steps}, want.Job, want.Depth, want.Site})
			steps++
		}
		tracetest.Want(t, "the count of steps", steps, log.Timeline.Reader.Steps())
		random := rand.New(rand.NewPCG(1, 1))
		for range 5 {
			from := events[random.IntN(len(events))].Point
			var before, after []sighting
			tracetest.Check(t, log.Backward(t.Context(), from, gather(&before)))
			tracetest.Check(t, log.Forward(t.Context(), from, gather(&after)))
			if slices.Reverse(before); !slices.Equal(append(before, after...), events) {
				t.Fatalf("the %d events before %v and the %d after are not the %d of the run", len(before), from, len(after), len(events))
			}
		}
	})
}

func TestOpeningAgreesWithAStackOfPushes(t *testing.T) {
	tracetest.Generated(t, func(t *testing.T, l tracer.Launch) {
		log, stacks := logwalk.New(replay.New(tracetest.Record(t, l, 7))), map[int32][]facts.Point{}
		for i, s := range all(t, log) {
			switch stack := stacks[s.Job]; {
			case s.kind == snapshots.EventPush:
				stacks[s.Job] = append(stack, s.Point)
			case s.kind == snapshots.EventPop:
				stacks[s.Job] = stack[:len(stack)-1]
			case s.kind == snapshots.EventStep && i%5 == 0:
				push, ok, err := log.Opening(t.Context(), logwalk.Event{Point: s.Point, Place: s.Place})
				tracetest.Check(t, err)
				if ok != (len(stack) > 0) || ok && push.Point != stack[len(stack)-1] {
					t.Fatalf("the frame of step %d opens at %v, %t; the stack is %v", s.Step, push.Point, ok, stack)
				}
			}
		}
	})
}

func TestTheStateInTheMiddleOfAStep(t *testing.T) {
	log := logwalk.New(tracetest.Timeline(t, tracetest.Routine(t, "t set x=0", " set x=1,x=2,x=3")))
	for i := range 4 {
		job, err := log.JobAt(facts.Point{Step: 1, Offset: 1 + i})
		tracetest.Check(t, err)
		tracetest.Want(t, "x", job.Variable(0, observe.Name(log.Timeline.Name("x"))).Value.String(), i)
	}
}

func TestATouchIsToldFromAnEqualEventOfItsStep(t *testing.T) {
	log := logwalk.New(tracetest.Timeline(t, tracetest.Routine(t, "t do f($increment(x)) quit", "f(x) write x quit")))
	for depth, want := range []string{"[0 true]", "[1 false]"} {
		q := logwalk.Question{Node: facts.Node{Name: "x"}, At: facts.StateOf(1), Frame: inspect.FrameID{Depth: depth}}
		_, e, ok, err := log.LastTouch(t.Context(), q, false)
		tracetest.Check(t, err)
		tracetest.Want(t, "the depth of the write, and that it has a site", []any{e.Depth, ok && e.Site != 0}, want)
	}
}

func TestASearchEndsWithItsContext(t *testing.T) {
	log := logwalk.New(tracetest.Timeline(t, tracetest.Routine(t, "t for i=1:1:50 set x=i")))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var seen []sighting
	if err := log.Forward(ctx, facts.Point{}, gather(&seen)); !errors.Is(err, context.Canceled) || seen[len(seen)-1].Step > tracetest.ChunkSteps {
		t.Errorf("it gives %v after step %d", err, seen[len(seen)-1].Step)
	}
}
