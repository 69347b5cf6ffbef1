package dap_test

import (
	"os"
	"strings"
	"testing"

	protocol "github.com/google/go-dap"
)

const straight = `p set a=1
 set b=2
 do
 . set c=3 do f
 set d=4
 quit
f quit
`

func TestBreakpointsInAnEditedFile(t *testing.T) {
	inBothModes(t, straight, nil, func(t *testing.T, c *client) {
		c.setBreakpoints("p.m", object{"line": 2}, object{"line": 4})
		c.write("p.m", strings.NewReplacer(" set b", " set new=0\n ; new\n set b", "d=4", "d=5").Replace(straight))
		set := c.setBreakpoints("p.m", object{"line": 3}, object{"line": 6, "column": 12}, object{"line": 2}, object{"line": 7})
		equal(t, "the lines that moved", []any{set[0].Verified, set[0].Line, set[1].Verified, set[1].Line, set[1].Column}, []any{true, 4, true, 6, 12})
		for _, b := range set[2:] {
			equal(t, "a line that did not run", b.Verified, false)
			contains(t, "the reason", b.Message, "the file has changed")
		}
		file := object{"path": c.path("p.m")}
		equal(t, "the places for a breakpoint", len(c.locations(object{"source": file, "line": 2, "endLine": 7})), 4)

		c.moveTo("continue", "breakpoint", "4: set b=2")
		equal(t, "the source", *c.stack()[0].Source, protocol.Source{Name: "p.m", Path: c.path("p.m")})
		c.moveTo("continue", "breakpoint", "6: do f")
		equal(t, "the frame below", c.selection(c.stack()[1]), "5: do")
		equal(t, "the call's line", decode[protocol.StepInTargetsResponseBody](c, c.call("stepInTargets", nil)).Targets[0].Line, 6)
		contains(t, "the annotations", string(c.call("mrewind/annotations", nil).Body), `"block":{"line":6,"endLine":6`)

		c.enter(":break 5")
		c.move("continue", "breakpoint")
		equal(t, "a line that the file has lost", []any{c.place(), c.stack()[0].Source.Path}, []any{"5: set d=4", ""})
		c.call("mrewind/backToLine", object{"source": file, "line": 4})
		c.stop("goto")
		equal(t, "the line gone back to", c.place(), "4: set b=2")
	})
}

func TestBreakpointsKeepToTheirCommandsIfNotSentAgain(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, "p.m", "p do ^lib\n set b=2\n set c=3\n set d=4\n", "lib.m", "lib set x=1\n set y=2\n set z=3\n")
	c := w.launched(object{"program": "p.m", "stopOnEntry": true})
	c.begin("entry")
	c.setBreakpoints("p.m", object{"line": 2}, object{"line": 3})
	c.setBreakpoints("lib.m", object{"line": 3})
	c.enter(":break 4")
	c.write("p.m", "p do ^lib\n set new=0\n set b=2\n set c=33\n set d=4\n")
	c.write("lib.m", "lib set new=0\n set x=1\n set y=2\n set z=33\n")
	c.enter(":break 1")
	c.enter(":delete 5")
	for _, place := range []string{"4: set z=33", "3: set b=2", "3: set c=3", "5: set d=4"} {
		c.moveTo("continue", "breakpoint", place)
	}
	c.call("restart", nil)
	c.stop("entry")
	equal(t, "where the editor is told that it is", decode[protocol.BreakpointEventBody](c, c.event("breakpoint")).Breakpoint.Line, 3)
	for _, place := range []string{"4: set z=33", "3: set b=2", "4: set c=33", "5: set d=4"} {
		c.moveTo("continue", "breakpoint", place)
	}
}

func TestRestartKeepsBreakpointsInStrings(t *testing.T) {
	const program = "p xecute \"set a=1 set b=2\"\n set c=3\n quit\n"
	inBothModes(t, program, nil, func(t *testing.T, c *client) {
		c.move("stepIn", "step")
		source := c.stack()[0].Source
		set := c.set("setBreakpoints", object{"source": source, "breakpoints": []object{{"line": 1, "column": 9}}})
		c.enter(":watch c")
		// The string is then another source of the run.
		c.write("p.m", strings.Replace(program, "p ", "p xecute \"set z=0 set y=0\" ", 1))
		c.call("restart", nil)
		c.stop("entry")
		equal(t, "whether it is verified", decode[protocol.BreakpointEventBody](c, c.event("breakpoint")).Breakpoint.Verified, true)
		equal(t, "the hit", c.move("continue", "breakpoint").HitBreakpointIds, []int{set[0].Id})
		equal(t, "the stop", []any{c.place(), c.stack()[0].Source.SourceReference}, []any{"1: set b=2", source.SourceReference})
		c.move("continue", "data breakpoint")
	})
}

func TestLoadedSourcesWithNoFilesHavePaths(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, "p.m", "p xecute \"quit\"\n")
	w.run("record", "p.m", "-o", "p.mtrace")
	must(t, os.Remove(w.path("p.m")))
	c := w.launched(object{"trace": "p.mtrace"})
	c.begin("end")
	var listed []string
	for _, source := range decode[protocol.LoadedSourcesResponseBody](c, c.call("loadedSources", nil)).Sources {
		listed = append(listed, source.Path, c.text(&source))
	}
	equal(t, "the sources", listed, []string{"p.m", "p xecute \"quit\"\n", "XECUTE 2", "quit\n"})
}
