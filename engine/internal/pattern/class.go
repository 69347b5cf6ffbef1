package pattern

import (
	"unicode"

	"mrewind/engine/internal/text"
)

// A class is a set of kinds of character. Each character is of one kind.
type class uint8

const (
	control class = 1 << iota
	digit
	punctuation
	lower
	upper
	otherLetter

	everything = control | digit | punctuation | lower | upper | otherLetter
)

// classOfCode gives the class of each upper-case pattern code.
var classOfCode = map[byte]class{
	'A': lower | upper | otherLetter,
	'C': control,
	'E': everything,
	'L': lower,
	'N': digit,
	'P': punctuation,
	'U': upper,
}

var byteKinds = func() (kinds [256]class) {
	for b := range kinds {
		kinds[b] = kindOfByte(b)
	}
	return kinds
}()

// kindOfByte follows DEC's multinational character set, as GT.M does. It is near
// Latin-1, but 208, 222, 240 and 254 are no letters, while 215 and 247 are.
func kindOfByte(b int) class {
	switch {
	case b < ' ', b >= 127 && b < 160, b == 255:
		return control
	case b >= '0' && b <= '9':
		return digit
	case b == 208, b == 222, b == 240, b == 254:
		return punctuation
	case b >= 'A' && b <= 'Z', b >= 192 && b < 223:
		return upper
	case b >= 'a' && b <= 'z', b >= 223, b == 170, b == 186:
		return lower
	}
	return punctuation
}

// kindOf takes a code from Charset.Decode. Only ASCII digits are numeric: other
// numerals count as letters. What cannot be printed is a control, bad bytes too.
func kindOf(code rune, charset text.Charset) class {
	switch {
	case code < 0:
		return control
	case code <= unicode.MaxASCII, charset == text.Bytes:
		return byteKinds[code]
	case unicode.IsLower(code):
		return lower
	case unicode.IsUpper(code):
		return upper
	case unicode.IsLetter(code), unicode.IsNumber(code):
		return otherLetter
	case unicode.IsGraphic(code):
		return punctuation
	}
	return control
}
