package device

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/schedule"
)

const (
	// defaultMoreTime is how many milliseconds a READ with no length and no
	// delimiter looks for more, once it has something.
	defaultMoreTime = 10
	// peerGone is GT.M's reason for the end of a socket's input, however polite.
	peerGone = "Connection reset by peer"
	// openingLength bounds the part of a request that Connection shows.
	openingLength = 80
)

// readSocket reads up to a delimiter or the limit, or with neither what there is.
func (t *Table) readSocket(d *device, r request) (string, host.Status) {
	if d.chosen < 0 {
		d.za = readFailed
	}
	k := t.currentSocket(d)
	if d.last == writing {
		d.x = 0
	}
	d.last = reading
	want, bare := cmp.Or(r.limit, maxWidth), r.limit == 0 && len(k.delimiters) == 0
	status, ended := host.OK, false
	n, count, delimiter := k.scan(want, d.utf8)
	for delimiter == "" && count < want && n < maxWidth-utf8.UTFMax*int(min(r.limit, 1)) {
		if t.take(k) {
			t.waiting.pause = 0
			n, count, delimiter = k.scan(want, d.utf8)
			continue
		}
		if ended = k.ended != ""; ended {
			n = len(k.in) // with a character that the end cut short
		} else if t.expired(r.timeout) {
			status = host.TimedOut
		} else if !bare || n == 0 || !t.pauseIsOver(k) {
			t.block(k)
			return "", host.Interrupted
		}
		break
	}
	text := string(k.in[:n])
	if !k.asking && n > 0 {
		k.opening, k.asking, k.untold = string(k.in[:min(len(k.in), openingLength)]), true, true
	}
	if k.in = k.in[n+len(delimiter):]; len(k.in) == 0 {
		k.in = nil
	}
	if k.origin != byConnect {
		t.connection = k
	}
	d.key, d.zb, d.za, d.eof, d.status = delimiter, delimiter, 0, false, "0"
	if d.x += count; d.wrap {
		d.fold(&d.cursor)
	}
	if !ended {
		d.readFailed = false
	} else {
		if d.eof = true; n == 0 {
			d.x = 0
		}
		t.fail(d, k.trap && (!bare || n == 0), &d.readFailed, fault.IOEOF, k.ended, "cannot read from %s: %s", k.label(), k.ended)
	}
	if r.single && delimiter != "" {
		text = "\x00"
	}
	return text, status
}

func (t *Table) pauseIsOver(k *socket) bool {
	now := t.now()
	if t.waiting.pause == 0 {
		t.waiting.pause = now + cmp.Or(k.moreTime, defaultMoreTime)*1000
	}
	return now >= t.waiting.pause
}

// fail deals with a socket that cannot be read or written. As in GT.M, the second
// failure in a row on the principal device halts the job, whose peer has gone.
func (t *Table) fail(d *device, trap bool, before *bool, kind *fault.Kind, reason, format string, args ...any) {
	d.za, d.status = readFailed, "1,"+reason
	t.exhausted = *before && (d == t.principal || d == t.input)
	if *before = true; trap || t.exhausted {
		t.raiseFor(d, kind, reason, format, args...)
	}
}

// raiseFor is raise with the system's reason, which $ZSTATUS gives as a piece of its own.
func (t *Table) raiseFor(d *device, kind *fault.Kind, reason, format string, args ...any) {
	f := kind.New(format, args...)
	if f.Subject = reason; kind == fault.IOEOF {
		f.Relayed = "The socket's input has ended,%GTM-I-TEXT, " + reason
	}
	t.exception = d.exception
	panic(f)
}

