package device

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/schedule"
)

// GT.M's defaults and limits for sockets.
const (
	socketWidth     = 255
	socketBuffer    = 1024
	systemBuffer    = 131072
	longestMoreTime = 999 // in milliseconds
	// poolName is the device that holds a job's detached sockets.
	poolName = "YGTMSOCKETPOOL"
)

// How a socket came about, in the words of $ZSOCKET.
const (
	byListen    = "LISTEN"
	byAccept    = "ACCEPTED"
	byConnect   = "CONNECT"
	asPrincipal = "PRINCIPAL"
)

// socket is one of those of a SOCKET device.
type socket struct {
	socketOptions
	name, parent string // handles, as the program knows them
	file         int    // the host's handle
	origin       string
	local        bool // LOCAL, and not TCP
	own, peer    address

	in      []byte // taken from the host, and not yet read
	ended   string // why no more will come
	quiet   bool   // the host had nothing, and has not said otherwise since
	served  int64  // when WRITE /WAIT last chose it
	opening string // how the peer's latest request begins
	asking  bool   // that has had no answer
	untold  bool   // nor has Connection given it

	bell    *schedule.Bell // of the job that last waited for its input
	drained schedule.Bell
}

// socketOptions are what a connection inherits from its listener.
type socketOptions struct {
	delimiters           []string
	trap, noDelay        bool
	formFeed, options    string
	moreTime             int64 // in milliseconds; 0 for the default
	buffer, systemBuffer int64
}

var defaultOptions = socketOptions{buffer: socketBuffer, systemBuffer: systemBuffer}

// address is a host and a port, or else a path.
type address struct{ host, port string }

