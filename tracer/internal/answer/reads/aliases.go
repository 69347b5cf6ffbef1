package reads

import (
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/replay"
)

// fillsContainer reports whether a note makes a container of the node that has just been set.
func (r *Reader) fillsContainer(note *logwalk.Event) bool {
	return note.Name() == r.Log.Timeline.Name(observe.Containers) && note.Chunk.Value(note.Event).Kind != snapshots.Undefined
}

// passContainer passes the note that makes a container of the node just assigned, if there is one.
func (r *retrace) passContainer() {
	for _, e := range r.segments[r.segment].Effects[r.effect:] {
		if e.Kind == snapshots.EventNote {
			r.advance(func(next logwalk.Event) bool { return next.Point == e.Point })
		}
		if e.Kind != snapshots.EventBind || !replay.IsHandle(r.Log.Timeline.Reader.Names()[e.Name()]) {
			return
		}
	}
}
