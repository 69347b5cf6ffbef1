package observe

import "mrewind/engine/value"

// State is all that the effects of a run add up to.
type State struct {
	Running int   // the number of the running job
	Jobs    []Job // by rising number
	Globals []Binding
}

// Job is the state of one job.
type Job struct {
	Number    int
	Frames    []Frame   // level 0 first
	Bindings  []Binding // its locals and special variables, as the top frame sees them
	Test      bool
	Reference Name // with ReferenceKey, the last global reference; 0 if none
	// ReferenceKey holds the subscripts of Reference.
	ReferenceKey string
}

// Frame is one frame of a job's stack.
type Frame struct {
	Kind FrameKind
	// Site is the frame's latest step if it is on top, and otherwise the
	// command that opened the frame above it.
	Site      SiteID
	EntryTest bool     // $TEST when the frame was pushed; false at level 0
	Hidden    []Hidden // oldest first
}

// Binding ties a name to a variable. Aliases share a *Variable. A name whose
// variable is empty and has no other name may be left out.
type Binding struct {
	Name     Name
	Variable *Variable
}

// Hidden is one thing that a frame will undo when it is popped.
type Hidden struct {
	// Binding is what New or Alias hid. Its Variable is never nil, except
	// that all of it is zero for NewAll.
	Binding
	Kept []Name // for NewAll
}

// Variable is the storage behind one or more names.
type Variable struct {
	Value value.Value // Undefined if it has none
	Array Array       // 0 if it has never had a node since it was last killed
	Nodes Nodes       // nil if Array is 0
}

// Nodes reads the subscripted nodes of a variable, in the order of their keys.
// A key that it returns is the caller's to keep. Nodes taken from a machine
// are valid until the machine runs again.
type Nodes interface {
	// Get returns the value at key, or Undefined.
	Get(key []byte) value.Value
	// AtOrAfter returns the first node whose key is not below key.
	AtOrAfter(key []byte) (found string, v value.Value, ok bool)
	// Before returns the last node whose key is below key.
	Before(key []byte) (found string, v value.Value, ok bool)
}
