package replay

import (
	"context"
	"math"
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
)

// Activation is one frame of the run, from its push to its pop.
type Activation struct {
	Job, Depth int
	Opened     int64 // the step that has its push; 0 for level 0, which has none
}

// life is what is known of when an activation ends.
type life struct {
	through int64 // it is not popped in any step before this one
	ended   bool  // it is popped in that one
	checked bool  // the run is known to have it, or else it has ended at once
}

// chunkPage returns the page of a chunk.
func (t *Timeline) chunkPage(index int) (*page, error) {
	return t.page(t.Reader.Summary(index).FirstStep)
}

// HandlerHit reports whether a chunk has a step in the code of $ETRAP or $ZTRAP.
func (t *Timeline) HandlerHit(summary snapshots.Summary) bool {
	for sources := t.Reader.Sources(); t.sourced < len(sources); t.sourced++ {
		if s := sources[t.sourced]; observe.SourceKind(s.Kind) == observe.SourceTrap && len(s.Sites) > 0 {
			t.handlers = append(t.handlers, s)
		}
	}
	return slices.ContainsFunc(t.handlers, func(s *snapshots.Source) bool {
		return summary.Hits(s.First, s.First+snapshots.SiteID(len(s.Sites)-1))
	})
}

// steady reports whether summaries show that a chunk neither pushes nor pops a
// frame at a depth. Either has a step below that depth next to it, unless an
// error handler takes the popped frame's place or another job comes between.
func (t *Timeline) steady(index, depth int) bool {
	summary := t.Reader.Summary(index)
	if !summary.Has(snapshots.EventPush) && !summary.Has(snapshots.EventPop) {
		return true
	}
	if index+1 == t.Reader.Chunks() || summary.Has(snapshots.EventSwitch) {
		return false
	}
	above := func(s snapshots.Summary) bool { return s.MinDepth > depth || s.MinDepth == depth && !t.HandlerHit(s) }
	return above(summary) && above(t.Reader.Summary(index+1))
}

// crossings yields the step of each push or pop of a job's frames at a depth in
// a chunk, in order.
func (t *Timeline) crossings(index, job, depth int, yield func(step int64, push bool) bool) error {
	p, err := t.chunkPage(index)
	if err != nil {
		return err
	}
	c := &p.chunk
	step, running, top := c.FirstStep-1, c.State.Running, 0
	for _, j := range c.State.Jobs {
		if j.Number == job {
			top = len(j.Frames) - 1
		}
	}
	for _, e := range c.Events {
		switch {
		case e.Kind == snapshots.EventStep:
			step++
		case e.Kind == snapshots.EventSwitch:
			running = e.Job()
		case running != job:
		case e.Kind == snapshots.EventPush:
			if top++; top == depth && !yield(step, true) {
				return nil
			}
		case e.Kind == snapshots.EventPop:
			if top--; top == depth-1 && !yield(step, false) {
				return nil
			}
		}
	}
	return nil
}

// Activation identifies the frame that a job has at a depth at a step.
func (t *Timeline) Activation(ctx context.Context, step int64, job, depth int) (Activation, error) {
	a := Activation{Job: job, Depth: depth}
	if depth == 0 {
		return a, nil
	}
	index, _ := t.Reader.Find(step)
	found := false
	for ; index >= 0 && !found; index-- {
		if t.steady(index, depth) {
			continue
		}
		err := ctx.Err()
		if err == nil {
			err = t.crossings(index, job, depth, func(n int64, push bool) bool {
				if push && n < step {
					a.Opened, found = n, true
				}
				return n < step
			})
		}
		if err != nil {
			return a, err
		}
	}
	if !found {
		a.Opened = snapshots.NoStep // the first snapshot has it
	}
	l := t.life(a)
	l.through, l.checked = max(l.through, step), true
	return a, nil
}

func (t *Timeline) life(a Activation) *life {
	if t.lives[a] == nil {
		t.lives[a] = &life{through: a.Opened + 1}
		if a.Depth == 0 {
			*t.lives[a] = life{through: math.MaxInt64, checked: true}
		}
	}
	return t.lives[a]
}

// spans reports whether an activation is on its job's stack at the start of a
// chunk, provided that the job exists then.
func (t *Timeline) spans(ctx context.Context, a Activation, index int) (bool, error) {
	l, first := t.life(a), t.Reader.Summary(index).FirstStep
	if i, ok := t.Reader.Find(a.Opened); !l.checked && ok && a.Opened < first {
		// An activation of another run, or of another timeline, may not be in this one.
		pushed := false
		err := t.crossings(i, a.Job, a.Depth, func(n int64, push bool) bool {
			pushed = push && n == a.Opened
			return !pushed
		})
		if err != nil {
			return false, err
		}
		if l.checked = true; !pushed {
			l.through, l.ended = a.Opened, true
		}
	}
	for !l.ended && l.through < first {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		i, _ := t.Reader.Find(l.through)
		if !t.steady(i, a.Depth) {
			err := t.crossings(i, a.Job, a.Depth, func(n int64, push bool) bool {
				if !push && n >= l.through {
					l.through, l.ended = n, true
				}
				return !l.ended
			})
			if err != nil {
				return false, err
			}
		}
		if !l.ended {
			l.through = t.Reader.Summary(i + 1).FirstStep
		}
	}
	return (a.Depth == 0 || a.Opened < first) && first <= l.through, nil
}
