package answer

import (
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetypes"
)

// This file explains the commands that steer: IF, ELSE, QUIT and FOR.

func (x *explainer) restOfLine(runs bool) string {
	if x.SkipsLine = !runs; runs {
		return "the rest of the line runs"
	}
	return "the rest of the line is skipped"
}

// test explains an IF that has arguments.
func (x *explainer) test() {
	truth := x.trace.outcome == yes
	for _, e := range x.step.effects {
		if e.Kind == snapshots.EventTest && observe.TestCause(e.Detail) == observe.TestIf {
			truth = e.Truth()
		}
	}
	x.Test = &truth
	x.out.add("This IF is %t%s.", truth, since(x.trace.reads))
	x.out.add("So $TEST becomes %s, and %s.", inspect.Digit(truth), x.restOfLine(truth))
}

// byTest explains an ELSE, or an IF without arguments.
func (x *explainer) byTest() error {
	job, err := x.jobAt(stateOf(x.Step))
	if err != nil {
		return err
	}
	truth := job.Test(job.Depth())
	x.out.add("This %s finds $TEST=%s, so %s.", x.Command, inspect.Digit(truth), x.restOfLine(truth == (x.Command == "IF")))
	_, x.Cause, err = x.tellTruth(x.ctx, x.step.event, &x.out)
	return err
}

// then says so if control leaves a line that has had a THEN.
func (x *explainer) then() {
	for _, e := range x.step.effects {
		if e.Kind == snapshots.EventTest && observe.TestCause(e.Detail) == observe.TestThen {
			x.Test = new(e.Truth())
			x.out.add("Control leaves the line, so its THEN puts $TEST back to %s.", inspect.Digit(e.Truth()))
		}
	}
}

// goesOn says where the next step is, if that is recorded.
func (x *explainer) goesOn() {
	switch next := x.step.next; {
	case next.site == 0 || x.step.loop != 0:
	case next.stepKind() == observe.StepEnd:
		x.out.add("Nothing is left to run.")
	default:
		x.out.add("Control goes to %s.", x.moment(next.step, next.place).command())
	}
}

func (x *explainer) quit() error {
	pop, popped := x.step.find(snapshots.EventPop)
	loop := x.quitTarget(x.step.site)
	if loop != 0 && !popped && x.Command == "QUIT" {
		m := x.moment(NoStep, place{site: loop})
		x.Ends = strings.ToLower(m.Command)
		x.ending("This QUIT ends %s, and not the %s.", x.nearby(m), x.frameName())
		if x.inScript(loop) {
			x.out.add("A RETURN here would end the %s.", x.frameName())
		}
		x.goesOn()
		return nil
	}
	if loop != 0 && x.Command == "RETURN" {
		defer x.out.add("A QUIT here would end only %s.", x.nearby(x.moment(NoStep, place{site: loop})))
	}
	result := x.trace.value
	// The value of a handler's QUIT is logged only when the frame that had the error goes.
	if popped && x.step.frame != observe.FrameTrap {
		fresh, err := x.eventAt(pop.point)
		if err != nil {
			return err
		}
		result = tracetypes.Value(fresh.chunk.Value(fresh.Event))
	} else if d := x.describe(x.step.site); !x.step.recorded && !result.IsDefined() && (len(d.Arguments) > 0 || !d.Known && x.Command != "") {
		x.out.add("This %s has not run yet%s.", x.Command, since(x.trace.reads))
		return nil
	} else if x.step.frame == observe.FrameDo {
		result = value.Undefined() // ObjectScript's DO drops it
	}
	if x.Depth == 0 {
		x.Ends = x.whole()
		x.ending("This %s is in the first frame, so it ends the %s.", x.noun(), x.Ends)
		return nil
	}
	x.Ends, x.Value = tracetypes.FrameWord(x.step.frame), x.inspector.Quote(result)
	switch {
	case x.Value != "" && x.step.frame == observe.FrameTrap:
		x.ending("This %s ends the error handler, and gives %s as the value of the extrinsic that had the error.", x.noun(), brief(x.Value))
	case x.Value != "":
		x.ending("This %s ends the %s, and returns %s%s.", x.noun(), x.frameName(), brief(x.Value), since(x.trace.reads))
	default:
		x.ending("This %s ends the %s.", x.noun(), x.frameName())
	}
	return x.leaves()
}

// ending adds the sentence that says what a QUIT ends.
func (x *explainer) ending(format string, args ...any) {
	x.out.add(format, args...)
	x.Ending = x.out[len(x.out)-1]
}

// nearby names a loop or block that the step is in.
func (x *explainer) nearby(m Moment) string {
	if m.Line != x.Line {
		return m.command()
	}
	return fmt.Sprintf("the %s in column %d", m.Command, m.Column)
}

