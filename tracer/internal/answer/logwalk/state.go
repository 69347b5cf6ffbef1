package logwalk

import (
	"fmt"

	"mrewind/engine/value"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
)

// JobAt returns the running job in the state before a point. It is valid until
// the timeline is next used.
func (l *Log) JobAt(at facts.Point) (replay.Job, error) {
	var view replay.View
	if at.Offset == 1 {
		var err error
		if view, err = l.Timeline.At(at.Step); err != nil {
			return replay.Job{}, err
		}
	} else {
		p, index, err := l.locate(at)
		if err != nil {
			return replay.Job{}, err
		}
		if at.Step > 0 {
			index -= int(p.chunk.Steps[at.Step-p.chunk.FirstStep])
		}
		cursor, err := l.Timeline.From(at.Step)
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
		return job, fmt.Errorf("no job is running at step %d", at.Step)
	}
	return job, nil
}

// JobOf returns the job that has a frame, in the state before a point.
func (l *Log) JobOf(at facts.Point, frame inspect.FrameID) (replay.Job, error) {
	running, err := l.JobAt(at)
	if err != nil {
		return running, err
	}
	job, ok := running.Job(frame.Job)
	if !ok || frame.Depth < 0 || frame.Depth > job.Depth() {
		return job, fmt.Errorf("job %d has no frame at depth %d at step %d", frame.Job, frame.Depth, at.Step)
	}
	return job, nil
}

// Holding returns a node's value, and whether it has descendants.
func (l *Log) Holding(job replay.Job, depth int, n facts.Node) (v value.Value, descendants bool) {
	s := job.Standing(depth, n.Name, n.Key)
	return s.Value, s.Parent
}
