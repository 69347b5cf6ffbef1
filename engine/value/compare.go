package value

import (
	"strings"

	"mrewind/engine/internal/arith/decimal"
)

// Equal is M's = operator: it reports whether a and b are the same string.
// Undefined equals only itself.
func Equal(a, b Value) bool {
	if a.p == b.p {
		// Two integers, decimals of one exponent, or strings that start together.
		return a.n == b.n
	}
	return equalUnlike(a, b)
}

func equalUnlike(a, b Value) bool {
	if b.IsStr() {
		if a.IsStr() {
			return a.RawStr() == b.RawStr()
		}
		a, b = b, a
	}
	if a.IsStr() {
		var ok bool
		if a, ok = Canonical(a.RawStr()); !ok {
			return false
		}
	}
	return a.IsNum() && b.IsNum() && compareNumbers(a, b) == 0
}

// Collate returns -1, 0 or 1 as a sorts before, with or after b as a subscript:
// the empty string first, then canonical numbers by value, then other strings
// by their bytes.
func Collate(a, b Value) int {
	a, b = asSubscript(a), asSubscript(b)
	switch {
	case a.IsNum() && b.IsNum():
		return compareNumbers(a, b)
	case a.IsNum():
		return -againstNumber(b)
	case b.IsNum():
		return againstNumber(a)
	}
	return strings.Compare(a.String(), b.String())
}

// asSubscript turns a string that is a canonical number into that number.
func asSubscript(v Value) Value {
	if v.IsStr() {
		if number, ok := Canonical(v.RawStr()); ok {
			return number
		}
	}
	return v
}

// againstNumber returns how a string that is no number sorts against any number.
func againstNumber(s Value) int {
	if s.String() == "" {
		return -1
	}
	return 1
}

func compareNumbers(a, b Value) int {
	am, ae := a.RawDec()
	bm, be := b.RawDec()
	return decimal.Compare(am, ae, bm, be)
}
