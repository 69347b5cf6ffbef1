package inspect

import (
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/tracer/internal/replay"
)

// This file shows containers. The variable that one holds is its first child, "*".

// contained returns the variable that a node holds, if that is a container.
func (in *Inspector) contained(view replay.View, node Node, holder *observe.Variable) (Node, bool) {
	job, ok := view.Job(node.frame.Job)
	if !ok || node.key == "" || !in.Timeline.HasAliases() {
		return Node{}, false
	}
	held := Node{frame: node.frame, name: job.Contained(node.frame.Depth, holder, node.key)}
	return held, held.name != 0
}

// noteContainer completes the row of a node, whose value is v, if that is a container.
func (in *Inspector) noteContainer(row *Variable, view replay.View, holder *observe.Variable, v value.Value) {
	if !v.IsStr() || v.RawStr() != "" {
		return
	}
	if held, ok := in.contained(view, row.Node, holder); ok {
		row.Note, row.HasChildren = "container of "+describeHeld(view.Text(held.name)), true
	}
}

// heldRow describes the variable that a container holds.
func (in *Inspector) heldRow(job replay.Job, container, held Node) Variable {
	variable := job.Variable(held.frame.Depth, held.name)
	row := in.row(job.View, held, variable, variable.Value)
	row.Name, row.Note = "*", "held by "+in.Format(job.Text(container.name), container.key)
	return row
}

func describeHeld(name string) string {
	if replay.IsHandle(name) {
		return "the nameless variable " + name
	}
	return "the variable " + name
}
