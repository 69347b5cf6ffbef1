package array

import (
	"slices"

	"mrewind/engine/value"
)

// overflow inserts an entry at index i of a full leaf.
func (t *Tree) overflow(leaf *node, i int, key []byte, v value.Value) {
	if cap(leaf.heads) == smallFanout {
		larger := newLeaf()
		larger.take(&leaf.keys, 0, leaf.len())
		larger.values = append(larger.values, leaf.values...)
		larger.latest, larger.run = leaf.latest, leaf.run
		larger.put(i, key, v)
		t.root, t.finger = larger, larger
		return
	}

	cut, size := leaf.splitPoint(i), leaf.len()
	right := newLeaf()
	right.prev, right.next = leaf, leaf.next
	if leaf.next != nil {
		leaf.next.prev = right
	}
	leaf.next = right

	switch cut {
	case size:
		right.reset(key)
	case 0:
		right.take(&leaf.keys, 0, size)
		leaf.reset(key)
	default:
		right.take(&leaf.keys, cut, size)
		leaf.take(&leaf.keys, 0, cut)
	}
	right.values = append(right.values, leaf.values[cut:]...)
	leaf.values = slices.Delete(leaf.values, cut, size)

	home := leaf
	if i > cut || cut == size {
		home, i = right, i-cut
	}
	home.put(i, key, v)
	leaf.run, home.latest = 0, int16(i)
	t.finger = home

	var lastRoom, firstRoom [usualKey]byte
	last, first := leaf.appendKey(lastRoom[:0], leaf.len()-1), right.appendKey(firstRoom[:0], 0)
	t.adopt(leaf, first[:commonLength(last, first)+1], right)
}

// adopt makes right the sibling after left, with separator between them.
func (t *Tree) adopt(left *node, separator []byte, right *node) {
	if left.parent == nil {
		t.root = newBranch()
		t.root.reset(separator)
		t.root.children = append(t.root.children, left)
		left.parent = t.root
	} else if left.parent.isFull() {
		t.splitBranch(left.parent)
	}
	parent := left.parent
	i := slices.Index(parent.children, left)
	parent.insert(i, separator)
	parent.children = insertAt(parent.children, i+1, right)
	right.parent = parent
}

func (t *Tree) splitBranch(left *node) {
	size := left.len()
	middle := size / 2
	separator := left.appendKey(nil, middle)

	right := newBranch()
	right.take(&left.keys, middle+1, size)
	right.children = append(right.children, left.children[middle+1:]...)
	for _, child := range right.children {
		child.parent = right
	}
	left.take(&left.keys, 0, middle)
	left.children = slices.Delete(left.children, middle+1, size+1)
	t.adopt(left, separator, right)
}

// removeRange drops a leaf's entries from index from up to to. It may free this
// leaf, but frees no other and adds nothing to a later one.
func (t *Tree) removeRange(leaf *node, from, to int) {
	t.count -= to - from
	t.version++
	if t.count == 0 {
		t.Clear()
		return
	}
	leaf.remove(from, to)
	leaf.values = slices.Delete(leaf.values, from, to)
	if leaf.len() == 0 {
		t.freeLeaf(leaf)
	} else if leaf.len() <= fanout/4 {
		t.mergeLeft(leaf)
	}
}

// mergeLeft moves a sparse leaf's entries to the sibling before it, if they fit
// with room to spare. Otherwise a few survivors could pin a leaf each.
func (t *Tree) mergeLeft(leaf *node) {
	left := leaf.prev
	if left == nil || left.parent != leaf.parent ||
		left.len()+leaf.len() > fanout*3/4 || len(left.bytes)+len(leaf.bytes) > bulkyBytes {
		return
	}
	var room [usualKey]byte
	key := room[:0]
	for i, v := range leaf.values {
		key = leaf.appendKey(key[:0], i)
		left.put(left.len(), key, v)
	}
	t.freeLeaf(leaf)
}

// freeLeaf takes out a leaf that is not the only one. Its range of keys goes to
// the sibling before it, if it has one.
func (t *Tree) freeLeaf(leaf *node) {
	if leaf.prev != nil {
		leaf.prev.next, t.finger = leaf.next, leaf.prev
	}
	if leaf.next != nil {
		leaf.next.prev, t.finger = leaf.prev, leaf.next
	}

	gone := leaf
	for len(gone.parent.children) == 1 {
		gone = gone.parent
	}
	parent := gone.parent
	i := slices.Index(parent.children, gone)
	parent.children = slices.Delete(parent.children, i, i+1)
	separator := max(i-1, 0)
	parent.remove(separator, separator+1)

	for len(t.root.children) == 1 {
		t.root = t.root.children[0]
		t.root.parent = nil
	}
}
