// Package lexical has what the readers of M text share: the rules for names and
// string literals, which the parsers, the loader and the values must agree on,
// and regular expressions that cost nothing until they are used.
package lexical

import (
	"regexp"
	"strings"
	"sync"
)

// NameLength is how many characters of a name count, apart from a global's caret.
const NameLength = 31

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return c|0x20-'a' < 26 }

// IsAlphanumeric reports whether c can follow the first character of a name.
func IsAlphanumeric(c byte) bool { return IsLetter(c) || IsDigit(c) }

// IsNameStart reports whether c can be the first character of a name.
func IsNameStart(c byte) bool { return IsLetter(c) || c == '%' }

// Literal returns the string literal for s. Unlike ZWRITE it quotes numbers too,
// and leaves control characters as they are.
func Literal(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }

// Text returns the string that a well-formed literal stands for.
func Text(literal string) string { return strings.ReplaceAll(literal[1:len(literal)-1], `""`, `"`) }

// Regexp returns a function that compiles a valid expression when first called,
// so that the work is no part of every start.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
