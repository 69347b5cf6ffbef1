package causes

import (
	"context"

	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/replay"
)

// This file has the causes that only a run on a database has.

// outsiders finds what the step learns that other processes have done.
func (x *examiner) outsiders() error {
	for _, e := range x.segment.Asides {
		if !e.Outside {
			continue
		}
		if x.Outside.Total++; x.Outside.Total > facts.MostItems {
			continue
		}
		change, err := x.outsider(e)
		if x.Outside.First = append(x.Outside.First, change); err != nil {
			return err
		}
	}
	return nil
}

func (f *Finder) outsider(e logwalk.Event) (o facts.Outsider, err error) {
	if e.Kind == snapshots.EventNote {
		s, _, err := f.log.Shift(e)
		o.Name = f.inspector.Format(s.Name, s.Key)
		return o, err
	}
	w, err := f.log.Written(e)
	if err != nil {
		return o, err
	}
	job, err := f.log.JobAt(e.Point)
	if err != nil {
		return o, err
	}
	was, _ := f.log.Holding(job, 0, w.Node)
	o.Name, o.Value, o.Was, o.Removed = f.format(w.Node), f.inspector.Quote(w.Value), f.inspector.Quote(was), !logwalk.IsSet(e)
	return o, job.Err()
}

// uncovers reports whether an event is a rollback's bringing back of a database's
// node, and if so adds that to a list.
func (f *Finder) uncovers(list *facts.Writes, e logwalk.Event) (bool, error) {
	s, shifts, err := f.log.Shift(e)
	if !shifts || s.Outside {
		return false, err
	}
	if list.Total++; list.Total <= facts.MostItems {
		list.First = append(list.First, facts.Holding{Name: f.inspector.Format(s.Name, s.Key), Value: f.inspector.Quote(s.Value)})
	}
	return true, err
}

// setter is writer for a touch that gave a node its value.
func (f *Finder) setter(ctx context.Context, t replay.Touch, e logwalk.Event) (c facts.Cause, err error) {
	if !t.Outside && !t.Shifted {
		return f.writer(ctx, e)
	}
	if c = (facts.Cause{How: facts.Restored, Written: e.Step}); t.Outside {
		c.How, c.Made = facts.Outside, t.Shifted
	}
	c.Author, err = f.log.AuthorOf(ctx, e)
	return c, err
}

// peek gives an unread node the value that the database has now, if there is one to ask.
func (f *Finder) peek(o *facts.Origin, q logwalk.Question) error {
	job, err := f.log.JobOf(q.At, q.Frame)
	if err != nil {
		return err
	}
	if result, err := f.inspector.Evaluator().Expression(o.Name, f.inspector.View(job, q.Frame.Depth)); err == nil {
		o.Value, o.Peeked = f.inspector.Quote(result.Value), true
	}
	return job.Err()
}
