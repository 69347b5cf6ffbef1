package dap_test

import (
	"strings"
	"testing"

	protocol "github.com/google/go-dap"
)

const calls = `p set a=1 write "one",!
 do sub(2) do
 . set b=$$twice(a)
 write "two",!
 quit
sub(n) set c=n
 quit
twice(n) quit n*2
`

const forever = "p write \"going\",! hang .001\n for i=1:1 set x=i\n"

func TestEveryMove(t *testing.T) {
	inBothModes(t, calls, nil, func(t *testing.T, c *client) {
		over := []string{`1: set a=1`, `1: write "one",!`, `2: do sub(2)`, `2: do`, `3: set b=$$twice(a)`}
		for _, place := range over[1:] {
			c.moveTo("next", "step", place)
		}
		for i := len(over) - 2; i > 0; i-- {
			c.moveTo("mrewind/stepBackOver", "step", over[i])
		}
		c.moveTo("next", "step", `2: do sub(2)`)
		before := c.position().Step
		c.moveTo("stepIn", "step", `6: set c=n`)
		c.moveTo("stepOut", "step", `2: do sub(2)`)
		equal(t, "c after the call", c.watch("c"), "2")
		c.moveTo("stepBack", "step", `6: set c=n`)
		c.moveTo("mrewind/stepBackOut", "step", `2: do sub(2)`)
		equal(t, "the step before the call", c.position().Step, before)

		c.runTo(3)
		c.moveTo("stepOut", "step", `2: do`)
		equal(t, "b after the block", c.watch("b"), "2")
		c.move("continue", "end")
		c.moveTo("reverseContinue", "entry", over[0])
		c.moveTo("stepBack", "entry", over[0])
	})
}

func TestStepBackUndoesStepsAndThenGoesInto(t *testing.T) {
	inBothModes(t, calls, nil, func(t *testing.T, c *client) {
		c.runTo(2)
		c.moveTo("next", "step", `2: do`)
		after := c.position().Step
		c.move("stepBack", "step")
		c.fails("evaluate", object{"expression": "c"}, "undefined")
		c.seek(after, "goto")
		c.moveTo("stepBack", "step", `2: do sub(2)`)
		c.moveTo("stepBack", "step", `7: quit`)
	})
}

func TestLineStepping(t *testing.T) {
	const program = "p set a=1 set b=2\n set c=3 set d=4\n set e=5 set f=6\n quit\n"
	inBothModes(t, program, object{"stepping": "line"}, func(t *testing.T, c *client) {
		c.moveTo("next", "step", "2: set c=3")
		c.call("next", object{"threadId": 1, "granularity": "statement"})
		c.stop("step")
		equal(t, "a step by statement", c.place(), "2: set d=4")
		c.moveTo("stepIn", "step", "3: set e=5")
		c.moveTo("next", "step", "4: quit")
	})
	c := start(t, program)
	c.call("next", object{"threadId": 1, "granularity": "line"})
	c.stop("step")
	equal(t, "a step by line", c.place(), "2: set c=3")
	c.moveTo("next", "step", "2: set d=4")
	c.enter(":stepping line")
	c.call("next", object{"threadId": 1, "granularity": "statement"})
	c.stop("step")
	c.moveTo("next", "step", "4: quit")
	c.fails("next", object{"threadId": 1, "granularity": "word"}, "word")
}

func TestSeek(t *testing.T) {
	inBothModes(t, calls, nil, func(t *testing.T, c *client) {
		c.setBreakpoints("p.m", object{"line": 2})
		c.seek(3, "goto")
		equal(t, "step 3", c.place(), "6: set c=n")
		c.seek(1_000_000, "")
		end := c.position()
		equal(t, "the last step", end.Step, end.Steps-1)
		c.fails("mrewind/seek", object{"step": -1}, "step")
		c.fails("mrewind/seek", nil, "step")
		equal(t, "the position after bad seeks", c.position(), end)
	})
}

func TestOutputComesOnce(t *testing.T) {
	inBothModes(t, calls, nil, func(t *testing.T, c *client) {
		equal(t, "the output at the start", c.output["stdout"], "")
		c.runTo(2)
		equal(t, "the output at line 2", c.output["stdout"], "one\n")
		for range 2 {
			c.move("continue", "end")
			c.move("reverseContinue", "entry")
		}
		equal(t, "all the output", c.output["stdout"], "one\ntwo\n")
	})
}

