// Package decimal counts, shifts and compares the digits of numbers that are
// given as a mantissa and a power of ten. It lies below both package value and
// package arith, and knows M only by the limits of its numbers.
package decimal

import (
	"cmp"
	"math/bits"
)

// A number has at most Precision significant digits. Its order, which is its
// exponent plus the digits in its mantissa, is from MinOrder to MaxOrder.
const (
	Precision = 18
	MinOrder  = -42 // that of 1E-43
	MaxOrder  = 47  // that of 9E46
)

// Both tables have 32 entries so that a mask can stand in for a bounds check.
var (
	powers = [32]uint64{
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
		1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
	}
	reciprocals = makeReciprocals()
)

// reciprocal lets a multiplication stand in for division by d, a power of ten,
// which takes several times as long on many processors.
type reciprocal struct {
	// factor is ceil(2^(63+shift) / d), where 2^shift is the least power of two
	// that reaches d. It gives the exact quotient of every n below 2^63.
	factor uint64
	shift  uint8
}

func makeReciprocals() (table [32]reciprocal) {
	table[0].factor = 1 << 63
	for k := 1; k <= Precision; k++ {
		shift := bits.Len64(powers[k])
		factor, _ := bits.Div64(1<<(shift-1), 0, powers[k])
		table[k] = reciprocal{factor + 1, uint8(shift)}
	}
	return table
}

// Pow10 returns 10^k, for k from 0 to 19.
func Pow10(k int) uint64 { return powers[k&31] }

// Drop returns n less its last k digits, for n below 2^63 and k from 0 to 31.
func Drop(n uint64, k int) uint64 {
	r := &reciprocals[k&31]
	hi, _ := bits.Mul64(n<<1, r.factor)
	return hi >> (r.shift & 63)
}

// DropWide is Drop for the 128-bit number hi:lo. It needs k from 1 to 18, and a
// result below 2^63.
func DropWide(hi, lo uint64, k int) uint64 {
	// The dividend's top 64 bits give a quotient that is within 2 of the true
	// one. So the remainder fits in a signed word, and settles it.
	r, d := &reciprocals[k&31], powers[k&31]
	cut := r.shift - 1
	q, _ := bits.Mul64(hi<<(-cut&63)|lo>>(cut&63), r.factor)
	q--
	return q + Drop(lo-q*d, k)
}

// Digits returns the number of digits in n. Zero has none.
func Digits(n uint64) int {
	k := bits.Len64(n) * 1233 >> 12 // 1233/4096 is just under log10(2)
	if n >= powers[k&31] {
		k++
	}
	return k
}

// Abs returns the magnitude of n.
func Abs(n int64) uint64 {
	sign := n >> 63
	return uint64((n ^ sign) - sign)
}

// Trim moves the trailing zeros of a mantissa, which is not 0, to its exponent.
func Trim(m uint64, e int) (uint64, int) {
	if m%10 != 0 {
		return m, e
	}
	for m%1e8 == 0 {
		m, e = m/1e8, e+8
	}
	if m%1e4 == 0 {
		m, e = m/1e4, e+4
	}
	if m%100 == 0 {
		m, e = m/100, e+2
	}
	if m%10 == 0 {
		m, e = m/10, e+1
	}
	return m, e
}

// Compare returns the sign of am×10^ae − bm×10^be.
func Compare(am int64, ae int, bm int64, be int) int {
	if ae == be || am == 0 || bm == 0 || am^bm < 0 {
		return cmp.Compare(am, bm)
	}
	sign := int(am>>63 | 1)
	if ae < be {
		am, ae, bm, be, sign = bm, be, am, ae, -sign
	}
	hi, lo := bits.Mul64(Abs(am), Pow10(min(ae-be, Precision)))
	if hi != 0 {
		return sign
	}
	return sign * cmp.Compare(lo, Abs(bm))
}

// MostReady is the largest integer whose text is kept ready, and so costs nothing.
const MostReady = 9999
