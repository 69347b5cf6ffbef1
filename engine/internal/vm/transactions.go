package vm

import (
	"bytes"
	"maps"
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// A transaction writes globals in place, and keeps a journal to undo them by.

// GT.M's limits.
const (
	maxTransactionLevel = 126
	maxRestarts         = 4
)

type transaction struct {
	levels   []transactionLevel
	journal  []undo
	restarts int64
	isolation

	// frames counts the frames up to that of the outermost TSTART. The rest is
	// how to run it again; resume is nil if it cannot restart.
	frames       int
	resume       *code.Instr
	indirections []frame // those that the TSTART is in
	scopes       []scope
	test         bool
	reference    *code.Symbol
	referenceKey []byte
}

// transactionLevel is one TSTART.
type transactionLevel struct {
	journal int // its height at the start
	locks   map[lockName]claim
	locals  []copied
	frames  int  // how many there were
	all     bool // a restart also kills the locals that are new
}

// undo is what a global node held: Undefined if nothing.
type undo struct {
	symbol *code.Symbol
	node
}

func (t *transaction) remember(symbol *code.Symbol, key []byte, subtree bool) {
	t.use(symbol)
	if !subtree {
		t.journal = append(t.journal, undo{symbol, node{bytes.Clone(key), valueAt(&symbol.Variable, key)}})
		return
	}
	for _, n := range copyNodes(&symbol.Variable, key) {
		t.journal = append(t.journal, undo{symbol, n})
	}
}

func (m *Machine) startTransaction(in *code.Instr) {
	t := &m.work
	if len(t.levels) == maxTransactionLevel {
		fault.TransactionTooDeep.Raise("transactions cannot nest more than %d deep", maxTransactionLevel)
	}
	restored := m.listed(in)
	if in.N == code.RestartAll {
		restored = m.localsExcept(nil)
	}
	if len(t.levels) == 0 {
		t.frames = len(m.frames)
		for m.frames[t.frames-1].kind == indirectFrame {
			t.frames--
		}
		m.frames[t.frames-1].watched = true
	}
	if len(t.levels) == 0 && in.N != code.RestartNever {
		own := &m.frames[t.frames-1]
		t.resume, t.indirections = in.Next(), slices.Clone(m.frames[t.frames:])
		t.scopes, t.test = slices.Clone(m.scopes[own.scopes:]), m.test
		t.reference, t.referenceKey = m.reference, bytes.Clone(m.referenceKey)
	}
	t.levels = append(t.levels, transactionLevel{
		journal: len(t.journal), locks: maps.Clone(m.locks.held), locals: copyLocals(restored), all: in.N == code.RestartAll,
		frames: m.countedFrames(),
	})
	m.showTransaction()
}

func (m *Machine) showTransaction() {
	m.show("$TLEVEL", value.Int(int64(len(m.work.levels))), "0")
	m.show("$TRESTART", value.Int(m.work.restarts), "0")
}

func (m *Machine) requireTransaction(command string) {
	if len(m.work.levels) == 0 {
		fault.NoTransaction.Raise("%s needs a transaction, and none is open", command)
	}
}

// endLevels closes the transactions above a level.
func (m *Machine) endLevels(level int) {
	if m.work.levels = m.work.levels[:level]; level == 0 {
		m.work = transaction{}
	}
	m.showTransaction()
}

func (m *Machine) commit(*code.Instr) {
	m.requireTransaction("TCOMMIT")
	if len(m.work.levels) == 1 && len(m.jobs) > 1 {
		for _, u := range m.work.journal {
			m.publish(u.symbol)
		}
	}
	m.endLevels(len(m.work.levels) - 1)
}

func (m *Machine) rollbackTo(in *code.Instr) {
	m.requireTransaction("TROLLBACK")
	var level int64
	if in.A != nil {
		level = m.integer(in.A)
	}
	open := int64(len(m.work.levels))
	switch {
	case level >= open:
		fault.RollbackLevel.Raise("TROLLBACK cannot go to level %d from level %d", level, open)
	case level < -open:
		fault.RollbackTooDeep.Raise("TROLLBACK cannot undo %d levels of %d", -level, open)
	case level < 0:
		m.rollback(int(open + level))
	default:
		m.rollback(int(level))
	}
}

func (m *Machine) rollback(level int) {
	m.undoLevel(level)
	m.refer(nil, nil)
	m.endLevels(level)
}

// undoLevel puts globals and locks back as they were when a level began.
func (m *Machine) undoLevel(level int) {
	t := &m.work
	start := t.levels[level]
	m.rewrite(func(put func(undo, value.Value)) {
		for _, u := range slices.Backward(t.journal[start.journal:]) {
			put(u, u.value)
		}
	})
	t.journal = t.journal[:start.journal]
	m.locks.held = maps.Clone(start.locks)
	m.releases++
}

func (m *Machine) restart(*code.Instr) *code.Instr {
	m.requireTransaction("TRESTART")
	t := &m.work
	if t.resume == nil {
		fault.NotRestartable.Raise("this transaction cannot restart; give its TSTART a list of locals, even an empty one: TSTART ()")
	}
	if t.restarts == maxRestarts {
		fault.TooManyRestarts.Raise("this transaction has restarted %d times, which is the most", maxRestarts)
	}
	m.undoLevel(0)
	for _, level := range slices.Backward(t.levels) {
		// Its locals go back in the frame where their names mean them.
		for len(m.frames) > max(level.frames, t.frames) {
			m.pop(observe.PopRestart, value.Undefined())
		}
		if level.all {
			for _, symbol := range m.localsExcept(nil) {
				m.remove(symbol, nil)
			}
		}
		m.putBack(level.locals)
	}
	m.scopes = append(m.scopes[:m.top().scopes], t.scopes...)
	m.frames = append(m.frames, t.indirections...)
	m.setTest(t.test, observe.TestRestart)
	m.refer(t.reference, t.referenceKey)
	t.isolation = isolation{}
	t.restarts++
	m.endLevels(1)
	return t.resume
}
