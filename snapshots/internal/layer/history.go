package layer

import "bytes"

const runRatio = 4

// History reads one array at any position in a chunk. At position p it has the
// nodes of the base, changed by the writes whose positions are below p.
//
// Writes are sorted when they are first read. Those of a live chunk come a few
// at a time, so they form runs, each several times as long as the next. That
// keeps both the sorting and the number of runs logarithmic.
type History struct {
	array  uint64
	log    log
	sorted int    // how many of the log's writes are in runs
	runs   []*run // oldest first
	gaps   gaps   // in the base
}

// NewHistory returns the history of an array, with no writes yet.
func NewHistory(array uint64) *History { return &History{array: array} }

// Add adds a write. Positions rise.
func (h *History) Add(op Op, key string, position int) {
	addWrite(&h.log, op, h.array, key, position)
}

func (h *History) settle() {
	end := len(h.log.writes)
	if h.sorted == end {
		return
	}
	for n := len(h.runs); n > 0 && len(h.runs[n-1].writes) < runRatio*(end-h.sorted); n-- {
		h.sorted -= len(h.runs[n-1].writes)
		h.runs = h.runs[:n-1]
	}
	r := new(run)
	r.fill(new(sorter), h.log.writes[h.sorted:], h.log.keys)
	h.runs, h.sorted = append(h.runs, r), end
}

// Get returns the node at key, without its key.
func (h *History) Get(base *Base, key []byte, position int) (Node, bool) {
	h.settle()
	key = append(appendArray(make([]byte, 0, 64), h.array), key...)
	for i := len(h.runs) - 1; i >= 0; i-- {
		r := h.runs[i]
		if w, ok := r.latest(r.writes, key, position); ok {
			return Node{Position: int(w.born)}, w.covers(position)
		}
		if _, hidden := r.hides(key, position); hidden {
			return Node{}, false
		}
	}
	return base.get(key)
}

// Seek returns the first node at or after key, or else the last before it.
func (h *History) Seek(base *Base, key []byte, position int, forward bool) (Node, bool) {
	h.settle()
	root := appendArray(nil, h.array)
	s := search{forward: forward, low: root, high: append(bytes.Clone(root), key...)}
	if forward {
		s.low, s.high = s.high, append(bytes.Clone(root), 0xff)
	}
	node, ok := h.seek(base, h.runs, s, position)
	if ok {
		node.Key = node.Key[len(root):]
	}
	return node, ok
}

// seek searches the base with runs laid over it.
func (h *History) seek(base *Base, runs []*run, s search, position int) (Node, bool) {
	if len(runs) == 0 {
		return h.gaps.search(s, 0, base.seek)
	}
	top, below := runs[len(runs)-1], runs[:len(runs)-1]
	own, hasOwn := top.seek(s, position)
	if hasOwn {
		s = s.short(own.Key)
	}
	older, ok := top.gaps.search(s, position, func(s search) (Node, bool, int) {
		for skipped := 0; ; skipped++ {
			node, ok := h.seek(base, below, s, position)
			if !ok {
				return node, false, skipped
			}
			root, hidden := top.hides(node.Key, position)
			if !hidden {
				return node, true, skipped
			}
			s = s.past(node.Key, root)
		}
	})
	if ok {
		return older, true
	}
	return own, hasOwn
}

// gaps remembers a few ranges in which a search passed over nodes that were
// gone. Without it, a program that kills a queue one node at a time would make
// each search for the queue's head pass over them all again.
type gaps struct {
	known [4]gap
	next  int
}

// A gap has no node at any position from since on: what a write has hidden
// stays hidden, and what is below a run is complete before the run starts.
type gap struct {
	low, high []byte
	since     int
}

// search calls seek, which also counts what it passes over, with s less any gap
// that s starts in.
func (g *gaps) search(s search, position int, seek func(search) (Node, bool, int)) (Node, bool) {
	rest, slot := s, g.next
	for i, known := range g.known {
		switch {
		case known.low == nil || position < known.since:
		case s.forward && bytes.Compare(known.low, rest.low) <= 0 && bytes.Compare(rest.low, known.high) < 0:
			rest.low, slot = known.high, i
		case !s.forward && bytes.Compare(known.low, rest.high) < 0 && bytes.Compare(rest.high, known.high) <= 0:
			rest.high, slot = known.low, i
		}
	}
	if rest.empty() {
		return Node{}, false
	}
	node, ok, skipped := seek(rest)
	if skipped > 0 {
		if ok {
			s = s.short(node.Key)
		}
		g.known[slot] = gap{s.low, s.high, position}
		if slot == g.next {
			g.next = (g.next + 1) % len(g.known)
		}
	}
	return node, ok
}
