package dap_test

import (
	"testing"

	protocol "github.com/google/go-dap"
)

const branching = `p set x=1,a("k")=1 write "once "
 if  write x+a("k")
 else  write "neither"
 xecute "set y="_x
`

// forks wants the stop that tells of a new timeline, at the same step.
func (c *client) forks(step, timeline int) {
	c.t.Helper()
	type fork struct {
		Reason         string
		Step, Timeline int
	}
	equal(c.t, "the stop", decode[fork](c, c.event("stopped")), fork{"fork", step, timeline})
}

func TestEditsFork(t *testing.T) {
	t.Parallel()
	c := start(t, branching)
	c.move("continue", "end")
	c.seek(2, "goto")
	top := c.stack()[0]
	locals := c.scopeReference(top, 0)
	set := c.call("setVariable", object{"variablesReference": locals, "name": "x", "value": "x*10"})
	equal(t, "the new value", decode[protocol.SetVariableResponseBody](c, set).Value, "10")
	c.forks(2, 2)
	c.call("setVariable", object{"variablesReference": c.row(c.expand(locals), "a").VariablesReference, "name": `"k"`, "value": "5"})
	c.forks(2, 3)
	c.fails("setVariable", object{"variablesReference": locals, "name": "x", "value": "two words"}, "quotes")
	c.fails("setVariable", object{"variablesReference": c.scopeReference(top, 2), "name": "dot level", "value": "1"}, "cannot be set")
	c.move("continue", "end")
	equal(t, "the output of both futures", c.output["stdout"], "once 2\n15\n")

	c.seek(2, "goto")
	c.call("setExpression", object{"expression": "$TEST", "value": "0"})
	c.forks(2, 4)
	equal(t, "what a line writes", c.enter("set x=7 write x"), "7")
	c.forks(2, 5)
	c.enter(":set x=8")
	c.forks(2, 6)
	c.move("continue", "end")
	equal(t, "the last future", c.output["stdout"]+" "+c.watch("y"), "once 2\n15\nneither\n 8")
	c.enter(":timeline 1")
	c.stop("goto")
	equal(t, "the first timeline", c.watch("x"), "1")
}

func TestATraceIsNotEdited(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, "p.m", branching)
	w.run("record", "p.m", "-o", "p.mtrace")
	c := w.launched(object{"trace": "p.mtrace"})
	c.begin("end")
	contains(t, "the capabilities", string(c.event("capabilities").Body), `"supportsSetVariable":false`)
	c.fails("setExpression", object{"expression": "x", "value": "2"}, "never changed")
	c.fails("evaluate", object{"expression": "set x=2", "context": "repl"}, "never changed")
	equal(t, "the variable", c.watch("x"), "1")
	c.never("stopped")
}

func TestLoadedSourcesFollowAFork(t *testing.T) {
	t.Parallel()
	c := start(t, branching)
	sources := decode[protocol.LoadedSourcesResponseBody](c, c.call("loadedSources", nil)).Sources
	equal(t, "the sources at the start", sources, []protocol.Source{{Name: "p.m", Path: c.path("p.m")}})
	changes := func(reason, text string) {
		t.Helper()
		event := decode[protocol.LoadedSourceEventBody](c, c.event("loadedSource"))
		equal(t, "the event", []string{event.Reason, c.text(&event.Source)}, []string{reason, text})
	}
	c.move("continue", "end")
	changes("new", "set y=1\n")
	c.seek(2, "goto")
	c.enter("set x=2")
	c.stop("fork")
	changes("removed", "set y=1\n")
	c.move("continue", "end")
	changes("new", "set y=2\n")
	c.never("loadedSource")
}
