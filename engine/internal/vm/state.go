package vm

import (
	"iter"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// SetGlobal stores a node, and tells the observer only of its name.
func (m *Machine) SetGlobal(name string, key []byte, v value.Value) {
	variable := &m.space.Symbol(name).Variable
	if len(key) == 0 {
		variable.Value = v
	} else {
		m.writable(variable).Tree.Set(key, v)
	}
}

// Globals yields every global node, in collation order.
func (m *Machine) Globals() iter.Seq[load.Node] {
	return func(yield func(load.Node) bool) {
		more := true
		for _, symbol := range sortByName(m.globals()) {
			if strings.HasPrefix(symbol.Name, privateGlobal) {
				continue
			}
			walk(&symbol.Variable, nil, func(key []byte, v value.Value) bool {
				more = more && yield(load.Node{Name: symbol.Name, Key: key, Value: v})
				return more
			})
		}
	}
}

func (m *Machine) globals() (symbols []*code.Symbol) {
	for _, symbol := range m.space.Symbols {
		if symbol.Class == code.Global && !symbol.Empty() {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// State describes the machine to its observer.
func (m *Machine) State() *observe.State {
	d := describer{}
	state := &observe.State{Running: m.number}
	var bindings []observe.Binding
	for _, s := range m.space.Symbols {
		switch {
		case s.Shared == nil && s.Empty():
		case s.Class == code.Global:
			state.Globals = append(state.Globals, d.binding(s, s.Variable, nil))
		default:
			bindings = append(bindings, d.binding(s, s.Variable, s.Shared))
		}
	}
	for i, j := range m.allJobs() {
		if j.launch != nil && i != m.current {
			continue // the observer has not heard of it yet
		}
		described := d.job(j)
		if i == m.current {
			described.Bindings = bindings
		} else {
			for _, h := range j.parked.symbols {
				described.Bindings = append(described.Bindings, d.binding(h.symbol, h.variable, h.shared))
			}
		}
		state.Jobs = append(state.Jobs, described)
	}
	return state
}

// describer gives each box one description, so that aliases share it.
type describer map[*code.Variable]*observe.Variable

func (d describer) binding(symbol *code.Symbol, own code.Variable, shared *code.Variable) observe.Binding {
	if shared == nil {
		return observe.Binding{Name: symbol.Number, Variable: describe(own)}
	}
	if d[shared] == nil {
		d[shared] = describe(*shared)
	}
	return observe.Binding{Name: symbol.Number, Variable: d[shared]}
}

func describe(v code.Variable) *observe.Variable {
	if v.Nodes == nil {
		return &observe.Variable{Value: v.Value}
	}
	return &observe.Variable{Value: v.Value, Array: v.Nodes.Number, Nodes: &nodeReader{code.Variable{Value: value.Undefined(), Nodes: v.Nodes}}}
}

func (d describer) job(j *job) observe.Job {
	described := observe.Job{Number: j.number, Test: j.test}
	if j.reference != nil {
		described.Reference, described.ReferenceKey = j.reference.Number, string(j.referenceKey)
	}
	for i, f := range j.frames {
		if f.kind != indirectFrame {
			if i > 0 {
				described.Frames[len(described.Frames)-1].Site = j.siteIn(i - 1).Number
			}
			described.Frames = append(described.Frames, observe.Frame{Kind: f.kind.public(), Site: j.lastStep, EntryTest: f.test})
		}
		top, end := &described.Frames[len(described.Frames)-1], len(j.hidden)
		if i+1 < len(j.frames) {
			end = int(j.frames[i+1].hidden)
		}
		for _, h := range j.hidden[f.hidden:end] {
			if h.kept != nil {
				top.Hidden = append(top.Hidden, observe.Hidden{Kept: numbers(*h.kept)})
			} else if !h.lent {
				top.Hidden = append(top.Hidden, observe.Hidden{Binding: d.binding(h.symbol, h.variable, h.shared)})
			}
		}
	}
	return described
}
