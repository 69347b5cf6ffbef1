package dap

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An M string is bytes, and JSON can carry only UTF-8. These functions keep the
// other bytes from being lost on the way.

// readable reads the bytes of output that are not UTF-8 as Latin-1.
func readable(text []byte) string {
	if utf8.Valid(text) {
		return string(text)
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if size == 1 {
			r = rune(text[0])
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}

// wholeCharacters returns the length of text less a character that it ends in
// the middle of.
func wholeCharacters(text []byte) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

var stringLiteral = regexp.MustCompile(`(?:"[^"]*")+`)

// spelt moves such bytes out of the quotes of a value or a name, into $ZCH(),
// so that what the client shows still evaluates to the same string.
func spelt(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return stringLiteral.ReplaceAllStringFunc(text, func(literal string) string {
		if utf8.ValidString(literal) {
			return literal
		}
		var pieces []string
		for rest := literal[1 : len(literal)-1]; rest != ""; {
			n := validPrefix(rest)
			if n > 0 {
				pieces = append(pieces, `"`+rest[:n]+`"`)
			} else {
				n, pieces = 1, append(pieces, "$ZCH("+strconv.Itoa(int(rest[0]))+")")
			}
			rest = rest[n:]
		}
		return strings.Join(pieces, "_")
	})
}

func validPrefix(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return len(text)
}
