package host

import (
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// takeTerminal makes a console give each key at once and unechoed, with
// escape sequences for the special ones. Ctrl-C stays the user's way out.
func takeTerminal(f *os.File) (restore func()) {
	console := windows.Handle(f.Fd())
	var saved uint32
	if windows.GetConsoleMode(console, &saved) != nil {
		return func() {}
	}
	mode := saved&^(windows.ENABLE_LINE_INPUT|windows.ENABLE_ECHO_INPUT) | windows.ENABLE_VIRTUAL_TERMINAL_INPUT
	// These fail only on a console that has gone, which the next read finds.
	_ = windows.SetConsoleMode(console, mode)
	return func() { _ = windows.SetConsoleMode(console, saved) }
}

func terminalName(*os.File) string { return "CON" }

// canPoll is false, since a console also wakes a wait for events that are not keys.
func canPoll(*os.File) bool { return false }

func readable(*os.File, time.Duration) bool { return true }
