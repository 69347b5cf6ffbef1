package host

import (
	"io"
	"os"
	"time"
)

// pollSlice is how long a wait on a file descriptor may leave an Interrupt unseen.
const pollSlice = 20 * time.Millisecond

// source reads an io.Reader under a deadline, and can be interrupted.
//
// A reader that cannot block is just read. A file descriptor is read once the
// system says that it is ready, so a wait that ends early has taken nothing.
// Any other reader is read by a goroutine, whose result is kept for the next call.
type source struct {
	reader    io.Reader
	block     []byte
	instant   bool
	polled    *os.File
	pending   chan int // delivers the goroutine's count; nil if there is none
	interrupt <-chan struct{}
}

func newSource(reader io.Reader, readAhead bool, interrupt <-chan struct{}) *source {
	s := &source{reader: reader, block: make([]byte, 1), interrupt: interrupt}
	if readAhead {
		s.block = make([]byte, 32<<10)
	}
	switch r := reader.(type) {
	case *os.File:
		if s.instant = isRegular(r); !s.instant && canPoll(r) {
			s.polled = r
		}
	case interface{ Len() int }: // strings.Reader, bytes.Reader and bytes.Buffer
		s.instant = true
	}
	return s
}

// next returns some bytes, which last until the next call. An input that fails has ended.
func (s *source) next(deadline time.Time) ([]byte, Status) {
	var n int
	switch {
	case s.pending == nil && (s.instant || s.buffered()):
		n = s.read()
	case s.polled != nil:
		if status := s.poll(deadline); status != OK {
			return nil, status
		}
		n = s.read()
	default:
		var status Status
		if n, status = s.await(deadline); status != OK {
			return nil, status
		}
	}
	if n == 0 {
		return nil, EndOfFile
	}
	return s.block[:n], OK
}

func (s *source) buffered() bool {
	r, ok := s.reader.(interface{ Buffered() int })
	return ok && r.Buffered() > 0
}

func (s *source) read() int {
	n, _ := io.ReadAtLeast(s.reader, s.block, 1)
	return n
}

func (s *source) poll(deadline time.Time) Status {
	for wait := time.Duration(0); !readable(s.polled, wait); {
		if wait = pollSlice; !deadline.IsZero() {
			wait = min(wait, time.Until(deadline))
		}
		if wait <= 0 {
			return TimedOut
		}
		if signalled(s.interrupt) {
			return Interrupted
		}
	}
	return OK
}

func (s *source) await(deadline time.Time) (n int, status Status) {
	if s.pending == nil {
		result := make(chan int, 1)
		s.pending = result
		go func() { result <- s.read() }()
	}
	select {
	case n = <-s.pending:
	default:
		select {
		case n = <-s.pending:
		case <-expiry(deadline):
			return 0, TimedOut
		case <-s.interrupt:
			return 0, Interrupted
		}
	}
	s.pending = nil
	return n, OK
}
