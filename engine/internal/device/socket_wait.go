package device

import (
	"cmp"
	"slices"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// fewSockets is how many a WRITE /WAIT asks about one by one. Of more, it asks only
// about those of which there is news.
const fewSockets = 8

// controlSockets is WRITE /mnemonic on a SOCKET device.
func (t *Table) controlSockets(d *device, mnemonic string, args []value.Value) (timed, inTime bool) {
	switch mnemonic = strings.ToUpper(mnemonic); mnemonic {
	case "LISTEN", "L":
		k := t.currentSocket(d)
		if !k.listens() {
			t.raise(d, fault.SocketNotListening, "WRITE /LISTEN needs a socket that was opened with LISTEN, and %s is a connection", k.name)
		}
		d.key = k.key("LISTENING")
	case "WAIT", "W":
		timeout, among := int64(Forever), d.sockets
		if len(args) > 0 && args[0].IsDefined() {
			timeout = Timeout(args[0])
		}
		if len(args) > 2 && args[2].IsDefined() {
			among = d.sockets[t.locate(d, d, args[2].String()):][:1]
		}
		return timeout != Forever, t.waitForAny(d, among, timeout)
	case "TLS":
		t.raise(d, fault.NotSupported, "TLS is not supported; serve without it, behind a proxy that has it")
	case "PASS", "ACCEPT", "BLOCK":
		t.raise(d, fault.NotSupported, "WRITE /%s is not supported", mnemonic)
	default:
		t.raise(d, fault.SocketControl, "a SOCKET device has no control /%s; it has /LISTEN and /WAIT", mnemonic)
	}
	return false, false
}

// waitForAny is WRITE /WAIT. New connections come before input, and among equals
// the socket that has gone longest without a turn.
func (t *Table) waitForAny(d *device, among []*socket, timeout int64) bool {
	many := len(among) > fewSockets
	if many {
		t.config.Network.Await(t.config.Host, 0)
	}
	among = slices.Clone(among)
	slices.SortStableFunc(among, func(a, b *socket) int { return cmp.Compare(a.served, b.served) })
	for _, k := range among {
		if k.listens() && t.accept(d, k) {
			t.serve(k)
			return true
		}
	}
	for _, k := range among {
		if len(k.in) > 0 || (!many || !k.quiet) && t.take(k) || k.ended != "" {
			d.key, d.chosen = k.key("READ"), slices.Index(d.sockets, k)
			t.serve(k)
			return true
		}
	}
	if len(among) == 0 || t.expired(timeout) {
		d.key, t.waiting = "", waiting{}
	} else {
		t.block(among...)
	}
	return false
}

func (t *Table) serve(k *socket) {
	t.turns++
	k.served, t.waiting = t.turns, waiting{}
}

func (t *Table) accept(d *device, listener *socket) bool {
	reply := t.ask(host.Request{Op: host.OpAccept, File: listener.file})
	if reply.Status == host.TimedOut {
		return false
	}
	if reply.Status != host.OK {
		t.raiseFor(d, fault.SocketAccept, reply.Text, "cannot accept a connection: %s", reply.Text)
	}
	k := t.newSocket(byAccept, reply)
	k.socketOptions, k.parent = listener.socketOptions, listener.name
	if listener.local {
		k.local, k.own = true, listener.own
	}
	d.attach(k)
	d.key = k.key("CONNECT")
	return true
}

// unread is $ZKEY: the sockets that hold input.
func (d *device) unread() string {
	var keys []string
	for _, k := range d.sockets {
		if len(k.in) > 0 {
			keys = append(keys, k.key("READ"))
		}
	}
	return strings.Join(keys, ";")
}
