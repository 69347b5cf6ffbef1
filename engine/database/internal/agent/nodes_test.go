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
	random := rand.New(rand.NewPCG(1, 1))
	node := func(widths ...int64) string {
		var key []byte
		for _, width := range widths {
			key = value.AppendKey(key, value.Int(random.Int64N(width)))
		}
		return ledger.Place("^g", key)
	}
	t.Run("deep", func(t *testing.T) {
		checkScans(t, random, 150, 20, 4, func() string { return node([]int64{4, 4, 4, 4}[:random.IntN(5)]...) })
	})
	t.Run("long rows of leaves", func(t *testing.T) {
		checkScans(t, random, 600, 200, 80, func() string { return node([]int64{3, 200, 2, 2}[:2+max(random.IntN(60)-57, 0)]...) })
	})
}

func checkScans(t *testing.T, random *rand.Rand, count, most, each int, anyNode func() string) {
	a := startWriter(t)
	var nodes []Node
	for range count {
		n := Node{Place: anyNode()}
		n.Value = fmt.Sprintf("%x", n.Place) + strings.Repeat("long", len(n.Place)/15*3000*int(n.Place[len(n.Place)-2]&1))
		if n.Place[len(n.Place)-2]%64 == 63 {
			n.Value += strings.Repeat("wide", 200)
		}
		if _, err := a.At("Set", n.Place, n.Value); err != nil {
			t.Fatal(err)
		}
		nodes = append(nodes, n)
	}
	slices.SortFunc(nodes, func(x, y Node) int { return strings.Compare(x.Place, y.Place) })
	nodes = slices.Compact(nodes)

	for range 1000 {
		from := anyNode()
		s := Scan{From: []string{from, ledger.Below(from), ledger.Past(from)}[random.IntN(3)], Most: 1 + random.IntN(most)}
		if s.Backward = random.IntN(3) == 0; !s.Backward {
			s.Thin, s.Each, s.Behind = 1+random.IntN(3), random.IntN(each), random.IntN(3)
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
