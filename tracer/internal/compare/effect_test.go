package compare_test

import (
	"slices"
	"strings"
	"testing"

	"mrewind/snapshots"
	"mrewind/tracer/internal/compare"
	"mrewind/tracer/internal/tracetest"
)

func effects(t *testing.T, lines ...string) (list []compare.Effect) {
	timeline := tracetest.Timeline(t, tracetest.Routine(t, lines...))
	cursor, err := timeline.From(0)
	for ; err == nil; err = cursor.Pass() {
		e, ok, err := cursor.Peek()
		if tracetest.Check(t, err); !ok {
			return list
		}
		list = append(list, compare.Of(timeline, e))
	}
	t.Fatal(err)
	return nil
}

func TestEffectsAreTheSameOnlyIfTheyReadTheSame(t *testing.T) {
	list := effects(t, `t set a=1,a=2,b=1,a(1)=1,a(2)=1 if 1 write "x","y" zkill a(1) kill a(1),b do f(.a) new (a) if 0`, " quit", "f(p) quit")
	var words []string
	for _, a := range list {
		for _, b := range list {
			if a.Same(&b) != (a.Words(false) == b.Words(false)) {
				t.Errorf("Same is %t for %s and %s", a.Same(&b), a.Words(false), b.Words(false))
			}
		}
		if a.Kind != snapshots.EventStep {
			words = append(words, a.Words(false))
		}
	}
	tracetest.Want(t, "the effects", strings.Join(words, "; "), `set a=1; set a=2; set b=1; set a(1)=1; set a(2)=1; $TEST=1 (if); `+
		`input (terminal); write "x"; set $X=1; write "y"; set $X=2; `+
		`zkill a(1); kill a(1); kill b; push (do) from "do f(.a)" at t^t; pass .a as p; pop (quit); new (a); $TEST=0 (if)`)
}

func TestTheNumbersOfNamesDoNotCount(t *testing.T) {
	last := func(list []compare.Effect) *compare.Effect {
		list = slices.DeleteFunc(list, func(e compare.Effect) bool { return e.Kind != snapshots.EventSetNode })
		return &list[len(list)-1]
	}
	if a, b := last(effects(t, "t set x(1)=2")), last(effects(t, "t set y(1)=0,z=0,x(1)=2")); !a.Same(b) {
		t.Errorf("%+v differs from %+v", a, b)
	}
}
