package vm

import (
	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// scope is an open FOR loop, THEN or TRY.
type scope struct {
	// whole says that the step is an integer, and that the loop goes on while
	// an integer counter is from low to high.
	whole     bool
	low, high int64
	// The limit is undefined if there is none.
	step, limit value.Value
	variable    value.Value // the packed counter, unless it is a plain local
	resume      *code.Instr

	opener *code.Instr
	// catches marks a TRY, and trap is the M handler that was in force before it.
	catches bool
	trap    string

	then bool
	test bool // what THEN puts back
}

func (m *Machine) innermost() *scope { return &m.scopes[len(m.scopes)-1] }

func (m *Machine) then(in *code.Instr) {
	m.scopes = append(m.scopes, scope{opener: in, then: true, test: m.test})
}

func (m *Machine) endScope(*code.Instr) {
	if s := m.innermost(); s.then {
		m.setTest(s.test, observe.TestThen)
	}
	m.scopes = m.scopes[:len(m.scopes)-1]
}

// closeScopes closes all the scopes of the top frame.
func (m *Machine) closeScopes() {
	for len(m.scopes) > int(m.top().scopes) {
		m.endScope(nil)
	}
}

func (m *Machine) beginLoop(in *code.Instr) {
	var variable value.Value
	if in.A != nil {
		variable = *in.A
		if symbol, key := m.vars.Unpack(variable); symbol == nil || symbol.Class != store.Local {
			fault.VariableExpected.Raise("FOR counts with a local variable, and this indirection gives a global")
		} else if m.vars.CheckLocal != nil {
			m.checkEmpty(symbol, key, true)
		}
	}
	s := store.Extend(&m.scopes)
	s.variable, s.opener, s.then, s.catches = variable, in, false, false
}

// counter returns the node that the innermost loop counts with.
func (m *Machine) counter(plain *store.Symbol) (*store.Symbol, []byte) {
	if plain != nil {
		return plain, nil
	}
	return m.vars.Unpack(m.innermost().variable)
}

func (m *Machine) loopValue(in *code.Instr) {
	symbol, key := m.counter(in.X.(*store.Symbol))
	m.vars.Set(symbol, key, m.read(in.A))
}

// loopRange starts start:step:limit. As in GT.M, the variable gets the start
// even if that is past the limit.
func (m *Machine) loopRange(in *code.Instr) *code.Instr {
	start, s := arith.Num(m.read(in.A)), m.innermost()
	s.step, s.limit = arith.Num(m.read(in.B)), value.Undefined()
	if in.C != nil {
		s.limit = arith.Num(m.read(in.C))
	}
	s.whole, s.low, s.high = s.step.IsInt() && (in.C == nil || s.limit.IsInt()), -value.MaxInt, value.MaxInt
	if s.whole && in.C != nil {
		if s.step.RawInt() < 0 {
			s.low = s.limit.RawInt()
		} else {
			s.high = s.limit.RawInt()
		}
	}
	symbol, key := m.counter(in.X.(*store.Symbol))
	m.vars.Set(symbol, key, start)
	if s.passed(start) {
		return in.At(in.N)
	}
	return in.Next()
}

func (s *scope) passed(n value.Value) bool {
	switch {
	case s.whole && n.IsInt():
		return n.RawInt() < s.low || n.RawInt() > s.high
	case !s.limit.IsDefined():
		return false
	case arith.Compare(s.step, value.Int(0)) < 0:
		return arith.Compare(n, s.limit) < 0
	}
	return arith.Compare(n, s.limit) > 0
}

// advance ends a turn of a range. The variable keeps the last value in range.
func (m *Machine) advance(in *code.Instr) *code.Instr {
	symbol, key := m.counter(store.SymbolAt(in.A))
	n := m.vars.Get(symbol, key)
	if !n.IsDefined() {
		n = m.vars.Undefined(symbol, key)
	}
	s := m.innermost()
	if n = arith.Add(n, s.step); s.passed(n) {
		return in.Next()
	}
	m.vars.Set(symbol, key, n)
	return in.At(in.N)
}

func (m *Machine) enterBody(in *code.Instr) *code.Instr {
	m.innermost().resume = in.Next()
	return in.At(in.N)
}

func (m *Machine) leaveBody(*code.Instr) *code.Instr { return m.innermost().resume }
