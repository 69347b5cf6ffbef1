package verify

import (
	"mrewind/engine"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/convert"
)

// repeatEdits makes the edits that lie between the cursor and the next step.
// Making one has the effects that the trace has next, and so moves the cursor.
func (c *Checker) repeatEdits() {
	for editing := false; ; {
		e, ok := c.peek()
		if !ok || c.done || e.Kind == snapshots.EventStep {
			return
		}
		if e.Kind == snapshots.EventExtension {
			tag, text := e.Chunk.Extension(e.Event)
			if editing = tag == convert.TagEdit; !editing {
				return
			}
			if c.pass(); c.OnEdit != nil {
				c.OnEdit(text)
			}
			continue
		}
		want := recorded(c.timeline, e)
		change, isChange := want.change()
		if !editing || !isChange {
			return
		}
		if err := c.machine.Edit(change); err != nil {
			c.differ(want.words(c.setup.UTF8), err.Error())
		}
	}
}

// change returns the write that has an effect, if one does.
func (e *effect) change() (engine.Change, bool) {
	switch e.kind {
	case snapshots.EventTest:
		return engine.Change{Name: "$TEST", Value: value.Int(int64(e.number))}, true
	case snapshots.EventSet, snapshots.EventSetNode:
		return engine.Change{Name: e.name, Key: e.text, Value: e.value}, true
	case snapshots.EventKill, snapshots.EventKillNode, snapshots.EventKillValue:
		return engine.Change{Name: e.name, Key: e.text, Value: value.Undefined(), Subtree: e.kind != snapshots.EventKillValue}, true
	}
	return engine.Change{}, false
}
