// Package value defines M's one data type, and how subscripts are encoded.
//
// In M every value is a string, and some strings are also numbers. A Value
// keeps whichever form it was made in, so arithmetic never formats and string
// functions never parse. The forms cannot be told apart by a program: Int(12)
// and Str("12") are the same M value.
//
// Numbers are decimal, with 18 significant digits as in GT.M. A Value is two
// words, and making a number allocates nothing.
package value

import "unsafe"

// Value is an M value, or Undefined. The zero Value is the integer 0.
//
// Compare values with Equal, never with ==.
type Value struct {
	// p is nil for an integer, points into tags for a decimal or Undefined,
	// and otherwise points at the bytes of a string.
	p unsafe.Pointer
	// n is the integer, the decimal's mantissa, or the string's length.
	n int64
}

// MaxInt is the largest integer held as one: 18 nines.
const MaxInt = 999_999_999_999_999_999

const (
	exponentBias = 128
	undefinedTag = 255
)

var (
	// The offset of a pointer into tags is a biased exponent, or undefinedTag.
	tags [256]byte
	// An empty string needs a pointer that is not nil.
	noBytes byte
)

// Undefined returns the value of a variable that has none.
func Undefined() Value { return Value{p: unsafe.Pointer(&tags[undefinedTag])} }

// Int returns the integer n, whose magnitude must be at most MaxInt.
func Int(n int64) Value { return Value{n: n} }

// Bool returns 1 or 0.
func Bool(b bool) Value {
	if b {
		return Value{n: 1}
	}
	return Value{}
}

// Str returns the string s.
func Str(s string) Value {
	if len(s) == 0 {
		return Value{p: unsafe.Pointer(&noBytes)}
	}
	return Value{unsafe.Pointer(unsafe.StringData(s)), int64(len(s))}
}

// Dec returns mantissa × 10^exponent. The mantissa has at most 18 digits, and
// may end in zeros. The number must be in M's range: zero, or of a magnitude
// from 1E-43 to below 1E47.
func Dec(mantissa int64, exponent int) Value {
	if exponent == 0 || mantissa == 0 {
		return Value{n: mantissa}
	}
	return Value{unsafe.Pointer(&tags[uint8(exponent+exponentBias)]), mantissa}
}

func (v Value) tag() uintptr { return uintptr(v.p) - uintptr(unsafe.Pointer(&tags)) }

// IsDefined reports whether v is anything but Undefined.
func (v Value) IsDefined() bool { return v.p != unsafe.Pointer(&tags[undefinedTag]) }

// IsInt reports whether v is held as an integer. A whole number may also be
// held as a decimal or a string.
func (v Value) IsInt() bool { return v.p == nil }

// IsNum reports whether v is held as an integer or a decimal.
func (v Value) IsNum() bool { return v.p == nil || v.tag() < undefinedTag }

// IsStr reports whether v is held as a string.
func (v Value) IsStr() bool { return v.p != nil && v.tag() > undefinedTag }

// RawInt returns the integer of a value for which IsInt holds.
func (v Value) RawInt() int64 { return v.n }

// RawDec returns the parts of a value for which IsNum holds.
func (v Value) RawDec() (mantissa int64, exponent int) {
	if v.p == nil {
		return v.n, 0
	}
	return v.n, int(v.tag()) - exponentBias
}

// RawStr returns the string of a value for which IsStr holds.
func (v Value) RawStr() string { return unsafe.String((*byte)(v.p), int(v.n)) }
