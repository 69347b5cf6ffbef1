package engine

import (
	"errors"

	"mrewind/engine/internal/overlay"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Seen returns a global of a run on a database, with every value that the run wrote
// or read. It takes the global's own variable, and those of observe.LedgerChanged
// and observe.LedgerRead, which may be nil. What was not read seems not to exist,
// so its Nodes also have this method, which says of a key whether its value is in the
// global's own variable or may be one that was not read, and whether it is known to
// have descendants or to have none:
//
//	Doubts(key string) (stored, unread, parent, childless bool)
func Seen(name string, own, changed, read *observe.Variable) *observe.Variable {
	return overlay.Seen(name, own, changed, read)
}

// Child is a global, or one of its nodes.
type Child struct {
	Name, Key   string
	Value       value.Value
	Unread      bool // it may have a value, which the run did not read
	HasChildren bool
}

// Children lists at most so many children of a global's node, from a key on. With
// no name it lists all the globals. What the view's run did not read comes from the
// host's database; if there is none, partial says that the list may lack some.
func (e *Evaluator) Children(view *View, name, key, from string, most int) (children []Child, partial bool, err error) {
	if !e.onDatabase {
		return nil, false, errors.New("the evaluator has no database")
	}
	found, partial, err := e.vm.Children(e.begin(view), name, key, from, most)
	for _, child := range found {
		children = append(children, Child(child))
	}
	return children, partial, err
}
