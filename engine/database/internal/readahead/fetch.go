package readahead

import (
	"slices"
	"strings"

	"mrewind/engine/database/internal/agent"
	"mrewind/engine/internal/ledger"
)

// This file decides what to fetch. A scan that goes on from where another ended is
// a walk, and asks for more each time. Once it is large, the next is fetched while
// the program works through this one.

const (
	growth  = 4
	largest = 8192
	// From far away a scan may be larger: as much as can be sent in so many round trips.
	tripsWorth = 16
	// A program that walks a level wants at first only the start of each subtree,
	// such as a record's 0 node.
	fewestEach = 2
)

// level is a depth in a global.
type level struct {
	global string
	depth  int
}

// fetch is a scan, and once done is closed, what it found.
type fetch struct {
	agent.Scan
	done      chan struct{}
	stretches []stretch
	all       bool
	err       error
}

// fill adds some pages, which in the end include the one for a place.
func (c *Cache) fill(place string, depth int, backward bool) error {
	if f := c.pending; f != nil {
		<-f.done
		// What is wrong matters only if the program does come this way.
		if c.pending = nil; f.err == nil {
			c.take(f)
			if c.holder(place, backward) != nil {
				c.goOn(f)
			}
		}
		return nil
	}
	if c.youngBytes > c.room {
		c.drop()
	}
	if c.Under != nil {
		if p := c.Under.holder(place, backward); p != nil {
			c.add(p.stretch, 0)
			return nil
		}
	}
	f, pages := &fetch{Scan: c.plan(place, depth, backward)}, len(c.young)
	if f.run(c.source); f.err != nil {
		return f.err
	}
	c.take(f)
	// Thinning leaves a hole in each record. A program that has wanted one of many small
	// ones is likely to want the rest.
	global, _ := ledger.Split(f.From)
	if holes := len(c.young) - pages - len(f.stretches); holes > 1 && holes*growth*c.least() >= f.Most {
		c.refill[global] = c.grown(f.Most)
	} else {
		delete(c.refill, global)
	}
	c.goOn(f)
	return nil
}

func (f *fetch) run(source Source) {
	var found []agent.Stretch
	found, f.all, f.err = source(f.Scan)
	for _, s := range found {
		f.stretches = append(f.stretches, pack(s))
	}
}

// grown returns the size of the scan that follows another.
func (c *Cache) grown(most int) int { return min(most*growth, max(largest, tripsWorth*c.least())) }

// large returns the size of a scan after which the next is fetched ahead.
func (c *Cache) large() int { return min(growth*growth*c.least(), largest) }

func (c *Cache) plan(place string, depth int, backward bool) agent.Scan {
	s := agent.Scan{From: strings.Clone(place), Backward: backward, Most: c.least()}
	global, _ := ledger.Split(s.From)
	s.Most = max(s.Most, c.refill[global])
	near := c.floor(place)
	if backward {
		near = c.ceiling(place)
	}
	if near != nil && !strings.HasPrefix(near.from, ledger.Place(global, nil)) {
		near = nil
	}
	if near != nil && near.thinned {
		// The program wants more of a subtree than it was given.
		for at, each := range c.each {
			if subtree, _ := ledger.Cut(near.to, at.depth); at.global == global && strings.HasPrefix(place, subtree) && place < ledger.Past(subtree) {
				c.each[at] = min(each*growth, growth*c.least())
			}
		}
	}
	if near != nil && near.size > 0 && near.usedUp(backward) {
		// The program waits for this scan, and need not wait for those that follow it.
		s.Most = max(s.Most, min(c.grown(near.size), c.large()))
	}
	// A lookup often goes on to a parent, or to a key just before its last.
	if !backward && (near == nil || near.to < place) {
		s.Behind = c.least() / growth
	}
	if at := (level{global, depth}); depth != ledger.Whole && depth > 0 {
		c.each[at] = max(c.each[at], fewestEach, c.least()/64)
		s.Thin, s.Each = depth, c.each[at]
	}
	return s
}

// usedUp reports whether the program has come near the far end of a page.
func (p *page) usedUp(backward bool) bool {
	near := min(len(p.used)/4+4, len(p.used))
	if backward {
		return slices.Contains(p.used[:near], true)
	}
	return slices.Contains(p.used[len(p.used)-near:], true)
}

func (c *Cache) take(f *fetch) {
	for i, s := range f.stretches {
		size := 0
		if i == len(f.stretches)-1 && !f.all {
			size = f.Most
		}
		c.add(s, size)
	}
}

// goOn starts the next scan of a long walk.
func (c *Cache) goOn(last *fetch) {
	if last.all || last.Most < c.large() || c.youngBytes > c.room {
		return
	}
	f := &fetch{Scan: last.Scan, done: make(chan struct{})}
	f.Behind = 0
	end := last.stretches[len(last.stretches)-1]
	if f.Most, f.From = c.grown(last.Most), end.to; f.Backward {
		f.From = end.from
	}
	if f.Each > 0 {
		global, _ := ledger.Split(f.From)
		f.Each = c.each[level{global, f.Thin}]
	}
	if c.holder(f.From, f.Backward) != nil {
		return
	}
	c.pending = f
	go func() {
		defer close(f.done)
		f.run(c.source)
	}()
}
