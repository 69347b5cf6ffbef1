package dap_test

import (
	"fmt"
	"strings"
	"testing"

	protocol "github.com/google/go-dap"
)

func TestJobsAreThreads(t *testing.T) {
	const program = "p job child hang .01\n quit\nchild set x=1\n write 1/0\n"
	t.Parallel()
	c := newWorkspace(t, "p.m", program).launched(object{"program": "p.m", "clock": "virtual"})
	c.setBreakpoints("p.m", object{"line": 4})
	threadEvent := func(reason string) {
		t.Helper()
		equal(t, "the event", decode[protocol.ThreadEventBody](c, c.event("thread")), protocol.ThreadEventBody{Reason: reason, ThreadId: 2})
	}
	equal(t, "the thread", c.begin("breakpoint").ThreadId, 2)
	threadEvent("started")
	child := decode[protocol.StackTraceResponseBody](c, c.call("stackTrace", object{"threadId": 2})).StackFrames[0]
	equal(t, "the two jobs' locals", []string{list(c.scope(child, "Locals")), list(c.scope(c.stack()[0], "Locals"))}, []string{"x=1", ""})
	c.move("continue", "end")
	threadEvent("exited")
	contains(t, "the notice", c.output["console"], "uncaught error at child+1^p")
	c.move("reverseContinue", "breakpoint")
	threadEvent("started")
	c.call("restartFrame", object{"frameId": decode[protocol.StackTraceResponseBody](c, c.call("stackTrace", object{"threadId": 2})).StackFrames[0].Id})
	equal(t, "the thread at the job's start", c.stop("restart").ThreadId, 2)
	equal(t, "its locals there", c.watch("$data(x)"), "0")
}

func TestRestartFrame(t *testing.T) {
	const program = "p do f(1),f(2)\n quit\nf(n) for i=1:1:70000 do\n . set x=i\n quit\n"
	inBothModes(t, program, nil, func(t *testing.T, c *client) {
		c.setBreakpoints("p.m", object{"line": 5, "condition": "n=2"})
		c.move("continue", "breakpoint")
		c.setBreakpoints("p.m", object{"line": 4})
		c.move("reverseContinue", "breakpoint")
		for _, want := range []string{"3: for i=1:1:70000 | f^p < p^p | $T=1 i=70000 n=2 x=70000", "1: do f(1),f(2) | p^p | $T=1"} {
			c.call("restartFrame", object{"frameId": c.stack()[1].Id})
			c.stop("restart")
			equal(t, "the frame's start", c.view(), want)
		}
	})
}

func TestStepInTargets(t *testing.T) {
	const program = `p do a($$f("$$no"),$$g^p):1,b^p write 1
 quit
f(x) quit $$g
g() ; no command
 quit 2
a(x,y) quit
b quit
`
	inBothModes(t, program, nil, func(t *testing.T, c *client) {
		for i, want := range []string{"6: quit", "3: quit $$g", "5: quit 2", "7: quit"} {
			c.seek(0, "")
			targets := decode[protocol.StepInTargetsResponseBody](c, c.call("stepInTargets", object{"frameId": c.stack()[0].Id})).Targets
			var labels []string
			for _, target := range targets {
				labels = append(labels, fmt.Sprint(target.Label, "@", target.Column))
			}
			equal(t, "the targets", labels, []string{"a@6", "f@10", "g^p@22", "b^p@29"})
			c.call("stepIn", object{"threadId": 1, "targetId": targets[i].Id})
			c.stop("step")
			equal(t, "the step into "+labels[i], []any{c.place(), len(c.stack())}, []any{want, 2})
		}
		c.fails("stepIn", object{"threadId": 1, "targetId": 999}, "targetId")
	})
}

func TestRestartKeepsBreakpoints(t *testing.T) {
	t.Parallel()
	c := newWorkspace(t, "p.m", "p new x set x=1\n write x\n hang 1000000\n").launched(object{"program": "p.m", "record": "p.mtrace"})
	set := c.setBreakpoints("p.m", object{"line": 2})
	c.begin("breakpoint")
	c.watchData(object{"name": "x"})
	c.call("continue", thread)
	c.awaitOutput("stdout", "1")
	c.write("p.m", "p new x set x=2\n write x\n")
	c.call("restart", nil)
	c.never("stopped")
	equal(t, "the hit", c.stop("breakpoint").HitBreakpointIds, []int{set[0].Id})
	equal(t, "the new program", c.watch("x"), "2")
	verified := func() bool { return decode[protocol.BreakpointEventBody](c, c.event("breakpoint")).Breakpoint.Verified }
	equal(t, "a line's breakpoint, and a NEWed variable's", []bool{verified(), verified()}, []bool{true, false})

	c.fails("restart", object{"arguments": object{"program": "p.m", "clock": "odd"}}, "clock")
	equal(t, "the session after bad arguments", c.watch("x"), "2")
	c.call("restart", object{"arguments": object{"execute": "write 3"}})
	c.stop("end")
	c.fails("restart", object{"arguments": object{"program": "none.m"}}, "none.m")
	c.event("terminated")
}

