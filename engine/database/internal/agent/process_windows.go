package agent

import (
	"os"
	"os/exec"
	"syscall"
)

// setApart keeps Ctrl-C, which pauses the debugger, from a command.
func setApart(cmd *exec.Cmd) { cmd.SysProcAttr.CreationFlags |= syscall.CREATE_NEW_PROCESS_GROUP }

// signalAll ends a command. What that started ends with its input.
func signalAll(p *os.Process, _ bool) {
	_ = p.Kill() // it may have ended already
}
