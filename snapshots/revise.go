package snapshots

import "bytes"

// revisable says how to take back the value of the latest write to a node.
type revisable struct {
	nodes  int   // the length of the nodes stream after it, or 0 if it must stand
	values int   // that of the node values stream before it
	number int64 // what its slot had before it
}

// Revise is Note for a ledger of which only the final state matters. If the latest
// write gave the same entry an integer, and nobody can have seen that yet, the value
// takes that one's place and there is no new event.
func (w *Writer) Revise(name Name, array Array, key []byte, v Value) {
	r, last, values := &w.revisable, &w.last.nodes, &w.streams[streamNodeValues]
	number := &last.numbers[array%keySlots]
	if r.nodes > 0 && r.nodes == len(w.streams[streamNodes]) && w.flushed[streamNodes] < r.nodes && w.reader == nil && w.recording() &&
		v.Kind != Undefined && last.array == array && bytes.Equal(last.keys[array%keySlots], key) {
		*values, *number = (*values)[:r.values], r.number
		w.nodeValue(array, key, v)
	} else {
		r.values, r.number = len(*values), *number
		w.Note(name, array, key, v)
	}
	if r.nodes = 0; v.Kind == Integer {
		r.nodes = len(w.streams[streamNodes])
	}
}
