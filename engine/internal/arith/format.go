package arith

import (
	"bytes"

	"mrewind/engine/internal/arith/decimal"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// mostDecimals is GT.M's limit, which leaves room for the rest of a number in a
// string of 1 MiB.
const mostDecimals = 1<<20 - 66

// Round returns v to so many decimal places, with a half going away from zero.
// It equals +$JUSTIFY(v,0,decimals).
func Round(v value.Value, decimals int64) value.Value {
	if uint64(decimals) > mostDecimals {
		refuseDecimals(decimals)
	}
	if !v.IsNum() {
		v = toNumber(v)
	}
	m, e := v.RawDec()
	extra := -e - int(decimals)
	switch {
	case extra <= 0:
		return v
	case extra > decimal.Precision:
		return value.Int(0)
	}
	return result(decimal.Drop(decimal.Abs(m)+decimal.Pow10(extra)/2, extra), e+extra, m)
}

func refuseDecimals(decimals int64) {
	if decimals < 0 {
		fault.NegDecimals.Raise("a number cannot be shown with %d decimal places; ask for 0 or more", decimals)
	}
	fault.MaxStringLength.Raise("%d decimal places would make too long a string; ask for at most %d", decimals, mostDecimals)
}

// Fixed returns $JUSTIFY(v,0,decimals): v rounded, with exactly so many decimal
// places and at least one digit before them.
func Fixed(v value.Value, decimals int64) string {
	var buf [64]byte
	m, e := Round(v, decimals).RawDec()
	text := buf[:0]
	if m < 0 {
		text, m = append(text, '-'), -m
	}
	return string(appendFixed(text, m, e, int(decimals)))
}

// appendFixed spells a number that is not negative and is already rounded.
func appendFixed(dst []byte, m int64, e, decimals int) []byte {
	if m != 0 && e+decimal.Digits(uint64(m)) <= 0 {
		dst = append(dst, '0')
	}
	dst = value.Dec(m, e).Append(dst)
	if decimals == 0 {
		return dst
	}
	if point := bytes.LastIndexByte(dst, '.'); point >= 0 {
		decimals -= len(dst) - 1 - point
	} else {
		dst = append(dst, '.')
	}
	for range decimals {
		dst = append(dst, '0')
	}
	return dst
}

// style is what $FNUMBER's codes ask for.
type style struct {
	plus, noMinus, commas, trailing, parens bool
}

func parseStyle(codes string) (s style) {
	for i := range len(codes) {
		switch codes[i] {
		case '+':
			s.plus = true
		case '-':
			s.noMinus = true
		case ',':
			s.commas = true
		case 'T', 't':
			s.trailing = true
		case 'P', 'p':
			s.parens = true
		default:
			fault.FNumberCode.RaiseAbout(codes, "$FNUMBER has no code %q; its codes are P, T, +, - and the comma", codes[i:i+1])
		}
	}
	if s.parens && (s.plus || s.noMinus || s.trailing) {
		fault.FNumberParens.RaiseAbout(codes, "$FNUMBER's code P shows the sign as parentheses, so it cannot go with T, + or -; drop one of them")
	}
	return s
}

// affixes returns what goes before and after the digits of a number with the sign of m.
func (s style) affixes(m int64) (before, after string) {
	sign := ""
	switch {
	case s.parens && m < 0:
		return "(", ")"
	case s.parens:
		return " ", " "
	case m < 0 && !s.noMinus:
		sign = "-"
	case m > 0 && s.plus:
		sign = "+"
	case s.trailing:
		sign = " "
	}
	if s.trailing {
		return "", sign
	}
	return sign, ""
}

// FNumber returns $FNUMBER(v,codes), or with hasDecimals $FNUMBER(v,codes,decimals).
func FNumber(v value.Value, codes string, decimals int64, hasDecimals bool) string {
	var digitBuf, textBuf [64]byte
	var digits []byte
	if hasDecimals {
		v = Round(v, decimals)
	}
	m, e := Num(v).RawDec()
	if hasDecimals {
		digits = appendFixed(digitBuf[:0], max(m, -m), e, int(decimals))
	} else {
		digits = value.Dec(max(m, -m), e).Append(digitBuf[:0])
	}
	s := parseStyle(codes)
	before, after := s.affixes(m)
	text := append(textBuf[:0], before...)
	if s.commas {
		for whole := e + decimal.Digits(decimal.Abs(m)); whole > 3; {
			group := (whole-1)%3 + 1
			text = append(append(text, digits[:group]...), ',')
			digits, whole = digits[group:], whole-group
		}
	}
	return string(append(append(text, digits...), after...))
}
