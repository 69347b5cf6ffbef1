package tracer

import (
	"context"
	"io"
	"iter"

	"mrewind/engine"
	"mrewind/engine/observe"
)

// Launch says what to run, and with what. Exactly one of Program, Entry and
// Line is set, except that Entry may name a label in Program.
type Launch struct {
	Program string // a routine's file; its folder goes first on the routine path
	Entry   string // ^ROUTINE, LABEL^ROUTINE or LABEL+N^ROUTINE
	Line    string // one line of M

	Routines    []string // routine folders and exports, ahead of $ydb_routines or $gtmroutines
	Globals     []string // extracts, or folders of them
	SaveGlobals string   // where to write the globals, as ZWR, once the run has ended
	Dialect     string   // "" to go by each file's extension
	Charset     string   // "" or "m" for bytes, or "utf-8"
	Seed        *int64   // of $RANDOM; nil for a different one each run
	Clock       string   // "" or "real", or "virtual"
	Dir         string   // the program's folder, and the base of relative paths here; "" for the current one
	Args        []string // $ZCMDLINE, joined by spaces

	// Input is a file for READ. Without it, READ takes Stdin, if there is one.
	Input string
	Stdin io.Reader
	// Output receives what the program writes to its principal device.
	Output io.Writer
	// Progress, if set, hears how the loading of globals goes.
	Progress func(Progress)
}

// Progress says how far a long load has come.
type Progress struct {
	Path        string // the file being read
	Done, Total int64  // bytes
}

// Result is how a run ended.
type Result struct {
	ExitCode    int      // 0, 1 after an uncaught error, or ZHALT's argument
	Halted      bool     // by HALT or ZHALT
	Interrupted bool     // the context ended first
	Failure     *Failure // the uncaught error, if any
	Steps       int64    // 0 if the run was not recorded
}

// Failure is an M error, with the stack as it was when it was raised.
type Failure struct {
	Name    string // the standard's code, or else GT.M's mnemonic: "M9"
	Message string // the cause in plain words
	ECode   string // all of $ECODE
	// Location is the failing command. For a syntax error, its Start and Column
	// are the exact place.
	Location
	Stack []Frame // innermost first
}

// NewFailure describes a machine's uncaught error.
func NewFailure(crash *engine.Crash) *Failure { panic("pending") }

// Error returns one line: "tax.m:7:22: M16: the cause".
func (f *Failure) Error() string { panic("pending") }

// Report returns Error, the source line with a caret, $ECODE and the stack,
// each line ending in a newline. A deep stack is folded.
func (f *Failure) Report() string { panic("pending") }

// Run runs a program with no recording.
func Run(ctx context.Context, l Launch) (Result, error) { panic("pending") }

// Record runs a program and writes its trace, readable by its owner only. A
// file already at that path is replaced only once the program has started.
// When ctx ends, the run is interrupted and the trace is closed properly.
func Record(ctx context.Context, l Launch, trace string) (Result, error) { panic("pending") }

// Shell is a machine that runs one line after another, with no recording.
type Shell struct{}

// NewShell builds the machine that a Launch describes, with its globals
// loaded. Program, Entry and Line may all be empty; none is run.
func NewShell(ctx context.Context, l Launch) (*Shell, error) { panic("pending") }

// Machine returns the machine itself.
func (s *Shell) Machine() *engine.Machine { panic("pending") }

// Execute runs one line of M. Variables, devices and locks stay for the next.
// When ctx ends the line is abandoned.
func (s *Shell) Execute(ctx context.Context, line string) (Result, error) { panic("pending") }

// Close closes the program's files, and saves the globals if the Launch asked.
func (s *Shell) Close() error { panic("pending") }

// Options say how a Session behaves.
type Options struct {
	// Record is where a live session keeps its trace. Without it, the trace is
	// temporary.
	Record string
	// StopOnEntry makes Begin stay at step 0.
	StopOnEntry bool
	Stepping    Stepping
	// Output receives the program's output, once: live as it is written, and
	// post-mortem up to the furthest step reached. It overrides Launch.Output.
	// It is written only during a move, on the goroutine that moves.
	Output io.Writer
	// OnRead is called, on the goroutine that moves, when a live program has
	// used up its input and starts to wait for Type. If it is nil, READ meets
	// the end of the file instead.
	OnRead func()
	// SnapshotEvery is the number of steps between a live trace's snapshots, or
	// 0 for the default.
	SnapshotEvery int
}

