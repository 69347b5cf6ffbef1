package replay_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mrewind/engine/observe"
	"mrewind/tracer"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetest"
	"mrewind/tracer/internal/tracetypes"
)

// seen spells all that each frame of the running job sees at a step.
func seen(t *testing.T, timeline *replay.Timeline, step int64) string {
	view, err := timeline.At(step)
	tracetest.Check(t, err)
	job, _ := view.Running()
	var rows []string
	for depth := range job.Depth() + 1 {
		rows = append(rows, fmt.Sprint(job.Number(), depth, job.Frame(depth).Kind, job.Frame(depth).Site, job.Test(depth)))
		for _, b := range slices.Concat(job.Bindings(depth), view.Globals()) {
			if b.Variable.Value.IsDefined() {
				rows = append(rows, fmt.Sprint(depth, view.Text(b.Name), "=", b.Variable.Value.String()))
			}
			for key, v := range tracetypes.All(b.Variable.Nodes) {
				rows = append(rows, fmt.Sprintf("%d%s%q=%s", depth, view.Text(b.Name), key, v.String()))
			}
		}
	}
	slices.Sort(rows)
	return strings.Join(rows, "\n")
}

// A snapshot is the machine's own state. So a trace with one at every step is a
// model that has applied no event.
func TestAppliedEventsGiveTheMachinesState(t *testing.T) {
	tracetest.Generated(t, func(t *testing.T, l tracer.Launch) {
		l.MaxSteps = 600
		model, timeline := replay.New(tracetest.Record(t, l, 1)), replay.New(tracetest.Record(t, l, 250))
		random, step := rand.New(rand.NewPCG(1, 1)), int64(0)
		for range 150 {
			// Steps back go from the copies that earlier moves have left.
			if step--; step < 0 || random.IntN(4) == 0 {
				step = random.Int64N(model.Reader.Steps())
			}
			if got, want := seen(t, timeline, step), seen(t, model, step); got != want {
				t.Fatalf("step %d has\n%s\nand should have\n%s", step, got, want)
			}
			view, err := model.At(step)
			tracetest.Check(t, err)
			job, _ := view.Running()
			want := []any{job.Number(), job.Depth(), job.Frame(job.Depth()).Site, view.StepKind()}
			outline, err := timeline.Step(step)
			tracetest.Check(t, err)
			tracetest.Want(t, "the outline", []any{outline.Job, outline.Depth, outline.Site, outline.Kind}, want)
		}
	})
}

func TestAWatchFollowsTheVariableAndNotItsName(t *testing.T) {
	timeline := tracetest.Timeline(t, tracetest.Routine(t,
		"t set x=1 do f(.x) set x(1)=5 kill x(2) kill x quit",
		"f(y) new x set x=2 for i=1:1:20 set z=i",
		" set y=3 do g(.y) quit",
		"g(w) set w(1)=4 quit"))
	kinds := map[replay.TouchKind]string{replay.Set: "set", replay.Killed: "killed", replay.Made: "made", replay.Ended: "ended"}
	for depth, want := range [][]string{{"set x", "set y", "set w", "set x", "killed x"}, {"made x", "set x", "ended x"}} {
		variable, err := timeline.Identify(t.Context(), tracetest.StepOf(t, timeline, "set y=3"), 0, depth, "x")
		tracetest.Check(t, err)
		target := replay.Target{Variable: variable, Subtree: true}
		if parsed, ok := replay.ParseTarget(target.ID()); !ok || parsed != target {
			t.Errorf("%+v comes back as %+v", target, parsed)
		}
		for _, from := range []int64{0, timeline.Reader.Steps()} {
			var got []string
			tracetest.Check(t, timeline.Watch(target).Walk(t.Context(), from, from > 0, func(touch replay.Touch) bool {
				got = append(got, kinds[touch.Kind]+" "+touch.Name)
				return true
			}))
			tracetest.Want(t, fmt.Sprint("the walk from step ", from), got, want)
			slices.Reverse(want)
		}
	}
}

func TestEachCallIsAnActivationOfItsOwn(t *testing.T) {
	timeline := tracetest.Timeline(t, tracetest.Routine(t, "t for i=1:1:3 do f", " quit", "f for j=1:1:12 set x=j", " quit"))
	var opened int64
	for step := range timeline.Reader.Steps() {
		s, err := timeline.Step(step)
		tracetest.Check(t, err)
		if s.Depth == 0 || s.Kind != observe.StepCommand {
			opened = step
			continue
		}
		a, err := timeline.Activation(t.Context(), step, 0, 1)
		tracetest.Check(t, err)
		tracetest.Want(t, fmt.Sprint("the push of step ", step), a.Opened, opened)
	}
}
