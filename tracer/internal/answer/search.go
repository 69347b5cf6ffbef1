package answer

import (
	"context"
	"fmt"

	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// search is a walk over events. Its visit must not use the timeline.
type search struct {
	// wants says whether a chunk may matter. It is not asked about the first.
	wants func(index int, s snapshots.Summary) bool
	// visit returns false to end the walk.
	visit func(e *event) bool
}

func having(kind snapshots.EventKind) func(int, snapshots.Summary) bool {
	return func(_ int, s snapshots.Summary) bool { return s.Has(kind) }
}

// backward visits the events before a point, the latest first.
func (a *Answerer) backward(ctx context.Context, from point, s search) error {
	p, end, err := a.locate(from)
	if err != nil {
		return err
	}
	var e event
	for n := int(from.step - p.chunk.FirstStep); ; n, end = len(p.chunk.Steps)-1, len(p.spots) {
		for i := end - 1; i >= 0 && n >= 0; i-- {
			if n > 0 && i < int(p.chunk.Steps[n]) {
				n--
			}
			if e = p.event(i, n); !s.visit(&e) {
				return nil
			}
		}
		index := p.chunk.Index - 1
		for index >= 0 && !s.wants(index, a.Timeline.Reader.Summary(index)) {
			index--
		}
		if index < 0 {
			return nil
		}
		if err := proceed(ctx, from.step-a.Timeline.Reader.Summary(index+1).FirstStep, from.step); err != nil {
			return err
		}
		if p, err = a.load(index); err != nil {
			return err
		}
	}
}

// forward visits the events from a point on, as far as they are recorded.
func (a *Answerer) forward(ctx context.Context, from point, s search) error {
	reader := a.Timeline.Reader
	if from.step >= reader.Steps() {
		return nil
	}
	if from.step < reader.First() {
		from = point{step: reader.First()}
	}
	p, start, err := a.locate(from)
	if err != nil {
		return err
	}
	var e event
	for n := int(from.step - p.chunk.FirstStep); ; n, start = 0, 0 {
		for i := start; i < len(p.spots) && n < len(p.chunk.Steps); i++ {
			if n+1 < len(p.chunk.Steps) && i >= int(p.chunk.Steps[n+1]) {
				n++
			}
			if e = p.event(i, n); !s.visit(&e) {
				return nil
			}
		}
		index := p.chunk.Index + 1
		for index < reader.Chunks() && !s.wants(index, reader.Summary(index)) {
			index++
		}
		if index >= reader.Chunks() {
			return nil
		}
		if err := proceed(ctx, reader.Summary(index).FirstStep-from.step, reader.Steps()-from.step); err != nil {
			return err
		}
		if p, err = a.load(index); err != nil {
			return err
		}
	}
}

// last returns the latest event before a point that passes a test.
func (a *Answerer) last(ctx context.Context, from point, wants func(int, snapshots.Summary) bool, test func(*event) bool) (found event, ok bool, err error) {
	err = a.backward(ctx, from, search{wants, func(e *event) bool {
		if ok = test(e); ok {
			found = *e
		}
		return !ok
	}})
	return found, ok, err
}

// staysWithin reports whether all of a chunk surely runs inside one frame at a
// depth. A chunk's last events can pop what its steps do not show, and after an
// error a handler can take a frame's depth with no step between.
func (a *Answerer) staysWithin(index int, depth int32) bool {
	reader := a.Timeline.Reader
	if index+1 >= reader.Chunks() {
		return false
	}
	for _, s := range []snapshots.Summary{reader.Summary(index), reader.Summary(index + 1)} {
		if s.MinDepth < int(depth) || s.MinDepth == int(depth) && a.Timeline.HandlerHit(s) {
			return false
		}
	}
	return !reader.Summary(index).Has(snapshots.EventSwitch)
}

// opening returns the push of the frame that an event is in.
func (a *Answerer) opening(ctx context.Context, in event) (event, bool, error) {
	return a.last(ctx, in.point, func(index int, _ snapshots.Summary) bool { return !a.staysWithin(index, in.depth) },
		func(e *event) bool { return e.Kind == snapshots.EventPush && e.job == in.job && e.depth < in.depth })
}

// stepOf returns the step whose command made an event. That is the one that it
// follows, unless other jobs have run in the middle of the command.
func (a *Answerer) stepOf(ctx context.Context, of event) (event, error) {
	if of.offset <= 0 {
		return a.eventAt(point{step: max(of.step, a.Timeline.Reader.First())})
	}
	step, ok, err := a.last(ctx, of.point, having(snapshots.EventStep),
		func(e *event) bool { return e.Kind == snapshots.EventStep && e.job == of.job })
	if !ok && err == nil {
		return a.eventAt(point{step: of.step})
	}
	return step, err
}

// jobAt returns the running job in the state before a point. It is valid until
// the timeline is next used.
func (a *Answerer) jobAt(at point) (replay.Job, error) {
	var view replay.View
	if at.offset == 1 {
		var err error
		if view, err = a.Timeline.At(at.step); err != nil {
			return replay.Job{}, err
		}
	} else {
		p, index, err := a.locate(at)
		if err != nil {
			return replay.Job{}, err
		}
		if at.step > 0 {
			index -= int(p.chunk.Steps[at.step-p.chunk.FirstStep])
		}
		cursor, err := a.Timeline.From(at.step)
		for ; err == nil && index > 0; index-- {
			err = cursor.Pass()
		}
		if err != nil {
			return replay.Job{}, err
		}
		view = cursor.View
	}
	job, ok := view.Running()
	if !ok {
		return job, fmt.Errorf("no job is running at step %d", at.step)
	}
	return job, nil
}

// since returns whole if the trace has the start of the run. Otherwise what came
// before its first step is not known, and it returns partial and that step.
func (a *Answerer) since(whole, partial string) string {
	if first := a.Timeline.Reader.First(); first > 0 {
		return fmt.Sprintf("%s step %d, where the trace starts", partial, first)
	}
	return whole
}

// loaded says where a value came from that no event has set.
func (a *Answerer) loaded() string { return a.since("loaded before the run began", "already there at") }

// moment describes a step at a place.
func (a *Answerer) moment(step int64, at place) Moment {
	source, site := a.Timeline.Code.Site(at.site)
	m := Moment{Step: step, Job: int(at.job), Location: sourcemap.At(source, site)}
	if source != nil {
		m.Text = sourcemap.Line(source, site.Line)[site.Start:site.End]
	}
	return m
}

// momentOf describes the command that made an event.
func (a *Answerer) momentOf(ctx context.Context, e event) (Moment, error) {
	step, err := a.stepOf(ctx, e)
	return a.moment(step.step, step.place), err
}
