package value

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func keyOf(subscripts ...Value) string {
	var key []byte
	for _, v := range subscripts {
		key = AppendKey(key, v)
	}
	return string(key)
}

func randomSubscripts(r *rand.Rand) []Value {
	list := make([]Value, 1+r.IntN(3))
	for i := range list {
		list[i] = randomValue(r)
	}
	return list
}

// Traces hold these bytes, so they can never change.
func TestKeyEncodingIsFixed(t *testing.T) {
	var previous string
	for _, c := range [][2]string{
		{"", "01 00"},
		{"-9" + zeros[:46], "52 F5" + strings.Repeat(" FE", 23) + " FF 00"},
		{"-7.5", "69 F7 CC FF 00"},
		{"-7", "69 F7 FF 00"},
		{"0", "80 00"},
		{"." + zeros[:42] + "1", "81 0B 00"},
		{".05", "96 06 00"},
		{"7", "97 08 00"},
		{"12.5", "97 0D 33 00"},
		{"1200", "98 0D 01 00"},
		{"\x00\x01\x02", "FE 01 01 01 02 02 00"},
		{"01", "FE 30 31 00"},
		{"a", "FE 61 00"},
	} {
		key := keyOf(Str(c[0]))
		if got := fmt.Sprintf("% X", key); got != c[1] || key <= previous {
			t.Errorf("%q encodes as %s, want %s and after % X", c[0], got, c[1], previous)
		}
		previous = key
	}
}

func TestKeyOrderIsCollation(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	nodes := make([][]Value, 4000)
	for i := range nodes {
		nodes[i] = randomSubscripts(r)
	}
	collate := func(a, b []Value) int { return slices.CompareFunc(a, b, Collate) }
	// Sorting first makes each comparison a close one.
	slices.SortFunc(nodes, collate)
	for i, b := range nodes[1:] {
		a := nodes[i]
		if strings.Compare(keyOf(a...), keyOf(b...)) != collate(a, b) {
			t.Fatalf("the keys of %q and %q do not sort as they collate", a, b)
		}
	}
}

func TestKeysRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 4000 {
		list := randomSubscripts(r)
		key, parent := keyOf(list...), keyOf(list[:len(list)-1]...)
		switch back := Subscripts(key); {
		case !slices.EqualFunc(back, list, Equal) || keyOf(back...) != key:
			t.Fatalf("%q came back as %q", list, back)
		case strings.Count(key, "\x00") != len(list), ParentKey(key) != parent, key >= parent+"\xff":
			t.Fatalf("the key of %q is badly framed: % X", list, key)
		case keyOf(Str(list[0].String())) != keyOf(list[0]):
			t.Fatalf("%q has two encodings", list[0])
		}
	}
}

func TestDamagedKeysGiveValidValues(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for range 8000 {
		key := []byte(keyOf(randomSubscripts(r)...))
		key[r.IntN(2)*r.IntN(len(key))] = byte(r.Uint32())
		key = key[:1+r.IntN(len(key))]
		for _, v := range Subscripts(string(key)) {
			if _, ok := Canonical(v.String()); !v.IsDefined() || v.IsNum() && !ok {
				t.Fatalf("% X gave %q", key, v)
			}
		}
	}
}
