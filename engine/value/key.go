package value

// A key is the subscripts of a node, encoded one after another so that the byte
// order of keys is M's collation order. The encoding is part of the trace format.
//
// A subscript is a head byte, a body, and the byte 00. There is no other 00 in
// it, and no head is 00 or FF. So one node is an ancestor of another exactly when
// its key is a prefix of the other's, and key+"\xff" sorts after every descendant.
//
//	subscript        head            body
//	empty string     01              nothing
//	negative number  6A - p (52-7F)  FE - d for each digit d, and then FF
//	zero             80              nothing
//	positive number  96 + p (81-AE)  01 + d for each digit d
//	other string     FE              its bytes, with 00 as 01 01, and 01 as 01 02
//
// A string that is a canonical number is that number. The digits are those of
// the number's magnitude in base 100, most significant first: the magnitude is
// 0.d1 d2 d3 ... × 100^p, where d1 is not 0, and p is from -21 to 24. Every digit
// before the units' point is written, and zeros that end a fraction are not. So
// each subscript has exactly one encoding:
//
//	7      97 08 00          .05    96 06 00
//	1200   98 0D 01 00       -7     69 F7 FF 00
//	12.5   97 0D 33 00       "a"    FE 61 00

import (
	"strings"

	"mrewind/engine/internal/arith/decimal"
)

const (
	keyEnd      = 0x00
	keyEscape   = 0x01
	negativeEnd = 0xFF

	headEmpty    = 0x01
	headNegative = 0x6A
	headZero     = 0x80
	headPositive = 0x96
	headString   = 0xFE

	// mostPairs is the count of base-100 digits in the largest number.
	mostPairs = (decimal.MaxOrder + 1) / 2
)

// AppendKey appends the encoding of one subscript to a key. Undefined counts as
// the empty string.
func AppendKey(dst []byte, v Value) []byte {
	if v.IsInt() {
		switch n := uint64(v.n); {
		case n == 0:
			return append(dst, headZero, keyEnd)
		case n < 1e2:
			return append(dst, headPositive+1, byte(n+1), keyEnd)
		case n < 1e4:
			return append(dst, headPositive+2, byte(n/1e2+1), byte(n%1e2+1), keyEnd)
		case n < 1e6:
			return append(dst, headPositive+3, byte(n/1e4+1), byte(n/1e2%1e2+1), byte(n%1e2+1), keyEnd)
		case n < 1e8:
			hi, lo := n/1e4, n%1e4
			return append(dst, headPositive+4, byte(hi/1e2+1), byte(hi%1e2+1), byte(lo/1e2+1), byte(lo%1e2+1), keyEnd)
		}
	}
	if v.IsNum() {
		return appendNumberKey(dst, v)
	}
	if v.n == 0 {
		return append(dst, headEmpty, keyEnd)
	}
	s := v.RawStr()
	if number, ok := Canonical(s); ok {
		return AppendKey(dst, number)
	}
	dst = append(dst, headString)
	for i := 0; i < len(s); i++ {
		if c := s[i]; c <= keyEscape {
			dst = append(append(dst, s[:i]...), keyEscape, c+1)
			s, i = s[i+1:], -1
		}
	}
	return append(append(dst, s...), keyEnd)
}

// appendNumberKey encodes any number but zero.
func appendNumberKey(dst []byte, v Value) []byte {
	mantissa, e := v.RawDec()
	m := decimal.Abs(mantissa)
	if e < 0 {
		m, e = decimal.Trim(m, e)
	}
	if e&1 != 0 {
		m, e = m*10, e-1 // 19 digits still fit
	}
	var buf [mostPairs]byte
	first := len(buf) - max(e/2, 0)
	p := e / 2
	for ; m != 0; m /= 100 {
		first--
		buf[first] = byte(m % 100)
		p++
	}
	if mantissa > 0 {
		dst = append(dst, byte(headPositive+p))
		for _, d := range buf[first:] {
			dst = append(dst, d+1)
		}
		return append(dst, keyEnd)
	}
	dst = append(dst, byte(headNegative-p))
	for _, d := range buf[first:] {
		dst = append(dst, negativeEnd-1-d)
	}
	return append(dst, negativeEnd, keyEnd)
}

// FirstSubscript splits a key into its first subscript and the key of the rest.
// A string shares the key's memory unless it holds $C(0) or $C(1).
//
// An empty key gives the empty string. Bytes that are no key give some defined
// value, and a rest that is shorter.
func FirstSubscript(key string) (v Value, rest string) {
	if key == "" {
		return Str(""), ""
	}
	head := key[0]
	if head == headString {
		return firstString(key[1:])
	}
	if p := int(head) - headPositive; 0 < p && p <= decimal.Precision/2 && p+1 < len(key) && key[p+1] == keyEnd {
		var n int64
		for i := 1; i <= p; i++ {
			n = n*100 + int64(min(key[i]-1, 99))
		}
		return Int(n), key[p+2:]
	}
	body, rest, _ := strings.Cut(key[1:], "\x00")
	switch {
	case head == headEmpty:
		return Str(""), rest
	case head > headZero:
		return decodeNumber(body, int(head)-headPositive, false), rest
	case head < headZero && body != "":
		return decodeNumber(body[:len(body)-1], headNegative-int(head), true), rest
	}
	return Int(0), rest
}

func firstString(key string) (v Value, rest string) {
	i := 0
	for i < len(key) && key[i] > keyEscape {
		i++
	}
	if i < len(key) && key[i] == keyEnd {
		return Str(key[:i]), key[i+1:]
	}
	body, rest, _ := strings.Cut(key, "\x00")
	var text strings.Builder
	text.Grow(len(body))
	for i := 0; i < len(body); i++ {
		c := body[i]
		if c == keyEscape && i+1 < len(body) {
			i++
			c = body[i] - 1
		}
		text.WriteByte(c)
	}
	return Str(text.String()), rest
}

// decodeNumber returns 0 for digits that spell no number in M's range.
func decodeNumber(digits string, p int, negative bool) Value {
	var m uint64
	e := 2 * p
	for i := 0; i < len(digits) && m < roomForDigit; i++ {
		d := digits[i] - 1
		if negative {
			d = negativeEnd - 1 - digits[i]
		}
		m, e = m*100+uint64(min(d, 99)), e-2
	}
	if m > MaxInt {
		m, e = m/10, e+1
	}
	if order := e + decimal.Digits(m); m == 0 || order < decimal.MinOrder || order > decimal.MaxOrder {
		return Int(0)
	}
	if negative {
		return shortest(-int64(m), e)
	}
	return shortest(int64(m), e)
}

// Subscripts returns all the subscripts in a key.
func Subscripts(key string) []Value {
	if key == "" {
		return nil
	}
	list := make([]Value, 0, strings.Count(key, "\x00"))
	for key != "" {
		var v Value
		v, key = FirstSubscript(key)
		list = append(list, v)
	}
	return list
}

// ParentKey returns a key less its last subscript. The empty key is its own parent.
func ParentKey(key string) string {
	if key == "" {
		return ""
	}
	return key[:strings.LastIndexByte(key[:len(key)-1], keyEnd)+1]
}
