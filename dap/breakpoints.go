package dap

import (
	"cmp"
	"slices"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

// breakpoints keeps what the client has asked for, since that may come before
// there is a session, and outlives a restart. So the numbers that the client
// knows are not the tracer's.
type breakpoints struct {
	last   int
	ids    map[int]int // the client's number, by the present session's
	groups []*group
}

// group is the breakpoints that one request replaces together.
type group struct {
	key any // a source, or the command of the request
	set func() []tracer.Placed
	ids []int // the client's; 0 until it has been told of one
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

// replace keeps a group of n breakpoints, and returns the body of the response.
// set is called now if there is a session, and again for each later one.
func (s *server) replace(key any, n int, set func() []tracer.Placed) (any, error) {
	b, g := &s.breakpoints, &group{key, set, make([]int, n)}
	b.groups = append(slices.DeleteFunc(b.groups, func(other *group) bool { return other.key == key }), g)
	return breakpointsBody[breakpoint]{s.place(g)}, nil
}

// placeAll gives a new session the breakpoints that were set before it.
func (s *server) placeAll() {
	s.breakpoints.ids = map[int]int{}
	for _, g := range s.breakpoints.groups {
		for _, placed := range s.place(g) {
			s.out.Event("breakpoint", map[string]any{"reason": "changed", "breakpoint": placed})
		}
	}
}

func (s *server) place(g *group) []breakpoint {
	b, reason := &s.breakpoints, ""
	placed := slices.Repeat([]tracer.Placed{{Message: "the program is not being debugged"}}, len(g.ids))
	if s.settings == nil {
		placed, reason = slices.Repeat([]tracer.Placed{{Message: "it will be set at the launch"}}, len(g.ids)), "pending"
	} else if s.session != nil && !s.noDebug {
		placed = g.set()
	}
	result := make([]breakpoint, len(placed))
	for i, one := range placed {
		if g.ids[i] = cmp.Or(g.ids[i], b.ids[one.ID]); g.ids[i] == 0 {
			b.last++
			g.ids[i] = b.last
		}
		if one.ID != 0 {
			b.ids[one.ID] = g.ids[i]
		}
		result[i] = breakpoint{ID: g.ids[i], Verified: one.Verified, Message: one.Message, Reason: reason}
		if one.Verified && one.Line > 0 {
			result[i].extent = new(s.client.extentOut(one.Span))
		}
	}
	return result
}

// rule has the fields of tracer.Rule, which the protocol's breakpoints have too.
type rule struct {
	Condition    string `json:"condition"`
	HitCondition string `json:"hitCondition"`
	LogMessage   string `json:"logMessage"`
}

type setBreakpointsArguments struct {
	Source      protocol.Source `json:"source"`
	Breakpoints []struct {
		Line   int  `json:"line"`
		Column *int `json:"column"`
		rule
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
		one := tracer.Breakpoint{Line: s.client.lineIn(asked.Line), Rule: tracer.Rule(asked.rule)}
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
	marks := &marks{path: source.Path, list: list}
	return s.replace(source, len(list), func() []tracer.Placed { return s.console.SetBreakpoints(source, marks.current()) })
}

// marks are the breakpoints of one file. An editor moves its marks with the text,
// and need not say so, so a restart has to move them likewise.
type marks struct {
	path string         // "" for code that cannot be edited
	text *tracer.Source // what the lines count in; nil if that is not known
	list []tracer.Breakpoint
}

// current returns the breakpoints in the lines that the file has now.
func (m *marks) current() []tracer.Breakpoint {
	if m.path == "" || len(m.list) == 0 {
		return m.list
	}
	text, err := tracer.ReadSource(m.path)
	if err != nil {
		return m.list // placing them says why
	}
	if m.text != nil {
		lines := m.text.LinesIn(text)
		for i := range m.list {
			m.list[i].Line = lines.Nearest(m.list[i].Line)
		}
	}
	m.text = text
	return m.list
}

type functionBreakpoint struct {
	Name string `json:"name"`
	rule
}

func (s *server) setFunctionBreakpoints(arguments breakpointsBody[functionBreakpoint]) (any, error) {
	list := converted(arguments.Breakpoints, func(b functionBreakpoint) tracer.FunctionBreakpoint {
		return tracer.FunctionBreakpoint{Name: b.Name, Rule: tracer.Rule(b.rule)}
	})
	return s.replace("setFunctionBreakpoints", len(list), func() []tracer.Placed { return s.session.SetFunctionBreakpoints(list) })
}

// log is called on the worker with what a logpoint says.
func (s *server) log(entry tracer.Log) { s.say("console", readable([]byte(entry.Text))+"\n") }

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
	first, last := arguments.Line, arguments.Line
	if arguments.EndLine != nil {
		last = *arguments.EndLine
	}
	spans, err := s.commands(source, s.client.lineIn(first), s.client.lineIn(last))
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

// commands lists the places for a breakpoint. With no session they come from the
// text alone, and a file that cannot be read has none.
func (s *server) commands(source tracer.SourceRef, first, last int) ([]tracer.Span, error) {
	if s.session != nil {
		return s.session.BreakpointLocations(source, first, last)
	}
	text := source.Source
	if text == nil {
		if text, _ = tracer.ReadSource(source.Path); text == nil {
			return nil, nil
		}
	}
	return text.Commands(first, last), nil
}
