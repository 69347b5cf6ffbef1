package tracer

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// meddled returns a shared run's launch, in which `do other` has another process run a line.
func (s *server) meddled(line string, lines ...string) Launch {
	l := s.launch("shared", append(lines, `other zsystem "sh other" quit`)...)
	write(s.t, filepath.Join(l.Dir, "other"), "echo '"+line+"' | ("+l.Database+") >/dev/null")
	return l
}

func eventLines(t *testing.T, trace string, filter Filter) string {
	t.Helper()
	var lines []string
	for e, err := range Events(t.Context(), trace, filter) {
		text := fmt.Sprint(must(e, err)(t).Step, " ", e.Kind)
		for _, f := range e.Fields {
			text += fmt.Sprint(" ", f.Value)
		}
		lines = append(lines, text)
	}
	return strings.Join(lines, "\n")
}

func TestEventsOnADatabase(t *testing.T) {
	s := newServer(t, `set ^a=1,^b(1)=1,^tree(1)=1`)
	trace := recordOn(t, s.meddled(`set ^a=2,^c(1,2)=3 kill ^b`,
		`t set x=^a_^b(1)_$data(^c(1))`,
		` do other`,
		` set ^own=^a_$data(^b)_$data(^c(1))`,
		` tstart  set ^a=9 kill ^tree trollback`,
		` quit`)).trace
	equal(t, "the changes", eventLines(t, trace, Filter{Kinds: []string{"set", "kill", "outside", "uncover"}}), `0 set x 110
5 outside ^a set 2
5 outside ^b kill
5 outside ^c(1) make
5 set ^own 2010
7 set ^a 9
8 kill ^tree
9 uncover ^tree
9 set ^a 2`)
	equal(t, "the program's own", eventLines(t, trace, Filter{Kinds: []string{"set"}, Names: []string{"^a"}}), "7 set ^a 9\n9 set ^a 2")
	equal(t, "those of one node", eventLines(t, trace, Filter{Kinds: []string{"outside", "uncover"}, Names: []string{"^b(1)", "^tree(1)"}}), "5 outside ^b kill\n9 uncover ^tree")
	equal(t, "whether a ledger shows", strings.Contains(eventLines(t, trace, Filter{}), "^?"), false)
	equal(t, "the mode", must(Describe(trace))(t).Database, "shared")

	trace = recordOn(t, s.launch("private", `t tstart  set ^a=9,^new=1 trollback  zkill ^own write ^a`)).trace
	equal(t, "a private rollback", eventLines(t, trace, Filter{Kinds: []string{"kill", "uncover"}}), "2 uncover ^new\n2 uncover ^a 2\n3 kill ^own true")
}

func TestDiffOnADatabase(t *testing.T) {
	s := newServer(t, `set ^a=1,^onlyA=1,^onlyB=2`)
	lines := []string{`t set x=^a,y=$get(^b)`, ` do other`, ` set y=^b_$get(^a)`, ` if y=11 set x=^onlyA,^c=1 quit`, ` set x=^onlyB quit`}
	diff := func(a, b outcome) string {
		c := must(Diff(t.Context(), a.trace, b.trace))(t)
		if c.Parting == nil {
			return "same"
		}
		return fmt.Sprint(c.Parting.A.Event, " | ", c.Parting.B.Event, " ", c.Parting.Variables, c.Causes[0])
	}
	s.do(`set ^b=1`)
	calm := s.meddled(`set ^unrelated=1`, lines...)
	shared := recordOn(t, calm)
	calm.DatabaseMode = "private"
	private := recordOn(t, calm)
	equal(t, "the two modes", diff(private, shared), "same")
	equal(t, "a change from outside", diff(shared, recordOn(t, s.meddled(`set ^b=5`, lines...))),
		`set y=11 | set y=51 [{y 11 51} {^b 1 5}]B at step 5 found a change by another process: set ^b=5`)
	equal(t, "other data", diff(private, recordOn(t, calm)), `set y=1 | set y=5 [{y 1 5} {^b 1 5}]at the start ^b is 1 in A, and 5 in B`)
}

func TestExplainOnADatabase(t *testing.T) {
	s := newServer(t, `for i=1:1:40 set ^a(i)=i*100`)
	l := s.meddled(`set ^a(30)=7`, `t set x=^a(30) do other`, ` for i=1:1:40 set x=^a(i) set y=x`, ` quit`)
	session := open(t, recordOn(t, l).trace, Options{})
	var text strings.Builder
	if err := session.Narrate(t.Context(), &text, Telling{}); err != nil {
		t.Fatal(err)
	}
	for _, part := range []string{"another process had changed ^a(30) from 3000 to 7", "^a(30)=7"} {
		equal(t, "whether the text has "+part, strings.Contains(text.String(), part), true)
	}
	equal(t, "whether turns are folded", strings.Contains(text.String(), "more turns of the loop"), true)
	equal(t, "whether a ledger shows", strings.Contains(text.String(), "^?"), false)
}

func TestTheLastStretchOnADatabase(t *testing.T) {
	s := newServer(t, `set ^early=1,^late=2,^gone(1)=3,^never=4`)
	bothModes(t, func(t *testing.T, mode string) {
		l := s.launch(mode, `t set x=^early,^mine=5 kill ^gone`, ` for i=1:1:400000 set x=$random(1E9)`, ` set x=^late`)
		trace := filepath.Join(t.TempDir(), "t.mtrace")
		must(Record(t.Context(), l, trace, Keep{Last: 1 << 20}))(t)
		first := must(Describe(trace))(t).First
		equal(t, "whether the start was dropped", first > 0, true)
		session := open(t, trace, Options{})
		seek(t, session, first)
		equal(t, "the globals", rows(must(session.Globals())(t)), "^early=1 ^late=2 ^mine=5 (any others)=(not read)")
		for name, want := range map[string]string{
			"^early":   "^early=1 came from the database, and has not been changed since step %d, where the trace starts.",
			"^mine":    "^mine=5 was already there at step %d, where the trace starts, and has not been changed.",
			"^gone(1)": "^gone(1) is undefined: it has not been set since step %d, where the trace starts.",
		} {
			equal(t, "why", must(session.WhyValue(t.Context(), session.Top(), name))(t).Sentences[0], fmt.Sprintf(want, first))
		}
	})
}

func TestShellAndCoverageOnADatabase(t *testing.T) {
	s := newServer(t, `set ^a(1)=1`)
	s.install("far", `far(n) set ^a(2)=n`, ` quit`, `unused quit`)
	bothModes(t, func(t *testing.T, mode string) {
		var output strings.Builder
		l := s.launch(mode, `t do ^far(2)`)
		trace := recordOn(t, l).trace
		l.Output = &output
		shell := must(NewShell(t.Context(), l))(t)
		for _, line := range []string{`do ^far(3)`, `write ^missing`, `zwrite ^a`, `write $order(^%),$order(^a)`} {
			must(shell.Execute(t.Context(), line))(t)
		}
		equal(t, "closing", shell.Close(), nil)
		equal(t, "the shell's output", output.String(), "^a(1)=1\n^a(2)=3\n^a\n")

		var report strings.Builder
		must(Coverage(t.Context(), []string{trace}, &report))(t)
		equal(t, "the server's routine", strings.Contains(report.String(), "SF:far.m\nFN:1,far^far\nFN:3,unused^far\nFNDA:1,far^far\nFNDA:0,unused^far"), true)
	})
}
