package decimal

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestDropEqualsDivision(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for k := range Precision + 1 {
		d := Pow10(k)
		for range 2000 {
			n := r.Uint64() >> 1 >> r.IntN(63)
			for _, n := range []uint64{n, n / d * d, max(n/d*d, 1) - 1, math.MaxInt64} {
				if got := Drop(n, k); got != n/d {
					t.Fatalf("Drop(%d, %d) = %d", n, k, got)
				}
			}
		}
	}
}

func TestDropWideEqualsDivision(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for k := 1; k <= Precision; k++ {
		d := Pow10(k)
		for range 2000 {
			want := r.Uint64() >> 1 >> (r.IntN(2) * r.IntN(64))
			for _, remainder := range []uint64{0, d - 1, r.Uint64N(d)} {
				hi, lo := bits.Mul64(want, d)
				lo, carry := bits.Add64(lo, remainder, 0)
				if got := DropWide(hi+carry, lo, k); got != want {
					t.Fatalf("%d × 10^%d + %d gave %d", want, k, remainder, got)
				}
			}
		}
	}
}

func TestDigits(t *testing.T) {
	for k := 1; k < 64; k++ {
		for _, n := range []uint64{1 << k, 1<<k - 1, Pow10(k%19 + 1), Pow10(k%19+1) - 1} {
			if got := Digits(n); got != len(strconv.FormatUint(n, 10)) {
				t.Errorf("Digits(%d) = %d", n, got)
			}
		}
	}
}
