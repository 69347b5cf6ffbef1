package dap_test

import (
	"runtime"
	"syscall"
	"testing"
)

// stubborn has code that waits, and code that would take hours to use up its loops.
const stubborn = `p set x=1
 write "on",! hang .001 set x=2
 set x=3
 quit
nap() hang 1E6 quit 7
spin() new s for  set s=$reverse($justify(1,1000000))
`

func TestEvaluationNeverWaits(t *testing.T) {
	t.Parallel()
	c := start(t, stubborn)
	for _, context := range []string{"watch", "hover", "repl"} {
		equal(t, "a HANG in a "+context, c.evaluateIn(0, context, "$$nap").Result, "7")
	}
	equal(t, "a printed HANG", c.enter(":print $$nap"), "7")
	equal(t, "a timed LOCK", c.enter("lock +^x:1E6 hang 1E6 write $test"), "1")
	for line, why := range map[string]string{"read x:1E6": "cannot reach", `open "f"::1E6`: "cannot reach", "job nap::1E6": "cannot start"} {
		c.fails("evaluate", object{"expression": line, "context": "repl"}, why)
	}
	c.setBreakpoints("p.m", object{"line": 2, "logMessage": "slept {$$nap}"}, object{"line": 3, "condition": "$$nap=7"})
	c.moveTo("continue", "breakpoint", "3: set x=3")
	contains(t, "the log", c.output["console"], "slept 7")
	c.call("setExpression", object{"expression": "x", "value": "$$nap"})
	c.stop("fork")
	equal(t, "the edit", c.watch("x"), "7")
}

func TestEvaluationCanBeCancelled(t *testing.T) {
	t.Parallel()
	c := start(t, stubborn)
	c.move("next", "step")
	typed := func(line string) object { return object{"expression": line, "context": "repl"} }
	for _, asked := range []struct {
		command   string
		arguments object
		want      string
	}{
		{"evaluate", object{"expression": "$$spin", "context": "watch"}, "cancelled"},
		{"evaluate", typed("$$spin"), "cancelled"},
		{"evaluate", typed("set x=$$spin"), "cancelled"},
		{"evaluate", typed(":print $$spin"), "cancelled"},
		{"evaluate", typed(":watch x($$spin)"), "cancelled"},
		{"setExpression", object{"expression": "x", "value": "$$spin"}, "cancelled"},
		{"dataBreakpointInfo", object{"name": "x($$spin)"}, "cancelled"},
		{"mrewind/why", object{"name": "x($$spin)"}, "cancelled"},
		{"mrewind/history", object{"name": "x($$spin)"}, "cancelled"},
	} {
		seq := c.send(asked.command, asked.arguments)
		c.call("cancel", object{"requestId": seq})
		c.refused(seq, asked.want)
		equal(t, "x afterwards", c.watch("x"), "1")
	}
	seq := c.send("evaluate", object{"expression": "$$spin", "context": "hover"})
	c.call("pause", thread)
	c.refused(seq, "cancelled")

	seq = c.send("evaluate", object{"expression": "$$spin", "context": "hover"})
	goodbye := c.send("disconnect", nil)
	c.refused(seq, "cancelled")
	c.succeeded(goodbye)
	must(t, c.process.Wait())
}

func TestAMoveCanBePausedInABreakpointsCode(t *testing.T) {
	for name, rule := range map[string]object{"condition": {"condition": "$$spin"}, "logpoint": {"logMessage": "{$$spin}"}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := start(t, stubborn)
			rule["line"] = 3
			c.setBreakpoints("p.m", rule)
			c.call("continue", thread)
			c.awaitOutput("stdout", "on")
			c.call("threads", nil) // answered once the move has proved slow
			// This one needs the session, which the code is holding.
			set := c.send("setFunctionBreakpoints", nil)
			pause := c.send("pause", thread)
			c.succeeded(set)
			c.succeeded(pause)
			c.stop("pause")
			c.setBreakpoints("p.m")
			c.move("continue", "end")
		})
	}
}

func TestSIGTERMEndsAnEvaluation(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM")
	}
	t.Parallel()
	c := start(t, stubborn)
	c.send("evaluate", object{"expression": "$$spin", "context": "watch"})
	c.call("cancel", object{"requestId": 999}) // answered during the evaluation
	must(t, c.process.Process.Signal(syscall.SIGTERM))
	_ = c.process.Wait() // its status is checked next
	equal(t, "the status", c.process.ProcessState.ExitCode(), 128+int(syscall.SIGTERM))
}
