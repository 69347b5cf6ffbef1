package store

import (
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file turns variables into an observer's terms, and back.

// Describer gives each box one description, so that aliases share it.
type Describer map[*Variable]*observe.Variable

func (d Describer) binding(symbol *Symbol, own Variable, shared *Variable) observe.Binding {
	if shared == nil {
		return observe.Binding{Name: symbol.Number, Variable: describe(own)}
	}
	if d[shared] == nil {
		d[shared] = describe(*shared)
	}
	return observe.Binding{Name: symbol.Number, Variable: d[shared]}
}

func describe(v Variable) *observe.Variable {
	if v.Nodes == nil {
		return &observe.Variable{Value: v.Value}
	}
	return &observe.Variable{Value: v.Value, Array: v.Nodes.Number, Nodes: nodeReader{v.Nodes}}
}

// Running describes the globals, and the running job's other variables.
func (d Describer) Running(t *Table) (globals, others []observe.Binding) {
	for _, s := range t.Symbols {
		switch {
		case !s.InUse():
		case s.Class >= Global:
			globals = append(globals, d.binding(s, s.Variable, nil))
		default:
			others = append(others, d.binding(s, s.Variable, s.Shared))
		}
	}
	return globals, others
}

// Parked describes the variables of a job that is not running.
func (d Describer) Parked(j *Job) (bindings []observe.Binding) {
	for _, h := range j.parked {
		bindings = append(bindings, d.binding(h.symbol, h.variable, h.shared))
	}
	return bindings
}

// Hidden describes what a job hid between two heights.
func (d Describer) Hidden(j *Job, from, to int32) (list []observe.Hidden) {
	for _, h := range j.hidden[from:to] {
		if h.kept != nil {
			list = append(list, observe.Hidden{Kept: numbers(*h.kept)})
		} else if !h.lent {
			list = append(list, observe.Hidden{Binding: d.binding(h.symbol, h.variable, h.shared)})
		}
	}
	return list
}

// nodeReader lends a variable's nodes to an observer.
type nodeReader struct{ nodes *Nodes }

func (r nodeReader) Get(key []byte) value.Value {
	return (&Variable{Value: value.Undefined(), Nodes: r.nodes}).Get(key)
}

func (r nodeReader) AtOrAfter(key []byte) (string, value.Value, bool) {
	found, v := r.nodes.AtOrAfter(key)
	return string(found), v, found != nil
}

func (r nodeReader) Before(key []byte) (string, value.Value, bool) {
	found, v := r.nodes.Before(key)
	return string(found), v, found != nil
}

// Borrowed returns a variable that reads a described one, which may be nil.
func Borrowed(described *observe.Variable) Variable {
	switch {
	case described == nil:
		return Variable{Value: value.Undefined()}
	case described.Nodes == nil:
		return Variable{Value: described.Value}
	}
	return Variable{Value: described.Value, Nodes: &Nodes{Borrowed: described.Nodes}}
}

// Borrow drops all variables, and takes described ones in their place.
func (s *Store) Borrow(variables map[string]*observe.Variable) {
	for _, symbol := range s.Symbols {
		symbol.Variable, symbol.Shared = Variable{Value: value.Undefined()}, nil
	}
	owners, aliased := map[*observe.Variable]*Symbol{}, false
	for name, v := range variables {
		aliased = aliased || strings.HasPrefix(name, observe.Handle) || strings.HasPrefix(name, LoadingPrefix)
		if symbol := s.Symbol(name); owners[v] != nil {
			symbol.Shared = s.share(owners[v])
		} else {
			owners[v], symbol.Variable = symbol, Borrowed(v)
		}
	}
	if s.Job = (Job{}); aliased {
		s.borrowAliases(variables)
	}
}