// Stepping is how far into and over go.
type Stepping uint8

// The kinds of stepping.
const (
	ByCommand Stepping = iota
	ByLine
)

// Session is a place in a run's timeline, which can be moved and inspected.
//
// Its methods may be called from any goroutine. While a move is under way,
// Type, EndInput, SetBreakpoints and BreakpointLocations take effect at once,
// and the others wait for the move to end. To pause a move, cancel its context.
type Session struct{}

// Start opens a live session, at step 0. Nothing has run yet.
func Start(ctx context.Context, l Launch, o Options) (*Session, error) { panic("pending") }

// Open opens a post-mortem session on a trace, at step 0.
func Open(trace string, o Options) (*Session, error) { panic("pending") }

// Close ends the session. A live program runs no further; its trace is closed
// properly, or removed if it was temporary.
func (s *Session) Close() error { panic("pending") }

// Live reports whether the session came from Start.
func (s *Session) Live() bool { panic("pending") }

// Warning says what is wrong with a trace that opened only in part, or is "".
func (s *Session) Warning() string { panic("pending") }

// Result says how the run ended. It is false while a live run can go on.
func (s *Session) Result() (Result, bool) { panic("pending") }

// Move is a way to travel.
type Move uint8

// The moves. Each stops at breakpoints on its way.
const (
	// Begin goes to where a session opens, once its breakpoints are set. With
	// StopOnEntry that is step 0. Otherwise a live session continues, and
	// honours a breakpoint at step 0 too, and a post-mortem one jumps to its
	// uncaught error, or else to its end.
	Begin Move = iota
	Into
	Over
	Out
	Continue
	BackInto
	BackOver
	BackOut
	BackContinue
	// Back undoes the latest of the forward Into, Over and Out moves just
	// taken. With none to undo it is BackInto.
	Back
)

// Reason says why a move stopped.
type Reason uint8

// The reasons for a stop.
const (
	AtEntry      Reason = iota // the start of the run
	AtStep                     // the move is complete
	AtBreakpoint               // see Stop.Breakpoints
	AtBreak                    // just after a BREAK command
	AtException                // the uncaught error; see Session.Failure
	AtPause                    // the context ended
	AtEnd                      // the end of the run
	AtGoto                     // Seek is complete
)

// String returns "entry", "step", "breakpoint", "break", "exception", "pause",
// "end" or "goto".
func (r Reason) String() string { panic("pending") }

// Stop is where and why a move ended.
type Stop struct {
	Reason      Reason
	Step        int64
	Job         int   // the job that the step belongs to
	Breakpoints []int // the IDs of those that were hit
}

// Move travels. When ctx ends it stops where it has come to, with AtPause, also
// if the program is waiting in READ or HANG. After an error the session is
// still at a valid step.
func (s *Session) Move(ctx context.Context, m Move) (Stop, error) { panic("pending") }

// Seek jumps to a step, passing breakpoints by. A live program runs if it must.
// A step past the end gives the end, and a negative one is an error.
func (s *Session) Seek(ctx context.Context, step int64) (Stop, error) { panic("pending") }

// SetStepping changes how far Into and Over go, in both directions.
func (s *Session) SetStepping(stepping Stepping) { panic("pending") }

// Type hands text to a live program's READ. A line ends in "\n".
func (s *Session) Type(text string) { panic("pending") }

// EndInput makes READ meet the end of the file, after what has been typed.
func (s *Session) EndInput() { panic("pending") }

// StepKind says why a place is a step.
type StepKind = observe.StepKind

// Position is where a session is.
type Position struct {
	Step  int64
	Steps int64 // how many there are so far
	Kind  StepKind
	Job   int
	Test  bool // $TEST
	AtEnd bool // no step follows, now or later
}

// Position returns the present step.
func (s *Session) Position() Position { panic("pending") }

// Source is a routine, or a line of code that was held in a string.
type Source struct {
	ID    int    // from 1, in the order of loading; 0 if it is not in the trace
	Name  string // the routine's name, or a description such as "XECUTE 3"
	Path  string // the file that it was recorded from, if it had one of its own
	Lines []string
	// Routine is false for a string.
	Routine bool
}

// Text returns all the lines, each ending in a newline.
func (s *Source) Text() string { panic("pending") }

// Sources returns all the code that has been loaded so far.
func (s *Session) Sources() []*Source { panic("pending") }

// Source returns the source with an ID, or nil.
func (s *Session) Source(id int) *Source { panic("pending") }

