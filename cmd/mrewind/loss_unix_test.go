//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/tracer"
)

// counting is M in which ^n and ^g(^n#50) follow from the step's number.
const counting = `set ^n=0 for  set ^n=^n+1,^g(^n#50)=^n,r=$random(1E9) write:^n#1000=0 ^n,";",!`

// leftTrueSteps checks the last state of an unfinished trace of counting.
func (p *process) leftTrueSteps() tracer.Position {
	p.t.Helper()
	s, err := tracer.Open(filepath.Join(p.command.Dir, "t.mtrace"), tracer.Options{})
	p.must(err)
	defer func() { p.must(s.Close()) }()
	stop, err := s.Move(p.t.Context(), tracer.Begin)
	p.must(err)
	got, err := s.Evaluate(s.Top(), `^n_" "_^g(^n-7#50)`)
	p.must(err)
	n := (stop.Step - 1) / 2
	if want := fmt.Sprintf(`"%d %d"`, n, n-7); got.Value != want || !strings.Contains(s.Warning(), "incomplete") {
		p.t.Errorf("step %d has %s, want %s; the warning is %q", stop.Step, got.Value, want, s.Warning())
	}
	return s.Position()
}

func TestAKillAtAnyMomentLeavesATrueTrace(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 1))
	for round := range 6 {
		args := []string{"record", "-o", "t.mtrace", "-x", counting}
		if round%2 == 1 {
			args = append(args, "--keep-last", "64K")
		}
		p := startOnPipes(t, args...)
		// By then the recorder has had to wait for its first chunks to be written.
		p.expect(fmt.Sprint(200+random.IntN(100), "000;"))
		p.must(p.command.Process.Kill())
		_ = p.command.Wait()
		if at := p.leftTrueSteps(); at.First > 0 != (round%2 == 1) {
			t.Errorf("round %d: the trace starts at step %d", round, at.First)
		}
	}
}

func TestAKillDuringAWaitLosesNothing(t *testing.T) {
	for _, wait := range []string{"hang 1E6", "read x"} {
		p := startOnPipes(t, "record", "-o", "t.mtrace", "-x", "set a=1 "+ready+wait)
		p.expect("ready")
		// The program is never heard from again, so only the recorder's clock can end this.
		trace := filepath.Join(p.command.Dir, "t.mtrace")
		for info := (tracer.Info{}); info.Steps < 4; {
			var err error
			info, err = tracer.Describe(trace)
			p.must(err)
		}
		p.must(p.command.Process.Kill())
		_ = p.command.Wait()
		if info, err := tracer.Describe(trace); err != nil || info.Complete || info.Steps != 4 {
			t.Errorf("%s: the trace is %+v, %v", wait, info, err)
		}
	}
}

func TestAFullDiskIsToldAndLeavesATrueTrace(t *testing.T) {
	p := &process{t: t, command: exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 2000; exec mrewind record -o t.mtrace -x "$0"`, counting)}
	var said strings.Builder
	p.command.Dir, p.command.Stderr = t.TempDir(), &said
	p.must(p.command.Start())
	p.exits(int(statusBadInput))
	if !strings.Contains(said.String(), "t.mtrace: cannot write any more") {
		t.Errorf("it said %q", &said)
	}
	p.leftTrueSteps()
}
