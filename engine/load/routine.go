// Package load brings routines and globals in from files, and saves globals.
package load

import (
	"errors"

	"mrewind/engine/value"
)

// Routine is the text of a routine.
type Routine struct {
	Name    string
	Path    string // the absolute path of its file, if it has one of its own
	Dialect string // "" for "m"
	Lines   []string
}

// Routines finds routines by name.
type Routines interface {
	// Find returns the routine as it is now. If there is none, the error
	// wraps ErrNoRoutine and says where it looked.
	Find(name string) (*Routine, error)
}

// ErrNoRoutine says that a routine does not exist.
var ErrNoRoutine = errors.New("no such routine")

// Node is one global node.
type Node struct {
	Name  string // with its "^"
	Key   []byte // valid until the next node is asked for
	Value value.Value
}
