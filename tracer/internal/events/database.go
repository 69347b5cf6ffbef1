package events

import (
	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetypes"
)

// This file lists what only a run on a database has. Its ledgers are no events.

// fromOutside lists a change by another process, which the cursor has just passed.
func (l *lister) fromOutside(event replay.Event) {
	e, c := event.Event, event.Chunk
	if e.Kind != snapshots.EventNote && (e.Kind < snapshots.EventSet || e.Kind > snapshots.EventKillValue) {
		return // the trace is damaged
	}
	n, change := node{name: l.text(e.Name())}, []Field{{"change", "kill"}}
	switch e.Kind {
	case snapshots.EventNote:
		n.name, n.key, _ = l.timeline.Noted(c, e)
		change[0].Value = "make"
	case snapshots.EventSet, snapshots.EventSetNode:
		change = append([]Field{{"change", "set"}}, valueField(tracetypes.Value(c.Value(e)))...)
	case snapshots.EventKillValue:
		change[0].Value = "zkill"
	}
	if e.Kind == snapshots.EventSetNode || e.Kind == snapshots.EventKillNode || e.Kind == snapshots.EventKillValue {
		_, n.key = c.Node(e)
	}
	l.emitNode("outside", n, e.Kind == snapshots.EventKill || e.Kind == snapshots.EventKillNode, change...)
}

// uncovers reports whether the event that the cursor has just passed is a rollback's
// bringing back of a database's node, and if so lists that.
func (l *lister) uncovers(e replay.Event) bool {
	s, shifts := l.cursor.Shift("")
	if shifts {
		l.emitNode("uncover", node{s.Name, s.Key}, e.Kind == snapshots.EventNote, valueField(s.Value)...)
	}
	return shifts
}
