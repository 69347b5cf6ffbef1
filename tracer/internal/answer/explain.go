package answer

import (
	"context"
	"math"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/tracetypes"
)

// Explanation says what a step does, and why.
type Explanation struct {
	Moment
	Sentences []string
	// Reads are the values that the command has read by the end of the step.
	Reads []Read
	// Ending is the one of the Sentences that says what a QUIT ends, or "".
	Ending string
	// Cause is the earlier command that decides this one, or nil: what set $TEST
	// or the naked indicator, raised the error, or removed the variable.
	Cause *Moment
}

// Analysis is an Explanation, with the facts that its sentences are made from.
type Analysis struct {
	Explanation
	Depth int // the number of frames below the command's
	// Kind is "command", "return", "unwind" or "end", or "error" if the step raises one.
	Kind string
	// Ends is what a QUIT ends: "for", "run", "job", a frame's Kind, or in
	// ObjectScript "while", "try" and so on. It is "" for any other step.
	Ends string
	// Skipped says that the command's postconditional is false, and SkipsLine
	// that an IF or ELSE passes over the rest of its line.
	Skipped, SkipsLine bool
	Test               *bool  // what the step assigns to $TEST, if anything
	Value              string // what a QUIT returns, as in ZWRITE, or ""
}

// explainer builds one explanation.
type explainer struct {
	*Answerer
	ctx context.Context
	Analysis
	out   sentences
	step  segment
	trace *retrace
	back  *inspect.Return // what came back just before the step, or nil
	past  bool            // only the step's error is asked about, from the step after it
}

// Explain explains any recorded step. The latest of a live run has had no effects
// yet, so its explanation says only what follows from the state.
func (a *Answerer) Explain(ctx context.Context, step int64) (Analysis, error) {
	return a.explain(ctx, step, false)
}

func (a *Answerer) explain(ctx context.Context, step int64, past bool) (Analysis, error) {
	e, err := a.eventAt(point{step: step})
	if err != nil {
		return Analysis{}, err
	}
	x := explainer{Answerer: a, ctx: ctx, past: past}
	x.Moment, x.Depth, x.Kind = a.moment(step, e.place), int(e.depth), tracetypes.StepWord(e.stepKind())
	if x.step, err = a.segment(ctx, e); err == nil {
		err = x.build()
	}
	x.Sentences = x.out
	return x.Analysis, err
}

// Why is Explain for the step that someone has stopped at. A stop for an error is
// on the step after it, so there it explains the error. A question about a value
// that it shows then goes on from that read.
func (a *Answerer) Why(ctx context.Context, step int64) (Analysis, error) {
	x, err := a.atStop(ctx, step)
	a.leads, a.leadStep = x.Reads, step
	return x, err
}

func (a *Answerer) atStop(ctx context.Context, step int64) (Analysis, error) {
	x, err := a.Explain(ctx, step)
	if err != nil {
		return x, err
	}
	raised, ok, err := a.last(ctx, point{step: step}, having(snapshots.EventStep), func(e *event) bool {
		return int(e.job) == x.Job && (e.Kind == snapshots.EventError || e.Kind == snapshots.EventStep)
	})
	if !ok || raised.Kind != snapshots.EventError {
		return x, err
	}
	at, err := a.stepOf(ctx, raised)
	if err != nil || at.stepKind() == observe.StepUnwind {
		return x, err
	}
	failure, err := a.explain(ctx, at.step, true)
	if x.Kind != "unwind" {
		failure.Sentences = append(append(failure.Sentences, "Its handler is now running."), x.Sentences...)
	}
	return failure, err
}

func (x *explainer) build() (err error) {
	switch x.step.stepKind() {
	case observe.StepEnd:
		return x.end()
	case observe.StepUnwind:
		return x.unwind()
	}
	// Besides a return step, the first of a handler can follow a frame's end.
	if err := x.returned(); err != nil {
		return err
	}
	told := len(x.out)
	if x.trace, err = x.retrace(x.ctx, x.step, point{step: math.MaxInt64}); err != nil {
		return err
	}
	for _, d := range x.trace.decisions {
		x.Reads = append(x.Reads, d.reads...)
		if d.step == x.Step {
			x.decision(d)
		}
	}
	x.Reads = distinct(append(x.Reads, x.trace.reads...))
	if raised, ok := x.step.find(snapshots.EventError); ok {
		return x.failure(raised)
	}
	if !x.Skipped {
		err = x.command()
	}
	if err == nil {
		err = x.nakedUses()
	}
	if err == nil {
		err = x.loop()
	}
	x.then()
	if len(x.out) == told && x.Kind != "return" || x.out == nil {
		x.out.add("This %s changes no variable and writes nothing.", x.noun())
	}
	return err
}

