//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"mrewind/tracer"
)

// process is a running mrewind, with which a test takes turns.
type process struct {
	t       *testing.T
	command *exec.Cmd
	in      io.WriteCloser
	out     io.ReadCloser
	unread  string
}

func newProcess(t *testing.T, args ...string) *process {
	command := exec.CommandContext(t.Context(), "mrewind", args...)
	command.Dir = t.TempDir()
	return &process{t: t, command: command}
}

func (p *process) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func startOnPipes(t *testing.T, args ...string) *process {
	p := newProcess(t, args...)
	var err error
	p.in, err = p.command.StdinPipe()
	p.must(err)
	p.out, err = p.command.StdoutPipe()
	p.must(err)
	p.must(p.command.Start())
	return p
}

func (p *process) send(text string) {
	p.t.Helper()
	_, err := io.WriteString(p.in, text)
	p.must(err)
}

// expect reads up to and including some text.
func (p *process) expect(text string) {
	p.t.Helper()
	buffer := make([]byte, 4096)
	for !strings.Contains(p.unread, text) {
		n, err := p.out.Read(buffer)
		if n == 0 {
			p.t.Fatalf("no %q in %q: %v", text, p.unread, err)
		}
		p.unread += string(buffer[:n])
	}
	_, p.unread, _ = strings.Cut(p.unread, text)
}

func (p *process) exits(want int) {
	p.t.Helper()
	if err := p.command.Wait(); exitStatus(err) != want {
		p.t.Fatalf("got %v, want exit status %d", err, want)
	}
}

func (p *process) leftCompleteTrace() {
	p.t.Helper()
	info, err := tracer.Describe(filepath.Join(p.command.Dir, "t.mtrace"))
	if err != nil || !info.Complete || info.Outcome != "interrupted" || info.ExitCode != nil || info.Steps == 0 {
		p.t.Errorf("the trace is %+v, %v", info, err)
	}
}

// ready is M that writes a line and flushes it, as any wait does.
const ready = `write "re","ady",! hang .001 `

func TestSignalsCloseTheTrace(t *testing.T) {
	for name, code := range map[string]string{"loop": "for  set x=1", "hang": "hang 1E6", "read": "read x"} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
			t.Run(name+" "+signal.String(), func(t *testing.T) {
				p := startOnPipes(t, "record", "-o", "t.mtrace", "-x", ready+code)
				p.expect("ready")
				p.must(p.command.Process.Signal(signal))
				p.exits(128 + int(signal))
				p.leftCompleteTrace()
			})
		}
	}
}

func TestAnEditorMayEndTheAdapterWithAnInterrupt(t *testing.T) {
	const request = `{"seq":1,"type":"request","command":"initialize","arguments":{}}`
	p := startOnPipes(t, "dap")
	p.send(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(request), request))
	p.expect(`"success":true`)
	p.must(p.command.Process.Signal(os.Interrupt))
	p.exits(0)
}

func TestClosedPipeClosesTheTrace(t *testing.T) {
	p := startOnPipes(t, "record", "-o", "t.mtrace", "-x", `for  write "more",!`)
	p.expect("more")
	p.must(p.out.Close())
	p.exits(128 + int(syscall.SIGPIPE))
	p.leftCompleteTrace()
}

func TestDebuggerPausesAndTerminates(t *testing.T) {
	p := startOnPipes(t, "debug", "--record", "t.mtrace", "-x", ready+"for  set x=1")
	p.send("continue\n")
	p.expect("ready\n")
	p.must(p.command.Process.Signal(os.Interrupt))
	p.expect("paused")
	p.expect("$TEST=")
	p.send("print 6*7\n")
	p.expect("42")
	p.must(p.command.Process.Signal(syscall.SIGTERM))
	p.exits(128 + int(syscall.SIGTERM))
	p.leftCompleteTrace()
}

func TestDebuggerPausesInACondition(t *testing.T) {
	program := filepath.Join(t.TempDir(), "p.m")
	if err := os.WriteFile(program, []byte("p quit\n quit\nspin() for  set s=$reverse($justify(1,1000000))\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	p := startOnPipes(t, "debug", program)
	p.send("break 1 log ready\nbreak 1 if $$spin\nnext\nreverse-continue\n")
	p.expect("Step 0: ready\n") // the logpoint speaks just before the condition is tried
	p.must(p.command.Process.Signal(os.Interrupt))
	p.expect("paused")
	p.send("quit\n")
	p.exits(0)
}
