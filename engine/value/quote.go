package value

import (
	"strconv"
	"unicode"
	"unicode/utf8"
)

// form is how ZWRITE shows a run of characters.
type form uint8

const (
	inQuotes form = iota
	asChar
	asByte
)

var (
	opening = [...]string{inQuotes: `"`, asChar: "$C(", asByte: "$ZCH("}
	closing = [...]byte{inQuotes: '"', asChar: ')', asByte: ')'}
)

// mostCodes is how many arguments ZWRITE gives one $C().
const mostCodes = 256

// Quote returns v as ZWRITE shows it: 12, "text" or "a"_$C(9). In UTF-8 mode,
// printable characters stay as they are, and bytes that are no character go in
// $ZCH().
func Quote(v Value, utf8 bool) string {
	if v = asSubscript(v); v.IsNum() {
		return v.String()
	}
	var buf [128]byte
	return string(appendQuoted(buf[:0], v, utf8))
}

// appendQuoted quotes any value that is held as a string, canonical or not.
func appendQuoted(dst []byte, v Value, wide bool) []byte {
	if v.IsNum() {
		return v.Append(dst)
	}
	s := v.String()
	if s == "" {
		return append(dst, `""`...)
	}
	var open form
	codes := 0
	for i := 0; i < len(s); {
		code, size, how := rune(s[i]), 1, inQuotes
		if code < ' ' || code > '~' {
			code, size, how = classify(s[i:], wide)
		}
		switch {
		case i == 0:
			dst = append(dst, opening[how]...)
		case how != open || codes == mostCodes:
			dst = append(append(dst, closing[open], '_'), opening[how]...)
			codes = 0
		case how != inQuotes:
			dst = append(dst, ',')
		}
		switch open = how; {
		case how != inQuotes:
			dst = strconv.AppendInt(dst, int64(code), 10)
			codes++
		case code == '"':
			dst = append(dst, `""`...)
		case size == 1:
			dst = append(dst, s[i])
		default:
			dst = append(dst, s[i:i+size]...)
		}
		i += size
	}
	return append(dst, closing[open])
}

// classify decides how to show the first character of s, which is not printable ASCII.
func classify(s string, wide bool) (code rune, size int, how form) {
	first := rune(s[0])
	if !wide {
		if first >= 160 && first < 255 {
			return first, 1, inQuotes
		}
		return first, 1, asChar
	}
	code, size = utf8.DecodeRuneInString(s)
	switch {
	case code == utf8.RuneError && size == 1, !isCharacter(code):
		return first, 1, asByte
	case unicode.IsGraphic(code):
		return code, size, inQuotes
	}
	return code, size, asChar
}

// isCharacter is GT.M's test, which also refuses Unicode's noncharacters.
func isCharacter(r rune) bool {
	return utf8.ValidRune(r) && !unicode.Is(unicode.Noncharacter_Code_Point, r)
}
