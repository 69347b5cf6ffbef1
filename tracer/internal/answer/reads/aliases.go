package reads

import (
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/logwalk"
)

// fillsContainer reports whether a note makes a container of the node that has just been set.
func (r *Reader) fillsContainer(note *logwalk.Event) bool {
	return note.Name() == r.Log.Timeline.Name(observe.Containers) && note.Chunk.Value(note.Event).Kind != snapshots.Undefined
}
