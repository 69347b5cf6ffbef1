package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"golang.org/x/term"

	"mrewind/tracer"
	"mrewind/tracer/console"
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

// progress shows a long load on one line of a terminal.
type progress struct {
	due   time.Time
	width int // of what is on the line
}

// progressEvery is also how long a load lasts before anything shows.
const progressEvery = 200 * time.Millisecond

// newProgress returns nil if standard error is no terminal.
func newProgress() *progress {
	if !isTerminal(os.Stderr) {
		return nil
	}
	return &progress{due: time.Now().Add(progressEvery)}
}

func (p *progress) loading(now tracer.Progress) {
	if now.Done >= now.Total {
		p.clear()
		return
	}
	p.show("Loading %.40s: %d%%", console.Printable(filepath.Base(now.Path)), now.Done*100/now.Total)
}

func (p *progress) show(format string, args ...any) {
	if p == nil || time.Now().Before(p.due) {
		return
	}
	text := fmt.Sprintf(format, args...)
	fmt.Fprintf(os.Stderr, "\r%-*s", p.width, text)
	p.due, p.width = time.Now().Add(progressEvery), max(p.width, len(text))
}

func (p *progress) clear() {
	if p != nil && p.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%s\r", strings.Repeat(" ", p.width))
		p.width = 0
	}
}
