package vm

import (
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// $ZYERROR names a routine that is called before each $ETRAP or $ZTRAP runs, to
// set $ZERROR. An error in it ends it, and goes to $ZERROR in place of $ZSTATUS.

// prelude is a call of $ZYERROR's routine, and the handler that waits for it.
type prelude struct {
	frames int // up to its own, or 0 if there is none
	kind   frameKind
	trap   string
}

// callHandler runs $ETRAP or $ZTRAP, after any routine that $ZYERROR names.
func (m *Machine) callHandler(kind frameKind, trap string) *code.Instr {
	var entry *code.Instr
	routine := m.vars.Stored("$ZYERROR", "")
	if routine == "" || fault.Catch(func() { entry = m.fragment(&code.Indirection{Form: code.AsTrap}, "do "+routine).Entry }) != nil {
		return m.runTrap(kind, trap)
	}
	m.publishError()
	m.push(trapFrame, m.at)
	m.top().watched = true
	m.errors.prelude = prelude{frames: len(m.frames), kind: kind, trap: trap}
	return entry
}

// endPrelude leaves the prelude's frame, which is on top, for the handler.
func (m *Machine) endPrelude(reason observe.PopReason) *code.Instr {
	p := m.errors.prelude
	m.pop(reason, value.Undefined())
	return m.runTrap(p.kind, p.trap)
}

// failPrelude reports an error within the prelude, and unwinds to its frame.
func (m *Machine) failPrelude() *code.Instr {
	e := &m.errors
	status, last, trail, reached := m.vars.Stored("$ZSTATUS", ""), e.last, slices.Clone(e.trail), e.reached
	m.report(true)
	m.vars.SetStored("$ZERROR", m.vars.Stored("$ZSTATUS", ""))
	m.vars.SetStored("$ZSTATUS", status)
	e.last, e.trail, e.reached = last, trail, reached
	e.passOn, e.unwindTo = true, e.prelude.frames-1
	return &unwinding
}
