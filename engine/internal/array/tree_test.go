package array

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mrewind/engine/value"
)

// model is a sorted map, made the plain way.
type model struct {
	keys   []string
	values map[string]int64
}

func (m *model) set(key string, n int64) {
	if i, found := slices.BinarySearch(m.keys, key); !found {
		m.keys = slices.Insert(m.keys, i, key)
	}
	m.values[key] = n
}

// subtree returns the range of the keys that start with prefix.
func (m *model) subtree(prefix string) (from, to int) {
	from, _ = slices.BinarySearch(m.keys, prefix)
	for to = from; to < len(m.keys) && strings.HasPrefix(m.keys[to], prefix); {
		to++
	}
	return from, to
}

func (m *model) remove(from, to int) {
	for _, key := range m.keys[from:to] {
		delete(m.values, key)
	}
	m.keys = slices.Delete(m.keys, from, to)
}

// keyMakers give keys of different shapes. step rises by one at each call.
var keyMakers = map[string]func(r *rand.Rand, step int) string{
	"rising":  func(_ *rand.Rand, step int) string { return string(keyOf(nil, step/3, step%3)) },
	"falling": func(_ *rand.Rand, step int) string { return string(keyOf(nil, 1_000_000-step)) },
	"streams": func(r *rand.Rand, step int) string { return string(keyOf(nil, r.IntN(5), step)) },
	"random":  func(r *rand.Rand, _ int) string { return string(keyOf(nil, r.IntN(300), r.IntN(300))) },
	"extreme bytes": func(r *rand.Rand, _ int) string {
		key := make([]byte, r.IntN(20))
		for i := range key {
			key[i] = "\x00\x00\x01\xff"[r.IntN(4)]
		}
		return string(key)
	},
	"long and alike": func(r *rand.Rand, _ int) string {
		return fmt.Sprint(r.IntN(3), strings.Repeat("-", r.IntN(4)*70), r.IntN(30), "=========", r.IntN(100))
	},
}

func TestTreeAgreesWithModel(t *testing.T) {
	for seed, name := range slices.Sorted(maps.Keys(keyMakers)) {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, uint64(seed)))
			var tree Tree
			for _, steps := range []int{10, 30, 200, 8000, 100} {
				m := &model{values: map[string]int64{}}
				for step := range steps {
					key := keyMakers[name](r, step)
					tree.Set([]byte(key), value.Int(int64(step)))
					m.set(key, int64(step))
					compareAt(t, &tree, m, nearKey(r, m))
					if step > steps/2 && r.IntN(4) == 0 {
						deleteSome(r, &tree, m, 100)
					}
				}
				compareAll(t, &tree, m)
				for step := 0; len(m.keys) > steps%3; step++ {
					compareAt(t, &tree, m, nearKey(r, m))
					deleteSome(r, &tree, m, 1000)
					if step%200 == 0 {
						compareAll(t, &tree, m)
					}
				}
				compareAll(t, &tree, m)
				tree.Clear()
			}
		})
	}
}

// nearKey returns a key of the model, a prefix of one, or one a little longer.
func nearKey(r *rand.Rand, m *model) string {
	key := m.keys[r.IntN(len(m.keys))]
	switch r.IntN(8) {
	case 0:
		return key[:r.IntN(len(key)+1)]
	case 1:
		return key + "\xff"
	case 2:
		return key + "\x00"
	}
	return key
}

func deleteSome(r *rand.Rand, tree *Tree, m *model, most int) {
	key := nearKey(r, m)
	from, to := m.subtree(key)
	if _, found := m.values[key]; r.IntN(10) == 0 && to-from <= most && to-from < len(m.keys) {
		tree.DeletePrefix([]byte(key))
		m.remove(from, to)
	} else if tree.Delete([]byte(key)); found {
		m.remove(from, from+1)
	}
}

