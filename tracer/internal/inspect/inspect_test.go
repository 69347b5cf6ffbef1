package inspect_test

import (
	"fmt"
	"strings"
	"testing"

	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/tracetest"
)

// stopped returns an inspector at the command "hang 0".
func stopped(t *testing.T, lines ...string) *inspect.Inspector {
	in := tracetest.Inspector(t, tracetest.Routine(t, lines...))
	in.Step = tracetest.StepOf(t, in.Timeline, "hang 0")
	return in
}

func spell(variables []inspect.Variable) string {
	var rows []string
	for _, v := range variables {
		rows = append(rows, strings.TrimSpace(v.Name+"="+v.Value+" "+v.Note))
	}
	return strings.Join(rows, ", ")
}

func TestEachFrameSeesItsOwnVariables(t *testing.T) {
	in := stopped(t, `t set a=1,b="x" do f(.a) quit`, "f(p) new b set b=2 do  quit", " . hang 0")
	frames, total, err := in.Stack(0, 1, 5)
	tracetest.Check(t, err)
	tracetest.Want(t, "the stack below the top", []any{total, len(frames), frames[0].Name, frames[1].Name}, "[3 2 f^t t^t]")
	for depth, want := range []string{`a=1, b="x"`, "a=1 same variable as p, b=2, p=1 same variable as a"} {
		locals, err := in.Locals(inspect.FrameID{Depth: depth})
		tracetest.Check(t, err)
		tracetest.Want(t, fmt.Sprint("the locals at depth ", depth), spell(locals), want)
	}
	_, err = in.Locals(inspect.FrameID{Depth: 3})
	tracetest.Want(t, "that a frame too deep fails", err != nil, true)
}

func TestPagesOfChildrenAreInCollatingOrder(t *testing.T) {
	in := stopped(t, `t set a("b")=1,a(10)=2,a(9,1)=3,a(9,2)=3,a(-1)=4,a("01")=5,a(.5)=6 hang 0`)
	locals, err := in.Locals(inspect.FrameID{})
	tracetest.Check(t, err)
	for count := 1; count <= 7; count++ {
		var all []inspect.Variable
		for page := (inspect.Page{Count: count}); all == nil || page.After != ""; {
			var children []inspect.Variable
			children, page.After, err = in.Children(locals[0].Node, page)
			tracetest.Check(t, err)
			all = append(all, children...)
		}
		tracetest.Want(t, fmt.Sprint("the children in pages of ", count), spell(all), `-1=4, .5=6, 9=, 10=2, "01"=5, "b"=1`)
	}
}

func TestEvaluationChangesNothing(t *testing.T) {
	in := stopped(t, "t set x=1 hang 0 quit", `f() set x=x+1 write "in f" quit x`)
	for range 2 {
		e, err := in.Evaluate(inspect.FrameID{}, "$$f()")
		tracetest.Check(t, err)
		tracetest.Want(t, "the evaluation", []any{e.Value, e.Output, e.Changed}, "[2 in f true]")
	}
}

func TestWhatAFrameLeftBehind(t *testing.T) {
	in := stopped(t, "t set a=1,c(1)=1 hang 0 if $$f() quit", "f() new a,b,c set (a,b)=2 quit:1 7")
	r, err := in.Returned()
	tracetest.Want(t, "before any return", []any{r == nil, err}, "[true <nil>]")
	in.Step = tracetest.StepOf(t, in.Timeline, "quit:1 7") + 1
	r, err = in.Returned()
	tracetest.Check(t, err)
	came, gone := inspect.Recovered(r, 80)
	tracetest.Want(t, "the return", []any{r.Kind, r.Value, came, gone}, "[extrinsic 7 [$TEST=1 a=1 c(...)] [b]]")
}
