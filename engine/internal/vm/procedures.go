package vm

import (
	"slices"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file has what ObjectScript adds to calls and returns.

// prologue starts a procedure, which also puts $TEST back when it ends.
func (m *Machine) prologue(in *code.Instr) {
	for _, symbol := range *in.X.(*[]*code.Symbol) {
		m.hide(symbol)
	}
	m.top().restoresTest = true
}

// visible drops the private variables of other procedures from some locals.
func (m *Machine) visible(locals []*code.Symbol) []*code.Symbol {
	call := len(m.frames) - 1
	for call > 0 && (m.frames[call].kind == blockFrame || m.frames[call].kind >= trapFrame || m.isInnerCall(call)) {
		call--
	}
	own := m.hidden[m.frames[call].hidden:]
	return slices.DeleteFunc(locals, func(s *code.Symbol) bool {
		return strings.HasPrefix(s.Name, code.PrivateMark) && !slices.ContainsFunc(own, func(h hidden) bool { return h.symbol == s && !h.lent })
	})
}

// isInnerCall reports whether a frame is the call of a label inside its caller's
// procedure, and so shares its variables. A call of the procedure itself hides them.
func (m *Machine) isInnerCall(index int) bool {
	site, caller := m.siteIn(index), m.siteIn(index-1)
	if !site.Unit.Script || site.Unit != caller.Unit {
		return false
	}
	name := site.Unit.Lines[site.Line-1].Procedure
	hidesPrivate := func(h hidden) bool {
		return h.symbol != nil && !h.lent && strings.HasPrefix(h.symbol.Name, code.PrivateMark)
	}
	return name != "" && name == site.Unit.Lines[caller.Line-1].Procedure && !slices.ContainsFunc(m.hidden[m.frames[index].hidden:], hidesPrivate)
}

// spread replaces each actual of the form name... by that variable's nodes.
func (m *Machine) spread(target *code.Target, actuals []actual) (all []actual) {
	const most = 255
	for i, a := range actuals {
		if !target.Actuals[i].Spread {
			all = append(all, a)
			continue
		}
		variable := a.symbol.Storage()
		if !variable.Value.IsDefined() {
			continue
		}
		for n := range min(max(arith.ToInt(variable.Value), 0), most) {
			all = append(all, actual{value: valueAt(variable, value.AppendKey(nil, value.Int(n+1)))})
		}
	}
	return all
}

// bindVariadic binds formals whose last holds a count, and the rest of the
// actuals as its nodes.
func (m *Machine) bindVariadic(formals []*code.Symbol, actuals []actual) {
	last := len(formals) - 1
	var rest []value.Value
	for _, a := range actuals[min(last, len(actuals)):] {
		if a.symbol != nil {
			a.value = a.symbol.Storage().Value
		}
		rest = append(rest, a.value)
	}
	m.bind(formals, actuals[:min(last, len(actuals))])
	if len(rest) > 0 {
		m.store(formals[last], nil, value.Int(int64(len(rest))))
	}
	for i, v := range rest {
		if v.IsDefined() {
			m.store(formals[last], value.AppendKey(nil, value.Int(int64(i+1))), v)
		}
	}
}

// returnFromCall runs RETURN, which leaves any dot blocks too.
func (m *Machine) returnFromCall(in *code.Instr) *code.Instr {
	result := m.optional(in.A)
	for m.dropIndirection(); m.top().kind == blockFrame && !m.atFloor(); m.dropIndirection() {
		m.pop(observe.PopReturn, value.Undefined())
	}
	return m.quitWithCare(observe.PopReturn, result, true)
}

func (m *Machine) leaveBlock(in *code.Instr) { m.reportLeft(observe.SiteID(in.N)) }

func (m *Machine) reportLeft(block observe.SiteID) {
	if m.observer != nil {
		m.observer.Leave(block)
	}
}

// keepScopes closes the top frame's scopes that a line is not in.
func (m *Machine) keepScopes(line *code.Line) {
	own := m.scopes[m.top().scopes:]
	if len(own) == 0 && line.Owner == nil {
		return
	}
	kept := slices.IndexFunc(own, func(s scope) bool { return s.opener == line.Owner }) + 1
	if line.Owner != nil && kept == 0 {
		refuseEntry(line)
	}
	for range len(own) - kept {
		m.endScope(nil)
	}
}

func refuseEntry(line *code.Line) {
	fault.LabelMissing.Raise("%s is inside a loop or a TRY, and cannot be reached from outside it", line.Place())
}

// newLevel is the NEW of ObjectScript's terminal, whose frame outlasts the line.
func (m *Machine) newLevel(in *code.Instr) {
	if len(m.frames) == m.floor && len(m.scopes) == int(m.top().scopes) {
		m.push(doFrame, in)
		m.top().watched, m.floor = true, len(m.frames)
	}
}

// clearLevels is the terminal's QUIT and RETURN.
func (m *Machine) clearLevels(in *code.Instr) *code.Instr {
	levels := int64(m.floor - 1)
	if in.A != nil {
		levels = min(m.integer(in.A), levels)
	}
	for ; levels > 0; levels-- {
		m.pop(observe.PopQuit, value.Undefined())
	}
	return m.end(false)
}

// Levels returns how many levels the terminal's stack has.
func (m *Machine) Levels() int { return m.floor - 1 }