func compareAt(t *testing.T, tree *Tree, m *model, text string) {
	t.Helper()
	// Bytes beyond a key's length must not count, whether or not there are any.
	key := []byte(text + "????????")[:len(text)]
	if len(m.keys)%2 == 0 {
		key = slices.Clip(key)
	}
	i, found := slices.BinarySearch(m.keys, text)
	if v := tree.Get(key); v.IsDefined() != found || found && v.RawInt() != m.values[text] {
		t.Fatalf("Get(%q) = %v, want %v, %v", key, v, m.values[text], found)
	}
	after := i
	if found {
		after++
	}
	below := after < len(m.keys) && strings.HasPrefix(m.keys[after], text)
	if hasValue, hasDescendants := tree.Data(key); hasValue != found || hasDescendants != below {
		t.Fatalf("Data(%q) = %v, %v, want %v, %v", key, hasValue, hasDescendants, found, below)
	}
	v, exact, next := tree.Around(key)
	if exact != found || v.IsDefined() != (after > 0) || after > 0 && v.RawInt() != m.values[m.keys[after-1]] ||
		(next != nil) != (after < len(m.keys)) || next != nil && string(next) != m.keys[after] {
		t.Fatalf("Around(%q) = %v, %v, %q, want keys %d and %d of %d", key, v, exact, next, after-1, after, len(m.keys))
	}
	for offset, seek := range []func([]byte) ([]byte, value.Value, bool){tree.AtOrAfter, tree.Before} {
		got, v, ok := seek(key)
		j := i - offset
		if ok != (j >= 0 && j < len(m.keys)) || ok && (string(got) != m.keys[j] || v.RawInt() != m.values[m.keys[j]]) {
			t.Fatalf("seek %d from %q = %q, %v, want key %d of %d", -offset, key, got, ok, j, len(m.keys))
		}
	}
}

func compareAll(t *testing.T, tree *Tree, m *model) {
	t.Helper()
	if got := collect(tree, nil); !slices.Equal(got, m.keys) || tree.Len() != len(m.keys) {
		t.Fatalf("the tree lists %d keys and counts %d, and they are not the model's %d", len(got), tree.Len(), len(m.keys))
	}
	if len(m.keys) == 0 {
		return
	}
	middle := m.keys[len(m.keys)/2]
	prefix := middle[:len(middle)/2]
	if from, to := m.subtree(prefix); !slices.Equal(collect(tree, []byte(prefix)), m.keys[from:to]) {
		t.Fatalf("the keys under %q are not the model's", prefix)
	}
	all := leavesUnder(t, tree.root)
	for i, leaf := range all {
		if leaf.len() == 0 || i > 0 && (leaf.prev != all[i-1] || all[i-1].next != leaf) {
			t.Fatalf("leaf %d is empty or badly linked", i)
		}
	}
}

func collect(tree *Tree, prefix []byte) (keys []string) {
	tree.Ascend(prefix, func(key []byte, _ value.Value) bool {
		keys = append(keys, string(key))
		return true
	})
	return keys
}

func leavesUnder(t *testing.T, n *node) (leaves []*node) {
	if n.isLeaf() {
		return []*node{n}
	}
	for _, child := range n.children {
		if child.parent != n {
			t.Fatal("a node has the wrong parent")
		}
		leaves = append(leaves, leavesUnder(t, child)...)
	}
	return leaves
}

func keyOf(dst []byte, subscripts ...int) []byte {
	dst = dst[:0]
	for _, n := range subscripts {
		dst = value.AppendKey(dst, value.Int(int64(n)))
	}
	return dst
}

// filled returns a tree with the nodes (1,0) to (1,n-1).
func filled(n int) *Tree {
	tree := new(Tree)
	var key []byte
	for i := range n {
		key = keyOf(key, 1, i)
		tree.Set(key, value.Int(int64(i)))
	}
	return tree
}

func TestEmptyTree(t *testing.T) {
	var tree Tree
	tree.Delete([]byte("a"))
	tree.DeletePrefix(nil)
	tree.Clear()
	compareAt(t, &tree, &model{}, "a")
	compareAll(t, &tree, &model{})
}

