package engine

import (
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Change is one write that a debugger makes to a running program.
type Change struct {
	// Name is a local, a global, a special variable that can be set, or "$TEST".
	Name, Key string
	Value     value.Value // Undefined to remove the node's value
	Subtree   bool        // the descendants are removed too
}

// Changes runs a line of commands, and lists the writes that would bring the view
// to what the line left. What the line hid by NEW has come back by then. $TEST
// counts only if the line ends in an IF, which can have no other purpose. An M
// error comes as *observe.Error.
func (e *Evaluator) Changes(text string, view *View) (Evaluation, []Change, error) {
	result, found, err := e.vm.Changes(text, e.begin(view))
	var changes []Change
	for _, c := range found {
		changes = append(changes, Change(c))
	}
	return Evaluation(result), changes, err
}

// Edit makes a change as the running job's top frame would, except that the
// naked indicator stays. Then it hands the host what the job has written to
// files so far. It may be called only from the observer's Step, and the observer
// hears of it as of any effect.
func (m *Machine) Edit(c Change) error { return m.vm.Edit(store.Change(c)) }

// ReplaceObserver hands all further effects of an observed machine to another
// observer, which must know the names and sources so far.
func (m *Machine) ReplaceObserver(o observe.Observer) { m.vm.ReplaceObserver(o) }
