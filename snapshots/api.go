package snapshots

import (
	"errors"
	"io"
	"iter"
)

// Format is the version of the file format that this package writes, and the
// newest that it reads.
const Format = 1

// The errors that a bad file gives, wrapped in their details.
var (
	ErrNotTrace    = errors.New("not an mrewind trace")
	ErrNewerFormat = errors.New("the trace has a newer format")
	ErrDamaged     = errors.New("the trace is damaged")
	ErrTooLarge    = errors.New("part of the trace is over the size limit")
)

// File is where a Writer puts a trace. It starts empty. Write appends, and
// ReadAt may be called while another goroutine writes, as with an *os.File
// that is open for both.
type File interface {
	io.Writer
	io.ReaderAt
}

// WriterOptions adjust a Writer.
type WriterOptions struct {
	Metadata   map[string]string // kept in the header
	ChunkSteps int               // the steps in a chunk; 0 lets the writer choose
}

// Writer records a run. Its methods, and those of its Reader, are for one
// goroutine at a time. The calls come in this order:
//
//	NewWriter, any definitions, Start, any events and definitions, Close
//
// and each step is reported so, where state is the state at that step:
//
//	if w.Due() {
//		w.Cut(state)
//	}
//	w.Step(kind, site)
//
// No method keeps an argument, except DefineSource. The first error is kept,
// for Err, Sync and Close to return; events after it are dropped.
type Writer struct{}

// NewWriter writes a trace's header. The caller must call Close.
func NewWriter(file File, options WriterOptions) (*Writer, error) { panic("pending") }

// DefineName gives the text of the next name. Names come in order, from 1.
func (w *Writer) DefineName(name Name, text string) { panic("pending") }

// DefineSource comes before any use of its sites. The source must not change
// afterwards.
func (w *Writer) DefineSource(source *Source) { panic("pending") }

// Start opens chunk 0 with the state before any event. It calls nodes for each
// array of the state, to get its nodes in key order; nodes may be nil if there
// is no array.
func (w *Writer) Start(state *State, nodes func(Array) iter.Seq2[string, Value]) error {
	panic("pending")
}

// Due reports whether the open chunk is long enough to be cut.
func (w *Writer) Due() bool { panic("pending") }

// Cut ends the open chunk and opens the next with state. The next event must be
// a Step.
func (w *Writer) Cut(state *State) { panic("pending") }

// Flush sees to it that the events so far reach the file within a second, even
// if the writer is never called again. It does not wait for that and ends no
// chunk. Call it before the program waits, also in the middle of a step.
func (w *Writer) Flush() { panic("pending") }

// Sync is Flush at once: it returns when the events so far are in the file.
func (w *Writer) Sync() error { panic("pending") }

// Err returns the first error so far. Writing lags a few chunks behind events.
func (w *Writer) Err() error { panic("pending") }

// Steps returns the number of steps so far.
func (w *Writer) Steps() int64 { panic("pending") }

// Size returns the number of bytes that have reached the file.
func (w *Writer) Size() int64 { panic("pending") }

// Close writes the last chunk, the outcome and the index. It does not close
// the file, and the writer's Reader goes on working.
func (w *Writer) Close(outcome Outcome) error { panic("pending") }

// Reader returns the live reader, which sees each event and definition as soon
// as the writer has had it.
func (w *Writer) Reader() *Reader { panic("pending") }

// Step marks a place where a debugger can stop. Kind 0 is the cheapest.
func (w *Writer) Step(kind uint8, site SiteID) { panic("pending") }

// Push opens a frame.
func (w *Writer) Push(kind uint8, caller SiteID) { panic("pending") }

// Pop closes the top frame.
func (w *Writer) Pop(reason uint8, result Value) { panic("pending") }

// Test assigns $TEST.
func (w *Writer) Test(truth bool, cause uint8) { panic("pending") }

// Set assigns an unsubscripted variable.
func (w *Writer) Set(name Name, v Value) { panic("pending") }

// SetInt is Set for an integer, and quicker.
func (w *Writer) SetInt(name Name, n int64) { panic("pending") }

