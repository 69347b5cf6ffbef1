package travel_test

import (
	"fmt"
	"slices"
	"testing"

	"mrewind/tracer/internal/tracetest"
	"mrewind/tracer/internal/travel"
)

func traveller(t *testing.T, lines ...string) *travel.Traveller {
	timeline := tracetest.Timeline(t, tracetest.Routine(t, lines...))
	tr := &travel.Traveller{Timeline: timeline, Points: travel.NewPoints(timeline, nil), Yield: func() {}}
	_, err := tr.Seek(t.Context(), 0)
	tracetest.Check(t, err)
	return tr
}

// stops repeats a move for as long as it stops for a reason, and lists the steps.
func stops(t *testing.T, tr *travel.Traveller, m travel.Move, reason travel.Reason) (steps []int64) {
	for {
		stop, err := tr.Move(t.Context(), m)
		if tracetest.Check(t, err); stop.Reason != reason {
			return steps
		}
		steps = append(steps, stop.Step)
	}
}

func TestARulePicksTheSameHitsInBothDirections(t *testing.T) {
	for rule, picks := range map[travel.Rule]func(i int) bool{
		{}:                                      func(int) bool { return true },
		{Condition: "i>9"}:                      func(i int) bool { return i > 9 },
		{HitCondition: "%5"}:                    func(i int) bool { return i%5 == 0 },
		{Condition: "i#2", HitCondition: "<=2"}: func(i int) bool { return i == 1 || i == 3 },
	} {
		tr := traveller(t, "t for i=1:1:12 do", " . set x=i")
		tr.Points.Set(travel.SourceRef{Routine: "t"}, []travel.Breakpoint{{Line: 2, Rule: rule}})
		var want []int64
		for step, i := int64(0), 0; step < tr.Position().Steps; step++ {
			if tracetest.Command(t, tr.Timeline, step) == "set x=i" {
				if i++; picks(i) {
					want = append(want, step)
				}
			}
		}
		tracetest.Want(t, fmt.Sprintf("forward with %+v", rule), stops(t, tr, travel.Continue, travel.AtBreakpoint), want)
		slices.Reverse(want)
		tracetest.Want(t, fmt.Sprintf("backward with %+v", rule), stops(t, tr, travel.BackContinue, travel.AtBreakpoint), want)
	}
}

func TestMovesOverIntoAndOutOfACall(t *testing.T) {
	tr := traveller(t, "t set a=1 do f set b=2 quit", "f set c=3 for i=1:1:20 set d=4", " quit:1")
	for i, c := range []struct {
		move travel.Move
		want string
	}{
		{travel.Over, "do f"}, {travel.Over, "set b=2"}, {travel.BackOver, "do f"}, {travel.Into, "set c=3"},
		{travel.Out, "do f"}, {travel.BackInto, "quit:1"}, {travel.BackOut, "do f"}, {travel.BackInto, "set a=1"},
	} {
		stop, err := tr.Move(t.Context(), c.move)
		tracetest.Check(t, err)
		tracetest.Want(t, fmt.Sprint("the command after move ", i), tracetest.Command(t, tr.Timeline, stop.Step), c.want)
	}
}

func TestACatchIsLimitedToItsCodes(t *testing.T) {
	for code, want := range map[string]int{"": 3, "M9": 1, "M6,M9": 2, "U*": 1, "M7": 0} {
		tr := traveller(t, `t set $etrap="set $ecode=""""" do a,b,c quit`, "a write 1/0", "b write none", `c set $ecode=",Umine,"`)
		tr.Points.AddCatch(travel.Catch{Kind: travel.CatchErrors, Code: code})
		tracetest.Want(t, "the stops for "+code, len(stops(t, tr, travel.Continue, travel.AtException)), want)
	}
}