func since(reads []Read) string {
	if len(reads) == 0 {
		return ""
	}
	return ", with " + listReads(distinct(reads))
}

func (x *explainer) decision(d decision) {
	of, runs := "The postconditional", "this "+x.noun()
	if d.subject != "" {
		of, runs = of+" on "+d.subject, "that argument"
	}
	switch d.verdict {
	case yes:
		x.out.add("%s is true%s.", of, since(d.reads))
	case no:
		x.out.add("%s is false%s, so %s is skipped.", of, since(d.reads), runs)
		x.Skipped = x.Skipped || d.subject == ""
	default:
		if !x.step.has(snapshots.EventError) {
			x.out.add("%s is evaluated%s, but the log does not show how it comes out.", of, since(d.reads))
		}
	}
}

// settled reports whether the command is known to get past its postconditional.
func (x *explainer) settled() bool {
	d := x.describe(x.step.site)
	word, _, _ := strings.Cut(x.Text, " ")
	return d.Condition == nil && (d.Known || !strings.Contains(word, ":")) || len(x.trace.decisions) > 0 && x.trace.decisions[0].verdict == yes
}

func (x *explainer) command() error {
	push, calls := x.step.call()
	switch {
	case calls && observe.FrameKind(push.Detail) == observe.FrameExtrinsic:
	case x.Command != "FOR" && x.Command != "CATCH" && x.braced(x.step.site):
		x.block()
		return nil
	case x.Command == "ELSE" || x.Command == "IF" && x.describe(x.step.site).Known && x.describe(x.step.site).Arguments == nil:
		return x.byTest()
	case x.Command == "IF" && (x.trace.outcome != unknown || x.step.has(snapshots.EventTest)):
		x.test()
		return nil
	case x.Command == "CONTINUE" && x.settled():
		x.out.add("This CONTINUE ends the present turn of the innermost loop.")
		return nil
	case x.step.has(snapshots.EventPop) && (x.Command == "QUIT" || x.Command == "RETURN"), x.Command == "",
		(x.Command == "QUIT" || x.Command == "RETURN") && x.settled():
		return x.quit()
	}
	if reads := distinct(x.trace.reads); reads != nil && !calls && x.Command != "DO" && x.Command != "XECUTE" {
		x.out.add("This %s reads %s.", x.noun(), listReads(reads))
	}
	if err := x.effects(); err != nil {
		return err
	}
	switch {
	case calls:
		return x.calls(push)
	case !x.step.recorded:
		x.out.add("%s has not run yet, so the log does not have its effects.", x.subject())
	case x.Command == "THEN":
		x.out.add("This THEN saves $TEST, which comes back when control leaves the line.")
	case x.Command == "HALT" || x.Command == "ZHALT":
		if x.settled() {
			x.out.add("This %s ends the %s.", x.Command, x.whole())
		}
	case x.Command == "GOTO" || x.Command == "ZGOTO" || x.step.has(snapshots.EventPop):
		x.goesOn()
	}
	return nil
}

// subject is "This SET" for a first sentence about the command, and then "It".
func (x *explainer) subject() string {
	if n := len(x.out); n > 0 && (strings.HasPrefix(x.out[n-1], "This ") || strings.HasPrefix(x.out[n-1], "It ")) {
		return "It"
	}
	return "This " + x.noun()
}

func (x *explainer) whole() string {
	if x.Job != 0 {
		return "job"
	}
	return "run"
}

func (x *explainer) calls(push event) error {
	c, err := x.callAt(x.ctx, push)
	switch observe.FrameKind(push.Detail) {
	case observe.FrameBlock:
		x.out.add("%s runs the dot block below, and saves $TEST until it ends.", x.subject())
	case observe.FrameXecute:
		x.out.add("%s runs its argument as a line of code%s.", x.subject(), since(x.trace.reads[x.trace.argument:]))
	default:
		x.out.add("%s calls %s.", x.subject(), c.Signature())
	}
	return err
}

// nakedUses explains the first naked reference whose indicator another command set.
func (x *explainer) nakedUses() (err error) {
	uses := slices.DeleteFunc(x.trace.naked, func(use nakedUse) bool { return use.at.step != x.Step })
	if len(uses) > 0 && uses[0].after.name == "" && uses[0].at == stateOf(x.Step) {
		x.Cause, err = x.tellNaked(x.ctx, uses[0], x.step.job, &x.out)
	}
	return err
}
