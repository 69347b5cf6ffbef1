package ledger

import (
	"math/rand/v2"
	"slices"
	"testing"

	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

func newLedger() *Ledger {
	s := &store.Store{Table: &store.Table{}}
	return &Ledger{Symbol: s.Symbol("^?read"), Store: s, Pool: new(Pool)}
}

func child(parent string, n int) string {
	return parent + string(value.AppendKey(nil, value.Int(int64(n))))
}

// nodesOf returns a node and its descendants to some depth.
func nodesOf(top string, depth int) []string {
	nodes := []string{top}
	for n := range min(depth, 1) * 5 {
		nodes = append(nodes, nodesOf(child(top, n), depth-1)...)
	}
	return nodes
}

func TestAWalkStoresOneEntryForEachNode(t *testing.T) {
	l, root := newLedger(), Place("^g", nil)
	for n, from := 0, Below(root); n < 100; n++ {
		l.Skip(from, child(root, n), Witness(1))
		l.PutValue(child(root, n), "value")
		from = Past(child(root, n))
	}
	if got := l.Symbol.Nodes.Tree.Len(); got != 101 {
		t.Errorf("%d entries", got)
	}
}

func TestJoinedEntriesSayWhatSeparateOnesDo(t *testing.T) {
	nodes := nodesOf(Place("^g", nil), 2)
	var places []string
	for _, node := range nodes {
		places = append(places, node, Below(node), Past(node))
	}
	slices.Sort(places)
	for seed := range uint64(300) {
		random, joined, separate := rand.New(rand.NewPCG(seed, 0)), newLedger(), newLedger()
		for step := range 30 {
			node, other := nodes[1+random.IntN(len(nodes)-1)], nodes[1+random.IntN(len(nodes)-1)]
			parent, _ := Cut(node, Depth(node)-1)
			at, roll := random.IntN(len(places)-4), random.IntN(10)
			for _, l := range []*Ledger{joined, separate} {
				switch roll {
				case 0:
					l.Clear(places[at], places[at+1+step%4])
				case 1:
					l.PutValue(other, "value")
				case 2:
					l.Attest(other, Witness(Depth(other)))
				case 3:
					l.Put(places[at], Unknown)
				default:
					for n := at % 4; n < min(at%4+roll-3, 4); n++ {
						l.Skip(Past(child(parent, n)), child(parent, n+1), Witness(Depth(node)))
						if separate.part("", End); step%2 == 0 {
							l.PutValue(child(parent, n+1), "next")
						}
					}
				}
			}
			for _, place := range places {
				if joined.At(place) != separate.At(place) || joined.Before(place) != separate.Before(place) {
					t.Fatalf("seed %d, step %d: they differ at %q", seed, step, place)
				}
			}
		}
	}
}

// A stranger's trace may have any keys. Searches must still move on, and writes end.
func TestAnyKeysLeaveSpansThatAreNotEmpty(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	anyKey := func() string {
		key := []byte("^g\x00")
		for range random.IntN(5) {
			key = append(key, "\x00\x00\x01a\xff"[random.IntN(5)])
		}
		return string(key)
	}
	for range 2000 {
		l := newLedger()
		for range 8 {
			l.note(anyKey(), value.Int(random.Int64N(20)))
		}
		for range 8 {
			place := anyKey()
			if l.At(place).To <= place || l.Before(place).From >= place {
				t.Fatalf("no span at %q", place)
			}
		}
		l.Paint(anyKey(), anyKey(), Empty)
	}
}