func TestKeysInOrderFillLeaves(t *testing.T) {
	const size = 6400
	for name, subscript := range map[string]func(int) int{
		"rising":  func(i int) int { return i },
		"falling": func(i int) int { return -i },
	} {
		var tree Tree
		tree.Set(keyOf(nil, 0), value.Int(0))
		tree.Set(keyOf(nil, 2), value.Int(0))
		for i := range size {
			tree.Set(keyOf(nil, 1, subscript(i)), value.Int(0))
		}
		if got, most := len(leavesUnder(t, tree.root)), size/fanout+3; got > most {
			t.Errorf("%s keys take %d leaves, want at most %d", name, got, most)
		}
	}
}

func TestDeletingFreesLeaves(t *testing.T) {
	const size = 20_000
	tree := filled(size)
	for i := range size {
		if i%fanout != 0 {
			tree.Delete(keyOf(nil, 1, i))
		}
	}
	if got, most := len(leavesUnder(t, tree.root)), tree.Len()/10; got > most {
		t.Errorf("%d survivors take %d leaves, want at most %d", tree.Len(), got, most)
	}

	tree = filled(size)
	tree.Set(keyOf(nil, 2), value.Int(0))
	tree.DeletePrefix(keyOf(nil, 1))
	if tree.Len() != 1 || !tree.root.isLeaf() {
		t.Errorf("%d keys are left, want 1 in a lone leaf", tree.Len())
	}
}

func TestHugeKeys(t *testing.T) {
	var tree Tree
	m := &model{values: map[string]int64{}}
	for i := range 150 {
		key := fmt.Sprint(i*37%150, strings.Repeat("x", 40_000))
		tree.Set([]byte(key), value.Int(int64(i)))
		m.set(key, int64(i))
		compareAt(t, &tree, m, key)
	}
	compareAll(t, &tree, m)
	for _, leaf := range leavesUnder(t, tree.root) {
		if leaf.len() > smallFanout+1 {
			t.Fatalf("a leaf holds %d huge keys", leaf.len())
		}
	}
}

func TestChurnReusesRoom(t *testing.T) {
	var tree Tree
	name := func(i int) []byte { return fmt.Append(nil, i, " has a tail beyond its head") }
	for i := range 5000 {
		tree.Set(name(i), value.Int(0))
		tree.Delete(name(i - 3))
	}
	if tree.Len() != 3 || cap(tree.root.bytes) > 512 {
		t.Errorf("%d keys take %d bytes", tree.Len(), cap(tree.root.bytes))
	}
}

func TestAscendWhileChanging(t *testing.T) {
	const size = 500
	tree := filled(size)
	prefix, want := keyOf(nil, 1), int64(0)
	tree.Ascend(prefix, func(key []byte, v value.Value) bool {
		if v.RawInt() != want {
			t.Fatalf("the walk came to %d, want %d", v.RawInt(), want)
		}
		tree.Set(keyOf(prefix, 0, int(want)), v)
		tree.Before(key)
		if want%2 == 0 {
			tree.Delete(key)
		}
		want++
		return true
	})
	if want != size || tree.Len() != size+size/2 {
		t.Errorf("the walk saw %d keys and left %d", want, tree.Len())
	}

	for name, stop := range map[string]func() bool{
		"false": func() bool { return false },
		"Clear": func() bool { tree.Clear(); return true },
	} {
		tree = filled(size)
		calls := 0
		tree.Ascend(nil, func([]byte, value.Value) bool { calls++; return stop() })
		if calls != 1 {
			t.Errorf("%s ended the walk after %d calls", name, calls)
		}
	}
}

func TestEverydayUseDoesNotAllocate(t *testing.T) {
	large, small := filled(1000), new(Tree)
	key := keyOf(nil, 1, 500)
	allocations := testing.AllocsPerRun(10, func() {
		large.Set(key, large.Get(key))
		large.Data(key)
		found, _, _ := large.Before(key)
		large.AtOrAfter(found)
		large.Ascend(key, func([]byte, value.Value) bool { return true })
		small.Set(key, value.Int(1))
		small.Clear()
	})
	if allocations != 0 {
		t.Errorf("%v allocations, want none", allocations)
	}
}
