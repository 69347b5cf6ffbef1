package vm

import (
	"bytes"

	"mrewind/engine/internal/code"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file reads a variable's nodes, whether it owns or borrows them.

// valueAt returns the value at a key, which is empty for the variable itself.
func valueAt(v *code.Variable, key []byte) value.Value {
	switch n := v.Nodes; {
	case len(key) == 0:
		return v.Value
	case n == nil:
		return value.Undefined()
	case n.Borrowed != nil:
		return n.Borrowed.Get(key)
	default:
		return n.Tree.Get(key)
	}
}

// atOrAfter returns the first node at or after a key, or a nil key. What it
// returns is valid until the nodes are next used.
func atOrAfter(n *code.Nodes, key []byte) ([]byte, value.Value) {
	switch {
	case n == nil:
	case n.Borrowed == nil:
		if found, v, ok := n.Tree.AtOrAfter(key); ok {
			return found, v
		}
	default:
		if found, v, ok := n.Borrowed.AtOrAfter(key); ok {
			return []byte(found), v
		}
	}
	return nil, value.Value{}
}

// before returns the key of the last node before a key, or nil.
func before(n *code.Nodes, key []byte) []byte {
	switch {
	case n == nil:
	case n.Borrowed == nil:
		if found, _, ok := n.Tree.Before(key); ok {
			return found
		}
	default:
		if found, _, ok := n.Borrowed.Before(key); ok {
			return []byte(found)
		}
	}
	return nil
}

// dataAt returns $DATA. It may write past the end of key.
func dataAt(v *code.Variable, key []byte) (data int64) {
	var hasValue, hasDescendants bool
	if n := v.Nodes; n != nil && n.Borrowed == nil && len(key) > 0 {
		hasValue, hasDescendants = n.Tree.Data(key)
	} else if hasValue = valueAt(v, key).IsDefined(); n != nil {
		next, _ := atOrAfter(n, append(key, 0))
		hasDescendants = next != nil && bytes.HasPrefix(next, key)
	}
	if hasValue {
		data = 1
	}
	if hasDescendants {
		data += 10
	}
	return data
}

// walk visits a node and its descendants in order. The visitor must not change
// the variable, or keep a key.
func walk(v *code.Variable, key []byte, visit func(key []byte, v value.Value) bool) {
	if len(key) == 0 && v.Value.IsDefined() && !visit(nil, v.Value) || v.Nodes == nil {
		return
	}
	if v.Nodes.Borrowed == nil {
		v.Nodes.Tree.Ascend(key, visit)
		return
	}
	for next, x := atOrAfter(v.Nodes, key); next != nil && bytes.HasPrefix(next, key) && visit(next, x); {
		next, x = atOrAfter(v.Nodes, append(next, 0))
	}
}

// node is a copy of one node.
type node struct {
	key   []byte
	value value.Value
}

func copyNodes(v *code.Variable, key []byte) (nodes []node) {
	walk(v, key, func(key []byte, x value.Value) bool {
		nodes = append(nodes, node{bytes.Clone(key), x})
		return true
	})
	return nodes
}

// writable returns a variable's nodes, ready to be changed.
func (m *Machine) writable(v *code.Variable) *code.Nodes {
	if n := v.Nodes; n != nil && n.Borrowed == nil {
		return n
	}
	var n *code.Nodes
	if last := len(m.spareNodes) - 1; last >= 0 {
		n, m.spareNodes = m.spareNodes[last], m.spareNodes[:last]
	} else {
		n = &code.Nodes{}
	}
	m.arrays++
	n.Number = m.arrays
	if v.Nodes != nil {
		walk(&code.Variable{Value: value.Undefined(), Nodes: v.Nodes}, nil, func(key []byte, x value.Value) bool {
			n.Tree.Set(key, x)
			return true
		})
	}
	v.Nodes = n
	return n
}

// release keeps the memory of nodes that no variable has any more.
func (m *Machine) release(n *code.Nodes) {
	if n.Borrowed == nil && len(m.spareNodes) < 32 {
		n.Tree.Clear()
		m.spareNodes = append(m.spareNodes, n)
	}
}

// nodeReader lends a variable's nodes to an observer.
type nodeReader struct{ variable code.Variable }

var _ observe.Nodes = (*nodeReader)(nil)

func (r *nodeReader) Get(key []byte) value.Value { return valueAt(&r.variable, key) }

func (r *nodeReader) AtOrAfter(key []byte) (string, value.Value, bool) {
	found, v := atOrAfter(r.variable.Nodes, key)
	return string(found), v, found != nil
}

func (r *nodeReader) Before(key []byte) (string, value.Value, bool) {
	found := bytes.Clone(before(r.variable.Nodes, key))
	if found == nil {
		return "", value.Value{}, false
	}
	return string(found), r.Get(found), true
}
