package dap_test

import (
	"net/url"
	"path/filepath"
	"strings"
	"testing"
)

// This file has rules of the protocol that no one editor depends on.

func fileURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func TestLaunchTakesURIs(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, "a b/p.m", "p read x write ^g,$$^lib,$zcmdline\n", "l b/lib.m", "lib() quit x\n", "g.zwr", "^g=1\n", "in.txt", "2\n")
	uri := func(name string) string { return fileURI(w.path(name)) }
	for _, launch := range []object{
		{
			"program": uri("a b/p.m"), "cwd": uri("a b"), "routines": []string{uri("l b")}, "globals": uri("g.zwr"),
			"input": uri("in.txt"), "record": uri("p.mtrace"), "args": []string{"file:///kept"},
		},
		{"trace": uri("p.mtrace")},
	} {
		c := w.connect()
		c.call("initialize", object{"pathFormat": "uri"})
		c.call("launch", launch)
		c.begin("end")
		contains(t, "the output", c.output["stdout"], "12file:///kept")
		c.call("disconnect", nil)
	}
}

func TestVariablesAreAllNamed(t *testing.T) {
	t.Parallel()
	c := start(t, "p set a(1)=1,a(\"x\")=2\n")
	c.move("continue", "end")
	array := c.evaluateIn(0, "watch", "a").VariablesReference
	for filter, want := range map[string]int{"named": 2, "indexed": 0} {
		equal(t, "the "+filter+" rows", len(c.page(object{"variablesReference": array, "filter": filter})), want)
	}
	c.fails("variables", object{"variablesReference": array, "filter": "odd"}, "filter")
}

func TestNoStopPrecedesTheResponseThatEndsARun(t *testing.T) {
	t.Parallel()
	c := start(t, "p read x\n")
	reading := func() {
		c.call("continue", thread)
		c.event("mrewind/reading")
	}
	reading()
	c.fails("restart", object{"arguments": object{"program": "p.m", "clock": "odd"}}, "clock")
	c.never("stopped")
	c.stop("pause") // since the session goes on
	reading()
	c.call("restart", nil)
	c.never("stopped")
	c.stop("entry")
	reading()
	c.call("terminate", nil)
	c.event("terminated")
	c.never("stopped")
}

func TestBreakpointLocationsBeforeLaunch(t *testing.T) {
	t.Parallel()
	c := newWorkspace(t, "p.m", loop).initialized()
	ask := func(file string) object { return object{"source": object{"path": c.path(file)}, "line": 3} }
	before := c.locations(ask("p.m"))
	equal(t, "the places in no file", len(c.locations(ask("none.m"))), 0)
	c.call("launch", object{"program": "p.m"})
	equal(t, "the places", before, c.locations(ask("p.m")))
}

func TestStandardEventsOnly(t *testing.T) {
	t.Parallel()
	c := newWorkspace(t, "p.m", "p read x\n").launched(object{"program": "p.m", "standardEvents": true})
	c.strict = true
	c.call("configurationDone", nil)
	c.awaitOutput("console", "READ is waiting")
	c.enter("typed")
	c.stop("end")
	equal(t, "whether the argument was ignored", strings.Contains(c.output["console"], "standardEvents"), false)
}
