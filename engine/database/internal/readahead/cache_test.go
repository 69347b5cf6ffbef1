package readahead

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"mrewind/engine/database/internal/agent"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/value"
)

// world is a database as a plain map.
type world struct {
	mu             sync.Mutex
	nodes          map[string]string
	sorted         []string
	scans, fetched int
}

func place(subscripts ...int) string {
	var key []byte
	for _, n := range subscripts {
		key = value.AppendKey(key, value.Int(int64(n)))
	}
	return ledger.Place("^g", key)
}

func always(n int) func() int { return func() int { return n } }

var root = place()

func (w *world) change(edit func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	edit()
	w.sorted = slices.Sorted(maps.Keys(w.nodes))
}

func (w *world) scan(s agent.Scan) (stretches []agent.Stretch, all bool, err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.scans++
	i, _ := slices.BinarySearch(w.sorted, s.From)
	before := func(most int) []agent.Stretch {
		one := agent.Stretch{From: root, To: s.From}
		for _, p := range w.sorted[max(i-most, 0):i] {
			one.Nodes = append(one.Nodes, agent.Node{Place: p, Value: w.nodes[p]})
		}
		if i > most {
			one.From = one.Nodes[0].Place
		}
		return []agent.Stretch{one}
	}
	if s.Backward {
		return before(s.Most), i <= s.Most, nil
	} else if s.Behind > 0 {
		stretches = before(s.Behind)
	}
	open, subtree, taken := agent.Stretch{From: s.From}, "", 0
	for n := 0; i < len(w.sorted); i++ {
		p := w.sorted[i]
		top, deep := ledger.Cut(p, s.Thin)
		if top != subtree {
			subtree, taken = top, 0
		}
		switch {
		case p < open.From:
		case n == s.Most && open.Nodes == nil:
			return stretches, false, nil
		case n == s.Most:
			return append(stretches, open), false, nil
		case s.Each > 0 && deep && taken == s.Each:
			open.Thinned = true
			stretches, open = append(stretches, open), agent.Stretch{From: ledger.Past(top)}
		default:
			open.Nodes, open.To = append(open.Nodes, agent.Node{Place: p, Value: w.nodes[p]}), ledger.Below(p)
			n, taken, w.fetched = n+1, taken+1, w.fetched+1
		}
	}
	open.To = ledger.Past(root)
	return append(stretches, open), true, nil
}

// While the database stays the same, the cache says what it does. Whatever happens
// to it afterwards, and however little room there is, each answer stays.
func TestAnswersAreRightAndStay(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		node := func() string {
			return place([]int{random.IntN(30), random.IntN(6), random.IntN(3)}[:1+random.IntN(3)]...)
		}
		w := &world{nodes: map[string]string{}}
		scribble := func() {
			for range 200 {
				w.nodes[node()] = fmt.Sprint(random.Int())
				delete(w.nodes, node())
			}
		}
		w.change(scribble)
		c := New(w.scan, always(1+random.IntN(8)), []int{1, 2000, 1 << 20}[seed%3])
		type question struct {
			ask    func() string
			answer string
		}
		var asked []question
		for n := range 300 {
			from, to, depth := node(), ledger.Past(node()), []int{1, 2, ledger.Whole}[random.IntN(3)]
			inside := slices.DeleteFunc(slices.Clone(w.sorted), func(p string) bool { return p < from || p >= to })
			if len(inside) == 0 {
				inside = []string{""}
			}
			q := []question{
				{func() string { text, _, _ := c.Get(from); return text }, w.nodes[from]},
				{func() string { found, _ := c.First(from, to, depth); return found }, inside[0]},
				{func() string { found, _ := c.Last(from, to); return found }, inside[len(inside)-1]},
			}[random.IntN(3)]
			if got := q.ask(); n < 100 && got != q.answer {
				t.Fatalf("seed %d, question %d: got %q, want %q", seed, n, got, q.answer)
			} else if asked = append(asked, question{q.ask, got}); n >= 100 && n%20 == 0 {
				w.change(scribble)
			}
		}
		for n, q := range asked {
			if got := q.ask(); got != q.answer {
				t.Fatalf("seed %d, question %d: was %q, and is now %q", seed, n, q.answer, got)
			}
		}
	}
}

func records(count, fields int) *world {
	w := &world{nodes: map[string]string{}}
	w.change(func() {
		for n := range count * fields {
			w.nodes[place(1+n/fields, n%fields)] = "x"
		}
	})
	return w
}

func TestAWalkTakesFewScansAndLittleOfEachRecord(t *testing.T) {
	const count = 5000
	w := records(count, 20)
	c, walked := New(w.scan, always(32), 1<<30), 0
	for from := ledger.Below(root); ; walked++ {
		found, _ := c.First(from, ledger.Past(root), 1)
		if found == "" {
			break
		}
		record, _ := ledger.Cut(found, 1)
		from = ledger.Past(record)
	}
	if walked != count || w.scans > 8 || w.fetched > 3*count {
		t.Errorf("%d records took %d scans, of %d nodes", walked, w.scans, w.fetched)
	}
}

func TestAWalkThatTurnsOutToWantWholeRecordsTakesFewScans(t *testing.T) {
	const count = 5000
	w := records(count, 8)
	c := New(w.scan, always(32), 1<<30)
	for record := range count {
		if found, _ := c.First(ledger.Past(place(record)), ledger.Past(root), 1); found != place(1+record, 0) {
			t.Fatalf("record %d is at %q", 1+record, found)
		}
		if record < count/10 {
			continue
		}
		if found, _ := c.First(ledger.Past(place(1+record, 5)), ledger.Past(place(1+record)), 2); found != place(1+record, 6) {
			t.Fatalf("field 6 of record %d is at %q", 1+record, found)
		}
	}
	if w.scans > 25 {
		t.Errorf("%d scans", w.scans)
	}
}

func TestALookupBringsWhatLiesJustBeforeIt(t *testing.T) {
	w := records(500, 3)
	c := New(w.scan, always(32), 1<<30)
	for _, node := range []string{place(300, 0), place(300, -9), place(300), place(299, 2)} {
		if _, _, err := c.Get(node); err != nil || w.scans != 1 {
			t.Fatalf("%d scans by %q, and the error %v", w.scans, node, err)
		}
	}
}

func TestWhatWasNeverUsedIsDropped(t *testing.T) {
	w := records(500, 100)
	c, kept := New(w.scan, always(64), 20_000), 0
	for record := range 500 {
		if _, ok, _ := c.Get(place(1+record, 0)); !ok {
			t.Fatal("no record ", record)
		}
	}
	for _, p := range c.pages {
		if p != nil && p.used == nil {
			kept += p.count()
		}
	}
	if kept > 500 || kept < 100 || w.fetched < 30_000 {
		t.Errorf("kept %d nodes of %d", kept, w.fetched)
	}
}
