package host

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// cleaner turns input as people save it into lines that end in a line feed.
// It drops a byte-order mark, decodes the UTF-16 that one announces, and
// converts CRLF and CR. It works as bytes arrive, since input may be a dialogue.
type cleaner struct {
	held      []byte // the start of a mark, or half of a UTF-16 unit
	started   bool   // the place for a mark has passed
	order     binary.ByteOrder
	surrogate rune // the first of a pair, or 0
	afterCR   bool
	midLine   bool
}

var marks = []struct {
	bytes []byte
	order binary.ByteOrder // nil for UTF-8
}{
	{[]byte{0xEF, 0xBB, 0xBF}, nil},
	{[]byte{0xFF, 0xFE}, binary.LittleEndian},
	{[]byte{0xFE, 0xFF}, binary.BigEndian},
}

// clean appends the clean form of the next raw bytes to out.
func (c *cleaner) clean(out, raw []byte) []byte {
	for _, b := range raw {
		switch {
		case !c.started:
			out = c.start(out, b)
		case c.order != nil:
			out = c.decode(out, b)
		default:
			out = c.put(out, b)
		}
	}
	return out
}

// finish appends what is due at the end of the input.
func (c *cleaner) finish(out []byte) []byte {
	if out = c.put(out, c.held...); c.midLine {
		out = c.put(out, '\n')
	}
	return out
}

func (c *cleaner) start(out []byte, b byte) []byte {
	c.held = append(c.held, b)
	for _, mark := range marks {
		if bytes.Equal(mark.bytes, c.held) {
			c.started, c.order, c.held = true, mark.order, nil
			return out
		}
		if bytes.HasPrefix(mark.bytes, c.held) {
			return out
		}
	}
	out = c.put(out, c.held...)
	c.started, c.held = true, nil
	return out
}

func (c *cleaner) decode(out []byte, b byte) []byte {
	if c.held = append(c.held, b); len(c.held) < 2 {
		return out
	}
	r := rune(c.order.Uint16(c.held))
	c.held = c.held[:0]
	if first := c.surrogate; first != 0 {
		c.surrogate = 0
		pair := utf16.DecodeRune(first, r)
		if out = c.putRune(out, pair); pair != utf8.RuneError {
			return out
		}
	}
	if utf16.IsSurrogate(r) {
		c.surrogate = r
		return out
	}
	return c.putRune(out, r)
}

func (c *cleaner) putRune(out []byte, r rune) []byte {
	var encoded [utf8.UTFMax]byte
	return c.put(out, utf8.AppendRune(encoded[:0], r)...)
}

func (c *cleaner) put(out []byte, text ...byte) []byte {
	for _, b := range text {
		switch {
		case b == '\r':
			out = append(out, '\n')
		case b != '\n' || !c.afterCR:
			out = append(out, b)
		}
		c.afterCR, c.midLine = b == '\r', b != '\r' && b != '\n'
	}
	return out
}
