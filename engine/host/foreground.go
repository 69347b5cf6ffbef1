package host

import (
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"
)

// longestCapture bounds the output that one reply to OpCommand carries.
const longestCapture = 32 << 20

// foreground is a running OpCommand. It outlives a request that is interrupted.
type foreground struct {
	cmd    *exec.Cmd
	exited chan struct{}
	err    error // of the wait, once exited is closed

	// held is locked between two requests, when the output is the caller's to write.
	held    sync.Mutex
	to      io.Writer // nil to capture
	capture bytes.Buffer
	cut     bool
}

// Write takes the command's output, on a goroutine of exec's.
func (f *foreground) Write(p []byte) (int, error) {
	f.held.Lock()
	defer f.held.Unlock()
	switch {
	case f.to != nil:
		return f.to.Write(p)
	case f.capture.Len()+len(p) > longestCapture:
		f.cut = true
		_ = f.cmd.Process.Kill() // it may have ended already
		return 0, errors.New("the output is too long")
	}
	return f.capture.Write(p)
}

// run is OpCommand.
func (s *System) run(r Request) Reply {
	if r.N == 0 || s.foreground == nil {
		s.stopForeground()
		if err := s.startForeground(r.Text); err != nil {
			return outcome(err)
		}
	}
	f := s.foreground
	f.held.Unlock()
	select {
	case <-s.interrupt:
		f.held.Lock()
		return Reply{Status: Interrupted}
	case <-f.exited:
		if s.foreground = nil; f.cmd.ProcessState == nil {
			return outcome(f.err)
		}
	}
	reply := Reply{N: exitStatus(f.cmd.ProcessState), Text: f.capture.String()}
	if f.cut {
		reply.M = longestCapture
	}
	return reply
}

// startForeground lets the command share only a real terminal: on a pipe it
// would eat the program's input, or a debugger's protocol.
func (s *System) startForeground(line string) error {
	f := &foreground{cmd: s.shell("", line), exited: make(chan struct{}), to: s.config.Output}
	f.cmd.Stdout, f.cmd.Stderr = f, os.Stderr
	if file, ok := f.to.(*os.File); ok {
		f.cmd.Stdout = file
	}
	if s.input.terminal != nil {
		s.ReleaseTerminal()
		f.cmd.Stdin = s.input.terminal
	}
	// A child left in the background keeps the output open, and is not waited for.
	f.cmd.WaitDelay = 100 * time.Millisecond
	f.held.Lock()
	if err := f.cmd.Start(); err != nil {
		return err
	}
	go func() {
		f.err = f.cmd.Wait()
		close(f.exited)
	}()
	s.foreground = f
	return nil
}

// stopForeground ends a command that nobody waits for any more.
func (s *System) stopForeground() {
	if f := s.foreground; f != nil {
		s.foreground, f.to = nil, io.Discard
		f.held.Unlock()
		_ = f.cmd.Process.Kill() // it may have ended already
		<-f.exited
	}
}
