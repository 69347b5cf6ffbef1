package agent

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/shell"
)

const (
	watchEvery = 100 * time.Millisecond
	// patience is how long a command has to answer once it is hurried, and to end
	// once its input has.
	patience = 2 * time.Second
)

// process is the user's command. A goroutine watches it, and closes its pipes if it
// is silent for too long, so that no read or write needs a deadline of its own.
type process struct {
	cmd     *exec.Cmd
	in, out *os.File
	heard   heard
	exited  chan struct{}
	drained chan struct{} // its standard error has ended

	waiting  atomic.Bool
	progress atomic.Int64 // goes up with each request and frame
	hurried  atomic.Int64 // the progress at which hurry was called
	direct   atomic.Bool  // direct mode has answered
	cause    atomic.Pointer[string]
	stop     func()
}

func startProcess(o Options) (*process, error) {
	var ends [6]*os.File // for each of the three streams, the end that reads and the one that writes
	var err error
	for i := 0; i < len(ends) && err == nil; i += 2 {
		ends[i], ends[i+1], err = os.Pipe()
	}
	p := &process{cmd: shell.Command(o.Command), in: ends[1], out: ends[2], exited: make(chan struct{}), drained: make(chan struct{})}
	p.cmd.Dir, p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = o.Dir, ends[0], ends[3], ends[5]
	if setApart(p.cmd); err == nil {
		err = p.cmd.Start()
	}
	closeAll(ends[0], ends[3], ends[5])
	if err != nil {
		closeAll(ends[1], ends[2], ends[4])
		return nil, fmt.Errorf("the database's command cannot be run: %w", err)
	}
	p.hurried.Store(-1)
	p.stop = sync.OnceFunc(func() { p.end(); closeAll(p.out, ends[4]) })
	go func() {
		_, _ = io.Copy(&p.heard, ends[4]) // it ends with the command, or with stop
		close(p.drained)
	}()
	go func() {
		_ = p.cmd.Wait() // ProcessState has it
		close(p.exited)
	}()
	go p.watch(o.Timeout)
	return p, nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe has nothing to lose, and may be closed already
	}
}

var asksSecret = lexical.Regexp(`(?i)(password|passphrase|verification code|yes/no).{0,80}[:?] *$`)

func (p *process) watch(timeout time.Duration) {
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	var silent time.Duration
	for seen := int64(0); p.cause.Load() == nil; <-ticker.C {
		if silent += watchEvery; !p.waiting.Load() || p.progress.Load() != seen {
			silent, seen = 0, p.progress.Load()
		}
		switch {
		case silent > timeout:
			p.cutOff(fmt.Sprintf("was silent for %v (database-timeout)", timeout))
		case silent > patience && p.hurried.Load() == seen:
			p.cutOff("was interrupted after a silence")
		case silent > patience/2 && !p.direct.Load() && asksSecret().MatchString(p.heard.String()):
			p.cutOff("asked for a password or the like, which mrewind cannot give; use a key or an agent,")
		}
	}
}

func (p *process) greeted() {
	p.direct.Store(true)
	p.heard.forget()
}

func (p *process) hurry() { p.hurried.Store(p.progress.Load()) }

// cutOff ends any read or write that is under way.
func (p *process) cutOff(cause string) {
	if p.cause.CompareAndSwap(nil, &cause) {
		closeAll(p.in, p.out)
		signalAll(p.cmd.Process, false)
	}
}

// end closes the command's input, at which the agent halts. What then remains of
// the command is told to end, and at last killed.
func (p *process) end() {
	p.cause.CompareAndSwap(nil, new(string))
	closeAll(p.in)
	for _, kill := range []bool{false, true} {
		if within(patience, p.exited) {
			return
		}
		signalAll(p.cmd.Process, kill)
	}
	<-p.exited
}

func within(limit time.Duration, done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	case <-time.After(limit):
		return false
	}
}

// failure stops a command that gives no more, and says what became of it.
func (p *process) failure(when string) error {
	p.end()
	within(watchEvery, p.drained)
	p.stop()
	what := cmp.Or(*p.cause.Load(), "ended ("+p.cmd.ProcessState.String()+")")
	if printed := p.heard.String(); printed != "" {
		return fmt.Errorf("the database's command %s %s; it printed %q", what, when, printed)
	}
	return fmt.Errorf("the database's command %s %s, and printed nothing", what, when)
}

// heard keeps the end of what a command prints, other than the agent's frames.
type heard struct {
	mu   sync.Mutex
	text []byte
}

const mostHeard = 1000

func (h *heard) Write(text []byte) (int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.text = append(h.text, text...); len(h.text) > 2*mostHeard {
		h.text = slices.Delete(h.text, 0, len(h.text)-mostHeard)
	}
	return len(text), nil
}

func (h *heard) add(b byte) { _, _ = h.Write([]byte{b}) }

func (h *heard) forget() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.text = h.text[:0]
}

func (h *heard) String() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return strings.TrimSpace(string(h.text))
}