func parseAddress(text string) (a address, local bool) {
	i := strings.LastIndexByte(text, ':')
	if i < 0 || strings.ContainsAny(text, `/\`) {
		return address{text, "0"}, true
	}
	return address{strings.Trim(text[:i], "[]"), text[i+1:]}, false
}

// newSocket takes in a socket that the host has opened.
func (t *Table) newSocket(origin string, reply host.Reply) *socket {
	k := &socket{socketOptions: defaultOptions, name: fmt.Sprintf("h%013d", reply.N), file: int(reply.N), origin: origin}
	own, peer, _ := strings.Cut(reply.Text, "\x00")
	k.own, k.local = parseAddress(own)
	k.peer, _ = parseAddress(peer)
	return t.config.Network.add(k)
}

func (k *socket) listens() bool { return k.origin == byListen }

// path is that of a LOCAL socket, at either end.
func (k *socket) path() string { return cmp.Or(k.own.host, k.peer.host) }

// key is $KEY after an event on the socket.
func (k *socket) key(event string) string {
	where := k.peer.host
	if k.local {
		where = k.path()
	} else if k.listens() {
		where = k.own.port
	}
	return event + "|" + k.name + "|" + where
}

// label tells a connection from the others, for a person.
func (k *socket) label() string {
	switch {
	case k.local:
		return fmt.Sprintf("%s#%d", cmp.Or(k.path(), "local"), k.file)
	case strings.Contains(k.peer.host, ":"):
		return "[" + k.peer.host + "]:" + k.peer.port
	}
	return k.peer.host + ":" + k.peer.port
}

// hangUp closes a socket, which cannot fail.
func (t *Table) hangUp(k *socket) {
	delete(t.config.Network.sockets, k.file)
	t.ask(host.Request{Op: host.OpClose, File: k.file})
}

func newSocketDevice(name string, utf8 bool) *device {
	d := newDevice(name, sockets, utf8)
	d.width, d.chosen, d.status = socketWidth, -1, "0"
	return d
}

// attach adds a socket to a device, as its current one.
func (d *device) attach(k *socket) {
	d.sockets = append(d.sockets, k)
	d.chosen = len(d.sockets) - 1
}

func (d *device) indexOf(name string) int {
	return slices.IndexFunc(d.sockets, func(k *socket) bool { return k.name == name })
}

// locate is indexOf for a socket that must be in from, on behalf of the device d.
func (t *Table) locate(d, from *device, name string) int {
	i := from.indexOf(name)
	if i < 0 {
		t.raise(d, fault.SocketNotFound, "the device %q has no socket %q", from.name, name)
	}
	return i
}

func (d *device) detach(i int) *socket {
	k := d.sockets[i]
	if d.sockets = slices.Delete(d.sockets, i, i+1); d.chosen >= i {
		d.chosen--
	}
	return k
}

func (t *Table) pool() *device {
	d := t.find(poolName)
	if d == nil {
		d = newSocketDevice(poolName, t.config.UTF8)
		t.open = append(t.open, d)
	}
	return d
}

// currentSocket returns the one that READ and WRITE use.
func (t *Table) currentSocket(d *device) *socket {
	switch {
	case len(d.sockets) == 0:
		t.raise(d, fault.SocketNone, "the device %q has no socket; give it one with CONNECT, LISTEN or ATTACH", d.name)
	case d.chosen < 0:
		t.raise(d, fault.SocketNotCurrent, "the current socket of %q has gone; choose another with USE and SOCKET, or with WRITE /WAIT", d.name)
	}
	return d.sockets[d.chosen]
}

var socketParameters = strings.Fields(`ATTACH CONNECT DELIMITER DETACH IOERROR LISTEN MOREREADTIME OPTIONS SOCKET
	ZBFSIZE ZDELAY ZFF ZIBFSIZE ZNODELAY ZNOFF`)

// useSockets applies the parameters of USE to a SOCKET device.
func (t *Table) useSockets(d *device, settings []setting) {
	own := slices.DeleteFunc(slices.Clone(settings), func(s setting) bool { return !slices.Contains(socketParameters, s.name) })
	for _, s := range own {
		if (s.name == "ATTACH" || s.name == "DETACH") && len(own) > 1 {
			t.raise(d, fault.SocketAlone, "%s cannot share its USE with another parameter of sockets", s.name)
		}
	}
	for _, s := range settings {
		switch s.name {
		case "SOCKET":
			d.chosen = t.locate(d, d, s.text())
		case "DETACH":
			t.moveSocket(d, d, t.pool(), s.text())
		case "ATTACH":
			t.moveSocket(d, t.pool(), d, s.text())
		}
	}
	t.establish(d, settings, 0)
}

func (t *Table) moveSocket(d, from, to *device, name string) {
	i := t.locate(d, from, name)
	t.checkUnused(d, to, name)
	to.attach(from.detach(i))
}

func (t *Table) checkUnused(d, in *device, name string) {
	if in.indexOf(name) >= 0 {
		t.raise(d, fault.SocketExists, "the device %q has a socket %q already", in.name, name)
	}
}

// configure applies the parameters that belong to one socket.
func (t *Table) configure(d *device, o *socketOptions, settings []setting) {
	for _, s := range settings {
		switch s.name {
		case "DELIMITER":
			o.delimiters = strings.FieldsFunc(s.text(), func(r rune) bool { return r == ':' })
		case "IOERROR":
			o.trap = strings.HasPrefix(strings.ToUpper(s.text()), "T")
		case "ZFF", "ZNOFF":
			o.formFeed = s.text()
		case "ZDELAY", "ZNODELAY":
			o.noDelay = s.name == "ZNODELAY"
		case "OPTIONS":
			o.options = s.text()
		case "ZIBFSIZE":
			o.systemBuffer = s.number()
		case "ZBFSIZE":
			if s.number() < 1 || s.number() > maxWidth {
				t.raise(d, fault.SocketBufferSize, "ZBFSIZE=%d: it must be from 1 to %d", s.number(), maxWidth)
			}
			o.buffer = s.number()
		case "MOREREADTIME":
			if s.number() > longestMoreTime {
				t.raise(d, fault.SocketMoreTime, "MOREREADTIME=%d: it must be at most %d", s.number(), longestMoreTime)
			}
			o.moreTime = max(s.number(), 0)
		}
	}
}

// closeSocket is CLOSE with the parameter SOCKET. It reports whether that was given.
func (t *Table) closeSocket(d *device, settings []setting) bool {
	i := slices.IndexFunc(settings, func(s setting) bool { return s.name == "SOCKET" })
	if i < 0 || d.kind != sockets {
		return false
	}
	t.hangUp(d.detach(t.locate(d, d, settings[i].text())))
	return true
}
