package host

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"syscall"
	"time"

	"mrewind/engine/internal/memory"
)

const (
	// A connection's buffer starts small, and doubles whenever a read fills it.
	firstBlock, lastBlock = 2 << 10, 64 << 10
	// linger is how long a closed connection tries to send what it still holds.
	linger = 5 * time.Second
	// acceptWait bounds accepting a connection that was there a moment ago.
	acceptWait = 100 * time.Millisecond
)

type listener interface {
	net.Listener
	syscall.Conn
	SetDeadline(time.Time) error
}

// socket is a listener, a connection, or an attempt to connect.
type socket struct {
	handle   int
	network  *network
	listener listener
	conn     net.Conn
	cancel   context.CancelFunc // of an attempt

	// While fetching, a goroutine owns block, and will send one arrival.
	fetching   bool
	arrivals   chan arrival
	block      []byte
	unanswered int64 // bytes taken since the last were sent
	cutOff     bool

	mutex   sync.Mutex // guards the rest
	backlog []byte
	sending bool // a goroutine is working on the backlog
	closed  bool
	failure error
}

// arrival is a connection, some bytes, or why there are none.
type arrival struct {
	conn net.Conn
	text string
	err  error
}

func (a arrival) cancelled() bool { return errors.Is(a.err, os.ErrDeadlineExceeded) }

// next returns what has arrived. If nothing has, the socket will be announced.
func (k *socket) next() (a arrival, ok bool) {
	if k.fetching {
		select {
		case a = <-k.arrivals:
		default:
			if k.cancel != nil || !canLook {
				return a, false
			}
			// The goroutine may be about to deliver. Calling it back makes the answer
			// exact, so READ x:0 gets what another job has just written.
			k.setDeadline(time.Unix(1, 0))
			a = <-k.arrivals
			k.setDeadline(time.Time{})
		}
		if k.fetching = false; k.cancel != nil || !a.cancelled() {
			return a, true
		}
	}
	switch {
	case k.cancel != nil:
		return arrival{err: errBadRequest}, true
	case k.listener == nil && hasInput(k.conn):
		return k.fetch(), true
	case k.listener != nil && hasInput(k.listener):
		k.setDeadline(time.Now().Add(acceptWait))
		a = k.fetch()
		if k.setDeadline(time.Time{}); !a.cancelled() {
			return a, true
		}
	}
	k.fetching = true
	go func() { k.deliver(k.fetch()) }()
	return arrival{}, false
}

func (k *socket) deliver(a arrival) {
	if k.arrivals <- a; k.cancel != nil || !a.cancelled() {
		k.network.news.announce(k.handle)
	}
}

// setDeadline can fail only on a closed socket, whose fetch has ended anyway.
func (k *socket) setDeadline(t time.Time) {
	if k.listener != nil {
		_ = k.listener.SetDeadline(t)
	} else {
		_ = k.conn.SetReadDeadline(t)
	}
}

func (k *socket) fetch() (a arrival) {
	if k.listener != nil {
		a.conn, a.err = k.listener.Accept()
		return a
	}
	if k.block == nil {
		k.block = make([]byte, firstBlock)
	}
	n, err := k.conn.Read(k.block)
	if n == 0 {
		return arrival{err: err}
	}
	if a.text = string(k.block[:n]); n == len(k.block) && n < lastBlock {
		k.block = make([]byte, 2*n)
	}
	return a
}

// take is OpTake.
func (s *System) take(k *socket) Reply {
	if k.cutOff = k.cutOff || s.floods(k); k.cutOff {
		return Reply{Status: EndOfFile}
	}
	switch a, ok := k.next(); {
	case !ok:
		return Reply{Status: TimedOut}
	case errors.Is(a.err, io.EOF):
		return Reply{Status: EndOfFile}
	case a.err != nil:
		return socketOutcome(a.err)
	default:
		k.unanswered += int64(len(a.text))
		return Reply{Text: a.text}
	}
}

// floods reports whether a peer that sends without end is filling memory. All jobs
// share one limit, which it would otherwise pass for them all.
func (s *System) floods(k *socket) bool {
	// A byte of input can become many in a variable.
	const least, share = 64 << 10, 256
	if k.unanswered < least {
		return false
	}
	gauge := &s.network.gauge
	if gauge.Limit == 0 {
		gauge.Limit = cmp.Or(s.config.MaxMemory, memory.Default()) / 2
	}
	if k.unanswered < gauge.Limit/share || !gauge.Passed() {
		return false
	}
	s.notify("the connection from %s was cut off: it had sent %s with no answer, and half of max-memory is in use",
		cmp.Or(addressText(k.conn.RemoteAddr()), "a local socket"), memory.Spell(k.unanswered))
	return true
}

// send is OpSend.
func (k *socket) send(text string) Reply {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.unanswered = 0; k.failure == nil && !k.sending {
		var n int
		n, k.failure = sendNow(k.conn, text)
		text = text[n:]
	}
	if k.failure != nil {
		return socketOutcome(k.failure)
	}
	if text == "" {
		return Reply{}
	}
	if k.backlog = append(k.backlog, text...); !k.sending {
		k.sending = true
		k.network.sending.Go(k.drain)
	}
	return Reply{N: 1}
}

func (k *socket) drain() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for len(k.backlog) > 0 && k.failure == nil {
		block := k.backlog
		k.backlog = nil
		k.mutex.Unlock()
		_, err := k.conn.Write(block)
		k.mutex.Lock()
		k.failure = err
	}
	if k.sending, k.backlog = false, nil; k.closed {
		_ = k.conn.Close() // nobody is left to tell
	}
	k.network.news.announce(-k.handle)
}

// close never waits for the peer, and so has no failure to report.
func (k *socket) close() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	switch k.closed = true; {
	case k.cancel != nil:
		k.cancel()
	case k.listener != nil:
		_ = k.listener.Close()
	case k.sending:
		_ = k.conn.SetWriteDeadline(time.Now().Add(linger))
	default:
		_ = k.conn.Close()
	}
	if k.fetching && k.conn == nil {
		if a := <-k.arrivals; a.conn != nil {
			_ = a.conn.Close()
		}
	}
}
