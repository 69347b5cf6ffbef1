package wording

import (
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/sourcemap"
)

// These tests record no program: the facts are all that wording may need.

func at(step int64, command string) facts.Moment {
	return facts.Moment{Step: step, Location: sourcemap.Location{Place: "a^r", Command: command}}
}

func variable(name, value string) facts.Read {
	return facts.Read{Kind: engine.TermVariable, Text: name, Name: name, Value: value, Quit: facts.NoStep}
}

func cause(how facts.How, by facts.Moment) facts.Cause {
	return facts.Cause{How: how, Author: facts.Author{Moment: by}}
}

func says(t *testing.T, sentences []string, want string) {
	t.Helper()
	if got := strings.Join(sentences, " "); got != want {
		t.Errorf("it says\n\t%s\nand should say\n\t%s", got, want)
	}
}

func TestSteps(t *testing.T) {
	x := []facts.Read{variable("x", "0")}
	for want, s := range map[string]facts.Step{
		"This LOCK changes no variable and writes nothing.": {Moment: at(1, "LOCK"), Action: &facts.Action{}},
		"This READ times out, so $TEST becomes 0.":          {Moment: at(1, "READ"), Action: &facts.Action{InTime: facts.No}},
		"This SET reads x=0. It sets y=1 and 19 more.": {
			Moment: at(1, "SET"), Action: &facts.Action{Reads: x, Sets: facts.Writes{First: []facts.Holding{{Name: "y", Value: "1"}}, Total: 20}},
		},
		"This NEW hides every local that it does not name and x until this frame ends.": {
			Moment: at(1, "NEW"), Action: &facts.Action{HidesAll: true, Hides: []string{"x"}},
		},
		"The postconditional on an argument is false, with x=0, so that argument is skipped.": {
			Moment: at(1, "XECUTE"), Conditions: []facts.Condition{{Verdict: facts.No, OnArgument: true, Reads: x}},
		},
		"This ELSE finds $TEST=1, so the rest of the line is skipped. Nothing has set $TEST since at least step 9, where the trace starts.": {
			Moment: at(10, "ELSE"), Test: &facts.Test{Truth: true, From: &facts.Truth{Start: 9}},
		},
		"This DO calls the subroutine.": {Moment: at(1, "DO"), Action: &facts.Action{Call: &facts.Call{}}},
		"The error M9 of the WRITE at a^r (step 1) unwinds this extrinsic, since no handler has cleared $ECODE.": {
			Depth: 1, Frame: observe.FrameExtrinsic, Unwind: &facts.Unwind{Error: &facts.Raised{Name: "M9", By: at(1, "WRITE")}, Pending: true},
		},
		"The run has ended, since nothing caught an error.": {End: &facts.End{Failed: true}},
	} {
		says(t, Step(&s).Sentences, want)
	}
}

func TestTheEndingIsTheSentenceAboutTheQuit(t *testing.T) {
	told := Step(&facts.Step{
		Moment: at(3, "QUIT"), Depth: 1, Frame: observe.FrameBlock, Conditions: []facts.Condition{{Verdict: facts.Yes}},
		Quit: &facts.Quit{Caller: &facts.Caller{Moment: at(facts.NoStep, "DO"), Test: facts.No, Restored: true}},
	})
	says(t, []string{told.Ending}, "This QUIT ends the dot block.")
	says(t, told.Sentences, "The postconditional is true. "+told.Ending+" Control goes back to the DO at a^r, and $TEST goes back to 0.")
}

func TestAnErrorIsPastAtItsStop(t *testing.T) {
	raised := facts.Step{Moment: at(1, "WRITE"), Failure: &facts.Failure{Name: "M9", Message: "division by zero.", Catcher: facts.Catcher{Handler: true}}}
	says(t, Step(&raised).Sentences, "This WRITE raises M9: division by zero. The error handler runs next.")
	stop := facts.Stop{Raised: &raised, Here: facts.Step{Moment: at(2, "HALT"), Action: &facts.Action{Halts: true}}}
	says(t, Stop(&stop).Sentences, "The WRITE at a^r (step 1) raised M9: division by zero. Its handler is now running. This HALT ends the run.")
}

func TestOrigins(t *testing.T) {
	x, none := facts.Holding{Name: "x", Value: "1"}, facts.Holding{Name: "x"}
	edit := cause(facts.Edited, at(4, "READ"))
	edit.Edited, edit.Edit = true, "set x=1"
	for want, o := range map[string]facts.Origin{
		"x=1 was copied by the MERGE at a^r (step 2), under the name y.": {Holding: x, Cause: cause(facts.Set, at(2, "MERGE")), Alias: "y"},
		"x=1 was set by the edit `set x=1` at step 4.":                   {Holding: x, Cause: edit},
		"x=1 was set before the run began.":                              {Holding: x, Cause: facts.NoCause()},
		"x=1 was passed by the JOB command that started this job.":       {Holding: x, Cause: cause(facts.Passed, at(facts.NoStep, ""))},
		"x is undefined: it has not been set since step 7, where the trace starts. But X has nodes, and case counts in a name.": {
			Holding: none, Cause: facts.Cause{How: facts.Never}, Start: 7, Absence: &facts.Absence{LookAlikes: []facts.Holding{{Name: "X"}}},
		},
		"x is undefined: the DO at a^r (step 2) left out the parameter x, and it has not been set since. That hid the value 1, loaded before the run began.": {
			Holding: none, Cause: cause(facts.Hidden, at(2, "DO")), Absence: &facts.Absence{Hiding: facts.ByOmission, Formal: "x", Held: &facts.Held{Value: "1"}},
		},
	} {
		says(t, Origin(&o), want)
	}
}

func TestLongThingsAreCut(t *testing.T) {
	var reads []facts.Read
	for _, name := range strings.Split("abcdefghij", "") {
		reads = append(reads, variable(name, "1"))
	}
	says(t, []string{listReads(reads)}, "a=1, b=1, c=1, d=1, e=1, f=1, g=1, h=1 and 2 more")
	if got := read(variable("x", strings.Repeat("9", 1000))); len(got) > longValue+10 {
		t.Errorf("a long value reads %s", got)
	}
}

func TestBackgrounds(t *testing.T) {
	says(t, []string{Background(facts.Background{Holding: facts.Holding{Name: "^g"}, Start: 5})}, "Nodes of ^g were already there at step 5, where the trace starts.")
	says(t, []string{Background(facts.Background{Holding: facts.Holding{Name: "x"}, Gone: true, Frame: observe.FrameBlock, End: 3})},
		"x is undefined here. This is the x of the dot block that ended at step 3.")
}
