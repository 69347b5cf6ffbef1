package vm

import (
	"bytes"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Every change to a variable goes through store, remove or removeValue, except
// the assignments to plain locals that the dispatch loop makes.

// store assigns a node.
func (m *Machine) store(symbol *code.Symbol, key []byte, v value.Value) {
	if symbol.Class == code.Global {
		m.beforeGlobalWrite(symbol, key, false)
	}
	variable := symbol.Storage()
	if len(key) == 0 {
		variable.Value = v
		if m.observer != nil {
			m.observer.Set(symbol.Number, v)
		}
		return
	}
	nodes := m.writable(variable)
	nodes.Tree.Set(key, m.joined.Lasting(v))
	if m.observer != nil {
		m.observer.SetNode(symbol.Number, nodes.Number, key, v)
	}
}

// remove kills a node and its descendants.
func (m *Machine) remove(symbol *code.Symbol, key []byte) {
	if symbol.Class == code.Global {
		m.beforeGlobalWrite(symbol, key, true)
	}
	variable := symbol.Storage()
	if len(key) == 0 {
		m.empty(variable)
		if m.observer != nil {
			m.observer.Kill(symbol.Number)
		}
		return
	}
	var array observe.Array
	if variable.Nodes != nil {
		nodes := m.writable(variable)
		nodes.Tree.DeletePrefix(key)
		array = nodes.Number
	}
	if m.observer != nil {
		m.observer.KillNode(symbol.Number, array, key)
	}
}

// removeValue kills a node's value alone.
func (m *Machine) removeValue(symbol *code.Symbol, key []byte) {
	if symbol.Class == code.Global {
		m.beforeGlobalWrite(symbol, key, false)
	}
	variable := symbol.Storage()
	var array observe.Array
	if len(key) == 0 {
		variable.Value = value.Undefined()
	} else if variable.Nodes != nil {
		nodes := m.writable(variable)
		nodes.Tree.Delete(key)
		array = nodes.Number
	}
	if m.observer != nil {
		m.observer.KillValue(symbol.Number, array, key)
	}
}

func (m *Machine) empty(v *code.Variable) {
	if v.Nodes != nil {
		m.release(v.Nodes)
	}
	*v = code.Variable{Value: value.Undefined()}
}

func (m *Machine) beforeGlobalWrite(symbol *code.Symbol, key []byte, subtree bool) {
	// An observer knows that a write moves the naked indicator.
	m.reference, m.referenceKey = symbol, append(m.referenceKey[:0], key...)
	switch {
	case m.rewriting:
	case len(m.work.levels) > 0:
		m.work.remember(symbol, key, subtree)
	case len(m.jobs) > 1:
		m.publish(symbol)
	}
}

func (m *Machine) assign(ref *code.Ref, v value.Value) {
	symbol, key := m.destination(ref)
	m.store(symbol, key, v)
}

// assignPart runs SET $PIECE and SET $EXTRACT.
func (m *Machine) assignPart(in *code.Instr) {
	args, with := m.arguments(in.X.(*code.Operands)), m.string(in.A)
	f := &functions[in.N]
	// A range that holds nothing does not even move the naked indicator.
	if from, to := args.bounds(f.Min - 1); !f.script && (to < from || to < 1) {
		return
	}
	symbol, key := m.destination(args.ref())
	if result, changed := f.set(m, valueAt(symbol.Storage(), key).String(), args, with); changed {
		m.store(symbol, key, value.Str(result))
	} else if symbol.Class == code.Global {
		m.refer(symbol, key)
	}
}

func (m *Machine) kill(in *code.Instr)  { m.remove(m.destination(in.X.(*code.Ref))) }
func (m *Machine) zkill(in *code.Instr) { m.removeValue(m.destination(in.X.(*code.Ref))) }

// killAll kills every local but those listed. As the standard has it, a
// variable with several names survives only if all of them are listed.
func (m *Machine) killAll(in *code.Instr) {
	for _, symbol := range m.visible(m.localsExcept(m.listed(in))) {
		if !symbol.Storage().Empty() {
			m.remove(symbol, nil)
		}
	}
}

// merge copies a subtree. The source is referred to first, and so a naked
// destination goes by it.
func (m *Machine) merge(in *code.Instr) {
	refs := in.X.(*code.Operands).Refs
	from, fromKey := m.resolve(refs[1])
	m.checkGlobal(from, fromKey)
	fromKey = bytes.Clone(fromKey)
	to, key := m.destination(refs[0])
	root, source := len(key), from.Storage()

	copyNode := func(at []byte, v value.Value) bool {
		key = append(key[:root], at[len(fromKey):]...)
		if len(key) > 2*syntax.MaxSubscripts {
			checkSubscripts(key)
		}
		m.checkGlobal(to, key)
		m.store(to, key, v)
		return true
	}
	switch {
	case source != to.Storage():
		walk(source, fromKey, copyNode)
	case bytes.Equal(key, fromKey) || dataAt(source, fromKey) == 0:
	case bytes.HasPrefix(key, fromKey) || bytes.HasPrefix(fromKey, key):
		fault.MergeOverlap.Raise("MERGE cannot copy %s to %s, since one is a descendant of the other; go through a third variable",
			m.format(from, fromKey), m.format(to, key))
	default:
		for _, n := range copyNodes(source, fromKey) {
			copyNode(n.key, n.value)
		}
	}
	if to.Class == code.Global {
		m.refer(to, key[:root])
	}
}
