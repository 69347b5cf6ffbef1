package idset

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSetsAgreeWithAMap(t *testing.T) {
	// One builder serves every round, as it does every chunk.
	var b Builder
	pool := Pool{}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		most, model := 1+random.Uint32N(1<<(1+seed%15)), map[uint32]bool{}
		b.Allow(most)
		for range random.IntN(12) {
			first := random.Uint32N(most + 1)
			for n := range min(1+random.Uint32N(200), most+1-first) {
				b.Add(first + n)
				model[first+n] = true
			}
		}
		set, want := b.Take(pool), slices.Sorted(maps.Keys(model))
		if got := slices.Collect(set.All()); !slices.Equal(got, want) || b.Refused {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
		for range 100 {
			low := random.Uint32N(most + 2)
			if len(want) > 0 && random.IntN(2) == 0 {
				low = want[len(want)-1] + random.Uint32N(2)
			}
			high := low + random.Uint32N(40) - min(low, 2)
			if has := slices.ContainsFunc(want, func(n uint32) bool { return low <= n && n <= high }); set.Any(low, high) != has {
				t.Fatalf("seed %d: Any(%d, %d) should be %t in %v", seed, low, high, has, want)
			}
		}
	}
}

func TestARunTakesAFewBytes(t *testing.T) {
	var b Builder
	b.Allow(20000)
	for n := range uint32(10000) {
		b.Add(5000 + n)
	}
	if set := b.Take(Pool{}); len(set) != 4 {
		t.Errorf("it takes %d bytes", len(set))
	}
}

func TestANumberThatWasNotAllowedIsRefused(t *testing.T) {
	var b Builder
	b.Allow(3)
	b.Add(3)
	b.Add(4)
	if got := slices.Collect(b.Take(Pool{}).All()); !b.Refused || !slices.Equal(got, []uint32{3}) {
		t.Errorf("it has %v, and Refused is %t", got, b.Refused)
	}
}

func TestAnyBytesGiveRisingNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		raw := make([]byte, random.IntN(14))
		for i := range raw {
			raw[i] = []byte{0, 1, 0x0f, 0x7f, 0x80, 0xff}[random.IntN(6)]
		}
		set, last, count := Set(raw), int64(-1), 0
		for n := range set.All() {
			if int64(n) <= last || !set.Any(n, n) {
				t.Fatalf("%x gives %d after %d", raw, n, last)
			}
			if last, count = int64(n), count+1; count == 300 {
				break
			}
		}
		if set.Any(0, math.MaxUint32) != (count > 0) {
			t.Fatalf("%x has %d numbers, and Any disagrees", raw, count)
		}
	}
}