func TestOutputKeepsEveryCharacter(t *testing.T) {
	c := start(t, "p for i=1:1:30000 write \"€\" set $x=0\n write $char(233),!\n")
	c.move("continue", "end")
	if c.output["stdout"] != strings.Repeat("€", 30000)+"é\n" {
		t.Errorf("apart from the euro signs, the output is %q", strings.ReplaceAll(c.output["stdout"], "€", ""))
	}
}

func TestLiveRunGoesNoFurtherThanAsked(t *testing.T) {
	c := start(t, calls)
	c.move("stepIn", "step")
	equal(t, "the position", c.position(), position{Step: 1, Steps: 2})
}

func TestBreakCommandStops(t *testing.T) {
	c := start(t, "p set a=1 break\n set a=2\n")
	c.moveTo("continue", "break", "2: set a=2")
}

func TestThousandStepsWithoutWaiting(t *testing.T) {
	inBothModes(t, "p for i=1:1:2000 set x=i\n", nil, func(t *testing.T, c *client) {
		const forward, back = 1000, 400
		var batch strings.Builder
		first := c.sent + 1
		for i := range forward + back {
			command := "stepIn"
			if i >= forward {
				command = "stepBack"
			}
			batch.WriteString(c.encode(command, thread) + c.encode("threads", nil) + c.encode("mrewind/position", nil))
		}
		c.sendRaw(batch.String())
		// On a machine that stalls, a step counts as a long move, and is overtaken.
		want := func(move int) int { return min(move+1, 2*forward-move-1) }
		for stops, responses := 0, 0; stops < forward+back || responses < 3*(forward+back); {
			m := c.read()
			if m.Event == "stopped" {
				equal(t, "the step of a stop", decode[position](c, m).Step, want(stops))
				stops++
			} else if m.Type == "response" {
				if responses++; m.Command != "mrewind/position" {
					equal(t, "the success of "+m.Command, m.Success, true)
				} else if m.Message != "notStopped" {
					equal(t, "the position after a move", decode[position](c, m).Step, want((m.RequestSeq-first)/3))
				}
			}
		}
	})
}

func TestRequestsDuringAnEndlessMove(t *testing.T) {
	t.Parallel()
	c := start(t, forever)
	c.call("continue", thread)
	c.awaitOutput("stdout", "going")
	equal(t, "the threads", decode[protocol.ThreadsResponseBody](c, c.call("threads", nil)).Threads, []protocol.Thread{{Id: 1, Name: "main"}})
	c.fails("stackTrace", thread, "notStopped")
	c.fails("nonsense", nil, "nonsense")
	c.move("pause", "pause")
	paused := c.position().Step
	c.move("stepBack", "step")
	equal(t, "a step back from a pause", c.position().Step, paused-1)

	c.call("continue", thread)
	c.setBreakpoints("p.m", object{"line": 2, "column": 12})
	c.stop("breakpoint")
	equal(t, "a breakpoint set while running", c.place(), "2: set x=i")
	c.call("pause", thread)
	c.position()
	c.never("stopped")
}

func TestPauseOvertakesWaitingMoves(t *testing.T) {
	t.Parallel()
	c := start(t, "p hang 1000000\n")
	c.call("continue", thread)
	second := c.send("continue", thread)
	c.move("pause", "pause")
	c.succeeded(second)
	c.stop("pause")
}

// A move that logs can go only as far as the client has read, so it is under way
// for as long as the test likes.
func TestPauseGoingBack(t *testing.T) {
	inBothModes(t, "p for i=1:1:200000 set x=i\n", nil, func(t *testing.T, c *client) {
		c.move("continue", "end")
		c.setBreakpoints("p.m", object{"line": 1, "column": 20, "logMessage": "at {i}."})
		c.call("reverseContinue", thread)
		c.awaitOutput("console", "at 199999.")
		c.move("pause", "pause")
		if at := c.position(); at.Step == 0 || at.Step > 199999 {
			t.Errorf("the pause is at %+v", at)
		}
	})
}
