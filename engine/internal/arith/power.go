package arith

import (
	"math"

	"mrewind/engine/internal/arith/decimal"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// Pow returns a**b. A whole exponent of up to six digits is multiplied out. Any
// other goes through binary floating point, so about 15 digits of the result are right.
func Pow(a, b value.Value) value.Value {
	a, b = numbers(a, b)
	am, ae := a.RawDec()
	bm, be := b.RawDec()
	switch {
	case bm == 0:
		return value.Int(1)
	case am == 0 && bm < 0:
		fault.DivZero.Raise("0 to a negative power is a division by zero; test the base first")
	case am == 0:
		return a
	}
	if n, short := thousandths(bm, be); short && n%1000 == 0 {
		return wholePower(a, n/1000)
	}
	negative := am < 0 && isOddPower(a, b)
	magnitude := fromFloat(floatPower(toFloat(max(am, -am), ae), toFloat(bm, be)))
	if negative {
		return Neg(magnitude)
	}
	return magnitude
}

// isOddPower reports whether the exponent of a negative base is odd. It must be
// whole, but of one below 1E8 GT.M looks at only the first nine digits.
func isOddPower(base, exponent value.Value) bool {
	mantissa, e := exponent.RawDec()
	m := decimal.Abs(mantissa)
	if extra := decimal.Digits(m) - 9; extra > 0 && e+extra < 0 {
		m, e = decimal.Drop(m, extra), e+extra
	}
	if m, e = decimal.Trim(m, e); e < 0 {
		fault.NegFracPower.Raise("%s to the power %s is not a real number; a negative base needs a whole exponent", base, exponent)
	}
	return e == 0 && m&1 != 0
}

// wholePower squares and multiplies. Each product is cut to 18 digits, so the
// order of the steps shows in the result.
func wholePower(base value.Value, n int64) value.Value {
	product := value.Int(1)
	if n < 0 {
		base, n = Div(product, base), -n
	}
	for {
		if n&1 != 0 {
			product = Mul(product, base)
		}
		if n >>= 1; n == 0 {
			return product
		}
		base = Mul(base, base)
	}
}

// thousandths returns 1000 times a short number, which is how GT.M holds one. A
// short number has at most six digits before the point and three after.
func thousandths(m int64, e int) (n int64, short bool) {
	if m == 0 {
		return 0, true
	}
	magnitude, e := decimal.Trim(decimal.Abs(m), e)
	if e < -3 || e+decimal.Digits(magnitude) > 6 {
		return 0, false
	}
	return signed(magnitude*decimal.Pow10(e+3), m), true
}

// The last three digits of a power depend on every rounding on the way to binary
// and back, so toFloat and fromFloat scale by the same steps as GT.M. A product is
// converted to float64 where the compiler might otherwise fuse it with a sum.

func toFloat(m int64, e int) float64 {
	if n, short := thousandths(m, e); short {
		return float64(n) / 1000
	}
	digits := decimal.Digits(decimal.Abs(m))
	m *= int64(decimal.Pow10(decimal.Precision - digits))
	hi, lo := float64(m/1e9), float64(m%1e9)/1e9
	order := e + digits
	for ; order > 9; order -= 9 {
		hi, lo = hi*1e9, lo*1e9
	}
	for ; order < 0; order += 9 {
		hi, lo = hi/1e9, lo/1e9
	}
	scale := float64(decimal.Pow10(9 - order))
	return hi/scale + lo/scale
}

// fromFloat takes a number that is not negative.
func fromFloat(f float64) value.Value {
	switch {
	case f > 1e48:
		overflow()
	case f < 1e-44:
		return value.Int(0)
	}
	// Binary error is forgiven around a short number, so 8**(1/3) is 2.
	if n := math.Round(f * 1000); n < 1e9 && math.Abs(f-n/1000)/f < 5.5e-16 {
		return normalize(uint64(n), -3, 1)
	}
	e := -9
	for ; f >= 1e16; e += 5 {
		f *= 1e-5
	}
	for ; f >= 1e9; e++ {
		f *= .1
	}
	for ; f < 10; e -= 5 {
		f *= 1e5
	}
	for ; f < 1e8; e-- {
		f *= 10
	}
	hi := uint64(f)
	return normalize(hi*1e9+uint64((float64(f)-float64(hi))*1e9), e, 1)
}
