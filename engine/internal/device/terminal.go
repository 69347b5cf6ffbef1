package device

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
)

const (
	escape = 0x1b
	erase  = 0x7f

	defaultTerminators = "\r\n\x1b"
	// badEscape is $ZA after a malformed escape sequence.
	badEscape = 2
	// maxEscape bounds an escape sequence, which GT.M keeps in a small buffer.
	maxEscape = 16

	clearBelow = "\x1b[J"
	clearRight = "\x1b[K"
)

// keyboard is a terminal's settings for input, and the READ in progress.
type keyboard struct {
	echo, escapes, upperCase, passThrough bool
	terminators, trapped                  string

	typed    []string // a character each
	sequence string   // the escape sequence so far
}

// readKeys reads from a terminal, with GT.M's echo and erasing.
func (t *Table) readKeys(d *device, r request) (string, host.Status) {
	k := d.keyboard
	if r.limit == 0 {
		r.limit = defaultWidth
	}
	for int64(len(k.typed)) < r.limit {
		key, status := t.nextKey(d, r.timeout)
		switch {
		case status == host.Interrupted || status == host.TimedOut && r.keep:
			return "", status
		case status == host.EndOfFile && len(k.typed) == 0:
			return "", t.reachEnd(d)
		case status == host.EndOfFile:
			return d.endRead("", r), host.OK
		case status == host.TimedOut:
			return d.endRead("", r), status
		}
		if terminator := t.press(d, key, r); terminator != "" {
			return d.endRead(terminator, r), host.OK
		}
	}
	before := d.key
	text := d.endRead("", r)
	if r.single {
		d.key = before // READ *x of an ordinary key leaves $KEY alone
	}
	return text, host.OK
}

func (t *Table) nextKey(d *device, timeout int64) (string, host.Status) {
	for {
		if n, _, ended := d.scan(1); ended || n > 0 {
			n = max(n, 1)
			key := string(d.in[:n])
			d.in = d.in[n:]
			return key, host.OK
		}
		if status := t.fetch(d, 1, timeout); status != host.OK {
			return "", status
		}
	}
}

// press handles one key, and returns the terminator if it ends the READ.
func (t *Table) press(d *device, key string, r request) (terminator string) {
	k := d.keyboard
	switch {
	case key[0] < ' ' && strings.Contains(k.trapped, key):
		d.endRead("", r)
		d.za = readFailed
		t.emit(d, "\n") // as in GT.M, which does not count it in $Y
		t.raise(d, fault.DevTrappedKey, "the key $CHAR(%d) was typed, which USE has named in CTRAP", key[0])
	case k.sequence != "" || k.escapes && key[0] == escape:
		if k.sequence += key; parseEscape(k.sequence) != escapeOpen {
			return k.sequence
		}
	case strings.Contains(k.terminators, key):
		return key
	case key[0] == erase && !k.passThrough && !r.single:
		t.rubOut(d)
	default:
		if k.upperCase && (d.utf8 || key[0] < utf8.RuneSelf) {
			key = strings.ToUpper(key)
		}
		if k.typed = append(k.typed, key); k.echo {
			// Unlike WRITE, an echo ends a full line at once.
			if t.write(d, key); d.wrap && d.x >= d.width {
				t.newLine(d)
			}
		}
	}
	return ""
}

func (t *Table) rubOut(d *device) {
	k := d.keyboard
	if len(k.typed) == 0 {
		return
	}
	_, columns := d.fit(k.typed[len(k.typed)-1], 2)
	k.typed = k.typed[:len(k.typed)-1]
	for ; k.echo && columns > 0; columns-- {
		if d.x == 0 && d.wrap { // back over a wrap, to the end of the line above
			t.emit(d, fmt.Sprintf("\x1b[A\x1b[%dG%s", d.width, clearRight))
			d.x, d.y = d.width-1, max(d.y-1, 0)
			continue
		}
		t.emit(d, "\b \b")
		d.x = max(d.x-1, 0)
	}
}

// endRead sets the special variables, and returns what a terminal's READ got.
func (d *device) endRead(terminator string, r request) string {
	k := d.keyboard
	text := strings.Join(k.typed, "")
	if r.single && terminator != "" {
		text = terminator
	}
	d.key, d.zb, d.za, d.eof = terminator, terminator, 0, false
	if k.sequence != "" && parseEscape(k.sequence) != escapeDone {
		d.za = badEscape
	}
	k.typed, k.sequence, d.waited = k.typed[:0], "", 0
	return text
}

type escapeState uint8

const (
	escapeOpen escapeState = iota
	escapeDone
	escapeBad
)

// parseEscape judges a sequence that was open until its last byte:
//
//	ESC "[" parameter* intermediate* final  |  ESC ("O" | "?") final  |  ESC intermediate* final
func parseEscape(s string) escapeState {
	if len(s) == 1 {
		return escapeOpen
	}
	switch last := s[len(s)-1]; {
	case last < ' ' || last > '~' || len(s) > maxEscape:
		return escapeBad
	case len(s) == 2 && (last == '[' || last == 'O' || last == '?'),
		last < '0',
		s[1] == '[' && last < '@':
		return escapeOpen
	}
	return escapeDone
}

// moveTo puts the terminal's cursor at a place.
func (t *Table) moveTo(d *device, x, y int64) {
	if x != d.x && d.wrap {
		x %= d.width
	}
	if y != d.y && d.length > 0 {
		y %= d.length
	}
	d.cursor = cursor{max(x, 0), max(y, 0)}
	if d.kind == terminal {
		t.emit(d, fmt.Sprintf("\x1b[%d;%dH", d.y+1, d.x+1))
	}
}

// filter is USE's FILTER: $X and $Y follow what control characters, or escape
// sequences, do to a screen, instead of counting them as text.
type filter struct {
	characters, escapes bool
	sequence            string
}

func (f *filter) on() bool { return f.characters || f.escapes }

// track moves the cursor over text that has been written through a filter.
func (d *device) track(s string) {
	f := &d.filter
	for s != "" {
		n := 1
		if d.utf8 {
			_, n = utf8.DecodeRuneInString(s)
		}
		char := s[:n]
		s = s[n:]
		switch {
		case f.sequence != "" || f.escapes && char[0] == escape:
			if f.sequence += char; parseEscape(f.sequence) != escapeOpen {
				f.sequence = ""
			}
		case !f.characters || char[0] >= ' ':
			_, columns := d.fit(char, 2)
			d.x += columns
		case char == "\b":
			d.x = max(d.x-1, 0)
		case char == "\n":
			d.down(&d.cursor, 1)
		case char == "\r":
			d.x = 0
		case char == "\f":
			d.cursor = cursor{}
		}
	}
}

// useTerminal applies a parameter that only a terminal heeds.
func (t *Table) useTerminal(d *device, s setting) {
	k := d.keyboard
	switch s.name {
	case "ECHO":
		k.echo = s.on
	case "ESCAPE":
		k.escapes = s.on
	case "CONVERT":
		k.upperCase = s.on
	case "PASTHRU":
		k.passThrough = s.on
	case "CTRAP":
		k.trapped = s.text()
	case "TERMINATOR":
		if k.terminators = s.text(); s.on && k.terminators == "" {
			k.terminators = defaultTerminators
		}
	case "CLEARSCREEN":
		t.emit(d, clearBelow)
	case "ERASELINE":
		t.emit(d, clearRight)
	case "UPSCROLL":
		t.moveTo(d, d.x, d.y+1)
	case "DOWNSCROLL":
		t.moveTo(d, d.x, d.y-1)
	}
}
