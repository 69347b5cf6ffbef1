package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"
	"sync"
	"time"

	"mrewind/engine/internal/memory"
)

// network is the sockets of a System. No request but OpAwait waits for one: what
// cannot be done at once is left to a goroutine, which announces when it is over.
type network struct {
	sockets map[int]*socket
	news    news
	sending sync.WaitGroup // the goroutines that hold output
	gauge   memory.Gauge   // of when a flood is too much
}

// news is the signals that OpAwait has yet to give. Any goroutine may announce one.
type news struct {
	mutex   sync.Mutex
	signals []byte
	changed chan struct{}
}

func (n *news) announce(handle int) {
	n.mutex.Lock()
	n.signals = append(strconv.AppendInt(n.signals, int64(handle), 10), ' ')
	n.mutex.Unlock()
	signal(n.changed)
}

func (n *news) take() string {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	signals := string(n.signals)
	n.signals = n.signals[:0]
	return signals
}

// await is OpAwait. It waits in real time whatever the clock, as the peers do.
func (s *System) await(timeout int64) Reply {
	news := &s.network.news
	// A busy server always has news.
	if timeout != 0 && signalled(s.interrupt) {
		return Reply{Status: Interrupted}
	}
	if signals := news.take(); signals != "" {
		return Reply{Text: signals}
	}
	if timeout == 0 {
		return Reply{Status: TimedOut}
	}
	start, expired := time.Now(), expiry(deadlineIn(timeout))
	for {
		select {
		case <-news.changed:
			if signals := news.take(); signals != "" {
				s.virtualNow = s.virtualNow.Add(time.Since(start))
				return Reply{Text: signals}
			}
		case <-expired:
			return s.passTime(timeout, Reply{Status: TimedOut})
		case <-s.interrupt:
			return Reply{Status: Interrupted}
		}
	}
}

func (s *System) addSocket(k *socket) Reply {
	k.handle, k.network, k.arrivals = s.newHandle(), &s.network, make(chan arrival, 1)
	s.network.sockets[k.handle] = k
	reply := Reply{N: int64(k.handle)}
	switch {
	case k.listener != nil:
		reply.Text = k.listener.Addr().String() + "\x00"
	case k.conn != nil:
		reply.Text = addressText(k.conn.LocalAddr()) + "\x00" + addressText(k.conn.RemoteAddr())
	}
	return reply
}

// addressText is "" for the end of a local socket that has no path.
func addressText(address net.Addr) string {
	if address == nil || address.String() == "@" {
		return ""
	}
	return address.String()
}

func (s *System) notify(format string, args ...any) {
	if s.config.Notice != nil {
		s.config.Notice(fmt.Sprintf(format, args...))
	}
}

func (s *System) listen(address string, flags int64) Reply {
	family := "tcp"
	if flags&SocketLocal != 0 {
		family, address = "unix", s.socketPath(address)
		if info, err := os.Lstat(address); err == nil && info.Mode()&fs.ModeSocket != 0 && flags&SocketReplace != 0 {
			_ = os.Remove(address) // if it stays, binding fails and says so
		}
	} else {
		ip := cmp.Or(s.config.ServeOn, "127.0.0.1")
		if address = net.JoinHostPort(ip, address); net.ParseIP(ip).To4() != nil {
			family = "tcp4" // or 0.0.0.0 would take in IPv6 as well
		}
	}
	found, err := net.Listen(family, address)
	if err != nil {
		reply := socketOutcome(err)
		if flags&SocketAgain == 0 {
			s.notify("cannot listen on %s: %s", address, reply.Text)
		}
		return reply
	}
	s.notify("listening on %s", found.Addr())
	return s.addSocket(&socket{listener: found.(listener)})
}

// socketPath is path, but relative where that will do, since a socket's path has
// room for about 100 bytes.
func (s *System) socketPath(name string) string {
	if here, err := os.Getwd(); err == nil && here == s.directory && name != "" && name[0] != '@' {
		return name
	}
	return s.path(name)
}

func (s *System) connect(r Request) Reply {
	family, address := "tcp", r.Text
	if r.N&SocketLocal != 0 {
		family, address = "unix", s.socketPath(address)
	}
	ctx, cancel := context.WithCancel(context.Background())
	k := &socket{cancel: cancel, fetching: true}
	reply := s.addSocket(k)
	go func() {
		conn, err := (&net.Dialer{Deadline: deadlineIn(r.M)}).DialContext(ctx, family, address)
		k.deliver(arrival{conn: conn, err: err})
	}()
	return reply
}

// adopt takes standard input as a socket.
func (s *System) adopt() Reply {
	if s.input.socket == nil {
		return outcome(errBadRequest)
	}
	conn, err := net.FileConn(s.input.socket)
	if err != nil {
		return socketOutcome(err)
	}
	return s.addSocket(&socket{conn: conn})
}

func (s *System) askSocket(k *socket, r Request) Reply {
	switch {
	case r.Op == OpClose:
		delete(s.network.sockets, r.File)
		k.close()
		return Reply{}
	case r.Op == OpAccept && k.conn == nil:
		a, ok := k.next()
		if !ok {
			return Reply{Status: TimedOut}
		}
		if a.err != nil {
			return socketOutcome(a.err)
		}
		return s.addSocket(&socket{conn: a.conn})
	case r.Op == OpTake && k.conn != nil:
		return s.take(k)
	case r.Op == OpSend && k.conn != nil:
		return k.send(r.Text)
	}
	return outcome(errBadRequest)
}

func (n *network) close() {
	for _, k := range n.sockets {
		k.close()
	}
	clear(n.sockets)
	n.sending.Wait()
}

// socketOutcome is outcome with the reasons in the words of the C library, which
// programs find in $DEVICE.
func socketOutcome(err error) Reply {
	for _, known := range socketErrnos {
		if errors.Is(err, known.err) {
			return Reply{Status: Failed, N: known.number, Text: known.text}
		}
	}
	if lookup, ok := errors.AsType[*net.DNSError](err); ok {
		return Reply{Status: Failed, N: ErrnoNoHost, Text: lookup.Err}
	}
	if failure, ok := errors.AsType[net.Error](err); ok && failure.Timeout() {
		return Reply{Status: Failed, N: ErrnoTimedOut, Text: "Connection timed out"}
	}
	if failure, ok := errors.AsType[*net.OpError](err); ok {
		err = failure.Err
	}
	return outcome(err)
}

var socketErrnos = []struct {
	text   string
	number int64
	err    error
}{
	{"Broken pipe", ErrnoBrokenPipe, errBrokenPipe},
	{"Address already in use", ErrnoAddressInUse, errInUse},
	{"Connection reset by peer", ErrnoReset, errReset},
	{"Connection refused", ErrnoRefused, errRefused},
}

// standardSocket returns standard input if it is a connection that a server such
// as xinetd has handed over. Some programs, Node among them, give their children
// local sockets in place of pipes, but then one for each direction.
func standardSocket(stdin, stdout *os.File) (socket *os.File, both bool) {
	in, err := stdin.Stat()
	if err != nil || in.Mode()&fs.ModeSocket == 0 {
		return nil, false
	}
	if out, err := stdout.Stat(); err == nil && os.SameFile(in, out) {
		return stdin, true
	}
	if isInternet(stdin) {
		return stdin, false
	}
	return nil, false
}
