//go:build !windows

package host

import "os/exec"

func defaultShell(line string) *exec.Cmd { return exec.Command("/bin/sh", "-c", line) }
