package events

import (
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// bind lists a change in what a name means, or in what a container holds. A container
// is named by the handle of its variable.
func (l *lister) bind(e snapshots.Event, c *snapshots.Chunk) {
	n, to := node{name: l.text(e.Name())}, ""
	switch {
	case e.Kind == snapshots.EventBind:
		to = l.text(e.Actual())
	case n.name != observe.Containers:
		return
	default:
		_, key := c.Node(e)
		holder, rest := value.FirstSubscript(key)
		n = node{observe.Handle + holder.String(), rest}
		if held := tracetypes.Value(c.Value(e)); held.IsDefined() {
			to = observe.Handle + held.String()
		}
	}
	fields := []Field{{"name", sourcemap.Spell(n.name, n.key, false)}}
	if to != "" {
		fields = append(fields, Field{"to", to})
	}
	if l.wantsNode(n, true) || to != "" && l.wantsNode(node{name: to}, true) {
		l.send("bind", fields)
	}
}