// FileState says whether a file still holds a source's text.
type FileState uint8

// The states of a source's file.
const (
	FileSame FileState = iota
	FileChanged
	FileMissing
	FileNone // the source never had a file of its own
)

// File says which file an editor can show for a source. That is its Path, or a
// file with the same routine name and text that is beside the trace or was
// given to SetBreakpoints. Unless the state is FileSame, show Source.Text.
func (s *Session) File(source *Source) (path string, state FileState) { panic("pending") }

// Span is the extent of a command. An implicit QUIT's is empty.
type Span struct {
	Line              int
	Column, EndColumn int // UTF-16, from 1; EndColumn is just after the command
	Start, End        int // bytes, from 0
}

// Location is a command in a source. Its Source is nil in a frame that has had
// no step yet.
type Location struct {
	Source *Source
	Span
	// Place is LABEL+N^ROUTINE, or "" in a string.
	Place string
	// Command is the full name in capitals, or "" for an implicit QUIT.
	Command string
}

// FrameID names a frame at the present step. The zero FrameID is the first
// job's level 0.
type FrameID struct {
	Job   int
	Depth int // the number of frames below it
}

// Frame is one frame of a stack.
type Frame struct {
	ID FrameID
	// Name is for display: "calc+3^tax", "calc+5^tax (block, level 2)".
	Name  string
	Kind  string // "do", "block", "extrinsic", "xecute" or "trap"
	Level int    // the dot level
	Location
}

// Job is a job that exists at the present step.
type Job struct {
	Number  int // 0 for the first
	Running bool
	Frames  int
}

// Jobs lists the jobs, by rising number.
func (s *Session) Jobs() []Job { panic("pending") }

// Top returns the innermost frame of the running job.
func (s *Session) Top() FrameID { panic("pending") }

// Stack returns a job's frames, innermost first, leaving out the first start of
// them. A count of 0 means all. It also returns how many there are in all.
func (s *Session) Stack(job, start, count int) (frames []Frame, total int, err error) {
	panic("pending")
}

// Node names a variable or one of its nodes, as one frame sees it, so that its
// children can be asked for later. It is comparable.
type Node struct{ _ int }

// Variable is one row of a scope or of an array.
type Variable struct {
	// Name is "x" or "^x" in a scope, and the last subscript, as in `"a"` or
	// `12`, among a node's children.
	Name string
	// Path is the whole reference as $NAME spells it, or "" if no expression
	// reaches it.
	Path string
	// Value reads as in ZWRITE. It is "" if there is no value.
	Value string
	// Note is a remark in words, such as "same variable as y", or "".
	Note string
	// HasChildren says that Children(Node) has something to give.
	HasChildren bool
	Node        Node
	// Items are the rows under a heading of Control.
	Items []Variable
}

// Locals returns the locals that a frame sees, by name.
func (s *Session) Locals(frame FrameID) ([]Variable, error) { panic("pending") }

// Globals returns the globals, by name.
func (s *Session) Globals() ([]Variable, error) { panic("pending") }

// Control returns what steers a frame: $TEST, the $TEST that QUIT will restore,
// the dot level, $STACK, $QUIT, $ECODE, the naked indicator, the open FOR loops
// and what NEW hides.
func (s *Session) Control(frame FrameID) ([]Variable, error) { panic("pending") }

// Page selects some of a node's children.
type Page struct {
	After string // a Next that an earlier call returned; "" for the first child
	Start int    // how many to pass over from there
	Count int    // how many at most; 0 for 100
}

// Children returns one page of a node's children. If more follow, next is the
// After that gives them. The cost goes by Start and Count, not by the array.
func (s *Session) Children(node Node, page Page) (children []Variable, next string, err error) {
	panic("pending")
}

// Return is what a frame left behind.
type Return struct {
	Kind   string // the frame's, as in Frame
	Reason string // "quit", "return", "end", "error", "zgoto", "halt", "goto" or "restart"
	Value  string // as in ZWRITE; "" if there was none
	// Test is the $TEST that came back, if TestRestored.
	Test, TestRestored bool
	// Restored has the variables that came back, as they are now.
	Restored []Variable
}

// Returned describes the frame that went just before the present step, or is
// nil if none did.
func (s *Session) Returned() *Return { panic("pending") }

// Failure returns the run's uncaught error, or nil if it has none so far.
func (s *Session) Failure() *Failure { panic("pending") }

