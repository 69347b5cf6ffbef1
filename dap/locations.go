package dap

import (
	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

// location is a command for the client. It is empty where there is no source.
type location struct {
	At     string           `json:"at,omitempty"`
	Source *protocol.Source `json:"source,omitempty"`
	*extent
}

// locator makes locations, and looks at each source's file only once.
type locator struct {
	*server
	shown map[*tracer.Source]shownSource
}

// shownSource is how the client can see a source.
type shownSource struct {
	whole *protocol.Source
	edits tracer.LineMap // where its lines are now, if its file has changed
}

func (s *server) locator() locator { return locator{s, map[*tracer.Source]shownSource{}} }

func (l locator) showing(source *tracer.Source) shownSource {
	shown, known := l.shown[source]
	if !known {
		if shown.whole = l.describe(source); shown.whole.Origin == origins[tracer.FileChanged] {
			shown.edits = tracer.Edits(source)
		}
		l.shown[source] = shown
	}
	return shown
}

// locate stays in a file that has been edited for as long as that has the line,
// since the user's breakpoints are there.
func (l locator) locate(at tracer.Location) location {
	if at.Source == nil {
		return location{}
	}
	shown := l.showing(at.Source)
	source := shown.whole
	if line := shown.edits.Counterpart(at.Line); line != 0 {
		source, at.Line = l.describeFile(at.Source.Path), line
	}
	return location{at.Place, source, new(l.client.extentOut(at.Span))}
}
