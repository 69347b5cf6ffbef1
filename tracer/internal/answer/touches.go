package answer

import (
	"context"
	"errors"

	"mrewind/tracer/internal/replay"
)

// touches walks the events that touch the variable itself that a question is
// about: those of the steps from one on, or backward those before it.
func (a *Answerer) touches(ctx context.Context, q question, subtree bool, from int64, backward bool, yield func(replay.Touch, event) bool) error {
	variable, err := a.Timeline.Identify(ctx, q.at.step, q.frame.Job, q.frame.Depth, q.name)
	if err != nil {
		return err
	}
	w, total := a.Timeline.Watch(replay.Target{Variable: variable, Key: q.key, Subtree: subtree}), a.Timeline.Reader.Steps()-from
	if backward {
		total = from
	}
	w.Progress = func(step int64) { replay.Report(ctx, min(max(step-from, from-step), total), total) }
	previous := point{step: NoStep}
	walkErr := w.Walk(ctx, from, backward, func(t replay.Touch) bool {
		var e event
		e, err = a.eventOf(t, variable, previous, backward)
		previous = e.point
		return err == nil && yield(t, e)
	})
	return errors.Join(err, walkErr)
}

// eventOf finds a touch's event in its step, beyond that of the touch before.
func (a *Answerer) eventOf(t replay.Touch, v replay.Variable, previous point, backward bool) (event, error) {
	step := max(t.Step, 0)
	p, i, err := a.locate(point{step: step})
	if err != nil {
		return event{}, err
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
	case previous.step == step:
		i += previous.offset + direction
	case backward:
		i = end - 1
	default:
		i = first
	}
	// Equal events of one step can be of two variables: a caller's, and a formal of its name.
	formal := v.Frame.Depth > 0 && v.Frame.Opened == t.Step
	for ; i >= first && i < end; i += direction {
		e := p.event(i, n)
		if e.Event == t.Event && int(e.job) == t.Job &&
			(t.Kind == replay.Ended && int(e.depth) == v.Frame.Depth || t.Kind != replay.Ended && formal == (e.site == 0 && e.depth > 0)) {
			return e, nil
		}
	}
	return p.event(int(p.chunk.Steps[n]), n), nil
}

// lastTouch finds the latest touch before a question's point.
func (a *Answerer) lastTouch(ctx context.Context, q question, subtree bool) (touch replay.Touch, e event, ok bool, err error) {
	err = a.touches(ctx, q, subtree, q.at.step+1, true, func(t replay.Touch, at event) bool {
		touch, e, ok = t, at, at.before(q.at)
		return !ok
	})
	return touch, e, ok, err
}
