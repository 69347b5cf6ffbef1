package agent

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"mrewind/engine/enginetest/gtm"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/value"
)

func startWriter(t *testing.T) *Agent {
	system, err := gtm.New(t.Context(), t.TempDir())
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	a, err := Start(t.Context(), Options{Command: system.Direct(), Timeout: time.Minute, Writes: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(a.Close)
	return a
}

// Wherever a scan starts and whatever stops it, each stretch has just the nodes of its
// range, and all that lies between two stretches is the rest of a thinned subtree.
func TestStretchesHaveAllTheNodesOfTheirRanges(t *testing.T) {
	a, random := startWriter(t), rand.New(rand.NewPCG(1, 1))
	anyNode := func() string {
		var key []byte
		for range random.IntN(5) {
			key = value.AppendKey(key, value.Int(random.Int64N(4)))
		}
		return ledger.Place("^g", key)
	}
	var nodes []Node
	for range 150 {
		n := Node{Place: anyNode()}
		n.Value = fmt.Sprintf("%x", n.Place) + strings.Repeat("long", len(n.Place)/15*3000*int(n.Place[len(n.Place)-2]&1))
		if _, err := a.At("Set", n.Place, n.Value); err != nil {
			t.Fatal(err)
		}
		nodes = append(nodes, n)
	}
	slices.SortFunc(nodes, func(x, y Node) int { return strings.Compare(x.Place, y.Place) })
	nodes = slices.Compact(nodes)

	for range 1000 {
		from := anyNode()
		s := Scan{From: []string{from, ledger.Below(from), ledger.Past(from)}[random.IntN(3)], Most: 1 + random.IntN(20)}
		if s.Backward = random.IntN(3) == 0; !s.Backward {
			s.Thin, s.Each, s.Behind = 1+random.IntN(3), random.IntN(4), random.IntN(3)
		}
		stretches, _, err := a.Scan(s)
		if err != nil || !slices.ContainsFunc(stretches, func(x Stretch) bool { return x.From == s.From || x.To == s.From }) {
			t.Fatalf("%#v: no stretch touches its start, or %v", s, err)
		}
		for i, x := range stretches {
			want := slices.DeleteFunc(slices.Clone(nodes), func(n Node) bool { return n.Place < x.From || n.Place >= x.To })
			if !slices.Equal(x.Nodes, want) {
				t.Fatalf("%#v: stretch %d has %d nodes, and not the %d of its range", s, i, len(x.Nodes), len(want))
			}
			next := x.To
			if subtree, _ := ledger.Cut(x.To, s.Thin); x.Thinned {
				next = ledger.Past(subtree)
			}
			if i+1 < len(stretches) && stretches[i+1].From != next {
				t.Fatalf("%#v: after stretch %d comes %q, and not %q", s, i, stretches[i+1].From, next)
			}
		}
	}
}