// SetNode assigns a subscripted node.
func (w *Writer) SetNode(name Name, array Array, key []byte, v Value) { panic("pending") }

// Kill removes a variable's value and its array.
func (w *Writer) Kill(name Name) { panic("pending") }

// KillNode removes a node and its descendants. The array may be 0.
func (w *Writer) KillNode(name Name, array Array, key []byte) { panic("pending") }

// KillValue removes one value. The array may be 0, and the key empty.
func (w *Writer) KillValue(name Name, array Array, key []byte) { panic("pending") }

// Reference sets the last global reference. The name may be 0.
func (w *Writer) Reference(name Name, key []byte) { panic("pending") }

// New hides a name's variable.
func (w *Writer) New(name Name) { panic("pending") }

// NewAll ends an exclusive or argumentless NEW.
func (w *Writer) NewAll(kept []Name) { panic("pending") }

// Alias makes formal another name for actual's variable.
func (w *Writer) Alias(formal, actual Name) { panic("pending") }

// Output records bytes written to a device.
func (w *Writer) Output(device, text string) { panic("pending") }

// Input records an answer from the world.
func (w *Writer) Input(in Input) { panic("pending") }

// Error records an error where it is raised.
func (w *Writer) Error(e Error) { panic("pending") }

// Break records a BREAK command.
func (w *Writer) Break() { panic("pending") }

// Switch makes another job the running one.
func (w *Writer) Switch(job int) { panic("pending") }

// Exit removes the running job. A Switch follows.
func (w *Writer) Exit() { panic("pending") }

// Extension records an event of a kind that the format leaves open. It changes
// no state, so a reader that does not know the tag passes over it.
func (w *Writer) Extension(tag uint32, data string) { panic("pending") }

// ReaderOptions adjust a Reader.
type ReaderOptions struct {
	// Limit bounds the decompressed size of a chunk or any other block, in
	// bytes. 0 means 256 MiB.
	Limit int
	// Scan ignores the index and checks every block. After a read has failed
	// with ErrDamaged, it gives the part of the trace before the damage.
	Scan bool
}

// Reader reads a trace. It and its chunks are for one goroutine at a time.
type Reader struct{}

// Open reads a trace's header, definitions and index. Without a sound index it
// gives all that comes before the first damage, which may be no chunk at all.
func Open(file io.ReaderAt, size int64, options ReaderOptions) (*Reader, error) { panic("pending") }

// Metadata returns the pairs of the header.
func (r *Reader) Metadata() map[string]string { panic("pending") }

// Complete reports whether the trace was closed, and its index is sound.
func (r *Reader) Complete() bool { panic("pending") }

// Warning says why a trace that Open gave is not complete. Otherwise it is "".
func (r *Reader) Warning() string { panic("pending") }

// Outcome returns how the run ended, if the trace says.
func (r *Reader) Outcome() (Outcome, bool) { panic("pending") }

// Names returns the text of each name, indexed by Name; entry 0 is "".
func (r *Reader) Names() []string { panic("pending") }

// Sources returns the sources in the order of their definition.
func (r *Reader) Sources() []*Source { panic("pending") }

// Site returns a site and its source, or two nils if there is no such site.
func (r *Reader) Site(id SiteID) (*Source, *Site) { panic("pending") }

// Steps returns the number of steps.
func (r *Reader) Steps() int64 { panic("pending") }

// Chunks returns the number of chunks, counting one that is still open.
func (r *Reader) Chunks() int { panic("pending") }

// Find returns the index of the chunk that has a step, if any has.
func (r *Reader) Find(step int64) (index int, ok bool) { panic("pending") }

// Summary sums up a chunk without decoding it. The index must be below Chunks.
func (r *Reader) Summary(index int) Summary { panic("pending") }

// Load decodes a chunk into c, whose memory it reuses. If c has that chunk
// already, Load only adds the events that a live chunk has gained since, and
// views of c stay valid. After an error c is empty.
//
// In a chunk that loads, every name is defined, no site is past the last one
// defined, no Pop closes level 0, and a Switch follows each Exit.
func (r *Reader) Load(index int, c *Chunk) error { panic("pending") }

