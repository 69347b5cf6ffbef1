// Package termtext makes a program's text safe to show on a terminal, and
// measures it there.
package termtext

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

const (
	tabStop  = 8
	ellipsis = "..."
)

// Printable spells out, as Go does, whatever could drive a terminal or reorder
// its text: \x1b, \n, \u202e. It keeps tabs.
func Printable(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 || r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			quoted := strconv.QuoteToASCII(text[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}

// expand returns a line of source as Printable text, with spaces for its tabs.
func expand(line string) string {
	var b strings.Builder
	column := 0
	for i, piece := range strings.Split(Printable(line), "\t") {
		if i > 0 {
			gap := tabStop - column%tabStop
			b.WriteString(strings.Repeat(" ", gap))
			column += gap
		}
		b.WriteString(piece)
		column += runewidth.StringWidth(piece)
	}
	return b.String()
}

// Excerpt returns a line of source as Printable text, and the carets to show under
// it that mark its bytes from start to end. An empty span gets one caret. A very
// long line is cut down to what is around start.
func Excerpt(line string, start, end int) (text, carets string) {
	const around = 500
	start = min(max(start, 0), len(line))
	if len(line) > 2*around {
		line = Shorten(line, start+around)
		if start > around {
			from := characterStart(line, start-around)
			shift := len(ellipsis) - from
			line, start, end = ellipsis+line[from:], start+shift, end+shift
		}
	}
	column := func(offset int) int { return runewidth.StringWidth(expand(line[:min(max(offset, 0), len(line))])) }
	indent := column(start)
	return expand(line), strings.Repeat(" ", indent) + strings.Repeat("^", max(1, column(end)-indent))
}

// Shorten cuts a text of more than some bytes between two characters, and marks the cut.
func Shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return text[:characterStart(text, most)] + ellipsis
}

// characterStart moves an offset back to the start of its character.
func characterStart(text string, offset int) int {
	for i := offset; i >= 0 && i > offset-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) {
			return i
		}
	}
	return offset
}
