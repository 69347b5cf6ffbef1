package layer

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheSorterAgreesWithAStableSort(t *testing.T) {
	var s sorter
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		var l log
		for position := range random.IntN(600) {
			// Zeros at a key's end must not be taken for the padding of a shorter one.
			key := bytes.Repeat([]byte{'k'}, int(seed%16))
			for range random.IntN(10) {
				key = append(key, []byte{0, 1, 0xff}[random.IntN(3)])
			}
			addWrite(&l, Set, 1, key, position)
		}
		want := slices.Clone(l.writes)
		slices.SortStableFunc(want, func(a, b write) int { return bytes.Compare(l.keys[a.start:a.end], l.keys[b.start:b.end]) })
		if !slices.Equal(s.sort(nil, l.writes, l.keys), want) {
			t.Errorf("seed %d is out of order", seed)
		}
	}
}
