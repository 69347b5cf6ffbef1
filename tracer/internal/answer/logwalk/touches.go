package logwalk

import (
	"context"
	"errors"

	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
)

// Question asks about a node, as a frame sees it at a point.
type Question struct {
	facts.Node
	At    facts.Point
	Frame inspect.FrameID
}

// Touches walks the events that touch the variable itself that a question is
// about: those of the steps from one on, or backward those before it.
func (l *Log) Touches(ctx context.Context, q Question, subtree bool, from int64, backward bool, yield func(replay.Touch, Event) bool) error {
	variable, err := l.Timeline.Identify(ctx, q.At.Step, q.Frame.Job, q.Frame.Depth, q.Name)
	if err != nil {
		return err
	}
	w, total := l.Timeline.Watch(replay.Target{Variable: variable, Key: q.Key, Subtree: subtree}), l.Timeline.Reader.Steps()-from
	if backward {
		total = from
	}
	w.Progress = func(step int64) { replay.Report(ctx, min(max(step-from, from-step), total), total) }
	previous := facts.Point{Step: facts.NoStep}
	walkErr := w.Walk(ctx, from, backward, func(t replay.Touch) bool {
		var e Event
		e, err = l.eventOf(t, variable, previous, backward)
		previous = e.Point
		return err == nil && yield(t, e)
	})
	return errors.Join(err, walkErr)
}

// eventOf finds a touch's event in its step, beyond that of the touch before.
func (l *Log) eventOf(t replay.Touch, v replay.Variable, previous facts.Point, backward bool) (Event, error) {
	step := max(t.Step, 0)
	p, i, err := l.locate(facts.Point{Step: step})
	if err != nil {
		return Event{}, err
	}
	n, first, end, direction := int(step-p.chunk.FirstStep), i, len(p.spots), 1
	if n+1 < len(p.chunk.Steps) {
		end = int(p.chunk.Steps[n+1])
	}
	if step == 0 {
		first = 0
	}
	if backward {
		direction = -1
	}
	switch {
	case previous.Step == step:
		i += previous.Offset + direction
	case backward:
		i = end - 1
	default:
		i = first
	}
	// Equal events of one step can be of two variables: a caller's, and a formal of its name.
	formal := v.Frame.Depth > 0 && v.Frame.Opened == t.Step
	for ; i >= first && i < end; i += direction {
		e := p.event(i, n)
		if e.Event == t.Event && int(e.Job) == t.Job &&
			(t.Kind == replay.Ended && int(e.Depth) == v.Frame.Depth || t.Kind != replay.Ended && formal == (e.Site == 0 && e.Depth > 0)) {
			return e, nil
		}
	}
	return p.event(int(p.chunk.Steps[n]), n), nil
}

// LastTouch finds the latest touch before a question's point.
func (l *Log) LastTouch(ctx context.Context, q Question, subtree bool) (touch replay.Touch, e Event, ok bool, err error) {
	err = l.Touches(ctx, q, subtree, q.At.Step+1, true, func(t replay.Touch, at Event) bool {
		touch, e, ok = t, at, at.Before(q.At)
		return !ok
	})
	return touch, e, ok, err
}
