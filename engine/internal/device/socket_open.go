package device

import (
	"strconv"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
)

const (
	// retryAfter is the time between two tries to listen or to connect.
	retryAfter = 100_000
	// shortestTry is how long one try to connect may take, however short the timeout.
	shortestTry = 1_000_000
)

// openSockets is OPEN of a SOCKET device. If that is open, it gains a socket.
func (t *Table) openSockets(d *device, name string, settings []setting, timeout int64) (opened bool) {
	if d != nil {
		return t.establish(d, settings, timeout)
	}
	d = newSocketDevice(name, t.config.UTF8)
	if opened = t.establish(d, settings, timeout); opened {
		t.open = append(t.open, d)
	}
	return opened
}

// establish makes the socket that LISTEN or CONNECT asks for, and applies the other
// parameters to it, or else to the current one. It reports false if there is none yet.
func (t *Table) establish(d *device, settings []setting, timeout int64) bool {
	var wanted setting
	name, flags := "", int64(0)
	for _, s := range settings {
		switch s.name {
		case "LISTEN", "CONNECT":
			if wanted.name != "" && wanted.name != s.name {
				t.raise(d, fault.SocketConflict, "a socket cannot both LISTEN and CONNECT")
			}
			wanted = s
		case "ATTACH":
			name = s.text()
		case "NEWVERSION":
			flags |= host.SocketReplace
		case "M":
			d.utf8 = false
		default:
			t.set(d, s)
		}
	}
	if wanted.name == "" {
		if d.chosen >= 0 {
			t.configure(d, &d.sockets[d.chosen].socketOptions, settings)
		}
		return true
	}
	options := defaultOptions
	t.configure(d, &options, settings)
	t.checkUnused(d, d, name)
	request := t.socketRequest(d, wanted)
	request.N |= flags
	k := t.obtain(d, request, timeout, options.trap)
	if k == nil {
		return false
	}
	if request.N&host.SocketLocal != 0 {
		k.local, k.own.host = true, request.Text // as the program spells it
	}
	if k.socketOptions = options; name != "" {
		k.name = name
	}
	d.attach(k)
	if d.key, d.status = k.key("ESTABLISHED"), "0"; k.listens() {
		d.key, d.status = k.key("LISTENING"), ""
	}
	return true
}

// socketRequest reads PORT:TCP or PATH:LOCAL for LISTEN, and HOST:PORT:TCP or
// PATH:LOCAL for CONNECT.
func (t *Table) socketRequest(d *device, s setting) host.Request {
	r, form := host.Request{Op: host.OpListen}, "PORT"
	if s.name == "CONNECT" {
		r.Op, form = host.OpConnect, "HOST:PORT"
	}
	kind := fault.SocketPort
	if i := strings.LastIndexByte(s.text(), ':'); i > 0 {
		r.Text = s.text()[:i]
		switch protocol := strings.ToUpper(s.text()[i+1:]); {
		case protocol == "LOCAL":
			r.N = host.SocketLocal
			return r
		case protocol != "TCP":
			kind = fault.SocketProtocol
		case r.Op == host.OpListen && isPort(r.Text):
			return r
		case r.Op == host.OpConnect:
			if a, local := parseAddress(r.Text); !local && a.host != "" && isPort(a.port) {
				if strings.Contains(a.host, ":") {
					r.Text = "[" + a.host + "]:" + a.port
				}
				return r
			}
		}
	}
	t.raise(d, kind, "%s=%q: write %s:TCP or PATH:LOCAL", s.name, s.text(), form)
	return r
}

func isPort(text string) bool {
	_, err := strconv.ParseUint(text, 10, 16)
	return err == nil
}

// obtain listens or connects. As in GT.M, it tries again until its time is up while
// the address is in use, or nobody listens there. It gives nil for that, or if blocked.
func (t *Table) obtain(d *device, r host.Request, timeout int64, trap bool) *socket {
	w := &t.waiting
	if w.pause != 0 {
		if t.now() < w.pause && !t.expired(timeout) {
			t.block()
			return nil
		}
		w.pause, r.N = 0, r.N|host.SocketAgain
	}
	origin, failure, action := byListen, fault.SocketBind, "listen on"
	var reply host.Reply
	if r.Op == host.OpListen {
		reply = t.ask(r)
	} else {
		origin, failure, action = byConnect, fault.SocketConnect, "connect to"
		reply = t.connect(r, timeout)
	}
	switch {
	case t.blocked:
		return nil
	case reply.Status == host.OK:
		t.StopWaiting()
		return t.newSocket(origin, reply)
	case reply.Status == host.Denied:
		failure = fault.DevDenied
	case reply.N == host.ErrnoNoHost:
		failure = fault.SocketHost
	case reply.N == host.ErrnoAddressInUse, reply.N == host.ErrnoRefused, reply.N == host.ErrnoTimedOut,
		reply.N == host.ErrnoNotFound && r.Op == host.OpConnect:
		if t.expired(timeout) {
			t.StopWaiting()
		} else {
			w.pause = t.now() + retryAfter
			t.block()
		}
		return nil
	case !trap && timeout != Forever:
		t.StopWaiting()
		return nil
	}
	t.raiseFor(d, failure, reply.Text, "cannot %s %s: %s", action, r.Text, reply.Text)
	return nil
}

// connect starts a try, or looks at the one that is under way.
func (t *Table) connect(r host.Request, timeout int64) host.Reply {
	w := &t.waiting
	if w.attempt == nil {
		if r.M = timeout; timeout > 0 && !t.expired(timeout) {
			r.M = w.deadline - t.now()
		}
		if timeout != Forever {
			r.M = max(r.M, shortestTry)
		}
		reply := t.ask(r)
		if reply.Status != host.OK {
			return reply
		}
		w.attempt = t.config.Network.add(&socket{file: int(reply.N)})
	}
	reply := t.ask(host.Request{Op: host.OpAccept, File: w.attempt.file})
	if reply.Status == host.TimedOut {
		// The host ends the try in time.
		deadline := w.deadline
		w.deadline = 0
		t.block(w.attempt)
		w.deadline = deadline
		return reply
	}
	t.hangUp(w.attempt)
	w.attempt = nil
	return reply
}
