package overlay

import (
	"cmp"
	"strings"

	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// This file has the reads of shared mode. What one finds for the first time goes to
// the ledger of what was read. What differs from the layers is another process's
// doing, and is written over them.

func direction(backward bool) int64 {
	if backward {
		return -1
	}
	return 1
}

func (o *Overlay) getNow(global *store.Symbol, node string) value.Value {
	v := valueOf(o.ask(dbcall.GetNow, 0, node))
	if v.IsDefined() {
		o.foundNode(global, node, v)
	} else {
		o.foundEmpty(global, node, ledger.Below(node))
	}
	return v
}

func (o *Overlay) dataNow(global *store.Symbol, node string) int64 {
	data := o.Ask(dbcall.DataNow, 0, node).N
	switch data {
	case 0:
		o.foundEmpty(global, node, ledger.Past(node))
		return 0
	case 10:
		o.foundEmpty(global, node, ledger.Below(node))
	default:
		o.foundNode(global, node, value.Undefined())
	}
	if data == 1 {
		o.foundEmpty(global, ledger.Below(node), ledger.Past(node))
	} else {
		o.foundSome(global, ledger.Below(node), node)
	}
	return data
}

func (o *Overlay) orderNow(global *store.Symbol, node, parent, from string, backward bool) string {
	found := o.Ask(dbcall.OrderNow, direction(backward), node).Text
	o.check(found, found < from == backward && strings.HasPrefix(found, parent) && found != parent, node)
	switch {
	case !backward:
		o.foundEmpty(global, from, cmp.Or(found, ledger.Past(parent)))
	case found == "":
		o.foundEmpty(global, ledger.Below(parent), from)
	default:
		o.foundEmpty(global, ledger.Past(found), from)
	}
	if found != "" {
		o.foundSome(global, found, found)
	}
	return found
}

func (o *Overlay) queryNow(global *store.Symbol, root, from string, backward bool) string {
	found := o.Ask(dbcall.QueryNow, direction(backward), from).Text
	o.check(found, found < from == backward, from)
	switch {
	case !backward:
		o.foundEmpty(global, from, cmp.Or(found, ledger.Past(root)))
	case found == "":
		o.foundEmpty(global, root, from)
	default:
		o.foundEmpty(global, ledger.Below(found), from)
	}
	if found != "" {
		o.foundNode(global, found, value.Undefined())
	}
	return found
}

func (o *Overlay) walkNow(global *store.Symbol, top string, visit func([]byte, value.Value) bool) {
	for from := top; ; {
		reply := o.Ask(dbcall.WalkNow, int64(ledger.Depth(top)), from)
		for rest := reply.Text; rest != ""; {
			var node, text string
			node, rest = dbcall.Next(rest)
			text, rest = dbcall.Next(rest)
			o.check(cmp.Or(node, ledger.End), node >= from && strings.HasPrefix(node, top), top)
			o.foundEmpty(global, from, node)
			o.foundNode(global, node, value.Str(text))
			if from = ledger.Below(node); !visit(keyOf(global, node), value.Str(text)) {
				return
			}
		}
		if reply.N == 1 {
			o.foundEmpty(global, from, ledger.Past(top))
			return
		}
	}
}

// held returns the value that the layers have for a node, and whether they are sure.
func (o *Overlay) held(global *store.Symbol, node string) (v value.Value, sure bool) {
	if v = global.Get(keyOf(global, node)); v.IsDefined() {
		return v, true
	}
	s, _ := o.at(node)
	return s.Value, s.Mark == ledger.Empty || s.Value.IsDefined()
}

func (o *Overlay) byOther(write func()) {
	o.memory.Aside(func() {
		if o.follows() {
			o.memory.Ledgers.Outside()
		}
		write()
	})
}

func (o *Overlay) setByOther(global *store.Symbol, node string, v value.Value) {
	o.byOther(func() { o.memory.Set(global, keyOf(global, node), v) })
}

// foundNode takes in a node that has a value, which is Undefined if it was not seen.
func (o *Overlay) foundNode(global *store.Symbol, node string, v value.Value) {
	if !o.follows() {
		return
	}
	if old, _ := o.held(global, node); old.IsDefined() {
		if v.IsDefined() && !value.Equal(old, v) {
			o.setByOther(global, node, v)
		}
		return
	}
	s, changed := o.at(node)
	switch first := !changed && s.Mark != ledger.Empty; {
	case v.IsDefined() && first:
		o.read.PutValue(node, v.RawStr())
	case v.IsDefined():
		o.setByOther(global, node, v)
	case s.Mark == ledger.Valued:
	case first:
		o.read.Put(node, ledger.Valued)
	case s.Mark == ledger.Empty:
		o.appeared(node, ledger.Below(node), ledger.Valued)
	default:
		o.changed.Paint(node, ledger.Below(node), ledger.Valued)
	}
}

// foundSome takes in that there is a node from a place to the end of a subtree.
func (o *Overlay) foundSome(global *store.Symbol, from, top string) {
	end, mark := ledger.Past(top), ledger.Witness(ledger.Depth(top))
	if own := o.written(global, from); !o.follows() || own != "" && own < end || o.attested(from, end) {
		return
	}
	if over := o.changed.At(from); over.Mark == ledger.Silent && over.To >= end {
		o.read.Attest(from, mark)
	}
	for place := from; place < end; {
		s, _ := o.at(place)
		if place = s.To; s.Mark != ledger.Empty {
			return
		}
	}
	o.appeared(from, end, mark)
}

// appeared takes in that another process has put a node in a range that had none.
func (o *Overlay) appeared(from, to string, mark ledger.Mark) {
	o.changed.Paint(from, to, mark)
	o.memory.Ledgers.Outside()
	o.changed.Put(from, mark) // again, as the one note that stands for the write
}

// foundEmpty takes in a range that has no node.
func (o *Overlay) foundEmpty(global *store.Symbol, from, to string) {
	if !o.follows() {
		return
	}
	for own := o.written(global, from); own != "" && own < to; own = o.written(global, from) {
		o.killByOther(global, own, from, to)
	}
	spans := 0
	for place := from; place < to; spans++ {
		s, changed := o.at(place)
		switch end := min(s.To, to); {
		case s.Mark == ledger.Empty:
			place = end
		case s.Mark == ledger.Valued:
			o.killByOther(global, place, from, to)
		case s.Mark.IsWitness() && s.EndsBy(to):
			if node := ledger.Node(s.Reach()); node >= from {
				o.killByOther(global, node, from, to)
			} else {
				o.changed.Paint(place, s.Reach(), ledger.Empty)
			}
		case changed:
			o.changed.Clear(place, end)
		default:
			o.read.Clear(place, end)
		}
	}
	if spans > longWay {
		o.crossed(from, to)
	}
}

// killByOther kills the largest subtree that has a node and is all in a range, or
// else the node's value.
func (o *Overlay) killByOther(global *store.Symbol, node, from, to string) {
	for depth := range ledger.Depth(node) + 1 {
		if top, _ := ledger.Cut(node, depth); top >= from && ledger.Past(top) <= to {
			o.byOther(func() { o.memory.Kill(global, keyOf(global, top)) })
			o.mask(global, keyOf(global, top), true)
			return
		}
	}
	o.byOther(func() { o.memory.KillValue(global, keyOf(global, node)) })
	o.mask(global, keyOf(global, node), false)
}