// scan measures the input as far as want characters or a delimiter, which must end
// within them.
func (k *socket) scan(want int64, characters bool) (n int, count int64, delimiter string) {
	n = int(min(want, int64(len(k.in))))
	if characters {
		// The first delimiter bounds the work.
		end, found := firstOf(k.in, k.delimiters)
		for n = 0; count < want && n < min(end+len(found), maxWidth) && utf8.FullRune(k.in[n:]); count++ {
			_, size := utf8.DecodeRune(k.in[n:])
			n += size
		}
	}
	n, delimiter = firstOf(k.in[:n], k.delimiters)
	if characters {
		return n, int64(utf8.RuneCount(k.in[:n])), delimiter
	}
	return n, int64(n), delimiter
}

// firstOf finds the earliest of some delimiters, or else the end.
func firstOf(text []byte, delimiters []string) (at int, found string) {
	at = len(text)
	for _, delimiter := range delimiters {
		if i := bytes.Index(text[:min(at+len(delimiter)-1, len(text))], []byte(delimiter)); i >= 0 {
			at, found = i, delimiter
		}
	}
	return at, found
}

// take adds to a connection's input, and reports whether there was any.
func (t *Table) take(k *socket) bool {
	if k.ended != "" || k.listens() {
		return false
	}
	reply := t.ask(host.Request{Op: host.OpTake, File: k.file})
	switch k.quiet = reply.Status == host.TimedOut; {
	case k.quiet:
		return false
	case reply.Status == host.Failed:
		k.ended = reply.Text
		return false
	case reply.Status != host.OK || reply.Text == "":
		k.ended = peerGone
		return false
	}
	k.in = append(k.in, reply.Text...)
	return true
}

// Connection gives, once, a change in whom the job serves: the peer that it was
// started for, or has read from. After a line feed comes the first line of what that
// has sent since its last answer.
func (t *Table) Connection() (text string, changed bool) {
	k := t.connection
	if k == nil || k == t.told && !k.untold {
		return "", false
	}
	t.told = k
	if !k.untold {
		return k.label(), true
	}
	k.untold = false
	line := strings.TrimLeft(k.opening, "\r\n")
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	return k.label() + "\n" + line, true
}

// writeSocket is write for a SOCKET device, where a line ends in the first delimiter.
func (t *Table) writeSocket(d *device, s string) {
	k, before := t.currentSocket(d), d.cursor
	var wrapped strings.Builder
	for d.wrap && s != "" {
		if d.x >= d.width {
			wrapped.WriteString(k.lineEnd())
			d.x = 0
			d.down(&d.cursor, 1)
		}
		n, _ := d.fit(s, d.width-d.x)
		if n == len(s) {
			break
		}
		if n == 0 {
			_, n = utf8.DecodeRuneInString(s)
		}
		wrapped.WriteString(s[:n])
		d.advance(s[:n])
		s = s[n:]
	}
	d.advance(s)
	after := d.cursor
	if d.cursor = before; t.transmit(d, k, wrapped.String()+s) {
		d.cursor = after
	}
}

func (k *socket) lineEnd() string {
	if len(k.delimiters) == 0 {
		return ""
	}
	return k.delimiters[0]
}

// transmit sends text at once, as GT.M does. If the peer is not taking it, the job
// is to sleep until it has.
func (t *Table) transmit(d *device, k *socket, text string) (sent bool) {
	if text == "" {
		return true
	}
	reply := host.Reply{Status: host.Failed, Text: "Broken pipe"}
	if !k.listens() {
		if t.config.OnOutput != nil && !t.unreported {
			t.config.OnOutput(k.label(), text)
		}
		reply = t.ask(host.Request{Op: host.OpSend, File: k.file, Text: text})
	}
	if reply.Status != host.OK {
		t.fail(d, k.trap, &d.writeFailed, fault.SocketWrite, reply.Text, "cannot write to %s: %s", k.label(), reply.Text)
		return false
	}
	d.za, d.status, d.writeFailed, k.asking = 0, "0", false, false
	if reply.N != 0 {
		k.drained.Rung = false
		t.sleep, t.blocked = schedule.ForBell(&k.drained, Forever), true
	}
	return true
}
