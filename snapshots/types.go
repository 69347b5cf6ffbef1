package snapshots

// Name numbers a variable's name, counting from 1.
type Name uint32

// SiteID numbers a Site within a trace, counting from 1. Zero is no site.
type SiteID uint32

// Array numbers the subscripted nodes of one variable, counting from 1. Zero
// is no array. Once a snapshot leaves a number out, it is never used again.
type Array uint64

// ValueKind says which form a Value has.
type ValueKind uint8

// The forms of a value.
const (
	Undefined ValueKind = iota
	Integer
	Decimal
	String
)

// Value is an M value. The zero Value is undefined. A trace keeps only the
// fields that the kind uses, and gives the others back as zero.
type Value struct {
	Kind     ValueKind
	Exponent int8   // a Decimal is N × 10^Exponent
	N        int64  // an Integer, or a Decimal's mantissa
	Text     string // a String
}

// Source is a routine, or one line of code that was held in a string. A trace
// keeps its fields without reading them, so check a line number, an offset or
// Within before using it as an index.
type Source struct {
	Kind    uint8
	Name    string
	Path    string
	Dialect string
	Lines   []string
	Labels  []Label
	First   SiteID // the number of Sites[0], which is past the sites of all earlier sources
	Sites   []Site
}

// Label is a label and the line that it is on.
type Label struct {
	Name string
	Line int
}

// Site is a place where a step can be.
type Site struct {
	Line       int
	Start, End int
	Command    string
	Level      int
	Within     int
}

// Error is an M error, where it was raised.
type Error struct {
	Code    string
	Name    string
	Message string
	Site    SiteID
	Column  int
}

// Input is one answer from the world outside the program.
type Input struct {
	Op     uint8 // what was asked
	Status uint8
	Text   string
	N, M   int64
}

// Output is bytes written to a device.
type Output struct {
	Device, Text string
}

// Outcome is how a run ended.
type Outcome struct {
	How       string // one word, such as "end", "halt", "error" or "interrupted"
	ExitCode  int
	ErrorStep int64 // the step of the uncaught error, or NoStep
	Details   map[string]string
}

// NoStep stands where there is no step. It is also the step of the events
// that come before step 0.
const NoStep = -1

// State is a snapshot: all that the events before it add up to, except for the
// nodes of its arrays.
type State struct {
	Running   int   // the number of the running job, which is among Jobs
	Jobs      []Job // by rising number
	Globals   []Binding
	Variables []Variable // every variable that a Binding refers to, hidden ones too
}

// Job is the state of one job.
type Job struct {
	Number       int
	Frames       []Frame // level 0 first; never empty
	Bindings     []Binding
	Test         bool
	Reference    Name // 0 if none
	ReferenceKey string
}

// Frame is one frame of a job's stack.
type Frame struct {
	Kind      uint8
	Site      SiteID
	EntryTest bool
	Hidden    []Hidden // oldest first
}

// Binding ties a name to a variable. Aliases have the same Variable.
type Binding struct {
	Name     Name
	Variable int // an index in State.Variables
}

// Hidden is one thing that a frame will undo when it is popped.
type Hidden struct {
	Binding        // what New or Alias hid; all zero for NewAll
	Kept    []Name // for NewAll
}

// Variable is the storage behind one or more names.
type Variable struct {
	Value Value
	Array Array
}
