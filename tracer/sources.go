package tracer

import "mrewind/tracer/internal/sourcemap"

type (
	// Source is a routine, or a line of code that was held in a string.
	Source = sourcemap.Source
	// Span is the extent of a command.
	Span = sourcemap.Span
	// Location is a command in a source.
	Location = sourcemap.Location
	// FileState says whether a file still holds a source's text.
	FileState = sourcemap.FileState
	// LineMap says where the lines of one text are in another version of it.
	LineMap = sourcemap.LineMap
)

// The states of a source's file.
const (
	FileSame    = sourcemap.FileSame
	FileChanged = sourcemap.FileChanged
	FileMissing = sourcemap.FileMissing
	FileNone    = sourcemap.FileNone // the source never had a file of its own
)

// Sources returns all the code that has been loaded so far.
func (s *Session) Sources() []*Source {
	defer s.lock()()
	sources := make([]*Source, s.timeline.Code.Len())
	for i := range sources {
		sources[i] = s.timeline.Code.Source(i + 1)
	}
	return sources
}

// Source returns the source with an ID, or nil.
func (s *Session) Source(id int) *Source {
	defer s.lock()()
	return s.timeline.Code.Source(id)
}

// File says which file an editor can show for a source. That is its Path, or a
// file with the same routine name and text that is beside the trace or was
// given to SetBreakpoints. Unless the state is FileSame, show Source.Text, or
// see Edits.
func (s *Session) File(source *Source) (path string, state FileState) {
	defer s.lock()()
	return s.timeline.Code.File(source)
}

// Edits matches a source's lines with those that its Path has now.
func Edits(source *Source) LineMap { return sourcemap.Edits(source) }

// ReadSource compiles the routine in a file, with no session. Its ID is 0.
func ReadSource(path string) (*Source, error) { return sourcemap.Read(path) }

// Locate finds a place such as LABEL+2^ROUTINE, ^ROUTINE or +7^ROUTINE. Without
// a routine it means the present one. A live session also looks on the routine
// path, and then the source's ID may be 0.
func (s *Session) Locate(place string) (source *Source, line int, err error) {
	defer s.lock()()
	return s.timeline.Code.Locate(place, s.inspector.Routine(), s.inspector.Path)
}
