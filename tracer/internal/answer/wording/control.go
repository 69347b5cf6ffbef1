package wording

import (
	"fmt"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/inspect"
)

// This file words the commands that steer: IF, ELSE, QUIT, FOR and brace blocks.

func (t *teller) test(test *facts.Test) {
	digit, rest := inspect.Digit(test.Truth), "the rest of the line is skipped"
	if test.Runs {
		rest = "the rest of the line runs"
	}
	if test.From != nil {
		t.out.add("This %s finds $TEST=%s, so %s.", t.Command, digit, rest)
		t.out.truth(test.From)
		return
	}
	t.out.add("This IF is %t%s.", test.Truth, with(test.Reads))
	t.out.add("So $TEST becomes %s, and %s.", digit, rest)
}

func (t *teller) block(b *facts.Block) {
	does := [...]string{
		facts.BlockPending: "has not run yet", facts.BlockEmpty: "has an empty block",
		facts.BlockEntered: "enters its block", facts.BlockPassed: "passes over its block",
	}
	t.out.add("This %s %s%s.", t.Command, does[b.Entry], with(b.Reads))
}

func (t *teller) next(next *facts.Next) {
	switch {
	case next == nil:
	case next.End:
		t.out.add("Nothing is left to run.")
	default:
		t.out.add("Control goes to %s.", command(next.Moment))
	}
}

func (t *teller) quit(q *facts.Quit) {
	switch {
	case q.Loop != nil:
		if t.ends("This QUIT ends %s, and not the %s.", t.nearby(*q.Loop), t.frameName()); q.Script {
			t.out.add("A RETURN here would end the %s.", t.frameName())
		}
	case q.Pending:
		t.out.add("This %s has not run yet%s.", t.Command, with(q.Reads))
	case t.Depth == 0:
		t.ends("This %s is in the first frame, so it ends the %s.", t.noun(), t.whole())
	case q.Value != "" && t.Frame == observe.FrameTrap:
		t.ends("This %s ends the error handler, and gives %s as the value of the extrinsic that had the error.", t.noun(), brief(q.Value))
	case q.Value != "":
		t.ends("This %s ends the %s, and returns %s%s.", t.noun(), t.frameName(), brief(q.Value), with(q.Reads))
	default:
		t.ends("This %s ends the %s.", t.noun(), t.frameName())
	}
	switch {
	case q.Unwinds:
		t.out.add("The frame that had the error is unwound next.")
	case q.Caller != nil:
		t.caller(q.Caller)
	default:
		t.next(q.Next)
	}
	if q.SparesFor {
		t.out.add("It does not end the FOR on that line.")
	}
	if q.Passed != nil {
		t.out.add("A QUIT here would end only %s.", t.nearby(*q.Passed))
	}
}

// ends adds the sentence that says what a QUIT ends.
func (t *teller) ends(format string, args ...any) {
	t.out.add(format, args...)
	t.ending = t.out[len(t.out)-1]
}

func (t *teller) caller(c *facts.Caller) {
	switch to, digit := command(c.Moment), inspect.Digit(c.Test == facts.Yes); {
	case c.Test == facts.Unknown:
		t.out.add("Control goes back to %s.", to)
	case c.Restored:
		t.out.add("Control goes back to %s, and $TEST goes back to %s.", to, digit)
	default:
		t.out.add("Control goes back to %s, and $TEST stays %s.", to, digit)
	}
}

// nearby names a loop or block that the step is in.
func (t *teller) nearby(m facts.Moment) string {
	if m.Line != t.Line {
		return command(m)
	}
	return fmt.Sprintf("the %s in column %d", m.Command, m.Column)
}

func (t *teller) loop(loop facts.Loop) {
	switch {
	case loop.Turn == facts.LoopEnds:
		t.out.add("%s has no more values, so it ends.", t.nearby(loop.For))
	case loop.Turn == facts.LoopEndless:
		t.out.add("This FOR repeats the rest of the line until a QUIT or a GOTO ends it.")
	case loop.With == nil:
		t.out.add("%s then turns again.", t.nearby(loop.For))
	default:
		t.out.add("%s then turns again, with %s.", t.nearby(loop.For), holding(*loop.With))
	}
}
