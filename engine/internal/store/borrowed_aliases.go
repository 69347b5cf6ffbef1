package store

import (
	"strconv"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file has the aliases of a debugger's view, which may come from a damaged trace.

// borrowAliases counts the references among the variables that Borrow has taken.
func (s *Store) borrowAliases(variables map[string]*observe.Variable) {
	s.beginAliases()
	all := s.aliases
	// The trace has the name of each handle that was ever given out, but a view only those in use.
	const mostHandles = 1 << 24
	for name := range variables {
		digits, isHandle := strings.CutPrefix(name, observe.Handle)
		n, err := strconv.Atoi(digits)
		if !isHandle || err != nil || n < 1 || n > mostHandles {
			continue
		}
		if more := n + 1 - len(all.byNumber); more > 0 {
			all.byNumber, all.handles = append(all.byNumber, make([]*Aliased, more)...), append(all.handles, make([]*Symbol, more)...)
		}
		handle := s.Symbol(name)
		a := &Aliased{box: s.share(handle), Handle: handle, Number: n, borrowed: true}
		all.byBox[a.box], all.byNumber[n], all.handles[n] = a, a, handle
	}
	s.hidden = nil
	for _, symbol := range s.Symbols {
		loading := strings.HasPrefix(symbol.Name, LoadingPrefix) && symbol.InUse()
		if a := s.aliasedAs(symbol); a != nil && (symbol.Class == Local || loading) {
			a.names++
		}
		if loading {
			all.loading = append(all.loading, symbol)
		}
	}
	all.containers.Walk(nil, func(key []byte, n value.Value) bool {
		number, _ := value.FirstSubscript(View(key))
		if holder, target := all.numbered(number), all.numbered(n); holder != nil && target != nil {
			holder.holds++
			target.containers++
		}
		return true
	})
}

// Realiased reports whether the variables that were borrowed have changed in a way
// that no list of writes under their names would repeat.
func (s *Store) Realiased(before map[string]*observe.Variable) bool {
	if s.aliases == nil {
		return false
	}
	now, was, changed := map[*observe.Variable]*Variable{}, map[*Variable]*observe.Variable{}, false
	for _, symbol := range s.Symbols {
		old, a := before[symbol.Name], s.aliasedAs(symbol)
		if symbol.Class != Local && (a == nil || !a.borrowed) {
			continue
		}
		if other, shared := was[symbol.Storage()]; shared && (other != old || old == nil) || old != nil && now[old] != nil && now[old] != symbol.Storage() {
			return true
		}
		now[old], was[symbol.Storage()] = symbol.Storage(), old
		changed = changed || a != nil && a.names == 0 && a.box.Differs(old)
	}
	table := Borrowed(before[observe.Containers])
	s.aliases.containers.Walk(nil, func(key []byte, n value.Value) bool {
		changed = changed || !same(table.Get(key), n)
		return !changed
	})
	return changed
}
