package vm

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
)

// lockName is a name that can be locked. It has no tie to the variable.
type lockName struct {
	symbol *code.Symbol
	key    string
}

// overlaps reports whether one name is the other, or its ancestor.
func (n lockName) overlaps(other lockName) bool {
	return n.symbol == other.symbol && (strings.HasPrefix(n.key, other.key) || strings.HasPrefix(other.key, n.key))
}

// claim is a job's hold on a name: by LOCK, which counts, by ZALLOCATE, or both.
type claim struct {
	count     int
	allocated bool
	order     int
}

// lockTable has the names that one job holds.
type lockTable struct {
	held   map[lockName]claim
	claims int
}

func (t *lockTable) add(name lockName, allocation bool) {
	if t.held == nil {
		t.held = map[lockName]claim{}
	}
	c := t.held[name]
	t.claims++
	if c.order = t.claims; allocation {
		c.allocated = true
	} else {
		c.count++
	}
	t.held[name] = c
}

// newestFirst lists the names held.
func (t *lockTable) newestFirst() []lockName {
	return slices.SortedFunc(maps.Keys(t.held), func(a, b lockName) int { return cmp.Compare(t.held[b].order, t.held[a].order) })
}

// lock runs an argument of LOCK: it claims all of its names, or none.
func (m *Machine) lock(in *code.Instr) *code.Instr {
	var names []lockName
	for _, ref := range in.X.(*code.Operands).Refs {
		symbol, key := m.name(ref)
		if symbol.Class == code.Foreign {
			symbol = m.native(symbol)
		}
		names = append(names, lockName{symbol, string(key)})
	}
	timeout, claimed := m.timeout(in.A), true
	switch in.N {
	case '-':
		for _, name := range names {
			m.unlock(name, 1, in.Not)
		}
		names = nil
	case 0:
		for _, name := range m.locks.newestFirst() {
			m.unlock(name, m.locks.held[name].count, in.Not)
		}
	}
	if slices.ContainsFunc(names, m.heldByAnother) {
		if m.remaining(timeout) != 0 {
			return m.sleep(in, true)
		}
		names, claimed = nil, false
	}
	m.wait = wait{}
	for _, name := range names {
		m.locks.add(name, in.Not)
	}
	if in.A != nil {
		m.setTest(claimed, observe.TestTimeout)
	}
	return in.Next()
}

func (m *Machine) heldByAnother(name lockName) bool {
	for i, j := range m.jobs {
		if i == m.current {
			continue
		}
		for held := range j.locks.held {
			if held.overlaps(name) {
				return true
			}
		}
	}
	return false
}

// unlock gives up some of LOCK's claims on a name, or else ZALLOCATE's.
func (m *Machine) unlock(name lockName, count int, allocation bool) {
	c, held := m.locks.held[name]
	if !held {
		return
	}
	if allocation {
		c.allocated = false
	} else {
		c.count = max(c.count-count, 0)
	}
	if len(m.work.levels) > 0 && c.count < m.work.levels[0].locks[name].count {
		fault.UnlockInTransaction.Raise("%s was locked before this transaction began, and cannot be released until it ends",
			m.format(name.symbol, []byte(name.key)))
	}
	if m.locks.held[name] = c; c.count == 0 && !c.allocated {
		delete(m.locks.held, name)
		m.releases++
	}
}
