package host

import "io"

// Config says what world a System gives a program.
type Config struct {
	// Input is the principal device's: a terminal, a pipe, any reader, or nil.
	// It is read a byte at a time, and no further than the program asks.
	Input io.Reader
	// Interactive makes a read wait for Feed when Input has run out, instead
	// of finding the end of the file.
	Interactive bool
	// OnWait, if set, is called when a read starts to wait for Feed.
	OnWait func()
	// Seed, if set, makes $RANDOM repeatable.
	Seed *int64
	// VirtualClock makes sleeps and timeouts advance the clock without waiting.
	VirtualClock bool
	// Directory is the working directory; empty for that of the process.
	Directory string
	// Output takes what a ZSYSTEM command prints. If it is nil, that comes in
	// the reply, and so is recorded and shown as the program's own output.
	Output io.Writer
}

// System is the real world. Interrupt, Feed and EndInput may be called from
// any goroutine; the rest belongs to the one that runs the machine.
type System struct{}

// NewSystem returns a host that is to be closed after the run.
func NewSystem(config Config) *System { panic("pending") }

// Ask answers one request.
func (s *System) Ask(request Request) Reply { panic("pending") }

// Interrupt ends the present wait with Interrupted, or else the next one.
func (s *System) Interrupt() { panic("pending") }

// ClearInterrupt forgets an Interrupt that no wait has met.
func (s *System) ClearInterrupt() { panic("pending") }

// Feed adds text to an Interactive system's input. A line ends in "\n".
func (s *System) Feed(text string) { panic("pending") }

// EndInput says that no Feed will follow, so reads find the end of the file.
func (s *System) EndInput() { panic("pending") }

// ReleaseTerminal gives a real terminal its own settings back, for a prompt
// that shares it. The program's next read takes it again.
func (s *System) ReleaseTerminal() { panic("pending") }

// Close restores the terminal, and closes the files and commands still open.
func (s *System) Close() error { panic("pending") }

// Sandbox returns a host that denies files, commands and the environment.
func Sandbox(inner Host) Host { panic("pending") }

// Isolated returns the host for code that a debugger evaluates. It is a
// Sandbox that also never waits, has no input, and shares no clock or random
// numbers with any run.
func Isolated() Host { panic("pending") }
