package host

import (
	"bytes"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

// pipeGrace is the least that a timed read waits on a pipe that has not yet
// been seen to be idle. Without it, what READ x:0 gets from "cat answers |"
// would depend on which process ran first.
const pipeGrace = 250 * time.Millisecond

// input is the principal device's input: the configured reader, then the feed.
type input struct {
	source    *source // nil once it has run out
	isFile    bool
	cleaner   cleaner
	ready     []byte // cleaned, and not yet given to the program
	idle      bool   // the source had its grace, and sent nothing
	virtual   bool
	feed      feed
	onWait    func()
	interrupt <-chan struct{}

	terminal *os.File // set if the program has both the keyboard and the screen
	restore  func()   // set while the terminal is in our mode

	socket     *os.File // set if the input is a connection
	socketBoth bool     // and the output is too
}

// feed is the input that other goroutines hand in.
type feed struct {
	mutex   sync.Mutex
	text    []byte
	ended   bool
	changed chan struct{}
	awaited bool // OnWait has been called since the last text
}

func (f *feed) add(text string, end bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.text = append(f.text, text...)
	f.ended = f.ended || end
	signal(f.changed)
}

func (f *feed) take() (text []byte, ended bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	text, f.text = f.text, nil
	return text, f.ended
}

func (in *input) init(config Config, interrupt <-chan struct{}) {
	in.virtual, in.onWait, in.interrupt = config.VirtualClock, config.OnWait, interrupt
	in.feed.ended = !config.Interactive
	in.feed.changed = make(chan struct{}, 1)
	if config.Input == nil {
		return
	}
	f, _ := config.Input.(*os.File)
	in.isFile = isRegular(f)
	if isTerminal(f) && (config.Stdout == nil || isTerminal(config.Stdout)) {
		in.terminal = f
	}
	if config.ReadAhead {
		in.socket, in.socketBoth = standardSocket(f, config.Stdout)
	}
	in.source = newSource(config.Input, config.ReadAhead && !isTerminal(f), interrupt)
	in.idle = isTerminal(f)
}

func isTerminal(f *os.File) bool { return f != nil && term.IsTerminal(int(f.Fd())) }

func isRegular(f *os.File) bool {
	if f == nil {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode().IsRegular()
}

// describe is OpTerminal.
func (in *input) describe(stdout *os.File) Reply {
	if in.terminal == nil {
		var flags int64
		if in.isFile {
			flags |= InputIsFile
		}
		if isRegular(stdout) {
			flags |= OutputIsFile
		}
		if in.socket != nil {
			flags |= InputIsSocket
		}
		if in.socketBoth {
			flags |= OutputIsSocket
		}
		return Reply{N: flags}
	}
	if stdout == nil {
		stdout = in.terminal
	}
	columns, rows, err := term.GetSize(int(stdout.Fd()))
	if err != nil || columns == 0 {
		columns, rows = 80, 24
	}
	return Reply{Text: terminalName(in.terminal), N: int64(columns), M: int64(rows)}
}

func (in *input) release() {
	if in.restore != nil {
		in.restore()
		in.restore = nil
	}
}

// read is OpInput.
func (in *input) read(limit, timeout int64) Reply {
	limit = min(max(limit, 1), maxBlock)
	if in.terminal != nil {
		limit = 1
		if in.restore == nil {
			in.restore = takeTerminal(in.terminal)
		}
	}
	if in.virtual && timeout != Forever {
		timeout = 0
	}
	start, deadline := time.Now(), deadlineIn(timeout)
	for scanned := 0; ; {
		n := min(len(in.ready), int(limit))
		if i := bytes.IndexByte(in.ready[scanned:n], '\n'); i >= 0 {
			return Reply{Text: in.give(scanned + i + 1), N: waited(start, timeout)}
		}
		if n == int(limit) {
			return Reply{Text: in.give(n), N: waited(start, timeout)}
		}
		scanned = n
		switch status := in.fill(deadline); {
		case status == TimedOut:
			return Reply{Status: TimedOut, Text: in.give(n)}
		case status == EndOfFile && n > 0:
			return Reply{Text: in.give(n)}
		case status != OK:
			return Reply{Status: status}
		}
	}
}

func (in *input) give(n int) string {
	text := string(in.ready[:n])
	in.ready = in.ready[n:]
	return text
}

// fill makes some progress towards more ready input, or says why it cannot.
func (in *input) fill(deadline time.Time) Status {
	if in.source == nil {
		return in.awaitFeed(deadline)
	}
	if !in.idle && !deadline.IsZero() {
		if grace := time.Now().Add(pipeGrace); grace.After(deadline) {
			deadline = grace
		}
	}
	block, status := in.source.next(deadline)
	switch {
	case status == EndOfFile:
		in.source = nil
		in.ready = in.cleaner.finish(in.ready)
		return OK
	case status != OK:
		in.idle = in.idle || status == TimedOut
		return status
	case in.terminal != nil:
		in.ready = append(in.ready, block...)
		return OK
	}
	in.idle = false
	in.ready = in.cleaner.clean(in.ready, block)
	// The LF of a CRLF belongs to this line. Left behind, it would be an empty
	// line to whoever else reads the input.
	for in.cleaner.afterCR {
		if block, status = in.source.next(time.Now()); status != OK {
			if status == Interrupted {
				return status
			}
			break
		}
		before := len(in.ready)
		if in.ready = in.cleaner.clean(in.ready, block); len(in.ready) > before {
			break
		}
	}
	return OK
}

func (in *input) awaitFeed(deadline time.Time) Status {
	for {
		text, ended := in.feed.take()
		switch {
		case len(text) > 0:
			in.ready = append(in.ready, bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))...)
			in.feed.awaited = false
			return OK
		case ended:
			return EndOfFile
		case !deadline.IsZero() && !time.Now().Before(deadline):
			return TimedOut
		}
		// A scheduler polls many times for one READ, which is still one wait.
		if in.onWait != nil && !in.feed.awaited {
			in.feed.awaited = true
			in.onWait()
		}
		select {
		case <-in.feed.changed:
		case <-expiry(deadline):
		case <-in.interrupt:
			in.feed.awaited = false
			return Interrupted
		}
	}
}

// deadlineIn turns a timeout into a deadline, which is zero for Forever.
func deadlineIn(timeout int64) time.Time {
	if timeout == Forever {
		return time.Time{}
	}
	return time.Now().Add(duration(timeout))
}

// expiry returns a channel that delivers at the deadline, if there is one.
func expiry(deadline time.Time) <-chan time.Time {
	if deadline.IsZero() {
		return nil
	}
	return time.After(time.Until(deadline))
}

// waited is the part of a timeout that is used up. It is in whole
// milliseconds, so input that was there is logged the same in every run.
func waited(start time.Time, timeout int64) int64 {
	if timeout == Forever {
		return 0
	}
	return min(time.Since(start).Milliseconds()*1000, timeout)
}
