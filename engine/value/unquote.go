package value

import (
	"strings"
	"unicode/utf8"

	"mrewind/engine/internal/lexical"
)

// Unquote reads the literal at the start of text, and is the inverse of Quote in
// byte mode. A plain string shares text's memory.
//
//	literal = ["-"] number | piece {"_" piece}
//	piece   = string | ("$C" | "$CHAR" | "$ZCH" | "$ZCHAR") "(" code {"," code} ")"
//
// Function names may be in either case. When ok is false, rest is all of text.
func Unquote(text string) (v Value, rest string, ok bool) { return unquote(text, false) }

// UnquoteUTF8 is Unquote for UTF-8 mode, where $C() gives code points, not bytes.
func UnquoteUTF8(text string) (v Value, rest string, ok bool) { return unquote(text, true) }

func unquote(text string, wide bool) (v Value, rest string, ok bool) {
	if !startsPiece(text) {
		return unquoteNumber(text)
	}
	if text[0] == '"' {
		body, rest, closed := strings.Cut(text[1:], `"`)
		if closed && (rest == "" || rest[0] != '"' && rest[0] != '_') {
			return Str(body), rest, true
		}
	}
	var buf [128]byte
	out := buf[:0]
	for rest = text; ; rest = rest[1:] {
		if rest[0] == '"' {
			out, rest, ok = appendString(out, rest)
		} else {
			out, rest, ok = appendCodes(out, rest, wide)
		}
		if !ok {
			return Value{}, text, false
		}
		if rest == "" || rest[0] != '_' || !startsPiece(rest[1:]) {
			return Str(string(out)), rest, true
		}
	}
}

func startsPiece(text string) bool { return text != "" && (text[0] == '"' || text[0] == '$') }

func unquoteNumber(text string) (v Value, rest string, ok bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if lead := strings.TrimPrefix(digits, "."); lead == "" || !lexical.IsDigit(lead[0]) {
		return Value{}, text, false
	}
	v, end, ok := scanNumber(digits, negative)
	if !ok {
		return Value{}, text, false
	}
	return v, digits[end:], true
}

// appendString reads from an opening quote. Two quotes in a row stand for one.
func appendString(dst []byte, text string) (out []byte, rest string, ok bool) {
	for {
		var body string
		body, text, ok = strings.Cut(text[1:], `"`)
		dst = append(dst, body...)
		if !strings.HasPrefix(text, `"`) {
			return dst, text, ok
		}
		dst = append(dst, '"')
	}
}

// appendCodes reads a call of $CHAR or $ZCHAR from its dollar sign.
func appendCodes(dst []byte, text string, wide bool) (out []byte, rest string, ok bool) {
	i := 1
	for i < len(text) && lexical.IsLetter(text[i]) {
		i++
	}
	switch name := text[1:i]; {
	case !strings.HasPrefix(text[i:], "("):
		return nil, "", false
	case strings.EqualFold(name, "ZCH"), strings.EqualFold(name, "ZCHAR"):
		wide = false
	case !strings.EqualFold(name, "C") && !strings.EqualFold(name, "CHAR"):
		return nil, "", false
	}
	for text[i] != ')' {
		var code rune
		start := i + 1
		for i = start; i < len(text) && lexical.IsDigit(text[i]) && code <= utf8.MaxRune; i++ {
			code = code*10 + rune(text[i]-'0')
		}
		switch {
		case i == start || i == len(text) || text[i] != ',' && text[i] != ')':
			return nil, "", false
		case wide && isCharacter(code):
			dst = utf8.AppendRune(dst, code)
		case !wide && code <= 0xFF:
			dst = append(dst, byte(code))
		default:
			return nil, "", false
		}
	}
	return dst, text[i+1:], true
}
