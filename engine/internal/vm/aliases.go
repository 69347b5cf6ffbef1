package vm

import (
	"strings"

	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file has what aliases need to know of frames. The rest is in package variables.

// wantsAlias reports whether a frame is that of a function that SET * called.
func (f *frame) wantsAlias() bool {
	return f.kind == extrinsicFrame && f.caller.Op == code.Call && f.caller.Not
}

// quitWants is $QUIT.
func (m *Machine) quitWants() int64 {
	switch f := m.counted(); {
	case f.wantsAlias():
		return 11
	case f.kind == extrinsicFrame:
		return 1
	}
	return 0
}

// offerAlias makes the result of QUIT *. The QUIT that follows refuses it in a frame
// that takes none.
func (m *Machine) offerAlias(in *code.Instr) {
	ref := in.X.(*code.Ref)
	source := m.vars.AliasSource(ref)
	switch f := m.counted(); {
	case f.wantsAlias():
		*in.C = m.vars.Offer(source, "*"+m.vars.Format(m.vars.Name(ref)))
	case f.kind == extrinsicFrame:
		m.errors.inCaller = true
		fault.QuitAliasUnwanted.Raise("this QUIT * returns a variable, which only SET * can take; call the function with SET *name=$$..., or QUIT with a value")
	default:
		*in.C = value.Str("")
	}
}

func (m *Machine) killAlias(in *code.Instr) {
	if ref, named := in.X.(*code.Ref); named {
		m.vars.RemoveAlias(ref)
	} else {
		m.vars.KillAliases(m.visibleLocals(nil))
	}
}

// byHandle evaluates a debugger's name for a node of a variable that may have no other,
// such as $*3(1,"a"). No program can spell one.
func (m *Machine) byHandle(text string, view *View) (Evaluation, bool) {
	handle, _, _ := strings.Cut(text, "(")
	variable := view.Variables[handle]
	if variable == nil || !strings.HasPrefix(handle, observe.Handle) {
		return Evaluation{}, false
	}
	_, key, ok := m.vars.ParseName("x" + text[len(handle):])
	return Evaluation{Name: handle, Key: string(key), Value: new(store.Borrowed(variable)).Get(key)}, ok
}

// references is $VIEW("LV_REF") and $VIEW("LV_CREF").
func (m *Machine) references(a builtin.Arguments) (all, others int) {
	name, key, ok := m.vars.ParseName(a.Text(1))
	if !ok || len(key) > 0 || name[0] == '^' || m.space.Lookup(name) == nil {
		fault.ViewLocal.RaiseAbout(a.Text(1), "%s is not the name of a local variable", value.Quote(a.Values[1], m.config.UTF8))
	}
	return m.vars.References(m.space.Lookup(name))
}