// Evaluation is the result of evaluated code.
type Evaluation struct {
	// Variable has the value. If the expression is just a variable, it can be
	// expanded, and need not have a value of its own.
	Variable
	Output  string // what the code wrote
	Changed bool   // the code set or killed something; the change was dropped
}

// Evaluate evaluates an expression in a frame. It changes nothing, and reaches
// no file, command or input. An M error comes as *observe.Error.
func (s *Session) Evaluate(frame FrameID, expression string) (Evaluation, error) {
	panic("pending")
}

// Execute is Evaluate for what is typed at a console: an expression, or else a
// line of commands.
func (s *Session) Execute(frame FrameID, text string) (Evaluation, error) { panic("pending") }

// SourceRef names code by its file, or else by a Source's ID, or else as a
// routine.
type SourceRef struct {
	Path    string
	ID      int
	Routine string
}

// Breakpoint asks for a stop. With Column 0 it stops each time that the line is
// entered at its first command, and otherwise before the command at that column.
type Breakpoint struct {
	Line, Column int
}

// Placed is a breakpoint as it was set.
type Placed struct {
	ID       int // the same for as long as the same breakpoint is asked for
	Verified bool
	Message  string // why it is not verified
	Span            // the command that it stops at
}

// SetBreakpoints replaces the breakpoints of one file or source, which need not
// have been loaded yet. It returns one Placed for each. A breakpoint on a line
// with no command moves to the next line that has one.
func (s *Session) SetBreakpoints(source SourceRef, breakpoints []Breakpoint) []Placed {
	panic("pending")
}

// BreakpointLocations returns the commands from line first to line last.
func (s *Session) BreakpointLocations(source SourceRef, first, last int) ([]Span, error) {
	panic("pending")
}

// Locate finds a place such as LABEL+2^ROUTINE, ^ROUTINE or +7^ROUTINE. Without
// a routine it means the present one. A live session also looks on the routine
// path, and then the source's ID may be 0.
func (s *Session) Locate(place string) (source *Source, line int, err error) { panic("pending") }

// Info describes a trace.
type Info struct {
	Format   int   `json:"format"`
	Steps    int64 `json:"steps"`
	Complete bool  `json:"complete"` // the trace was closed properly, and is undamaged
	// Outcome is "ok", "halt", "error", "interrupted", or "unknown" if the trace
	// is not complete.
	Outcome  string   `json:"outcome"`
	ExitCode int      `json:"exitCode"`
	Error    string   `json:"error,omitempty"` // the uncaught error, in one line
	Program  string   `json:"program"`
	Routines []string `json:"routines"`
	Size     int64    `json:"size"` // bytes
	Warning  string   `json:"warning,omitempty"`
}

// Describe reads a trace's Info.
func Describe(trace string) (Info, error) { panic("pending") }

// Filter selects events. An empty list selects all.
type Filter struct {
	Kinds    []string // of EventKinds
	Names    []string // variables or nodes, each with its descendants: "x", `^a(1,"b")`
	Routines []string
	From     int64  // the first step
	To       *int64 // the last step; nil for the end
}

// EventKinds lists the kinds of event.
func EventKinds() []string { panic("pending") }

// Event is one entry of the log. An effect has the number and place of the
// step that it follows.
type Event struct {
	Step   int64
	Kind   string
	At     string // LABEL+N^ROUTINE
	Line   int
	Depth  int
	Fields []Field // those of its kind
}

// Field is one further field of an event. Its Value is a string, an int64, a
// bool, a json.Number or a []string.
type Field struct {
	Name  string
	Value any
}

// AppendJSON appends the event as one JSON object, with no newline. A string
// that is not UTF-8 is followed by a field, with "Base64" added to its name,
// that has the exact bytes.
func (e Event) AppendJSON(b []byte) []byte { panic("pending") }

// Events yields the events of a trace, in order. An error ends the sequence.
func Events(ctx context.Context, trace string, filter Filter) iter.Seq2[Event, error] {
	panic("pending")
}

// Verdict is the result of Verify.
type Verdict struct {
	Steps      int64       // how many were the same
	Difference *Difference // nil if all were
	Warning    string      // as in Info
}

// Difference is the first event at which a new run parts from a trace.
type Difference struct {
	Step            int64
	At              string // LABEL+N^ROUTINE
	Recorded, Rerun string // each side in words
}

// Verify runs a trace's program again, from its recorded sources, first globals
// and inputs. It touches no file, device or process.
func Verify(ctx context.Context, trace string) (Verdict, error) { panic("pending") }
