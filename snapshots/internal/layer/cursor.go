package layer

import "bytes"

// A cursor walks one layer within a search. It reads no page that the search
// does not reach.
type cursor struct {
	layer *layer
	load  func(*layer, int) *page // gives nil after an error
	page  *page
	p, i  int    // the page's index, and the entry's in the page
	key   []byte // nil at the end
}

// seek goes to the first entry that s finds.
func (c *cursor) seek(s search) {
	bound := s.high
	if s.forward {
		bound = s.low
	}
	p := c.layer.find(bound)
	if !s.forward && (p == len(c.layer.pages) || bytes.Compare(c.layer.pages[p].first, bound) >= 0) {
		p--
	}
	if !c.turn(s, p) {
		return
	}
	if c.i = c.page.lowerBound(bound); !s.forward {
		c.i--
	}
	c.arrive(s)
}

// next goes to the next entry that s finds.
func (c *cursor) next(s search) {
	switch {
	case s.forward && c.i+1 < c.page.len():
		c.i++
	case !s.forward && c.i > 0:
		c.i--
	case s.forward && c.turn(s, c.p+1):
		c.i = 0
	case !s.forward && c.turn(s, c.p-1):
		c.i = c.page.len() - 1
	default:
		return
	}
	c.arrive(s)
}

// turn goes to page p, or to the end if s cannot find anything there.
func (c *cursor) turn(s search, p int) bool {
	c.key = nil
	pages := c.layer.pages
	if p < 0 || p >= len(pages) || bytes.Compare(pages[p].first, s.high) >= 0 || bytes.Compare(pages[p].last, s.low) < 0 {
		return false
	}
	if c.page == nil || c.p != p {
		c.page, c.p = c.load(c.layer, p), p
	}
	return c.page != nil
}

func (c *cursor) arrive(s search) {
	c.key = c.page.key(c.i)
	if s.forward && bytes.Compare(c.key, s.high) >= 0 || !s.forward && bytes.Compare(c.key, s.low) < 0 {
		c.key = nil
	}
}

// cursors walk several layers together, newest first.
type cursors []cursor

// front returns the newest cursor at the nearest key, or -1 at the end.
func (cs cursors) front(forward bool) int {
	nearer := 1
	if forward {
		nearer = -1
	}
	best := -1
	for i := range cs {
		if cs[i].key != nil && (best < 0 || bytes.Compare(cs[i].key, cs[best].key) == nearer) {
			best = i
		}
	}
	return best
}

// isAlone reports whether the front cursor is at the start of a page, and no other
// has a key before that page's end.
func (cs cursors) isAlone(front int) bool {
	c := &cs[front]
	if c.i > 0 {
		return false
	}
	for i := range cs {
		if i != front && cs[i].key != nil && bytes.Compare(cs[i].key, c.layer.pages[c.p].last) <= 0 {
			return false
		}
	}
	return true
}

// skip moves on each cursor that is at a key which s no longer holds.
func (cs cursors) skip(s search) {
	for i := range cs {
		if c := &cs[i]; c.key != nil && !s.holds(c.key) {
			c.seek(s)
		}
	}
}

// pass moves past key, which is the nearest, and returns Cut if any layer cuts
// there. Going forward, it also passes what that cuts off.
func (cs cursors) pass(s search, key []byte) (cut Op) {
	for i := range cs {
		c := &cs[i]
		if !bytes.Equal(c.key, key) {
			continue
		}
		cut |= c.page.op(c.i) & Cut
		c.next(s)
		if cut != 0 && s.forward {
			cs[i+1:].skip(s.past(key, key))
			break
		}
	}
	return cut
}
