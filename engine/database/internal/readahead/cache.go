// Package readahead keeps the nodes that a run has read from a database, so that
// they stay as they were first found, and fetches more than it is asked for, so that
// few reads cost a round trip.
//
// It holds pages, each with all the nodes of a range of places. They never overlap:
// where a new one would, the old one stands. A Cache is for one goroutine.
package readahead

import (
	"mrewind/engine/database/internal/agent"
	"mrewind/engine/internal/array"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/value"
)

// Source fetches nodes. It may be called from two goroutines at once.
type Source func(agent.Scan) (stretches []agent.Stretch, all bool, err error)

type page struct {
	stretch
	// used marks each node that an answer has depended on, together with the gap before
	// it, and last the gap after them all. It is nil once the page is there to stay.
	used   []bool
	cursor int // where the last search ended
	// At the far end of a scan that was cut short, size is how much that asked for.
	size int
}

// Cache is the nodes of all globals.
type Cache struct {
	// Under, if set, is a cache whose pages this one takes, and leaves as they are.
	Under *Cache

	source Source
	least  func() int // nodes that a scan asks for
	room   int        // bytes that may be fetched before the unused ones are dropped

	pages  []*page
	vacant []int      // in pages
	index  array.Tree // a page's from, to its place in pages
	recent *page

	young      []*page // those added since the last drop
	youngBytes int

	each    map[level]int
	refill  map[string]int // for a global, the nodes to ask for while scans are filling its holes
	pending *fetch
}

// New returns an empty cache. A scan takes at least as many nodes as least says,
// which should cost about as much as a round trip.
func New(source Source, least func() int, room int) *Cache {
	return &Cache{source: source, least: least, room: room, each: map[level]int{}, refill: map[string]int{}}
}

// floor returns the last page that starts before a place, or nil.
func (c *Cache) floor(place string) *page {
	if _, i, ok := c.index.Before([]byte(place)); ok {
		return c.pages[i.RawInt()]
	}
	return nil
}

// ceiling returns the first page that starts at or after a place, or nil.
func (c *Cache) ceiling(place string) *page {
	if _, i, ok := c.index.AtOrAfter([]byte(place)); ok {
		return c.pages[i.RawInt()]
	}
	return nil
}

// has reports whether a page has a place, or going backward what is just before it.
func (p *page) has(place string, backward bool) bool {
	if backward {
		return p != nil && p.from < place && place <= p.to
	}
	return p != nil && p.from <= place && place < p.to
}

func (c *Cache) holder(place string, backward bool) *page {
	p := c.recent
	switch {
	case p.has(place, backward):
		return p
	case backward:
		p = c.floor(place)
	default:
		p = c.floor(ledger.Below(place))
	}
	if !p.has(place, backward) {
		return nil
	}
	c.recent = p
	return p
}

// need returns the page that has a place, fetching it if need be.
func (c *Cache) need(place string, depth int, backward bool) (*page, error) {
	for {
		if p := c.holder(place, backward); p != nil {
			return p, nil
		}
		if err := c.fill(place, depth, backward); err != nil {
			return nil, err
		}
	}
}

// search returns the index of the first node at or after a place.
func (p *page) search(place string) int {
	// A walk stays at the cursor, or moves one on.
	for i := p.cursor; i <= min(p.cursor+1, p.count()); i++ {
		if (i == p.count() || p.place(i) >= place) && (i == 0 || p.place(i-1) < place) {
			p.cursor = i
			return i
		}
	}
	p.cursor = p.index(place)
	return p.cursor
}

func (p *page) use(i int) int {
	if p.used != nil {
		p.used[i] = true
	}
	return i
}

// Get returns a node's value, if it has one.
func (c *Cache) Get(node string) (text string, ok bool, err error) {
	p, err := c.need(node, ledger.Whole, false)
	if err != nil {
		return "", false, err
	}
	if i := p.use(p.search(node)); i < p.count() && p.place(i) == node {
		return p.value(i), true, nil
	}
	return "", false, nil
}

// First returns the first node of a range, or "". The depth is the one at which the
// program is looking, or ledger.Whole.
func (c *Cache) First(from, to string, depth int) (string, error) {
	for from < to {
		p, err := c.need(from, depth, false)
		if err != nil {
			return "", err
		}
		if i := p.use(p.search(from)); i < p.count() && p.place(i) < to {
			return p.place(i), nil
		}
		from = p.to
	}
	return "", nil
}

// Last returns the last node of a range, or "".
func (c *Cache) Last(from, to string) (string, error) {
	for from < to {
		p, err := c.need(to, ledger.Whole, true)
		if err != nil {
			return "", err
		}
		if i := p.use(p.search(to)) - 1; i >= 0 && p.place(i) >= from {
			return p.place(p.use(i)), nil
		}
		to = p.from
	}
	return "", nil
}

// add makes pages of the parts of a stretch that no page has yet.
func (c *Cache) add(s stretch, size int) {
	from := s.from
	if before := c.floor(from); before != nil {
		from = max(from, before.to)
	}
	for from < s.to {
		to, next := s.to, s.to
		if p := c.ceiling(from); p != nil && p.from < to {
			to, next = p.from, p.to
		}
		if from < to {
			p := &page{stretch: s.clip(from, to), size: size}
			c.insert(p)
			p.used, c.young, c.youngBytes = make([]bool, p.count()+1), append(c.young, p), c.youngBytes+p.bytes()
		}
		from = next
	}
}

// bytes returns about how much memory a page takes.
func (p *page) bytes() int {
	const pageSize, nodeSize = 160, 9
	return pageSize + nodeSize*p.count() + int(p.offsets[2*p.count()]-p.offsets[0])
}

func (c *Cache) insert(p *page) {
	slot := len(c.pages)
	if n := len(c.vacant) - 1; n >= 0 {
		slot, c.vacant = c.vacant[n], c.vacant[:n]
		c.pages[slot] = p
	} else {
		c.pages = append(c.pages, p)
	}
	c.index.Set([]byte(p.from), value.Int(int64(slot)))
}

// drop cuts each young page down to the parts that were used.
func (c *Cache) drop() {
	for _, p := range c.young {
		slot := int(c.index.Get([]byte(p.from)).RawInt())
		c.index.Delete([]byte(p.from))
		c.pages[slot], c.vacant = nil, append(c.vacant, slot)
		for first, i := 0, 0; i <= len(p.used); i++ {
			if i < len(p.used) && p.used[i] {
				continue
			}
			if from, to := p.edge(first), p.edge(i); from < to {
				part := p.clip(from, to)
				c.insert(&page{stretch: part.own(), size: p.size})
			}
			first = i + 1
		}
	}
	c.young, c.youngBytes, c.recent = nil, 0, nil
}

// edge returns the place at which what used[i] stands for begins.
func (p *page) edge(i int) string {
	switch {
	case i == 0:
		return p.from
	case i > p.count():
		return p.to
	}
	return ledger.Below(p.place(i - 1))
}
