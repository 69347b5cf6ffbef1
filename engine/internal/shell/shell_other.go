//go:build !windows

package shell

import "os/exec"

// Command returns a command that runs a line.
func Command(line string) *exec.Cmd { return exec.Command("/bin/sh", "-c", line) }
