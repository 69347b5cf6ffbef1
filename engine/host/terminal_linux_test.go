package host

import (
	"fmt"
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

func openTerminal(t *testing.T) (keyboard, terminal *os.File) {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals: ", err)
	}
	number, err := unix.IoctlGetInt(int(keyboard.Fd()), unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	}
	if err == nil {
		err = unix.IoctlSetWinsize(int(terminal.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Col: 132, Row: 50})
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { closeAll([]*os.File{keyboard, terminal}) })
	return keyboard, terminal
}

func TestATerminalGivesSingleKeysAndIsRestored(t *testing.T) {
	keyboard, terminal := openTerminal(t)
	mode := func() unix.Termios {
		mode, err := unix.IoctlGetTermios(int(terminal.Fd()), getTermios)
		if err != nil {
			t.Fatal(err)
		}
		return *mode
	}
	before := mode()
	s := NewSystem(Config{Input: terminal, Stdout: terminal})
	check(t, s.Ask(Request{Op: OpTerminal}), Reply{Text: terminal.Name(), N: 132, M: 50})
	for _, giveBack := range []func(){s.ReleaseTerminal, func() { _ = s.Close() }} {
		check(t, readLine(s, 0), Reply{Status: TimedOut})
		if flags := mode().Lflag; flags&unix.ECHO != 0 || flags&unix.ISIG == 0 {
			t.Errorf("the terminal should send signals and not echo, but has %#x", flags)
		}
		send(keyboard, "a\r\x7f")
		for _, key := range []string{"a", "\r", "\x7f"} {
			check(t, readLine(s, Forever), Reply{Text: key})
		}
		if giveBack(); mode() != before {
			t.Error("the terminal was not restored")
		}
	}
}

func TestAKeyboardWithoutTheScreenGivesLines(t *testing.T) {
	keyboard, terminal := openTerminal(t)
	_, redirected := osPipe(t)
	s := NewSystem(Config{Input: terminal, Stdout: redirected})
	check(t, s.Ask(Request{Op: OpTerminal}), Reply{})
	send(keyboard, "ab\x7fc\r")
	check(t, readLine(s, Forever), Reply{Text: "ac\n"})
}
