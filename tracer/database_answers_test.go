package tracer

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/tracer/internal/inspect"
)

// On a database the debugger may know less than with the same nodes in memory, but what
// it does say is the same.
func TestAnswersOnADatabaseAgreeWithMemory(t *testing.T) {
	s := newServer(t)
	for seed := range (*databaseSeeds + 3) / 4 {
		o := &operations{Rand: rand.New(rand.NewPCG(uint64(seed), 14))}
		load, lines := []string{" kill ^a,^b"}, []string{}
		for range 40 {
			load = append(load, " "+o.set())
		}
		for len(lines) < 100 {
			if line := o.line(); !strings.Contains(line, "$zgbldir") && !strings.Contains(line, "$order(^a)") {
				lines = append(lines, " "+line)
			}
		}
		lines = append(lines, " trollback:$tlevel")
		name := fmt.Sprint("load", seed)
		s.install(name, load...)
		s.run(name)
		inMemory := program(t, lines...)
		inMemory.Globals = []string{write(t, filepath.Join(inMemory.Dir, "a.zwr"), "GT.M MUPIP EXTRACT", "01-JAN-2000 00:00:00 ZWR", s.extract())}
		reference := open(t, recorded(t, inMemory, 0), Options{})
		for _, mode := range []string{"private", "shared"} {
			trace := filepath.Join(t.TempDir(), "t.mtrace")
			live := must(Start(t.Context(), s.launch(mode, lines...), Options{Record: trace, SnapshotEvery: 30}))(t)
			seek(t, live, 1<<60)
			agrees(t, fmt.Sprint("seed ", seed, ", ", mode, ", live"), live, reference, o)
			equal(t, "closing", live.Close(), nil)
			agrees(t, fmt.Sprint("seed ", seed, ", ", mode, ", post-mortem"), open(t, trace, Options{}), reference, o)
		}
	}
}

func agrees(t *testing.T, what string, s, reference *Session, o *operations) {
	t.Helper()
	known := 0
	for step := range seek(t, reference, 1<<60).Step {
		seek(t, s, step)
		seek(t, reference, step)
		at := fmt.Sprintf("%s, step %d, %s", what, step, where(t, s))
		got, want := must(s.Why(t.Context()))(t).Reads, must(reference.Why(t.Context()))(t).Reads
		for i := range min(len(got), len(want)) {
			if got[i].Value != "" && got[i].Text == want[i].Text {
				equal(t, at+": what it read", got[i], want[i])
			}
		}
		node := nodeOf(o.pick("^a", "^a", "^b"), o.subscripts(0))
		for _, text := range []string{"$get(" + node + ")", "$data(" + node + ")", "$query(" + node + ")"} {
			if result, err := s.Evaluate(s.Top(), text); !inspect.IsNotRead(err) {
				equal(t, at+": "+text, must(result, err)(t).Value, must(reference.Evaluate(s.Top(), text))(t).Value)
			}
		}
		origin, truth := must(s.WhyValue(t.Context(), s.Top(), node))(t), must(reference.WhyValue(t.Context(), s.Top(), node))(t)
		switch first := origin.Sentences[0]; {
		case strings.Contains(first, " is undefined: "):
			equal(t, at+": whether "+node+" is undefined", strings.Contains(truth.Sentences[0], " is undefined: ") ||
				strings.Contains(truth.Sentences[0], "no value of its own") && strings.Contains(strings.Join(origin.Sentences, ""), "Any descendants"), true)
		case !strings.Contains(strings.Join(origin.Sentences, ""), "not read") && !strings.Contains(first, "descendants"):
			known++
			equal(t, at+": the step that set "+node, origin.Step, truth.Step)
		}
	}
	if known == 0 {
		t.Errorf("%s: no node had a value", what)
	}
}

func TestAGlobalThatCannotBeReadHidesNoOther(t *testing.T) {
	s := newServer(t, `if $$set^%GBLDEF("^odd",1,0) set ^odd(9)=1,^plain=2`)
	session := start(t, s.launch("private", " quit"), Options{})
	equal(t, "the globals", rows(must(session.Globals())(t)), "^odd=(not read) ^plain=2")
	_, err := session.Evaluate(session.Top(), "^odd(9)")
	wantError(t, err, "^odd collates its numbers as strings")
}
