//go:build linux || darwin

package host

import (
	"errors"
	"os"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// takeTerminal makes a terminal give each key at once, unechoed and unchanged.
// Output processing stays, and so do signals: Ctrl-C is the user's way out.
func takeTerminal(f *os.File) (restore func()) {
	fd := int(f.Fd())
	saved, err := unix.IoctlGetTermios(fd, getTermios)
	if err != nil {
		return func() {}
	}
	mode := *saved
	mode.Lflag &^= unix.ICANON | unix.ECHO | unix.IEXTEN
	mode.Iflag &^= unix.ICRNL | unix.INLCR
	mode.Cc[unix.VMIN], mode.Cc[unix.VTIME] = 1, 0
	// These fail only on a terminal that has gone, which the next read finds.
	_ = unix.IoctlSetTermios(fd, setTermios, &mode)
	return func() { _ = unix.IoctlSetTermios(fd, setTermios, saved) }
}

func terminalName(f *os.File) string {
	if name, err := os.Readlink("/proc/self/fd/" + strconv.Itoa(int(f.Fd()))); err == nil {
		return name
	}
	return "/dev/tty"
}

func canPoll(f *os.File) bool { return f.Fd() < unix.FD_SETSIZE }

// readable waits a while for a read not to block. It uses select, since poll
// does not work on the terminals of macOS.
func readable(f *os.File, wait time.Duration) bool {
	if !canPoll(f) {
		return true // it has been closed, as the read will find
	}
	fd := int(f.Fd())
	var set unix.FdSet
	set.Set(fd)
	timeout := unix.NsecToTimeval(wait.Nanoseconds())
	n, err := unix.Select(fd+1, &set, nil, nil, &timeout)
	return n > 0 || err != nil && !errors.Is(err, unix.EINTR)
}
