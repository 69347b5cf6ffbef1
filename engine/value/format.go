package value

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"unsafe"

	"mrewind/engine/internal/arith/decimal"
)

const (
	leastSmall = -99
	mostSmall  = decimal.MostReady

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

// Append appends what String returns to dst. It may write into dst's spare room.
func (v Value) Append(dst []byte) []byte {
	switch {
	case v.IsInt():
		if uint64(v.n) < 1e8 && cap(dst)-len(dst) >= 8 {
			return appendDigits(dst, uint64(v.n))
		}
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

// appendDigits appends a number of at most eight digits, and may write over all
// of the eight bytes after dst. It splits the digits side by side in one word:
// into two lanes of four, four of two, and eight of one, the first digit lowest.
func appendDigits(dst []byte, n uint64) []byte {
	fours := n/1e4 | n%1e4<<32
	high := fours * 10486 >> 20 & 0x0000007f0000007f // each lane over 100
	twos := high | (fours-100*high)<<16
	high = twos * 103 >> 10 & 0x000f000f000f000f // each lane over 10
	digits := high | (twos-10*high)<<8
	leading := bits.TrailingZeros64(digits|1<<56) / 8
	binary.LittleEndian.PutUint64(dst[len(dst):len(dst)+8], (digits|0x3030303030303030)>>(8*leading))
	return dst[:len(dst)+8-leading]
}
