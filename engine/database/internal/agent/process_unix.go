//go:build unix

package agent

import (
	"os"
	"os/exec"
	"syscall"
)

// setApart gives a command a session of its own. Ctrl-C then pauses the debugger and
// leaves the agent alone, and ssh cannot take the terminal to ask for a password.
func setApart(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }

// signalAll ends a command and all that it started. They may have ended already.
func signalAll(p *os.Process, kill bool) {
	signals := []syscall.Signal{syscall.SIGTERM, syscall.SIGCONT}
	if kill {
		signals = []syscall.Signal{syscall.SIGKILL}
	}
	for _, signal := range signals {
		_ = syscall.Kill(-p.Pid, signal)
	}
}
