package snapshots

// EventKind says which method of Writer made an event. Traces store these
// numbers.
type EventKind uint8

// The kinds of event, each with the fields of Event and the methods of Chunk
// that give its arguments.
const (
	EventStep      EventKind = iota // Detail is the kind of step; Site
	EventPush                       // Detail is the kind of frame; Site is the caller
	EventPop                        // Detail is the reason; Chunk.Value
	EventTest                       // Detail is the cause; Truth
	EventSet                        // Name, Chunk.Value
	EventSetNode                    // Name, Chunk.Node, Chunk.Value
	EventKill                       // Name
	EventKillNode                   // Name, Chunk.Node
	EventKillValue                  // Name, Chunk.Node
	EventReference                  // Name, Chunk.Node (whose array is 0)
	EventNew                        // Name
	EventNewAll                     // Chunk.Kept
	EventAlias                      // Name is the formal; Actual
	EventOutput                     // Chunk.Output
	EventInput                      // Chunk.Input
	EventError                      // Chunk.Raised
	EventBreak                      // no arguments
	EventSwitch                     // Job
	EventExit                       // no arguments
	EventExtension                  // Chunk.Extension
	EventNote                       // Name, Chunk.Node, Chunk.Value
	EventOutside                    // no arguments
	EventBind                       // Name; Actual, which may be 0

	eventKinds
)

// Event is one decoded event. It is two words with no pointer; larger arguments
// stay in its Chunk. A method may be called only for the kinds that list it.
type Event struct {
	Kind   EventKind
	Detail uint8

	valueKind ValueKind
	exponent  int8
	id        uint32 // a site, name, job, truth value or extension tag
	n         int64  // a number, a span of text, or an index in one of the chunk's tables
}

// Site returns the site of a step, or the caller of a push.
func (e Event) Site() SiteID { return SiteID(e.id) }

// Name returns the name that the event writes, hides or refers to.
func (e Event) Name() Name { return Name(e.id) }

// Actual returns the name whose variable an Alias or a Bind shares.
func (e Event) Actual() Name { return Name(e.n) }

// Truth returns the value given to $TEST.
func (e Event) Truth() bool { return e.id != 0 }

// Job returns the job that a switch makes the running one.
func (e Event) Job() int { return int(e.id) }

// writeOf returns the kind that an event has in the stream of nodes.
func writeOf(event EventKind, value ValueKind) EventKind {
	switch {
	case event != EventNote:
		return event
	case value == Undefined:
		return EventKillValue
	}
	return EventSetNode
}
