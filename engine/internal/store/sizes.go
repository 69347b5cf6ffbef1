package store

import (
	"cmp"
	"maps"
	"slices"
	"unsafe"

	"mrewind/engine/value"
)

// Sizes has about how many bytes the variables of each name take, hidden ones
// too. A string counts each time that it is held.
type Sizes map[*Symbol]int64

// nodeSize is what a tree takes for a node, besides its key and its string.
const nodeSize = 32

// Sizes measures the globals and the running job's variables. It visits every node.
func (s *Store) Sizes() Sizes {
	sizes := Sizes{}
	for _, symbol := range s.Symbols {
		// A variable counts under its handle only if no name has it.
		if a := s.aliasedAs(symbol); symbol.InUse() && (a == nil || a.Handle != symbol || a.names == 0) {
			sizes.add(symbol, symbol.Storage())
		}
	}
	sizes.addHidden(s.hidden)
	return sizes
}

// AddJob adds the variables of a job that is not running.
func (z Sizes) AddJob(j *Job) {
	z.addHidden(j.parked)
	z.addHidden(j.hidden)
}

// addHidden leaves out a box, which a recursion hides once at each level.
func (z Sizes) addHidden(list []hidden) {
	for i := range list {
		if h := &list[i]; h.symbol != nil && h.kept == nil && !h.lent {
			z[h.symbol] += int64(unsafe.Sizeof(*h))
			z.add(h.symbol, &h.variable)
		}
	}
}

func (z Sizes) add(symbol *Symbol, v *Variable) {
	if v.Nodes != nil && v.Nodes.Borrowed != nil {
		return
	}
	var size int64
	v.Walk(nil, func(key []byte, held value.Value) bool {
		if size += nodeSize + int64(len(key)); held.IsStr() {
			size += int64(len(held.RawStr()))
		}
		return true
	})
	z[symbol] += size
}

// Largest returns at most n names, the largest first, and none that is trifling.
func (z Sizes) Largest(n int) []*Symbol {
	const trifle = 1 << 10
	names := slices.DeleteFunc(slices.Collect(maps.Keys(z)), func(s *Symbol) bool { return z[s] < trifle })
	slices.SortFunc(names, func(a, b *Symbol) int { return cmp.Or(cmp.Compare(z[b], z[a]), cmp.Compare(a.Name, b.Name)) })
	return names[:min(n, len(names))]
}
