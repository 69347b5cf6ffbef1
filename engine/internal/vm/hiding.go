package vm

import (
	"iter"
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// hidden is something for a frame to undo when it is popped.
type hidden struct {
	symbol *code.Symbol
	// What the symbol held.
	variable code.Variable
	shared   *code.Variable

	// kept is set in place of all the above by an exclusive NEW.
	kept *[]*code.Symbol
	// lent marks a variable that the frame's call put in a box, to share it.
	// Nothing is hidden; the pop takes it out again.
	lent bool
}

// hide is NEW for one name.
func (m *Machine) hide(symbol *code.Symbol) {
	m.stack(symbol)
	if m.observer != nil {
		m.observer.New(symbol.Number)
	}
}

func (m *Machine) stack(symbol *code.Symbol) {
	h := extend(&m.hidden)
	h.symbol, h.variable.Value, h.variable.Nodes, h.shared = symbol, symbol.Value, symbol.Nodes, symbol.Shared
	h.kept, h.lent = nil, false
	symbol.Value, symbol.Nodes, symbol.Shared = value.Undefined(), nil, nil
}

// share returns the box in which a name's variable can have other names.
func (m *Machine) share(symbol *code.Symbol) *code.Variable {
	if symbol.Shared != nil {
		return symbol.Shared
	}
	var box *code.Variable
	if last := len(m.spareBoxes) - 1; last >= 0 {
		box, m.spareBoxes = m.spareBoxes[last], m.spareBoxes[:last]
	} else {
		box = new(code.Variable)
	}
	*box = symbol.Variable
	symbol.Variable, symbol.Shared = code.Variable{Value: value.Undefined()}, box
	m.hidden = append(m.hidden, hidden{symbol: symbol, lent: true})
	return box
}

// restore undoes the entries of the hidden stack from the given height up.
func (m *Machine) restore(height int) {
	for i := len(m.hidden) - 1; i >= height; i-- {
		h := &m.hidden[i]
		switch symbol := h.symbol; {
		case h.kept != nil:
			for local := range m.eachLocalExcept(*h.kept) {
				m.empty(&local.Variable)
			}
		case h.lent:
			box := symbol.Shared
			symbol.Variable, symbol.Shared, *box = *box, nil, code.Variable{}
			m.spareBoxes = append(m.spareBoxes, box)
		default:
			if symbol.Nodes != nil {
				m.release(symbol.Nodes)
			}
			symbol.Value, symbol.Nodes, symbol.Shared = h.variable.Value, h.variable.Nodes, h.shared
		}
	}
	m.hidden = m.hidden[:height]
}

// listed returns the locals that an instruction lists.
func (m *Machine) listed(in *code.Instr) (symbols []*code.Symbol) {
	for _, ref := range in.X.(*code.Operands).Refs {
		symbols = append(symbols, m.local(ref))
	}
	return symbols
}

// eachLocalExcept yields the locals that hold or share a variable, less some.
func (m *Machine) eachLocalExcept(kept []*code.Symbol) iter.Seq[*code.Symbol] {
	return func(yield func(*code.Symbol) bool) {
		for _, symbol := range m.space.Locals {
			if (symbol.Shared != nil || !symbol.Empty()) && !slices.Contains(kept, symbol) && !yield(symbol) {
				return
			}
		}
	}
}

func (m *Machine) localsExcept(kept []*code.Symbol) []*code.Symbol {
	return slices.Collect(m.eachLocalExcept(kept))
}

func (m *Machine) newAll(in *code.Instr) {
	kept := m.listed(in)
	for symbol := range m.eachLocalExcept(kept) {
		m.hide(symbol)
	}
	m.hidden = append(m.hidden, hidden{kept: &kept})
	if m.observer != nil {
		m.observer.NewAll(numbers(kept))
	}
}

func numbers(symbols []*code.Symbol) (names []observe.Name) {
	for _, symbol := range symbols {
		names = append(names, symbol.Number)
	}
	return names
}