// Decoded returns the number of times that Load has begun on a chunk anew.
func (r *Reader) Decoded() int { panic("pending") }

// Outputs calls yield for each output of a chunk, with its step, until yield
// returns false. It decodes nothing else of the chunk.
func (r *Reader) Outputs(index int, yield func(step int64, out Output) bool) error { panic("pending") }

// Inputs is like Outputs, for the inputs.
func (r *Reader) Inputs(index int, yield func(step int64, in Input) bool) error { panic("pending") }

// Summary tells a search whether it can skip a chunk.
type Summary struct {
	FirstStep int64
	Steps     int
	// Open marks a chunk that was not finished: the last of a live or killed
	// recording. Only its steps are known. So its depths are 0 and the largest
	// int32, and Has, Hits and Writes say yes to everything.
	Open bool
	// MinDepth and MaxDepth bound the level of the top frame at the chunk's
	// steps, in whichever job was running. Has(EventSwitch) says if that
	// changed.
	MinDepth, MaxDepth int
}

// Has reports whether the chunk has an event of a kind.
func (s Summary) Has(kind EventKind) bool { panic("pending") }

// Hits reports whether the chunk has a step at any site from first to last.
func (s Summary) Hits(first, last SiteID) bool { panic("pending") }

// Writes reports whether the chunk sets, kills or hides a name or any of its
// nodes, or has it on either side of an alias.
func (s Summary) Writes(name Name) bool { panic("pending") }

// Sites yields the sites of the chunk's steps in rising order, or nothing if
// the chunk is Open.
func (s Summary) Sites() iter.Seq[SiteID] { panic("pending") }

// Chunk is a snapshot and the events after it. The zero Chunk is ready for
// Reader.Load; do not copy one, or change its fields. Its State, and every
// string that it gives, stay valid when another chunk is loaded into it.
type Chunk struct {
	Index     int
	FirstStep int64
	State     *State // the state before Events[0]
	Events    []Event
	Steps     []int32 // Events[Steps[i]] is the EventStep of step FirstStep+i
}

// Value returns the value of a Set or SetNode, or the result of a Pop.
func (c *Chunk) Value(e Event) Value { panic("pending") }

// Node returns the array and key of a SetNode, KillNode, KillValue or Reference.
func (c *Chunk) Node(e Event) (Array, string) { panic("pending") }

// Kept returns the names that a NewAll keeps. The caller may keep them too.
func (c *Chunk) Kept(e Event) []Name { panic("pending") }

// Output returns what an Output wrote.
func (c *Chunk) Output(e Event) Output { panic("pending") }

// Input returns the answer that an Input recorded.
func (c *Chunk) Input(e Event) Input { panic("pending") }

// Raised returns the error of an Error.
func (c *Chunk) Raised(e Event) Error { panic("pending") }

// Extension returns the tag and data of an Extension.
func (c *Chunk) Extension(e Event) (tag uint32, data string) { panic("pending") }

// Nodes returns a view of an array after Events[:position]. The array must be
// one that a variable has at that point. Making a view costs nothing, and it is
// valid until another chunk is loaded into c.
func (c *Chunk) Nodes(array Array, position int) Nodes { panic("pending") }

// Err returns the first error that a view of this chunk has met. A read that
// fails finds nothing, so check Err before trusting what views have said.
func (c *Chunk) Err() error { panic("pending") }

// Nodes reads the nodes of one array at one moment, in the order of their keys.
type Nodes struct{}

// Get returns the value at key, which is undefined if there is none.
func (n Nodes) Get(key []byte) Value { panic("pending") }

// AtOrAfter returns the first node whose key is not below key.
func (n Nodes) AtOrAfter(key []byte) (found string, v Value, ok bool) { panic("pending") }

// Before returns the last node whose key is below key.
func (n Nodes) Before(key []byte) (found string, v Value, ok bool) { panic("pending") }
