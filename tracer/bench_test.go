package tracer

import (
	"flag"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"testing"
)

var rounds = flag.Int("rounds", 200_000, "the length of the benchmarks' run, in rounds of about ten steps")

// history is a long run over a small state. Its line 2 runs only at the start.
func history(b *testing.B) Launch {
	return program(b,
		`t set total=0`,
		` set early=1`,
		` for i=1:1:`+strconv.Itoa(*rounds)+` do`,
		` . set total=total+$$part(i)#999983`,
		` . if total#2 set ^slot(i#500)=total`,
		` . else  kill ^slot(i#500)`,
		` quit`,
		`part(n) new p set p=n#11`,
		` quit p`)
}

func historyTrace(b *testing.B) string {
	trace := filepath.Join(b.TempDir(), "t.mtrace")
	must(Record(b.Context(), history(b), trace, Keep{}))(b)
	return trace
}

func BenchmarkRecord(b *testing.B) {
	l := history(b)
	for b.Loop() {
		must(Record(b.Context(), l, filepath.Join(l.Dir, "t.mtrace"), Keep{}))(b)
	}
}

func BenchmarkLiveContinue(b *testing.B) {
	l := history(b)
	for b.Loop() {
		s := must(Start(b.Context(), l, Options{}))(b)
		s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 7}})
		equal(b, "reason", move(b, s, Continue).Reason, AtBreakpoint)
		equal(b, "closing", s.Close(), nil)
	}
}

func BenchmarkOpen(b *testing.B) {
	trace := historyTrace(b)
	for b.Loop() {
		s := must(Open(trace, Options{}))(b)
		move(b, s, Begin)
		equal(b, "closing", s.Close(), nil)
	}
}

func BenchmarkJump(b *testing.B) {
	s, random := open(b, historyTrace(b), Options{}), rand.New(rand.NewPCG(1, 1))
	for b.Loop() {
		seek(b, s, random.Int64N(s.Position().Steps))
		must(s.Evaluate(s.Top(), "$get(^slot(7))"))(b)
	}
}

func benchmarkStep(b *testing.B, m Move, first int64) {
	s := open(b, historyTrace(b), Options{})
	seek(b, s, first)
	for b.Loop() {
		if stop, err := s.Move(b.Context(), m); err != nil {
			b.Fatal(err)
		} else if stop.Reason != AtStep {
			seek(b, s, first)
		}
	}
}

func BenchmarkStepIn(b *testing.B) { benchmarkStep(b, Into, 0) }

func BenchmarkStepBack(b *testing.B) { benchmarkStep(b, Back, 1<<60) }

func BenchmarkReverseContinue(b *testing.B) {
	trace := historyTrace(b)
	for b.Loop() {
		b.StopTimer()
		s := must(Open(trace, Options{}))(b)
		s.SetBreakpoints(SourceRef{ID: 1}, []Breakpoint{{Line: 2}})
		move(b, s, Begin)
		b.StartTimer()
		equal(b, "reason", move(b, s, BackContinue).Reason, AtBreakpoint)
		equal(b, "closing", s.Close(), nil)
	}
}
