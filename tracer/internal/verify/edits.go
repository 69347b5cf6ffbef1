package verify

import (
	"mrewind/engine"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/compare"
	"mrewind/tracer/internal/tracetypes"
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
			if editing = tag == tracetypes.TagEdit; !editing {
				return
			}
			if c.pass(); c.OnEdit != nil {
				c.OnEdit(text)
			}
			continue
		}
		want := compare.Of(c.timeline, e)
		change, isChange := changeOf(want)
		if !editing || !isChange {
			return
		}
		if err := c.machine.Edit(change); err != nil {
			c.differ(want.Words(c.setup.UTF8), err.Error())
		}
	}
}

// changeOf returns the write that has an effect, if one does.
func changeOf(e compare.Effect) (engine.Change, bool) {
	switch e.Kind {
	case snapshots.EventTest:
		return engine.Change{Name: "$TEST", Value: value.Int(int64(e.Number))}, true
	case snapshots.EventSet, snapshots.EventSetNode:
		return engine.Change{Name: e.Name, Key: e.Text, Value: e.Value}, true
	case snapshots.EventKill, snapshots.EventKillNode, snapshots.EventKillValue:
		return engine.Change{Name: e.Name, Key: e.Text, Value: value.Undefined(), Subtree: e.Kind != snapshots.EventKillValue}, true
	}
	return engine.Change{}, false
}