func (x *explainer) frameName() string {
	if x.Depth == 0 {
		return "routine"
	}
	return frameNoun(x.step.frame)
}

// leaves says where control goes when the top frame ends.
func (x *explainer) leaves() error {
	job, err := x.jobAt(stateOf(x.Step))
	if err != nil {
		return err
	}
	caller := x.moment(NoStep, place{site: job.Frame(x.Depth - 1).Site})
	// Whether a DO puts $TEST back goes by whether it called a procedure, which only the log shows.
	restored := slices.ContainsFunc(x.step.effects, func(e event) bool {
		return e.Kind == snapshots.EventTest && observe.TestCause(e.Detail) == observe.TestRestore
	})
	switch frame := job.Frame(x.Depth); {
	case frame.Kind == observe.FrameTrap && x.step.recorded:
		if next := x.step.next; next.stepKind() == observe.StepUnwind {
			x.out.add("The frame that had the error is unwound next.")
		} else {
			x.goesOn()
		}
	case frame.Kind == observe.FrameTrap:
	case x.inScript(x.step.site) && !x.step.recorded:
		x.out.add("Control goes back to %s.", caller.command())
	case replay.Restores(frame.Kind) || restored:
		x.out.add("Control goes back to %s, and $TEST goes back to %s.", caller.command(), inspect.Digit(frame.EntryTest))
	default:
		x.out.add("Control goes back to %s, and $TEST stays %s.", caller.command(), inspect.Digit(job.Test(x.Depth)))
	}
	if loops := x.loops(job.Frame(x.Depth - 1).Site); x.step.frame == observe.FrameBlock && x.Command == "QUIT" && loops != nil {
		x.out.add("It does not end the FOR on that line.")
	}
	return nil
}

// loop says what the FOR commands around the step do after it.
func (x *explainer) loop() error {
	s := &x.step
	if s.next.site == 0 || s.next.depth != s.depth || s.has(snapshots.EventPop) || (x.Command == "GOTO" || x.Command == "RETURN") && !x.Skipped {
		return nil
	}
	loops := x.loops(s.site)
	if x.Ends == "for" && loops != nil {
		loops = loops[1:]
	}
	for _, loop := range loops {
		m := x.moment(NoStep, place{job: s.job, depth: s.depth, site: loop})
		switch {
		case loop == s.loop:
			return x.turns(m)
		case x.within(s.next.site, loop) && s.next.site != loop || !x.settled() && !x.Skipped:
			return nil
		case len(x.describe(loop).Arguments) > 0:
			x.out.add("%s has no more values, so it ends.", x.nearby(m))
		}
	}
	return nil
}

func (x *explainer) turns(loop Moment) error {
	switch s := &x.step; {
	case s.loop == s.site && x.describe(s.site).Arguments == nil:
		x.out.add("This FOR repeats the rest of the line until a QUIT or a GOTO ends it.")
	case s.loop == s.site:
	case s.turn == nil:
		x.out.add("%s then turns again.", x.nearby(loop))
	default:
		text, err := x.spell(*s.turn)
		x.out.add("%s then turns again, with %s.", x.nearby(loop), text)
		return err
	}
	return nil
}

// returned says what came back from the frame that went just before the step.
func (x *explainer) returned() error {
	pop, ok, err := x.popBefore(x.ctx, x.step.event)
	if !ok {
		return err
	}
	by, err := x.momentOf(x.ctx, pop)
	if err != nil {
		return err
	}
	defer x.inspecting(x.Step)()
	if x.back, err = x.inspector.Returned(); x.back == nil {
		return err
	}
	back, what := x.back, "the "+frameNoun(pop.frame)
	switch reason := observe.PopReason(pop.Detail); {
	case reason == observe.PopError && back.Value != "":
		x.out.add("%s has ended after its error, and gives %s.", what, brief(back.Value))
	case reason == observe.PopError && x.Kind == "return":
		x.out.add("%s has ended after its error.", what)
	case reason == observe.PopError:
		x.out.add("An error has unwound %s.", what)
	case back.Value != "":
		x.out.add("%s has returned %s, by %s.", what, brief(back.Value), by)
	default:
		x.out.add("%s has ended, by %s.", what, by)
	}
	came, gone := inspect.Recovered(back, longValue)
	if came != nil {
		x.out.add("That brought back %s.", enumerate(came, len(came)))
	}
	if gone = slices.DeleteFunc(gone, func(name string) bool { return strings.HasPrefix(name, "$") }); len(gone) > 0 {
		x.out.add("That left %s undefined again.", enumerate(gone, len(gone)))
	}
	return nil
}
