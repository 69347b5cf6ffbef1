package travel

import (
	"context"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
)

// search finds the nearest step beyond from at which a plan or a breakpoint
// might stop. If there is none, or ctx ends, it returns how far it came.
func (t *Traveller) search(ctx context.Context, from int64, p *plan) (n int64, step replay.Step, found bool, err error) {
	reader := t.Timeline.Reader
	for n = from; ctx.Err() == nil; t.Yield() {
		next := n + p.direction
		if next < reader.First() || next >= reader.Steps() && !t.growing() {
			break
		}
		if err = t.Points.refresh(); err != nil {
			break
		}
		if next >= reader.Steps() {
			if err = t.advance(ctx, p.filter); err != nil {
				break
			}
			if reader.Steps() <= next {
				continue
			}
			// The machine would have paused at any earlier step that matters.
			next = max(next, t.Live.Paused()-1)
		}
		var reached int64
		if reached, step, found, err = t.scan(ctx, next, p, n == from); err != nil {
			break
		}
		if n = reached; found {
			break
		}
		t.report(ctx, p, n)
	}
	return n, step, found, err
}

// advance runs a live program to the next step at which a plan's filter or a
// breakpoint might stop.
func (t *Traveller) advance(ctx context.Context, filter record.Filter) error {
	if err := t.Points.arm(ctx, &filter); err != nil {
		return err
	}
	if err := t.Live.Advance(filter); err != nil {
		return err
	}
	return t.Points.refresh()
}

// report tells how much of the trace ahead of it a move has come through.
func (t *Traveller) report(ctx context.Context, p *plan, n int64) {
	total := t.here.Step - t.Timeline.Reader.First()
	if p.direction == forward {
		total = t.Timeline.Reader.Steps() - 1 - t.here.Step
	}
	replay.Report(ctx, (n-t.here.Step)*p.direction, total)
}

// scan looks at the steps from n to the edge of its chunk.
// The summary of the chunk that a search starts in is not worth asking.
func (t *Traveller) scan(ctx context.Context, n int64, p *plan, starting bool) (int64, replay.Step, bool, error) {
	index, _ := t.Timeline.Reader.Find(n)
	summary := t.Timeline.Reader.Summary(index)
	last := summary.FirstStep
	if p.direction == forward {
		last += int64(summary.Steps) - 1
	}
	last, due, err := t.Points.nearestEvent(ctx, n, last, p.direction)
	if err != nil {
		return n, replay.Step{}, false, err
	}
	if step, ok := t.stoppingError(); ok && min(n, last) <= step && step <= max(n, last) {
		last, due = step, true
	}
	if !due && !starting && t.dull(index, p) {
		return last, replay.Step{}, false, nil
	}
	steps, first, err := t.Timeline.Steps(n)
	if err != nil {
		return n, replay.Step{}, false, err
	}
	for ; n != last && !t.matters(&steps[n-first], &p.filter); n += p.direction {
	}
	return n, steps[n-first], due || t.matters(&steps[n-first], &p.filter), nil
}

// matters is for a step of the log what the filter is for a running machine.
func (t *Traveller) matters(s *replay.Step, f *record.Filter) bool {
	mark := t.Points.mark(s.Site)
	switch {
	case mark&record.Watched != 0 || s.Flags&replay.AfterBreak != 0:
		return true
	case f.Job > 0 && s.Flags&(replay.AfterExit|replay.FirstOfJob) != 0:
		return true
	case f.Job != record.AnyJob && f.Job != int(s.Job):
		return false
	case int(s.Depth) == f.Depth+1:
		return s.Flags&replay.InHandler != 0
	}
	return int(s.Depth) <= f.Depth && (!f.Lines || mark&record.MidLine == 0 || s.Kind != observe.StepCommand)
}

// dull reports whether a chunk's summary shows that none of its steps matters.
func (t *Traveller) dull(index int, p *plan) bool {
	reader := t.Timeline.Reader
	// What the last events of a chunk do shows at the first step of the next.
	summary, before := reader.Summary(index), reader.Summary(max(index-1, 0))
	has := func(kind snapshots.EventKind) bool { return summary.Has(kind) || before.Has(kind) }
	switch {
	case summary.Open, summary.MinDepth <= p.filter.Depth, has(snapshots.EventBreak), t.Points.hit(summary, nil):
		return false
	case p.filter.Job > 0 && has(snapshots.EventSwitch):
		return false
	}
	return summary.MinDepth != p.filter.Depth+1 || !t.Timeline.HandlerHit(summary)
}
