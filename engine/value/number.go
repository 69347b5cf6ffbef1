package value

import (
	"mrewind/engine/internal/arith/decimal"
	"mrewind/engine/internal/lexical"
)

// A mantissa below this has room for another digit.
const roomForDigit = 1e17

// farExponent is out of range whatever digits come before it in a string.
const farExponent = 1 << 40

// ParseNumber returns M's numeric interpretation of s: the number that its
// longest numeric prefix spells, or 0. Digits after the 18th are dropped, and a
// magnitude below 1E-43 is 0. At 1E47 or more, ok is false.
func ParseNumber(s string) (v Value, ok bool) {
	negative := false
	for s != "" && (s[0] == '-' || s[0] == '+') {
		negative = negative != (s[0] == '-')
		s = s[1:]
	}
	v, _, ok = scanNumber(s, negative)
	return v, ok
}

// scanNumber reads the number at the start of s, and says where it ends.
//
//	number = digits ["." digits] ["E" ["+" | "-"] digits]
func scanNumber(s string, negative bool) (v Value, end int, ok bool) {
	var m, e int64
	i := 0
	for ; i < len(s) && lexical.IsDigit(s[i]); i++ {
		if m < roomForDigit {
			m = m*10 + int64(s[i]-'0')
		} else {
			e++
		}
	}
	if i < len(s) && s[i] == '.' {
		// After 18 whole digits GT.M passes over any further points, too.
		full := m >= roomForDigit
		for i++; i < len(s) && (lexical.IsDigit(s[i]) || full && s[i] == '.'); i++ {
			if m < roomForDigit {
				m = m*10 + int64(s[i]-'0')
				e--
			}
		}
	}
	if i < len(s) && s[i] == 'E' {
		exponent, length := scanExponent(s[i:])
		e, i = e+exponent, i+length
	}
	if negative {
		m = -m
	}
	if e == 0 || m == 0 {
		return Int(m), i, true
	}
	switch order := e + int64(decimal.Digits(decimal.Abs(m))); {
	case order > decimal.MaxOrder:
		return Value{}, i, false
	case order < decimal.MinOrder:
		return Value{}, i, true
	}
	return shortest(m, int(e)), i, true
}

// scanExponent reads from an E. With no digit after it, the E is not part of
// the number and the length is 0.
func scanExponent(s string) (exponent int64, length int) {
	i := 1
	if i < len(s) && (s[i] == '+' || s[i] == '-') {
		i++
	}
	for ; i < len(s) && lexical.IsDigit(s[i]); i++ {
		exponent = min(exponent*10+int64(s[i]-'0'), farExponent)
		length = i + 1
	}
	if length > 0 && s[1] == '-' {
		exponent = -exponent
	}
	return exponent, length
}

// shortest returns a number other than 0 as an integer if it can be one, and
// otherwise with no trailing zeros in its mantissa.
func shortest(mantissa int64, exponent int) Value {
	m, e := decimal.Trim(decimal.Abs(mantissa), exponent)
	if e > 0 && e+decimal.Digits(m) <= decimal.Precision {
		m, e = m*decimal.Pow10(e), 0
	}
	return Dec(int64(m)*(mantissa>>63|1), e)
}

// Canonical reports whether s is exactly how M writes some number, and returns
// that number. Such a string is a number as a subscript, and to ZWRITE.
func Canonical(s string) (v Value, ok bool) {
	if s != "" && s[0] <= '9' {
		v, ok = canonical(s)
	}
	return
}

func canonical(s string) (Value, bool) {
	digits := s
	if s[0] == '-' {
		digits = s[1:]
	}
	if digits == "" || digits[0] == '0' || len(s) > longestNumber {
		return Value{}, s == "0"
	}
	var m int64
	point := -1
	for i := range len(digits) {
		switch c := digits[i]; {
		case lexical.IsDigit(c):
			m = m*10 + int64(c-'0')
		case c == '.' && point < 0:
			point = i
		default:
			return Value{}, false
		}
	}
	if len(digits) > decimal.Precision {
		return canonicalLong(s) // m may have wrapped
	}
	if s[0] == '-' {
		m = -m
	}
	switch {
	case point < 0:
		return Int(m), true
	case digits[len(digits)-1] <= '0': // a trailing zero or point
		return Value{}, false
	}
	return Dec(m, point+1-len(digits)), true
}

// canonicalLong decides by the definition, for a string that may pass the
// limits of precision or range.
func canonicalLong(s string) (Value, bool) {
	var buf [longestNumber]byte
	if v, ok := ParseNumber(s); ok && string(v.Append(buf[:0])) == s {
		return v, true
	}
	return Value{}, false
}
