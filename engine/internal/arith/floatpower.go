package arith

import "math"

// floatPower returns the float64 nearest to x^y, for x above 0. A result far
// outside M's range is 0 or infinity.
//
// GT.M shows every bit of the C library's pow, which is all but always the nearest
// float64. math.Pow is often a bit or more away from that, and differs between
// processors, which would keep a trace from verifying on another machine.
func floatPower(x, y float64) float64 {
	if y == .5 {
		return math.Sqrt(x)
	}
	t := logarithm(x).mul(wide{hi: y})
	switch {
	case t.hi > 200:
		return math.Inf(1)
	case t.hi < -200:
		return 0
	}
	return exponential(t)
}

// wide is the sum of two floats, of which lo is below hi's last bit. That makes
// about 104 bits of precision.
type wide struct{ hi, lo float64 }

var ln2 = wide{math.Ln2, 2.3190468138462996e-17}

// exactSum returns a+b with what rounding loses.
func exactSum(a, b float64) wide {
	sum := a + b
	part := sum - a
	return wide{sum, (a - (sum - part)) + (b - part)}
}

func (a wide) add(b wide) wide {
	sum := exactSum(a.hi, b.hi)
	return exactSum(sum.hi, sum.lo+a.lo+b.lo)
}

func (a wide) mul(b wide) wide {
	product := float64(a.hi * b.hi) // the conversion forbids fusing
	lost := math.FMA(a.hi, b.hi, -product)
	return exactSum(product, math.FMA(a.hi, b.lo, math.FMA(a.lo, b.hi, lost)))
}

func (a wide) div(b wide) wide {
	q := a.hi / b.hi
	return exactSum(q, a.add(b.mul(wide{hi: -q})).hi/b.hi)
}

// inverses holds 1/n.
var inverses = func() (table [32]wide) {
	for n := 1; n < len(table); n++ {
		table[n] = wide{hi: 1}.div(wide{hi: float64(n)})
	}
	return table
}()

// logarithm brings x near 1, and sums ln x = 2(s + s³/3 + s⁵/5 + ...) for s = (x-1)/(x+1).
func logarithm(x float64) wide {
	x, twos := math.Frexp(x)
	if x < math.Sqrt2/2 {
		x, twos = x+x, twos-1
	}
	s := wide{hi: x - 1}.div(exactSum(x, 1))
	square := s.mul(s)
	var sum wide
	for n := len(inverses) - 1; n > 0; n -= 2 {
		sum = sum.mul(square).add(inverses[n])
	}
	return sum.mul(s.add(s)).add(ln2.mul(wide{hi: float64(twos)}))
}

// exponential brings t near 0, and sums e^t = 1 + t(1 + t/2(1 + t/3(...))).
func exponential(t wide) float64 {
	twos := math.Round(t.hi / math.Ln2)
	t = t.add(ln2.mul(wide{hi: -twos}))
	one := wide{hi: 1}
	sum := one
	for n := 18; n > 0; n-- {
		sum = sum.mul(t.mul(inverses[n])).add(one)
	}
	return math.Ldexp(sum.hi, int(twos))
}
