package store

import (
	"bytes"

	"mrewind/engine/value"
)

// This file has containers, the nodes that hold variables, and frees the variables
// that nothing refers to any more.

// container is a node that holds a variable.
type container struct {
	key    []byte
	target *Aliased
}

// entry returns the key that one of a variable's nodes has in observe.Containers.
func (a *Aliased) entry(key []byte) []byte {
	return append(value.AppendKey(make([]byte, 0, len(key)+16), value.Int(int64(a.Number))), key...)
}

// numbered returns the variable whose handle has a number, or nil.
func (all *aliases) numbered(n value.Value) *Aliased {
	if !n.IsInt() || n.RawInt() < 0 || n.RawInt() >= int64(len(all.byNumber)) {
		return nil
	}
	return all.byNumber[n.RawInt()]
}

// Contained returns the variable that a node holds, or nil if it is no container.
func (s *Store) Contained(symbol *Symbol, key []byte) *Aliased {
	holder := s.aliasedAs(symbol)
	if holder == nil || holder.holds == 0 || len(key) == 0 {
		return nil
	}
	return s.aliases.numbered(s.aliases.containers.Get(holder.entry(key)))
}

// HasContainers reports whether any node of a name's variable is a container.
func (j *Job) HasContainers(symbol *Symbol) bool {
	a := j.aliasedAs(symbol)
	return a != nil && a.holds > 0
}

// containersOf lists the containers at a key and below it. The holder may be nil.
func (s *Store) containersOf(holder *Aliased, key []byte) (list []container) {
	if holder == nil || holder.holds == 0 {
		return nil
	}
	root := holder.entry(key)
	start := len(root) - len(key)
	s.aliases.containers.Walk(root, func(entry []byte, n value.Value) bool {
		if target := s.aliases.numbered(n); target != nil {
			list = append(list, container{bytes.Clone(entry[start:]), target})
		}
		return true
	})
	return list
}

// SetContainer makes a node hold the variable that another name means.
func (s *Store) SetContainer(symbol *Symbol, key []byte, other *Symbol) {
	target := s.Alias(other)
	target.passing++ // since the node may hold it already
	holder := s.Alias(symbol)
	s.Set(symbol, key, value.Str(""))
	target.passing--
	target.containers++
	holder.holds++
	s.noteContainer(holder, key, value.Int(int64(target.Number)))
}

func (s *Store) noteContainer(holder *Aliased, key []byte, number value.Value) {
	table, entry := s.aliases.containers, holder.entry(key)
	if array := s.enter(table, entry, number); s.Bindings != nil {
		s.Bindings.Note(table.Number, array, entry, number)
	}
}

// overwritten follows a write to a node, or the removal of it and its descendants.
func (s *Store) overwritten(symbol *Symbol, key []byte, subtree bool) {
	if subtree {
		holder := s.aliasedAs(symbol)
		s.settle(s.vacate(holder, s.containersOf(holder, key))...)
	} else if target := s.Contained(symbol, key); target != nil {
		s.settle(s.vacate(s.aliasedAs(symbol), []container{{key, target}})...)
	}
}

// vacate makes containers hold nothing, and returns what they held.
func (s *Store) vacate(holder *Aliased, list []container) (targets []*Aliased) {
	for _, c := range list {
		s.noteContainer(holder, c.key, value.Undefined())
		holder.holds--
		c.target.containers--
		targets = append(targets, c.target)
	}
	return targets
}

// settle frees those of some variables that nothing refers to, and what only they held.
func (s *Store) settle(doubtful ...*Aliased) {
	for len(doubtful) > 0 {
		a := doubtful[len(doubtful)-1]
		if doubtful = doubtful[:len(doubtful)-1]; a.box != nil && a.references() == 0 && !a.borrowed {
			doubtful = append(doubtful, s.vacate(a, s.containersOf(a, nil))...)
			s.discard(a)
		}
	}
}

func (s *Store) discard(a *Aliased) {
	all := s.aliases
	s.empty(a.box)
	delete(all.byBox, a.box)
	a.box, a.Handle.Shared, all.byNumber[a.Number], all.free = nil, nil, nil, append(all.free, a.Number)
	s.tellBinding(a.Handle, nil)
}

// leastToCollect is how many variables with handles there must be, before those
// that only hold each other are looked for.
const leastToCollect = 256

// Collect frees the variables that only hold each other. It returns how many there
// have been since it was last called, as the job also frees them unasked.
func (s *Store) Collect() (n int) {
	if s.aliases != nil {
		s.collect()
		n, s.aliases.collected = s.aliases.collected, 0
	}
	return n
}

func (s *Store) collect() {
	all := s.aliases
	var open, dead []*Aliased
	for _, a := range all.byNumber {
		if a == nil {
			continue
		}
		if a.reached = a.references() > a.containers || a.borrowed; a.reached {
			open = append(open, a)
		}
	}
	work := len(all.byNumber)
	for i := 0; i < len(open); i++ {
		for _, c := range s.containersOf(open[i], nil) {
			if !c.target.reached {
				c.target.reached, open = true, append(open, c.target)
			}
		}
		work += open[i].holds
	}
	for _, a := range all.byNumber {
		if a != nil && !a.reached {
			s.vacate(a, s.containersOf(a, nil))
			dead = append(dead, a)
		}
	}
	for _, a := range dead {
		s.discard(a)
	}
	// The next collection waits until new variables have paid for it.
	all.collectAt = len(open) + max(leastToCollect, work/2)
	all.collected += len(dead)
}
