package arith

import (
	"math"
	"strconv"

	"mrewind/engine/internal/arith/decimal"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// GT.M multiplies out a whole exponent of less than this magnitude, and takes any
// other through binary floating point.
const multipliedOut = 1_000_000

// Pow returns a**b.
func Pow(a, b value.Value) value.Value {
	a, b = numbers(a, b)
	am, _ := a.RawDec()
	bm, be := b.RawDec()
	switch {
	case bm == 0:
		return value.Int(1)
	case am == 0 && bm < 0:
		fault.DivZero.Raise("0 to a negative power is a division by zero; test the base first")
	case am == 0:
		return a
	}
	last, be := decimal.Trim(decimal.Abs(bm), be)
	if n := ToInt(b); be >= 0 && decimal.Abs(n) < multipliedOut {
		return wholePower(a, n)
	}
	if am < 0 && be < 0 {
		fault.NegFracPower.Raise("%s to the power %s is not a real number; a negative base needs a whole exponent", a, b)
	}
	magnitude := fromFloat(floatPower(math.Abs(toFloat(a)), toFloat(b)))
	if am < 0 && be == 0 && last&1 != 0 {
		return Neg(magnitude)
	}
	return magnitude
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

func toFloat(v value.Value) float64 {
	f, _ := strconv.ParseFloat(v.String(), 64)
	return f
}

func fromFloat(f float64) value.Value {
	if f > 1e48 {
		overflow()
	}
	return Num(value.Str(strconv.FormatFloat(f, 'E', 17, 64)))
}

func floatPower(x, y float64) float64 { return math.Pow(x, y) }
