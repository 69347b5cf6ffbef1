package layer

import (
	"bytes"
	"math"
	"slices"
	"sort"
)

// A write is one change to a node, at a position in its chunk.
type write struct {
	start, end uint32 // of its key, in the log's keys
	lifetime
	op Op
}

// A lifetime is when a write's value can be seen: at the positions after born,
// up to and including until. Only a sorted Set has an until.
type lifetime struct{ born, until int32 }

const forever = math.MaxInt32

func (l lifetime) covers(position int) bool {
	return int(l.born) < position && position <= int(l.until)
}

// A log is writes in the order of their positions.
type log struct {
	keys   []byte
	writes []write
}

func addWrite[K string | []byte](l *log, op Op, array uint64, key K, position int) {
	start := len(l.keys)
	l.keys = append(appendArray(room(l.keys, len(key)+maxArraySize), array), key...)
	l.writes = append(room(l.writes, 1), write{uint32(start), uint32(len(l.keys)), lifetime{born: int32(position)}, op})
}

// room makes room for n more by doubling. Append grows a long slice by a
// quarter, and would spend more on copying a log than it takes to sort one.
func room[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return slices.Grow(s, len(s)+n)
}

// A run is a stretch of a log, sorted by key and then by position.
type run struct {
	keys   []byte
	writes []write
	cuts   []write // those of writes that are a Cut
	// tree bounds the lifetimes of ever smaller halves of writes, so that a
	// search passes over keys that are yet to be set or long gone. Node n has
	// the children 2n and 2n+1, and the second half is a leaf for each write.
	tree []lifetime
	gaps gaps // in what the run lets through from below
}

func (r *run) key(w write) []byte { return r.keys[w.start:w.end:w.end] }

// fill sorts writes into the run, and works out their lifetimes.
func (r *run) fill(s *sorter, writes []write, keys []byte) {
	r.keys, r.writes, r.cuts = keys, s.sort(r.writes[:0], writes, keys), r.cuts[:0]
	var above [][]write // the cuts of each ancestor that has any
	for rest := r.writes; len(rest) > 0; {
		same := r.sameKey(rest)
		rest = rest[len(same):]
		for len(above) > 0 && !bytes.HasPrefix(r.key(same[0]), r.key(above[len(above)-1][0])) {
			above = above[:len(above)-1]
		}
		firstCut := len(r.cuts)
		for i := range same {
			switch w := &same[i]; w.op {
			case Cut:
				r.cuts = append(r.cuts, *w)
			case Set:
				w.until = firstAfter(same[i+1:min(i+2, len(same))], w.born)
				for _, cuts := range above {
					w.until = min(w.until, firstAfter(cuts, w.born))
				}
			}
		}
		if len(r.cuts) > firstCut {
			above = append(above, r.cuts[firstCut:])
		}
	}
}

// sameKey returns the leading writes that have one key.
func (r *run) sameKey(writes []write) []write {
	key, n := r.key(writes[0]), 1
	for n < len(writes) && bytes.Equal(r.key(writes[n]), key) {
		n++
	}
	return writes[:n]
}

// firstAfter returns the first position after born among the writes to a key.
func firstAfter(writes []write, born int32) int32 {
	i := sort.Search(len(writes), func(i int) bool { return writes[i].born > born })
	if i == len(writes) {
		return forever
	}
	return writes[i].born
}

// lowerBound returns the index of the first write at or after key and position.
func (r *run) lowerBound(writes []write, key []byte, position int) int {
	return sort.Search(len(writes), func(i int) bool {
		c := bytes.Compare(r.key(writes[i]), key)
		return c > 0 || c == 0 && int(writes[i].born) >= position
	})
}

// latest returns the last of writes to key before position.
func (r *run) latest(writes []write, key []byte, position int) (write, bool) {
	i := r.lowerBound(writes, key, position) - 1
	if i < 0 || !bytes.Equal(r.key(writes[i]), key) {
		return write{}, false
	}
	return writes[i], true
}

// hides reports whether the writes before position override what is below the
// run at key. If they do so for a whole subtree, it returns the root.
func (r *run) hides(key []byte, position int) (root []byte, hidden bool) {
	for ancestor := range ancestors(key) {
		if _, ok := r.latest(r.cuts, ancestor, position); ok {
			return ancestor, true
		}
	}
	_, hidden = r.latest(r.writes, key, position)
	return nil, hidden
}

// seek searches the values that the run itself has at position.
func (r *run) seek(s search, position int) (Node, bool) {
	if r.tree == nil {
		r.plant()
	}
	low, high := r.lowerBound(r.writes, s.low, 0), r.lowerBound(r.writes, s.high, 0)
	var descend func(node, from, to int) int
	descend = func(node, from, to int) int {
		if to <= low || from >= high || !r.tree[node].covers(position) {
			return -1
		}
		if to-from == 1 {
			return from
		}
		half := (to - from) / 2
		for _, side := range [2]bool{!s.forward, s.forward} {
			child, start := 2*node, from
			if side {
				child, start = child+1, from+half
			}
			if i := descend(child, start, start+half); i >= 0 {
				return i
			}
		}
		return -1
	}
	i := descend(1, 0, len(r.tree)/2)
	if i < 0 {
		return Node{}, false
	}
	return Node{Key: r.key(r.writes[i]), Position: int(r.writes[i].born)}, true
}

func (r *run) plant() {
	leaves := 1
	for leaves < len(r.writes) {
		leaves *= 2
	}
	r.tree = make([]lifetime, 2*leaves)
	for i := range leaves {
		r.tree[leaves+i] = lifetime{born: forever}
		if i < len(r.writes) && r.writes[i].op == Set {
			r.tree[leaves+i] = r.writes[i].lifetime
		}
	}
	for n := leaves - 1; n > 0; n-- {
		a, b := r.tree[2*n], r.tree[2*n+1]
		r.tree[n] = lifetime{min(a.born, b.born), max(a.until, b.until)}
	}
}
