package facts

import "mrewind/engine/observe"

// Change is one event in the history of a variable.
type Change struct {
	// Moment is the command responsible, except that its Step is always the one
	// that has the event. The step after that shows the change.
	Moment
	Holding // the node, which for a KILL may be an ancestor, and its new value
	How     How
	Alias   string // the name that the command had for the variable, if it was another
	// Unread says that a change with no Value is no removal: the run did not read the value.
	Unread bool
}

// Background is what a history's changes do not show.
type Background struct {
	// Holding is a global as it was at Start, the trace's first step. With no
	// value, it had nodes.
	Holding
	Start int64
	// Fetched says that this is as the database had it, and Unread that the run did not
	// read it there.
	Fetched, Unread bool
	// Gone says instead that the name is undefined, and that the history is of the
	// variable that went with a Frame at the step End.
	Gone  bool
	Frame observe.FrameKind
	End   int64
}

// Call is a DO, an extrinsic, an XECUTE or a run of an error handler.
type Call struct {
	Moment     // the calling command
	Level  int // how many calls it is within
	Kind   observe.FrameKind
	// Entry is the callee's first step, or nil if it had none. If that is in a
	// routine, Label is "load^pulse" or "$$sum^pulse".
	Entry      *Moment
	Label      string
	Parameters []Parameter
	// End is the callee's last step, or NoStep if it had not ended by the end of the log.
	End    int64
	Reason observe.PopReason
	Value  string
}

// Parameter is a formal parameter, as it was passed.
type Parameter struct {
	Name  string
	Value string
	Alias string // the caller's variable, if it was passed by reference
}

// Visit is a time that a line or a command ran.
type Visit struct {
	Moment
	// An expression that was asked for gave one of these, just before the command.
	Value   string
	Failure *observe.Error
}

// Printed is a place where the program wrote a text.
type Printed struct {
	Moment        // the command that wrote its first character
	Device string // "" for the principal device
	// It is occurrence Number, from 1, of the Total that have been recorded.
	Number, Total int
}
