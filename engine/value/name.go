package value

import (
	"strings"

	"mrewind/engine/internal/lexical"
)

// FormatName spells a reference as $NAME and $QUERY do: ^g(1,"a"). The name of a
// global includes its caret.
func FormatName(name, key string, utf8 bool) string {
	if key == "" {
		return name
	}
	var buf [128]byte
	text := append(buf[:0], name...)
	for separator := byte('('); key != ""; separator = ',' {
		var v Value
		v, key = FirstSubscript(key)
		text = appendQuoted(append(text, separator), v, utf8)
	}
	return string(append(text, ')'))
}

// ParseName reads the reference at the start of text, and is the inverse of
// FormatName in byte mode. Each literal is one that Unquote reads.
//
//	reference   = ["^" [environment]] name ["(" literal {"," literal} ")"]
//	environment = "|" literal ["," literal] "|" | "[" literal ["," literal] "]"
//
// The environment is dropped, and so is the part of a name after its 31st
// character. The name of a global includes its caret. With no subscripts, key is
// nil. When ok is false, rest is all of text.
func ParseName(text string) (name string, key []byte, rest string, ok bool) {
	return parseName(text, false)
}

// ParseNameUTF8 is ParseName for UTF-8 mode, where $C() gives code points, not bytes.
func ParseNameUTF8(text string) (name string, key []byte, rest string, ok bool) {
	return parseName(text, true)
}

func parseName(text string, wide bool) (name string, key []byte, rest string, ok bool) {
	if name, rest = cutName(text, wide); name == "" {
		return "", nil, text, false
	}
	if !strings.HasPrefix(rest, "(") {
		return name, nil, rest, true
	}
	// A key is about as long as its text, but that may have a long value after it.
	key = make([]byte, 0, min(len(rest)+8, 96))
	for rest[0] != ')' {
		var v Value
		v, rest, ok = unquote(rest[1:], wide)
		if !ok || rest == "" || rest[0] != ',' && rest[0] != ')' {
			return "", nil, text, false
		}
		key = AppendKey(key, v)
	}
	return name, key, rest[1:], true
}

// cutName returns an empty name if text does not start with one.
func cutName(text string, wide bool) (name, rest string) {
	rest, global := strings.CutPrefix(text, "^")
	if global {
		rest = skipEnvironment(rest, wide)
	}
	if rest == "" || !lexical.IsNameStart(rest[0]) {
		return "", text
	}
	end := 1
	for end < len(rest) && lexical.IsAlphanumeric(rest[end]) {
		end++
	}
	name = rest[:min(end, lexical.NameLength)]
	switch {
	case len(rest) == len(text)-1:
		name = text[:len(name)+1]
	case global:
		name = "^" + name
	}
	return name, rest[end:]
}

// skipEnvironment returns text as it is unless a well-formed environment starts it.
func skipEnvironment(text string, wide bool) string {
	var closer string
	switch {
	case strings.HasPrefix(text, "|"):
		closer = "|"
	case strings.HasPrefix(text, "["):
		closer = "]"
	default:
		return text
	}
	_, rest, ok := unquote(text[1:], wide)
	if ok && strings.HasPrefix(rest, ",") {
		_, rest, ok = unquote(rest[1:], wide)
	}
	if !ok || !strings.HasPrefix(rest, closer) {
		return text
	}
	return rest[1:]
}
