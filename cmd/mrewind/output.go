package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// output is standard output. It knows the unfinished line that it ends in, and
// stops the command if it cannot be written.
type output struct {
	fail context.CancelCauseFunc
	line []byte // the end of the unfinished line
}

// longestPrompt bounds what output keeps of a line.
const longestPrompt = 1024

func newOutput(fail context.CancelCauseFunc) *output {
	// Left alone, a closed pipe would kill the process with its trace still open.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return &output{fail: fail}
}

func (o *output) Write(p []byte) (int, error) {
	tail := p[max(0, len(p)-longestPrompt):]
	if i := bytes.LastIndexByte(tail, '\n'); i >= 0 {
		o.line, tail = o.line[:0], tail[i+1:]
	}
	o.line = append(o.line, tail...)
	o.line = o.line[max(0, len(o.line)-longestPrompt):]

	switch _, err := os.Stdout.Write(p); {
	case errors.Is(err, syscall.EPIPE):
		o.fail(signalStatus(syscall.SIGPIPE))
	case err != nil:
		o.fail(err)
	}
	return len(p), nil
}

// File tells the tracer where the output ends up, since M treats terminals,
// files and pipes differently.
func (*output) File() *os.File { return os.Stdout }

// endLine makes what is written next start a line.
func (o *output) endLine() {
	if len(o.line) > 0 {
		fmt.Fprintln(o)
	}
}

// noteInterrupt allows for the "^C" that a terminal has shown, if that is what
// ended ctx.
func (o *output) noteInterrupt(ctx context.Context) {
	if errors.Is(context.Cause(ctx), signalStatus(syscall.SIGINT)) && isTerminal(os.Stdout) {
		o.line = append(o.line, "^C"...)
	}
}

// makeRoom is endLine for a message on standard error. Standard output stays
// exactly the program's.
func (o *output) makeRoom() {
	if len(o.line) > 0 && isTerminal(os.Stdout) && isTerminal(os.Stderr) {
		fmt.Fprintln(os.Stderr)
		o.line = nil
	}
}
