package dap_test

import (
	"testing"

	protocol "github.com/google/go-dap"
)

const loop = `p set n=0
 ; a comment
 for i=1:1:3 set n=n+i write "é😀" set m=n
 quit
`

func (c *client) locations(arguments object) []protocol.BreakpointLocation {
	c.t.Helper()
	return decode[protocol.BreakpointLocationsResponseBody](c, c.call("breakpointLocations", arguments)).Breakpoints
}

func TestLineBreakpoints(t *testing.T) {
	inBothModes(t, loop, nil, func(t *testing.T, c *client) {
		set := c.setBreakpoints("p.m", object{"line": 2}, object{"line": 4}, object{"line": 99})
		if !set[0].Verified || set[0].Line != 3 || !set[1].Verified || set[2].Verified || set[2].Message == "" {
			t.Fatalf("got %+v", set)
		}
		equal(t, "the first hit", c.move("continue", "breakpoint").HitBreakpointIds, []int{set[0].Id})
		equal(t, "the second hit", c.move("continue", "breakpoint").HitBreakpointIds, []int{set[1].Id})
		c.moveTo("reverseContinue", "breakpoint", "3: for i=1:1:3")
		equal(t, "a breakpoint that stays", c.setBreakpoints("p.m", object{"line": 4})[0].Id, set[1].Id)
		c.setBreakpoints("p.m")
		c.move("continue", "end")
	})
}

func TestInlineBreakpoints(t *testing.T) {
	inBothModes(t, loop, nil, func(t *testing.T, c *client) {
		source := object{"path": c.path("p.m")}
		var columns [][2]int
		for _, at := range c.locations(object{"source": source, "line": 3}) {
			columns = append(columns, [2]int{at.Column, at.EndColumn})
		}
		equal(t, "the commands, in UTF-16", columns, [][2]int{{2, 13}, {14, 23}, {24, 35}, {36, 43}})
		equal(t, "the commands in a range", len(c.locations(object{"source": source, "line": 1, "column": 4, "endLine": 3, "endColumn": 14})), 2)
		equal(t, "the commands in a comment", len(c.locations(object{"source": source, "line": 2})), 0)

		equal(t, "the column", c.setBreakpoints("p.m", object{"line": 3, "column": 36})[0].Column, 36)
		for _, hit := range [][2]string{{"continue", "1"}, {"continue", "3"}, {"continue", "6"}, {"reverseContinue", "3"}, {"reverseContinue", "1"}} {
			c.moveTo(hit[0], "breakpoint", "3: set m=n")
			equal(t, "n after "+hit[0], c.watch("n"), hit[1])
		}
		c.move("reverseContinue", "entry")
	})
}

func TestBreakpointsBeforeTheirRoutineRuns(t *testing.T) {
	w := newWorkspace(t, "p.m", "p do ^lib\n", "far away/lib.m", "\uFEFFlib ;\r\n\tset x=1\r\n")
	c := w.launched(object{"program": "p.m", "routines": []string{"far away"}})
	c.setBreakpoints("p.m", object{"line": 1})
	if set := c.setBreakpoints("far away/lib.m", object{"line": 2}); !set[0].Verified {
		t.Errorf("got %+v", set)
	}
	if set := c.setBreakpoints("none.m", object{"line": 1}); set[0].Verified {
		t.Errorf("a breakpoint in no file is %+v", set)
	}
	c.begin("breakpoint")
	equal(t, "a breakpoint at the first step", c.position().Step, 0)
	c.moveTo("continue", "breakpoint", "2: set x=1")
}

func TestConfigurationBeforeLaunch(t *testing.T) {
	c := newWorkspace(t, "p.m", loop).connect()
	c.call("initialize", nil)
	c.event("initialized")
	c.setBreakpoints("p.m", object{"line": 1})
	early := c.setBreakpoints("p.m", object{"line": 2})[0]
	c.call("setExceptionBreakpoints", object{"filters": []string{}})
	c.call("configurationDone", nil)
	c.call("launch", object{"program": "p.m"})
	changed := decode[protocol.BreakpointEventBody](c, c.event("breakpoint")).Breakpoint
	if early.Verified || !changed.Verified || changed.Id != early.Id || changed.Line != 3 {
		t.Errorf("the breakpoint was %+v, and became %+v", early, changed)
	}
	equal(t, "the hit", c.stop("breakpoint").HitBreakpointIds, []int{early.Id})
}

func TestClientThatCountsFromZeroAndUsesURIs(t *testing.T) {
	c := newWorkspace(t, "a b/p.m", "p set a=1 set b=2\n").connect()
	uri := fileURI(c.path("a b/p.m"))
	c.call("initialize", object{"linesStartAt1": false, "columnsStartAt1": false, "pathFormat": "uri"})
	c.call("launch", object{"program": "a b/p.m"})
	source := object{"path": uri}
	equal(t, "the locations", c.locations(object{"source": source, "line": 0})[1], protocol.BreakpointLocation{Column: 10, EndColumn: 17})
	set := c.call("setBreakpoints", object{"source": source, "breakpoints": []object{{"line": 0, "column": 10}}})
	contains(t, "the breakpoint", string(set.Body), `"verified":true`, `"line":0`, `"column":10`)
	c.begin("breakpoint")
	top := c.stack()[0]
	equal(t, "the frame", []any{top.Source.Path, top.Line, top.Column, top.EndColumn}, []any{uri, 0, 10, 17})
}
