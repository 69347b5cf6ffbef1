package dap

import (
	"errors"
	"slices"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

// breakpoints numbers the client's breakpoints. The numbers are not the
// tracer's, since a client can set breakpoints before there is a session.
type breakpoints struct {
	last  int
	ids   map[int]int // the client's number, by the tracer's
	early []earlyBreakpoints
}

// earlyBreakpoints are one source's, kept for the launch.
type earlyBreakpoints struct {
	source tracer.SourceRef
	list   []tracer.Breakpoint
	ids    []int
}

func (b *breakpoints) newID() int {
	b.last++
	return b.last
}

// identify returns the client's number for a breakpoint of the tracer. If it
// has none yet it gets promised, or else a new one.
func (b *breakpoints) identify(placed tracer.Placed, promised int) int {
	if id, known := b.ids[placed.ID]; known {
		return id
	}
	if promised == 0 {
		promised = b.newID()
	}
	if b.ids == nil {
		b.ids = map[int]int{}
	}
	if placed.ID != 0 {
		b.ids[placed.ID] = promised
	}
	return promised
}

type breakpoint struct {
	ID       int    `json:"id"`
	Verified bool   `json:"verified"`
	Message  string `json:"message,omitempty"`
	Reason   string `json:"reason,omitempty"`
	*extent
}

// breakpointsBody is the body of each response that lists breakpoints.
type breakpointsBody[T any] struct {
	Breakpoints []T `json:"breakpoints"`
}

type setBreakpointsArguments struct {
	Source      protocol.Source `json:"source"`
	Breakpoints []struct {
		Line   int  `json:"line"`
		Column *int `json:"column"`
	} `json:"breakpoints"`
	Lines []int `json:"lines"` // what old clients send instead
}

func (s *server) setBreakpoints(arguments setBreakpointsArguments) (any, error) {
	source, err := s.sourceRef(arguments.Source)
	if err != nil {
		return nil, err
	}
	var list []tracer.Breakpoint
	for _, asked := range arguments.Breakpoints {
		one := tracer.Breakpoint{Line: s.client.lineIn(asked.Line)}
		if asked.Column != nil {
			one.Column = s.client.columnIn(*asked.Column)
		}
		list = append(list, one)
	}
	if arguments.Breakpoints == nil {
		for _, line := range arguments.Lines {
			list = append(list, tracer.Breakpoint{Line: s.client.lineIn(line)})
		}
	}
	if s.session == nil && !s.ended {
		return breakpointsBody[breakpoint]{s.keepForLaunch(source, list)}, nil
	}
	return breakpointsBody[breakpoint]{s.place(source, list, make([]int, len(list)))}, nil
}

func (s *server) keepForLaunch(source tracer.SourceRef, list []tracer.Breakpoint) []breakpoint {
	early := earlyBreakpoints{source: source, list: list}
	pending := make([]breakpoint, len(list))
	for i := range list {
		pending[i] = breakpoint{ID: s.breakpoints.newID(), Reason: "pending", Message: "it will be set at the launch"}
		early.ids = append(early.ids, pending[i].ID)
	}
	s.breakpoints.early = slices.DeleteFunc(s.breakpoints.early, func(other earlyBreakpoints) bool { return other.source == source })
	s.breakpoints.early = append(s.breakpoints.early, early)
	return pending
}

func (s *server) placeEarlyBreakpoints() {
	for _, early := range s.breakpoints.early {
		for i, placed := range s.place(early.source, early.list, early.ids) {
			placed.ID = early.ids[i]
			s.out.Event("breakpoint", map[string]any{"reason": "changed", "breakpoint": placed})
		}
	}
	s.breakpoints.early = nil
}

// place sets a source's breakpoints. promised has the number that the client
// knows each by already, or 0.
func (s *server) place(source tracer.SourceRef, list []tracer.Breakpoint, promised []int) []breakpoint {
	placed := slices.Repeat([]tracer.Placed{{Message: "the program is not being debugged"}}, len(list))
	if s.session != nil && !s.noDebug {
		placed = s.console.SetBreakpoints(source, list)
	}
	result := make([]breakpoint, len(placed))
	for i, one := range placed {
		result[i] = breakpoint{ID: s.breakpoints.identify(one, promised[i]), Verified: one.Verified, Message: one.Message}
		if one.Verified {
			result[i].extent = new(s.client.extentOut(one.Span))
		}
	}
	return result
}

type breakpointLocationsArguments struct {
	Source    protocol.Source `json:"source"`
	Line      int             `json:"line"`
	Column    *int            `json:"column"`
	EndLine   *int            `json:"endLine"`
	EndColumn *int            `json:"endColumn"`
}

func (s *server) breakpointLocations(arguments breakpointLocationsArguments) (any, error) {
	source, err := s.sourceRef(arguments.Source)
	if err != nil {
		return nil, err
	}
	body := breakpointsBody[extent]{[]extent{}}
	if s.session == nil {
		return body, nil
	}
	first, last := arguments.Line, arguments.Line
	if arguments.EndLine != nil {
		last = *arguments.EndLine
	}
	spans, err := s.session.BreakpointLocations(source, s.client.lineIn(first), s.client.lineIn(last))
	for _, span := range spans {
		at := s.client.extentOut(span)
		before := arguments.Column != nil && at.Line == first && at.Column < *arguments.Column
		after := arguments.EndColumn != nil && at.Line == last && at.Column > *arguments.EndColumn
		if !before && !after {
			body.Breakpoints = append(body.Breakpoints, at)
		}
	}
	return body, err
}

// setExceptionBreakpoints is sent by some clients although no filter is
// declared. An uncaught error always stops, and no other does.
func (s *server) setExceptionBreakpoints(arguments protocol.SetExceptionBreakpointsArguments) (any, error) {
	body := breakpointsBody[protocol.Breakpoint]{make([]protocol.Breakpoint, len(arguments.Filters))}
	for i, filter := range arguments.Filters {
		if body.Breakpoints[i].Verified = filter == "uncaught"; filter != "uncaught" {
			body.Breakpoints[i].Message = "only an uncaught error stops the program"
		}
	}
	return body, nil
}

func (s *server) sourceRef(source protocol.Source) (tracer.SourceRef, error) {
	if source.SourceReference > 0 {
		return tracer.SourceRef{ID: source.SourceReference}, nil
	}
	if source.Path == "" {
		return tracer.SourceRef{}, errors.New(`the source needs a "path" or a "sourceReference"`)
	}
	return tracer.SourceRef{Path: s.client.pathIn(source.Path)}, nil
}
