package shell

import (
	"os/exec"
	"syscall"
)

// Command hands cmd the line as it is. Go would put a backslash before each
// quotation mark, which cmd does not undo.
func Command(line string) *exec.Cmd {
	cmd := exec.Command("cmd")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /S /C "` + line + `"`}
	return cmd
}
