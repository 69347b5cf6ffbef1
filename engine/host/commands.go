package host

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	"mrewind/engine/internal/shell"
)

const (
	// exitWait is how long closing a command waits for its exit status, and
	// statusUnknown is the status if it has not come. Both are GT.M's.
	exitWait      = 2 * time.Second
	statusUnknown = -99
	// feedWait ends a write to a command that has stopped reading.
	feedWait = 10 * time.Second
)

// shell prepares a command line in the program's directory and environment.
func (s *System) shell(name, line string) *exec.Cmd {
	if name == "" {
		name = s.getenv("SHELL").Text
	}
	var cmd *exec.Cmd
	if name != "" {
		cmd = exec.Command(name, "-c", line)
	} else {
		cmd = shell.Command(line)
	}
	cmd.Dir = s.directory
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(entry string) bool {
		variable, _, _ := strings.Cut(entry, "=")
		_, changed := s.environment[variable]
		return changed
	})
	for variable, text := range s.environment {
		if text != nil {
			cmd.Env = append(cmd.Env, variable+"="+*text)
		}
	}
	return cmd
}

// exitStatus is the exit code, or the number of the signal that ended the process.
func exitStatus(state *os.ProcessState) int64 {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int64(status.Signal())
	}
	return int64(state.ExitCode())
}

// command is a running OpSpawn. One goroutine waits for its exit, and one
// copies each of its outputs to a channel, which it closes at the end.
type command struct {
	stdin       *os.File
	pipes       []*os.File     // our ends
	outputs     [2]chan string // standard output and standard error
	closed      chan struct{}
	exited      chan int64
	independent bool
	hungUp      bool
	// Until started is closed, the goroutine that starts it owns the pipes and start.
	started chan struct{}
	start   Reply
	// announce tells OpAwait of the command, if that is watched.
	announce func()
	watched  atomic.Bool
}

func (s *System) spawn(text string, flags int64) Reply {
	shell, line, _ := strings.Cut(text, "\x00")
	cmd := s.shell(shell, line)
	c := &command{
		started:     make(chan struct{}),
		closed:      make(chan struct{}),
		exited:      make(chan int64, 1),
		independent: flags&SpawnIndependent != 0,
	}
	handle := s.lastHandle + 1
	c.announce = func() {
		if c.watched.Swap(false) {
			s.network.news.announce(handle)
		}
	}
	start := func() {
		if c.start = outcome(c.launch(cmd, flags&SpawnErrors != 0)); c.start.Status == OK {
			c.start.M = int64(cmd.Process.Pid)
		}
		close(c.started)
		c.announce()
	}
	if flags&SpawnLater != 0 {
		go start()
		s.commands[s.newHandle()] = c
		return Reply{N: int64(handle)}
	}
	if start(); c.start.Status != OK {
		c.hangUp()
		return c.start
	}
	s.commands[s.newHandle()] = c
	return Reply{N: int64(handle), M: c.start.M}
}

func (c *command) launch(cmd *exec.Cmd, errorsApart bool) error {
	var theirs []*os.File
	defer func() { closeAll(theirs) }()
	r, w, err := os.Pipe()
	if err != nil {
		return err
	}
	theirs, c.pipes = append(theirs, r), append(c.pipes, w)
	cmd.Stdin, c.stdin = r, w
	for i, output := range []*io.Writer{&cmd.Stdout, &cmd.Stderr} {
		c.outputs[i] = make(chan string, 64)
		if i == 1 && !errorsApart {
			cmd.Stderr = cmd.Stdout
			close(c.outputs[i])
			break
		}
		if r, w, err = os.Pipe(); err != nil {
			return err
		}
		theirs, c.pipes = append(theirs, w), append(c.pipes, r)
		*output = w
		go c.pump(r, c.outputs[i])
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	go func() {
		if _ = cmd.Wait(); cmd.ProcessState != nil {
			c.exited <- exitStatus(cmd.ProcessState)
		}
		c.announce()
	}()
	return nil
}

func (c *command) pump(from *os.File, to chan<- string) {
	defer c.announce()
	defer close(to)
	block := make([]byte, 32<<10)
	for {
		n, err := from.Read(block)
		if err != nil {
			return
		}
		select {
		case to <- string(block[:n]):
			c.announce()
		case <-c.closed:
			return
		}
	}
}

func (c *command) hangUp() {
	if <-c.started; !c.hungUp {
		c.hungUp = true
		close(c.closed)
		closeAll(c.pipes)
	}
}

// closeAll closes pipes, which hold nothing that a failure could lose.
func closeAll(pipes []*os.File) {
	for _, pipe := range pipes {
		_ = pipe.Close()
	}
}

func (s *System) askCommand(c *command, r Request) Reply {
	if r.Op == OpStarted {
		if c.watched.Store(true); !signalled(c.started) {
			return Reply{Status: TimedOut}
		}
		return c.start
	}
	<-c.started
	switch r.Op {
	case OpWrite:
		// Where pipes have no deadlines, the write simply waits.
		_ = c.stdin.SetWriteDeadline(time.Now().Add(feedWait))
		_, err := c.stdin.WriteString(r.Text)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			err = errors.New("the command is not reading its input; READ its output first")
		}
		return outcome(err)
	case OpEndInput:
		closeAll([]*os.File{c.stdin})
		return Reply{}
	case OpReceive:
		c.watched.Store(r.M&ReceiveNews != 0)
		return s.passTime(r.N, s.receive(c.outputs[r.M&ReceiveErrors], r.N))
	case OpHangUp:
		c.hangUp()
		if c.watched.Store(!c.independent); !c.independent && len(c.exited) == 0 {
			return Reply{Status: TimedOut}
		}
		return Reply{}
	case OpClose:
		delete(s.commands, r.File)
		waited := c.hungUp
		if c.hangUp(); c.independent {
			return Reply{}
		}
		if waited && len(c.exited) == 0 {
			return Reply{N: statusUnknown}
		}
		select {
		case status := <-c.exited:
			return Reply{N: status}
		case <-time.After(exitWait):
			return Reply{N: statusUnknown}
		}
	}
	return outcome(errBadRequest)
}

// receive waits in real time whatever the clock, since a command runs in real time.
func (s *System) receive(output <-chan string, timeout int64) Reply {
	start := time.Now()
	var text string
	var open bool
	select {
	case text, open = <-output:
	default:
		select {
		case text, open = <-output:
		case <-expiry(deadlineIn(timeout)):
			return Reply{Status: TimedOut}
		case <-s.interrupt:
			return Reply{Status: Interrupted}
		}
	}
	if !open {
		return Reply{Status: EndOfFile}
	}
	return Reply{Text: text, N: waited(start, timeout)}
}
