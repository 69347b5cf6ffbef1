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
		if next < 0 || next >= reader.Steps() && !t.growing() {
			break
		}
		if err = t.Points.refresh(); err != nil {
			break
		}
		if next >= reader.Steps() {
			p.filter.Marks = t.Points.marks
			if err = t.Live.Advance(p.filter); err == nil {
				err = t.Points.refresh()
			}
			if err != nil {
				break
			}
			if reader.Steps() <= next {
				continue
			}
			// The machine would have paused at any earlier step that matters.
			next = reader.Steps() - 1
		} else if far, ok := t.skip(next, p, n == from); ok {
			n = far
			continue
		}
		if n, step, found, err = t.scan(next, p); found || err != nil {
			break
		}
	}
	return n, step, found, err
}

// scan looks at the steps from n to the edge of its chunk.
func (t *Traveller) scan(n int64, p *plan) (int64, replay.Step, bool, error) {
	steps, first, err := t.Timeline.Steps(n)
	if err != nil {
		return n, replay.Step{}, false, err
	}
	i := n - first
	for ; i >= 0 && i < int64(len(steps)); i += p.direction {
		if t.matters(&steps[i], &p.filter) {
			return first + i, steps[i], true, nil
		}
	}
	return first + i - p.direction, replay.Step{}, false, nil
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

// skip returns the far edge of the chunk that has step n, if its summary shows
// that none of its steps matters. The chunk that a search starts in is not worth
// asking about.
func (t *Traveller) skip(n int64, p *plan, starting bool) (far int64, ok bool) {
	if starting {
		return 0, false
	}
	reader := t.Timeline.Reader
	index, ok := reader.Find(n)
	if !ok {
		return 0, false
	}
	// What the last events of a chunk do shows at the first step of the next.
	summary, before := reader.Summary(index), reader.Summary(max(index-1, 0))
	has := func(kind snapshots.EventKind) bool { return summary.Has(kind) || before.Has(kind) }
	switch {
	case summary.Open, summary.MinDepth <= p.filter.Depth, has(snapshots.EventBreak), t.Points.hit(summary):
		return 0, false
	case p.filter.Job > 0 && has(snapshots.EventSwitch):
		return 0, false
	case summary.MinDepth == p.filter.Depth+1 && t.Points.handlerHit(summary):
		return 0, false
	case p.direction == backward:
		return summary.FirstStep, true
	}
	return summary.FirstStep + int64(summary.Steps) - 1, true
}
