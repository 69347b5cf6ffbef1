package value

import (
	"strconv"
	"unsafe"

	"mrewind/engine/internal/arith/decimal"
)

const (
	leastSmall = -99
	mostSmall  = 9999

	// longestNumber is a sign, a point, 42 zeros and 18 digits.
	longestNumber = 2 - decimal.MinOrder + decimal.Precision
	zeros         = "0000000000000000000000000000000000000000000000000000000000000000"
)

// small holds the text of the integers that programs turn into strings most.
var small [mostSmall - leastSmall + 1]struct {
	text   [4]byte
	length uint8
}

func init() {
	for i := range small {
		cell := &small[i]
		cell.length = uint8(len(strconv.AppendInt(cell.text[:0], int64(i+leastSmall), 10)))
	}
}

// String returns v as a program sees it: a number is in canonical form, and
// Undefined is empty.
func (v Value) String() string {
	// IsStr and RawStr are spelled out to fit the compiler's budget for inlining.
	if v.p != nil && uintptr(v.p)-uintptr(unsafe.Pointer(&tags)) > undefinedTag {
		return unsafe.String((*byte)(v.p), v.n)
	}
	return v.format()
}

func (v Value) format() string {
	if v.IsInt() && leastSmall <= v.n && v.n <= mostSmall {
		cell := &small[v.n-leastSmall]
		return unsafe.String(&cell.text[0], cell.length)
	}
	var buf [longestNumber]byte
	return string(v.Append(buf[:0]))
}

// Append appends what String returns to dst.
func (v Value) Append(dst []byte) []byte {
	switch {
	case v.IsInt():
		return strconv.AppendInt(dst, v.n, 10)
	case v.IsStr():
		return append(dst, v.RawStr()...)
	case !v.IsDefined():
		return dst
	}
	mantissa, e := v.RawDec()
	if mantissa < 0 {
		dst = append(dst, '-')
	}
	m, e := decimal.Trim(decimal.Abs(mantissa), e)
	var buf [decimal.Precision]byte
	digits := strconv.AppendUint(buf[:0], m, 10)
	switch whole := len(digits) + e; {
	case e >= 0:
		return append(append(dst, digits...), zeros[:e]...)
	case whole > 0:
		return append(append(append(dst, digits[:whole]...), '.'), digits[whole:]...)
	default:
		return append(append(append(dst, '.'), zeros[:-whole]...), digits...)
	}
}
