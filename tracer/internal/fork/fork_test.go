package fork_test

import (
	"strings"
	"testing"

	"mrewind/engine/host"
	"mrewind/tracer/internal/fork"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/launch"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetest"
)

// runOut runs a timeline to its end, and returns an inspector at its last step.
func runOut(t *testing.T, line *fork.Line) *inspect.Inspector {
	for !line.Recording.Over() {
		tracetest.Check(t, line.Recording.Advance(record.Filter{Step: 1 << 40, Depth: -1}))
	}
	in := inspect.New(replay.New(line.Recording.Reader()), nil)
	in.Step = in.Timeline.Reader.Steps() - 1
	return in
}

func TestAForkRepeatsThePastUnheardAndLeavesItsParent(t *testing.T) {
	var output strings.Builder
	l := tracetest.Routine(t, `t read x write "a",! set y=1`, " set x=x_y write x,!")
	l.Output, l.Stdin = &output, strings.NewReader("in\n")
	run, err := launch.Prepare(l, host.Config{})
	tracetest.Check(t, err)
	tree, err := fork.Start(t.Context(), run, record.Options{Live: true})
	tracetest.Check(t, err)
	defer func() { tracetest.Check(t, tree.Close()) }()

	in := runOut(t, tree.Present)
	in.Step = tracetest.StepOf(t, in.Timeline, "set x=x_y")
	_, edit, err := fork.Try(in, inspect.FrameID{}, "set y=y+1")
	tracetest.Check(t, err)
	tracetest.Check(t, edit.Aim(in.Timeline, inspect.FrameID{}))
	tracetest.Check(t, tree.Fork(t.Context(), edit))
	line := tree.Present
	tracetest.Want(t, "the new timeline", []any{line.Number, line.Parent, line.Step, line.Edit}, "[2 1 3 set y=y+1]")
	for i, want := range []string{`"in1"`, `"in2"`} {
		x, err := runOut(t, tree.Lines[i]).Evaluate(inspect.FrameID{}, "x")
		tracetest.Check(t, err)
		tracetest.Want(t, "x at the end", x.Value, want)
	}
	tracetest.Want(t, "the output", strings.Fields(output.String()), "[a in1 in2]")
}

func TestAnOuterFrameCanEditOnlyWhatTheTopOneReaches(t *testing.T) {
	in := tracetest.Inspector(t, tracetest.Routine(t, "t set (seen,passed,hidden)=1 do f(.passed) quit", "f(p) new passed,hidden hang 0 quit"))
	in.Step = tracetest.StepOf(t, in.Timeline, "hang 0")
	for name, want := range map[string]string{"seen": "seen", "passed": "p", "hidden": ""} {
		_, edit, err := fork.Try(in, inspect.FrameID{}, "set "+name+"=2")
		tracetest.Check(t, err)
		got := ""
		if edit.Aim(in.Timeline, inspect.FrameID{}) == nil {
			got = edit.Changes[0].Name
		}
		tracetest.Want(t, "the top frame's name for "+name, got, want)
	}
}
