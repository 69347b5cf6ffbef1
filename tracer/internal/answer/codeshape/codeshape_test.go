package codeshape_test

import (
	"testing"

	"mrewind/engine/observe"
	"mrewind/tracer"
	"mrewind/tracer/internal/answer/codeshape"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetest"
)

// shaped returns a program's code, and the way from a command's text to its site.
func shaped(t *testing.T, l tracer.Launch) (*codeshape.Code, *replay.Timeline, func(string) observe.SiteID) {
	in := tracetest.Inspector(t, l)
	return codeshape.New(in), in.Timeline, func(command string) observe.SiteID {
		step, err := in.Timeline.Step(tracetest.StepOf(t, in.Timeline, command))
		tracetest.Check(t, err)
		return step.Site
	}
}

func TestLoopsOfALine(t *testing.T) {
	code, timeline, site := shaped(t, tracetest.Routine(t, "t set a=1 for i=1:1:2 set b=1 for j(1)=1:1:2 do  quit:1", " . quit:0", " for k=1:1:2"))
	outer, inner, empty := site("for i=1:1:2"), site("for j(1)=1:1:2"), site("for k=1:1:2")
	tracetest.Want(t, "the loops before any FOR", code.Loops(site("set a=1")), "[]")
	tracetest.Want(t, "the loops of the last command", code.Loops(site("quit:1")), []observe.SiteID{inner, outer})
	tracetest.Want(t, "what it ends", code.QuitTarget(site("quit:1")), inner)
	tracetest.Want(t, "what a QUIT in the dot block ends", code.QuitTarget(site("quit:0")), 0)
	tracetest.Want(t, "where turns start", []any{code.ScopeStart(outer), code.ScopeStart(empty)}, []any{site("set b=1"), empty})
	tracetest.Want(t, "within", []bool{code.Within(site("set b=1"), outer), code.Within(site("set b=1"), inner)}, "[true false]")
	tracetest.Want(t, "counts", []bool{code.Counts(inner, timeline.Name("j")), code.Counts(inner, timeline.Name("i"))}, "[true false]")
}

func TestAQuitLooksPastAnIfBlock(t *testing.T) {
	code, _, site := shaped(t, tracetest.Script(t, "t while 1", " {", "  if 2 { quit }", " }", " if 3 set x=1"))
	tracetest.Want(t, "what the QUIT ends", code.QuitTarget(site("quit")), site("while 1"))
	tracetest.Want(t, "braced", []bool{code.Braced(site("while 1")), code.Braced(site("if 2")), code.Braced(site("if 3"))}, "[true true false]")
}

func TestTheCalleeIsTheLabelThatWasNamed(t *testing.T) {
	code, _, site := shaped(t, tracetest.Routine(t, "t do one do two do two+2 xecute \"set z=1\" quit", "one ; a comment", "two ;", " set x=1", " set y=1"))
	for _, c := range [][3]string{{"do one", "set x=1", "one^t"}, {"do two", "set x=1", "two^t"}, {"do two+2", "set y=1", "two+2^t"}, {`xecute "set z=1"`, "set z=1", ""}} {
		tracetest.Want(t, "the callee of "+c[0], code.Callee(site(c[0]), site(c[1])), c[2])
	}
}

func TestTheSiteAtAPlace(t *testing.T) {
	_, timeline, site := shaped(t, tracetest.Routine(t, "t ; a comment", " set a=1 set b=2", " ; the end"))
	for place, want := range map[[2]int]string{{1, 0}: "set a=1", {2, 9}: "set a=1", {2, 10}: "set b=2"} {
		got, err := codeshape.SiteAt(timeline.Code.Source(1), place[0], place[1])
		tracetest.Check(t, err)
		tracetest.Want(t, "the site of "+want, got, site(want))
	}
	_, err := codeshape.SiteAt(timeline.Code.Source(1), 3, 0)
	tracetest.Want(t, "past the last command", err, "there is no command on line 3 of t, or after it")
}
