package diff_test

import (
	"fmt"
	"strings"
	"testing"

	"mrewind/tracer"
	"mrewind/tracer/internal/diff"
	"mrewind/tracer/internal/tracetest"
)

// compared records the two runs in chunks that do not line up.
func compared(t *testing.T, a, b tracer.Launch, edits ...tracetest.Edit) diff.Comparison {
	c, err := diff.Run(t.Context(), tracetest.Record(t, a, 70), tracetest.Record(t, b, 11, edits...))
	tracetest.Check(t, err)
	return c
}

func TestARunDoesNotPartFromItself(t *testing.T) {
	tracetest.Generated(t, func(t *testing.T, l tracer.Launch) {
		if c := compared(t, l, l); c.Parting != nil || c.Steps == 0 {
			t.Errorf("after %d steps: %+v", c.Steps, c.Parting)
		}
	})
}

func TestRunsPartAtThePlantedStep(t *testing.T) {
	loop := func(odd int) tracer.Launch {
		return tracetest.Routine(t, fmt.Sprint("t for i=1:1:90 set a(i)=i=", odd))
	}
	for _, step := range []int{1, 10, 11, 12, 70, 90} {
		p := compared(t, loop(99), loop(step)).Parting
		tracetest.Want(t, "the parting", []any{p.Step, p.Variables}, fmt.Sprintf("[%d [{a(%[1]d) 0 1}]]", step))
	}
}

func TestLayoutIsNoParting(t *testing.T) {
	if c := compared(t, tracetest.Routine(t, "t set x=1 write x"), tracetest.Routine(t, "t S x=1   W x ; a comment")); c.Parting != nil {
		t.Errorf("they part: %+v", c.Parting)
	}
}

func TestWhatCameFromOutsideIsACause(t *testing.T) {
	a := tracetest.Routine(t, "t read x write x")
	b := a
	a.Stdin, b.Stdin = strings.NewReader("yes\n"), strings.NewReader("no\n")
	tracetest.Want(t, "the cause", compared(t, a, b).Causes, `[the input at step 0 is "yes"_$C(10) in A, and "no"_$C(10) in B]`)
	l := tracetest.Routine(t, "t set x=1 write x")
	tracetest.Want(t, "the cause", compared(t, l, l, tracetest.Edit{Step: 1, Text: "set x=2"}).Causes, "[B was edited at step 1: set x=2]")
}
