package overlay

import (
	"strings"

	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
)

// walk is where $ORDER last went forward to, in a global whose reads stay fixed. The
// commonest reads are of that node and of its next sibling, and need few searches.
type walk struct {
	global       *store.Symbol
	node         string // "" if there was none
	parent, past string // the parent's place, and the one past it
	depth        int
}

func (w *walk) isAt(global *store.Symbol, key []byte) bool {
	return w.global == global && w.node != "" && w.node[len(global.Name)+1:] == string(key)
}

// walkOn returns the next sibling or "", if no layer knows anything of the rest of them.
func (o *Overlay) walkOn() (found string, ok bool) {
	w := &o.walk
	if o.read.Beyond(w.node) < w.past && (o.follows() || !o.read.IsSilent(w.node, w.past)) {
		return "", false
	}
	from := o.pool.Past(w.node)
	if own := o.written(w.global, from); own != "" && own < w.past || !o.changed.IsSilent(from, w.past) {
		return "", false
	}
	found, _ = o.ask(dbcall.Seek, int64(w.depth), from, w.past)
	switch {
	case found <= from || !isChild(found, w.parent):
		o.keep(found, from, w.past, w.depth, false, true)
	case o.follows():
		o.read.Step(found, ledger.Witness(w.depth))
	}
	w.node = found
	return found, true
}

func isChild(node, parent string) bool {
	subscript, ok := strings.CutPrefix(node, parent)
	return ok && len(subscript) > 1 && subscript[0] != 0xff && strings.IndexByte(subscript, 0) == len(subscript)-1
}
