package store

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mrewind/engine/value"
)

func keyOf(subscripts ...int64) (key []byte) {
	for _, n := range subscripts {
		key = value.AppendKey(key, value.Int(n))
	}
	return key
}

func TestOwnedAndBorrowedNodesReadAsASortedListDoes(t *testing.T) {
	var all [][]byte
	for n := range int64(27) {
		all = append(all, keyOf(n/9), keyOf(n/9, n/3%3), keyOf(n/9, n/3%3, n%3))
	}
	for seed := range uint64(100) {
		s, random := Store{Table: &Table{}}, rand.New(rand.NewPCG(seed, 0))
		x, model := s.Symbol("x"), map[string]bool{}
		for range 12 {
			if key := all[random.IntN(len(all))]; random.IntN(4) == 0 {
				s.Kill(x, key)
				maps.DeleteFunc(model, func(k string, _ bool) bool { return strings.HasPrefix(k, string(key)) })
			} else {
				s.Set(x, key, value.Int(1))
				model[string(key)] = true
			}
		}
		keys := slices.Sorted(maps.Keys(model))
		first := func(is func(string) bool) string {
			if i := slices.IndexFunc(keys, is); i >= 0 {
				return keys[i]
			}
			return ""
		}
		for _, v := range []Variable{x.Variable, Borrowed(describe(x.Variable))} {
			for _, key := range all {
				k := string(key)
				next := first(func(other string) bool { return other > k })
				sibling := first(func(other string) bool { return other > k+"\xff" && strings.HasPrefix(other, value.ParentKey(k)) })
				data := v.Data([]byte(k))
				if found, _ := v.Adjacent([]byte(k), false); string(found) != next || string(v.Sibling([]byte(k), false)) != sibling ||
					data%10 == 1 != model[k] || data >= 10 != strings.HasPrefix(next, k) {
					t.Fatalf("seed %d: wrong at %q of %q", seed, k, keys)
				}
			}
		}
	}
}

func TestRestoreUndoesParametersAndNew(t *testing.T) {
	s := Store{Table: &Table{}}
	a, b, c := s.Symbol("a"), s.Symbol("b"), s.Symbol("c")
	s.Set(a, nil, value.Int(1))
	s.Set(b, nil, value.Int(2))
	// As in f(.b,7) to f(a,b): the formal b must not hide the actual from a.
	s.Bind([]*Symbol{a, b}, []Actual{{Symbol: b}, {Value: value.Int(7)}})
	s.Set(a, keyOf(1), b.Value)
	s.HideAll([]*Symbol{b})
	s.Set(c, nil, value.Int(3))
	if a.Storage().Data(nil) != 0 || !s.Hides(0, a) || s.Hides(0, c) {
		t.Fatal("the exclusive NEW hid the wrong names")
	}
	s.Restore(0)
	if got := fmt.Sprint(a.Value, b.Value, b.Get(keyOf(1)), c.InUse(), b.Shared); got != "1 2 7 false <nil>" {
		t.Errorf("got %s", got)
	}
}

func TestJobsShareGlobalsAlone(t *testing.T) {
	s := Store{Table: &Table{}}
	x, g := s.Symbol("x"), s.Symbol("^g")
	s.Set(x, nil, value.Int(1))
	s.Set(g, keyOf(1), value.Int(2))
	first := s.Park()
	if s.Resume(Job{Number: 1}); x.InUse() || s.Reference != nil || !slices.Equal(Memory{&s}.Names(), []string{"^g"}) {
		t.Fatal("the second job has the wrong variables")
	}
	s.Park()
	if s.Resume(first); x.Value != value.Int(1) || s.Reference != g {
		t.Error("the first job did not get its own back")
	}
}

func TestChangesBringOneVariableToAnother(t *testing.T) {
	s := Store{Table: &Table{}}
	x, y := s.Symbol("x"), s.Symbol("y")
	for _, key := range [][]byte{keyOf(1, 1), keyOf(1, 2), keyOf(2), keyOf(2, 1)} {
		s.Set(x, key, value.Int(1))
	}
	s.Set(y, keyOf(2, 1), value.Int(5))
	var got Changes
	got.Compare("x", describe(x.Variable), &y.Variable)
	want := Changes{
		{"x", string(keyOf(1)), value.Undefined(), true}, {"x", string(keyOf(2)), value.Undefined(), false}, {"x", string(keyOf(2, 1)), value.Int(5), false},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}
