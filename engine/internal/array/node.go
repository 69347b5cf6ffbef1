package array

import "mrewind/engine/value"

const (
	// fanout is the most keys in a node, and smallFanout the most in a tree's
	// first leaf. keys.search is unrolled for these two.
	fanout      = 64
	smallFanout = 8

	// A node with more bytes of keys than bulkyBytes splits early. That bounds
	// the cost of recoding it, and keeps offsets within 32 bits.
	bulkyBytes = 256 << 10

	// usualKey is the room kept on the stack for a key. Longer ones allocate.
	usualKey = 128
)

// A node is a leaf, with a value for each key, or a branch, with one child more
// than it has keys. A branch's key i is above every key under child i, and above
// none under child i+1. No leaf is empty, unless it is the root.
type node struct {
	keys
	values     []value.Value
	children   []*node
	parent     *node
	prev, next *node // the neighbouring leaves

	// latest is the index of a leaf's latest insert. run counts how many inserts
	// in a row came just after the one before, or if negative, just before it.
	latest, run int16
}

// A block makes a node and its arrays one allocation. Pointers come first, since
// the collector scans no further than the last. The room for bytes fills the
// block up to one of the allocator's sizes.
type block[Entries, Heads, Tails, Bytes any] struct {
	node
	entryRoom Entries
	headRoom  Heads
	tailRoom  Tails
	byteRoom  Bytes
}

func newSmallLeaf() *node {
	b := new(block[[smallFanout]value.Value, [smallFanout]uint64, [smallFanout]uint32, [56]byte])
	b.values = b.entryRoom[:0]
	return b.use(b.headRoom[:], b.tailRoom[:], b.byteRoom[:])
}

func newLeaf() *node {
	b := new(block[[fanout]value.Value, [fanout]uint64, [fanout]uint32, [80]byte])
	b.values = b.entryRoom[:0]
	return b.use(b.headRoom[:], b.tailRoom[:], b.byteRoom[:])
}

func newBranch() *node {
	b := new(block[[fanout + 1]*node, [fanout]uint64, [fanout]uint32, [72]byte])
	b.children = b.entryRoom[:0]
	return b.use(b.headRoom[:], b.tailRoom[:], b.byteRoom[:])
}

func (n *node) use(heads []uint64, tails []uint32, bytes []byte) *node {
	n.heads, n.tails, n.bytes = heads, tails, bytes[:0]
	n.resize(0)
	return n
}

func (n *node) isLeaf() bool { return n.children == nil }

func (n *node) isFull() bool {
	return n.len() == cap(n.heads) || len(n.bytes) > bulkyBytes && n.len() >= smallFanout
}

// put inserts an entry at index i of a leaf that has room.
func (n *node) put(i int, key []byte, v value.Value) {
	n.insert(i, key)
	n.values = insertAt(n.values, i, v)
}

// noteInsert keeps track of runs.
func (n *node) noteInsert(i int) {
	switch int16(i) - n.latest {
	case 1:
		n.run = min(max(n.run, 0)+1, fanout)
	case 0:
		n.run = max(min(n.run, 0)-1, -fanout)
	default:
		n.run = 0
	}
	n.latest = int16(i)
}

// splitPoint returns how many entries stay in a full leaf when a key is due at
// index i. A run of keys in order cuts the leaf where the run is, so that it
// leaves full leaves behind it.
func (n *node) splitPoint(i int) int {
	const convincing = 8
	switch half := n.len() / 2; {
	case n.run >= convincing, n.next == nil && i == n.len():
		return max(i, half)
	case n.run <= -convincing:
		return min(i, half)
	default:
		return half
	}
}
