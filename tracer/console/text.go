package console

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

const (
	tabStop = 8
	// longValue is where a value that was not asked for by name is cut, in bytes.
	longValue = 200
)

// printer is the only way out of the package, so that all text is Printable.
type printer struct{ w io.Writer }

func (p printer) line(format string, args ...any) {
	fmt.Fprintln(p.w, Printable(fmt.Sprintf(format, args...)))
}

func (p printer) lines(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		p.line("%s", line)
	}
}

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

// expand makes a line of source printable, with spaces for its tabs.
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

// width is how many columns the start of a line takes once it is expanded.
func width(start string) int { return runewidth.StringWidth(expand(start)) }

func shorten(value string) string {
	if len(value) <= longValue {
		return value
	}
	end := longValue
	for end > 0 && !utf8.RuneStart(value[end]) {
		end--
	}
	return value[:end] + "..."
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
