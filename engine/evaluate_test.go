package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

const viewed = `t set $etrap="write ""handled"" set $ecode=""""",n=5,a(1)="one",a(2,"k")=2,^g(1,2)="naked"
 write $$stop(.a) quit
stop(alias) if 0
 quit 1
twice(x) quit x*2
bump() set n=n+1,^g(3)=n kill a(1) quit n
guarded() new $etrap set $etrap="set $ecode="""" quit ""caught""" quit 1/0
down() quit $$down`

// debugged returns an evaluator, and a view of the routine viewed at its QUIT 1.
func debugged(t *testing.T) (*engine.Evaluator, *engine.View) {
	t.Helper()
	w := &watcher{pause: true}
	m, _ := start(t, viewed, engine.Options{Observer: w})
	for m.Run() == engine.Paused {
		state := m.State()
		job, source := state.Jobs[0], w.sources[0]
		view := &engine.View{Variables: map[string]*observe.Variable{}, Test: job.Test, EStack: len(job.Frames) - 1}
		for _, frame := range job.Frames {
			view.Frames = append(view.Frames, engine.CrashFrame{Kind: frame.Kind, Source: source, Site: source.Sites[frame.Site-source.First]})
		}
		if view.Frames[len(view.Frames)-1].Site.Line != 4 {
			continue
		}
		for _, binding := range append(job.Bindings, state.Globals...) {
			view.Variables[w.names[binding.Name-1]] = binding.Variable
		}
		view.Reference, view.ReferenceKey = w.names[job.Reference-1], job.ReferenceKey
		return engine.NewEvaluator(engine.Options{Routines: library{"t": viewed}, Host: host.Isolated()}), view
	}
	t.Fatal("the program never reached its QUIT")
	return nil, nil
}

func TestEvaluatorSeesTheView(t *testing.T) {
	evaluator, view := debugged(t)
	for text, want := range map[string]string{
		"n*2":                               "10",
		`a(1)_alias(2,"k")`:                 "one2",
		`$order(a(""),-1)_$order(a(1))`:     "22",
		"$query(a(1))_$data(a(2))_$data(a)": `a(2,"k")1010`,
		"^(2)_$reference":                   "naked^g(1,2)",
		"$test_$stack_$estack_$quit":        "0111",
		`$stack(1)_$stack(0,"PLACE")`:       "$$t+1^t",
		"$text(twice)":                      "twice(x) quit x*2",
		"$$twice(n)+$$twice^t(1)":           "12",
		"$$guarded":                         "caught",
	} {
		result, err := evaluator.Expression(text, view)
		equal(t, text, fmt.Sprint(result.Value, " ", result.Changed, " ", err), want+" false <nil>")
	}
}

func TestEvaluatorNamesANode(t *testing.T) {
	evaluator, view := debugged(t)
	for text, want := range map[string]string{
		"n":             "n [] true",
		"a(n-4)":        "a [1] true",
		"a(2)":          "a [2] false",
		`@"a(2)"@("k")`: "a [2 k] true",
		"^(2)":          "^g [1 2] true",
		"missing":       "missing [] false",
		"+n":            " [] true",
	} {
		result, err := evaluator.Expression(text, view)
		check(t, err)
		equal(t, text, fmt.Sprint(result.Name, " ", value.Subscripts(result.Key), " ", result.Value.IsDefined()), want)
	}
}

func TestEvaluatorDropsItsChanges(t *testing.T) {
	evaluator, view := debugged(t)
	const dump = "write $reference,$test,! zwrite  zwrite ^g write $data(^new)"
	before, _, err := evaluator.Changes(dump, view)
	check(t, err)
	for _, test := range []struct {
		text, output string
		changed      bool
	}{
		{"set n=6 write n", "6", true},
		{"set alias(1)=0 write a(1),a(2,\"k\")", "02", true},
		{"kill a(2) write $order(alias(1)),a(1)", "one", true},
		{"zkill ^g(1,2) write $data(^g)", "0", true},
		{"merge ^new=a write ^new(2,\"k\")", "2", true},
		{"kill  write $data(n)", "0", true},
		{"write $$bump,^g(3),$data(a(1))", "660", true},
		{"if $data(^g(9,9))!1 write $reference,$test", "^g(9,9)1", false},
		{`xecute "new n set n=1 write n"`, "1", false},
	} {
		result, _, err := evaluator.Changes(test.text, view)
		check(t, err)
		equal(t, test.text, result.Output, test.output)
		equal(t, test.text+": changed", result.Changed, test.changed)
		after, _, err := evaluator.Changes(dump, view)
		check(t, err)
		equal(t, "after "+test.text, after.Output, before.Output)
	}
}

func TestEvaluatorReturnsErrors(t *testing.T) {
	evaluator, view := debugged(t)
	for text, want := range map[string]string{
		"write 1/0":                          "M9",
		"write missing":                      "M6",
		"write $$twice()":                    "M6",
		"write $$absent":                     "M13",
		"write 1+":                           "RHMISSING",
		"write $$down":                       "STACKCRIT",
		`use 0:(exception="if 1":length=-1)`: "DEVPARMNEG",
		"job twice(1)":                       "JOBFAIL",
		"halt":                               "HALT",
		"for":                                "STOPPED",
		"for  write n,n,n":                   "STOPPED",
	} {
		result, _, err := evaluator.Changes(text, view)
		failure, ok := errors.AsType[*observe.Error](err)
		if !ok || failure.Name != want {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
		equal(t, text+": the program's handler ran", result.Output == "handled", false)
		result, err = evaluator.Expression("n_$ecode_$stack", view)
		equal(t, "after "+text, fmt.Sprint(result.Value, " ", err), "51 <nil>")
	}
}

func TestEvaluatorNeverWaits(t *testing.T) {
	evaluator, view := debugged(t)
	for text, want := range map[string]string{
		"hang 1E6 write n": "5 <nil>",
		"set h=+$horolog for  hang 3600 if $horolog-h>99 write $horolog-h quit": "100 <nil>",
		"lock +^g:1E6 write $test": "1 <nil>",
		"for i=1:1:200000 hang 1":  "would wait",
		"for  hang 1E9":            "ran too long",
	} {
		before, err := evaluator.Expression("+$horolog", view)
		check(t, err)
		result, _, err := evaluator.Changes(text, view)
		if got := fmt.Sprint(result.Output, " ", err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		after, err := evaluator.Expression("$horolog-"+before.Value.String()+"<2", view)
		equal(t, "the clock is back after "+text, fmt.Sprint(after.Value, " ", err), "1 <nil>")
	}
}

func TestEvaluatorCanBeCancelled(t *testing.T) {
	evaluator, view := debugged(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	view.Context = ctx
	result, _, err := evaluator.Changes("for  write 1", view)
	equal(t, "cancelled within a hundred turns", errors.Is(err, context.Canceled) && len(result.Output) < 100, true)
}

func TestEvaluatorBoundsOneWrite(t *testing.T) {
	evaluator, view := debugged(t)
	result, _, _ := evaluator.Changes("write ?20000000", view)
	equal(t, "the output's length", len(result.Output), 1<<24)
}

func TestIsExpression(t *testing.T) {
	for text, want := range map[string]bool{"x": true, `$piece(x," ",2)_1`: true, "x=1": true, "set x=1": false, "1+": false, "": false} {
		equal(t, text, engine.IsExpression(text), want)
	}
}