func TestTerminateEndsARun(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, "p.m", forever)
	c := w.launched(object{"program": "p.m", "record": "p.mtrace"})
	c.call("configurationDone", nil)
	c.call("terminate", nil)
	c.event("terminated")
	contains(t, "the trace", w.run("info", "p.mtrace"), "interrupted")
	c.fails("next", thread, "ended")
}

func TestCancelAWaitingRequest(t *testing.T) {
	t.Parallel()
	c := start(t, "p hang 1000000\n")
	running := c.send("evaluate", object{"expression": ":continue", "context": "repl"})
	waiting := c.send("continue", thread)
	c.call("cancel", object{"requestId": waiting})
	c.call("cancel", object{"requestId": running})
	c.succeeded(running) // a move that is cut short has still moved
	c.stop("pause")
	c.refused(waiting, "cancelled")
	c.call("cancel", object{"requestId": running})
}

// The move logs, so it can go only as far as the client has read.
func TestCancelByProgress(t *testing.T) {
	t.Parallel()
	c := start(t, "p for i=1:1:300000 set x=i\n")
	c.move("continue", "end")
	c.setBreakpoints("p.m", object{"line": 1, "column": 20, "condition": "i<250000", "logMessage": strings.Repeat(".", 1000)})
	c.seek(262200, "goto")
	c.call("reverseContinue", thread)
	started := decode[protocol.ProgressStartEventBody](c, c.event("progressStart"))
	equal(t, "whether it can be cancelled", started.Cancellable, true)
	c.call("cancel", object{"progressId": started.ProgressId})
	c.stop("pause")
	equal(t, "what ended", decode[protocol.ProgressEndEventBody](c, c.event("progressEnd")).ProgressId, started.ProgressId)
}

func TestCompletions(t *testing.T) {
	t.Parallel()
	c := start(t, "p set total=1,^tax=2\n quit\ntwice(n) quit n*2\n")
	c.runTo(2)
	complete := func(text string) []protocol.CompletionItem {
		before, after, _ := strings.Cut(text, "|")
		arguments := object{"text": before + after, "column": len([]rune(before)) + 1}
		return decode[protocol.CompletionsResponseBody](c, c.call("completions", arguments)).Targets
	}
	for text, want := range map[string]string{
		":reverse-c":      "reverse-continue/9",
		":print to":       "total/2",
		`write "é",to|+1`: "total/2",
		"1+^t":            "^tax/2",
		"wr":              "write/2",
		"set x=1 WR":      "WRITE/2",
		"$pie":            "$piece/4",
		"write $HOR":      "$HOROLOG/4",
		"write $$t":       "$$twice/3",
		"do p,t":          "twice/1",
		"do ^":            "^p/1",
		"do twice(t":      "total/1",
		`write "t`:        "",
		"zbrea":           "",
	} {
		var got []string
		for _, item := range complete(text) {
			got = append(got, fmt.Sprint(item.Label, "/", item.Length))
		}
		equal(t, "the completions of "+text, strings.Join(got, " "), want)
	}
	equal(t, "the help", complete("hang")[0].Detail, "Waits some seconds.")
}

func TestOnlyLabelsCompleteAsLabels(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t, "r.mac", "ROUTINE r\n#define X 1\nr set x=1\nf() public {\n quit 1\n}\n")
	c := w.launched(object{"program": "r.mac", "stopOnEntry": true})
	c.begin("entry")
	for text, want := range map[string][]string{"do ": {"^r", "r", "f"}, ":break ": {"^r", "f^r", "r^r"}} {
		var got []string
		for _, item := range decode[protocol.CompletionsResponseBody](c, c.call("completions", object{"text": text, "column": len(text) + 1})).Targets {
			got = append(got, item.Label)
		}
		equal(t, "the completions of "+text, got, want)
	}
}
