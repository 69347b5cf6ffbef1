package vm

import (
	"bytes"
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// A job keeps its turn all through a transaction, unless it waits. Then its
// writes are taken out of the globals, so that no other job sees them, and put
// back when its turn comes again. If another job has meanwhile changed a global
// that it used, it restarts instead. As in GT.M, the fourth try runs alone.

const lastTry = 3

// isolation is what keeps one job's transaction apart from the other jobs.
type isolation struct {
	used     map[*code.Symbol]bool
	redo     []value.Value // what each entry of the journal wrote
	conflict *code.Symbol
}

func (t *transaction) use(symbol *code.Symbol) {
	if t.used == nil {
		t.used = map[*code.Symbol]bool{}
	}
	t.used[symbol] = true
}

// publish tells the waiting transactions that a global has changed for good.
func (m *Machine) publish(symbol *code.Symbol) {
	for i, j := range m.jobs {
		if i != m.current && j.work.used[symbol] {
			j.work.conflict = symbol
		}
	}
}

// rewrite sets nodes on behalf of a transaction, which is not news to anyone.
func (m *Machine) rewrite(write func(put func(u undo, v value.Value))) {
	reference, key := m.reference, bytes.Clone(m.referenceKey)
	m.rewriting = true
	write(func(u undo, v value.Value) {
		if v.IsDefined() {
			m.store(u.symbol, u.key, v)
		} else {
			m.removeValue(u.symbol, u.key)
		}
	})
	m.rewriting = false
	m.refer(reference, key)
}

func (m *Machine) suspendTransaction() {
	t := &m.work
	t.redo = make([]value.Value, len(t.journal))
	m.rewrite(func(put func(undo, value.Value)) {
		for i, u := range slices.Backward(t.journal) {
			t.redo[i] = valueAt(&u.symbol.Variable, u.key)
			put(u, u.value)
		}
	})
}

func (m *Machine) resumeTransaction() {
	t := &m.work
	if t.conflict != nil {
		t.journal, m.wait, m.ip = nil, wait{}, &conflicted
		for i := range t.levels {
			t.levels[i].journal = 0
		}
		return
	}
	m.rewrite(func(put func(undo, value.Value)) {
		for i, u := range t.journal {
			put(u, t.redo[i])
		}
	})
}

func (m *Machine) restartAfterConflict() *code.Instr {
	if name := m.work.conflict.Name; m.work.resume == nil {
		m.rollback(0)
		fault.NotRestartable.Raise("another job changed %s while this transaction waited, and it cannot restart; "+
			"give its TSTART a list of locals, even an empty one: TSTART ()", name)
	}
	return m.restart(nil)
}
