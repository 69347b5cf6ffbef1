package main

import (
	"io"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"

	"mrewind/tracer"
)

// finish runs a process to its end, and returns what it said and what it recorded.
func (p *process) finish(status int) (string, tracer.Info) {
	p.t.Helper()
	var said strings.Builder
	p.command.Stderr = &said
	if err := p.command.Run(); exitStatus(err) != status {
		p.t.Fatalf("got %v, want exit status %d: %.500s", err, status, &said)
	}
	info, err := tracer.Describe(filepath.Join(p.command.Dir, "t.mtrace"))
	if err != nil || !info.Complete {
		p.t.Fatalf("the trace is %+v, %v", info, err)
	}
	return said.String(), info
}

// skipUnderRace is for a test whose memory the race detector would multiply.
func skipUnderRace(t *testing.T) {
	if build, _ := debug.ReadBuildInfo(); slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector takes too much memory")
	}
}

func TestTheDefaultLimitIsBelowUlimit(t *testing.T) {
	skipUnderRace(t)
	// The second takes most of its memory when a snapshot is made.
	for _, line := range []string{"for i=1:1 set a(i)=$justify(i,1E5)", "for  new x"} {
		p := newProcess(t)
		p.command.Path, _ = exec.LookPath("sh")
		p.command.Args = []string{"sh", "-c", `ulimit -v 2200000; exec mrewind record -o t.mtrace -x "$0"`, line}
		if _, info := p.finish(1); !strings.Contains(info.Error, "MAXMEMORY") {
			t.Errorf("%s: the error is %q", line, info.Error)
		}
	}
}

type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

func TestAHugeTabIsRecordedInLittleMemory(t *testing.T) {
	skipUnderRace(t)
	var written counter
	p := newProcess(t, "record", "--max-memory", "200M", "-o", "t.mtrace", "-x", "write ?400000000")
	p.command.Stdout = &written
	if p.finish(0); written < 400_000_000 {
		t.Errorf("it wrote %d bytes", written)
	}
	if verdict, err := tracer.Verify(t.Context(), filepath.Join(p.command.Dir, "t.mtrace")); err != nil || verdict.Difference != nil {
		t.Errorf("verify gives %+v, %v", verdict, err)
	}
}

func TestWhatATraceCannotHoldEndsTheRun(t *testing.T) {
	skipUnderRace(t)
	for code, want := range map[string]string{
		`set x=$justify(1,1E6) for i=1:1:1000 set a(i)=x merge:i=1000 b=a`: "for one step",
		`zsystem "head -c 40000000 /dev/zero"`:                             "MAXOUTPUT",
	} {
		p := newProcess(t, "record", "-o", "t.mtrace", "-x", code)
		p.command.Stdout = io.Discard
		if said, _ := p.finish(1); !strings.Contains(said, want) {
			t.Errorf("%s: it said %q", code, said)
		}
		s, err := tracer.Open(filepath.Join(p.command.Dir, "t.mtrace"), tracer.Options{})
		p.must(err)
		if stop, err := s.Move(t.Context(), tracer.Begin); err != nil || stop.Reason != tracer.AtException {
			t.Errorf("%s: the trace opens at %+v, %v", code, stop, err)
		}
		p.must(s.Close())
	}
}

func TestASignalEndsALongCommand(t *testing.T) {
	for name, code := range map[string]string{
		"ZSYSTEM":    `zsystem "echo running >&2; exec sleep 100000"`,
		"a match":    `set x=$justify("",1E6) zsystem "echo running >&2" write x?.E500000(1" ",2" ",1"x")1"y"`,
		"slow turns": `set x=$justify("",1E6) zsystem "echo running >&2" for  set y=$reverse(x)` + strings.Repeat(",y=$reverse(y)", 1000),
	} {
		for _, command := range [][]string{{"record", "-o"}, {"debug", "--run", "--record"}} {
			t.Run(name+" "+command[0], func(t *testing.T) {
				p := newProcess(t, append(command, "t.mtrace", "-x", code)...)
				var err error
				p.out, err = p.command.StderrPipe()
				p.must(err)
				p.must(p.command.Start())
				p.expect("running")
				p.must(p.command.Process.Signal(syscall.SIGTERM))
				p.exits(128 + int(syscall.SIGTERM))
				p.leftCompleteTrace()
			})
		}
	}
}
