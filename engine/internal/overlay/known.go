package overlay

import (
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// known reads a global through its three layers.
type known struct {
	changed, read ledger.Ledger
	source        source
}

// source answers for the places that no layer knows. With first set, nothing has
// been known of them yet.
type source interface {
	fetch(node string, first bool) value.Value
	// seek returns the first node of a range, or the last, cut to a depth.
	seek(from, to string, depth int, backward, first bool) string
	// crossed hears of a range that has no node, and that took many steps to cross.
	crossed(from, to string)
}

// longWay is how many spans a search may cross before they are worth joining, as in
// a queue whose first node is killed again and again.
const longWay = 8

// at returns the span that starts at a place, and whether it is one of those changed.
func (k *known) at(place string) (s ledger.Span, changed bool) {
	over := k.changed.At(place)
	if s, changed = over, over.Mark != ledger.Silent; !changed {
		s = k.read.At(place)
	}
	// A witness may have spoken of a node that has been killed since.
	if s.To = min(s.To, over.To); s.Mark == ledger.Silent || s.Mark.IsWitness() && over.To < s.Reach() {
		s.Mark = ledger.Unknown
	}
	return s, changed
}

// before is at for the span that ends at a place. Its witness does not count.
func (k *known) before(place string) (s ledger.Span, changed bool) {
	over := k.changed.Before(place)
	if over.Mark != ledger.Silent {
		return over, true
	}
	s = k.read.Before(place)
	s.From = max(s.From, over.From)
	return s, false
}

// attested reports whether the ledgers know that a range has a node.
func (k *known) attested(from, to string) bool {
	for from < to {
		s, _ := k.at(from)
		if s.Mark == ledger.Valued || s.Mark.IsWitness() && s.Reach() <= to {
			return true
		}
		from = s.To
	}
	return false
}

func (k *known) get(global *store.Symbol, key []byte) value.Value {
	if v := global.Get(key); v.IsDefined() {
		return v
	}
	s, changed := k.at(ledger.Place(global.Name, key))
	if s.Mark == ledger.Empty || s.Value.IsDefined() {
		return s.Value
	}
	return k.source.fetch(s.From, !changed)
}

// written returns the first node at or after a place that the run has written, or "".
func written(global *store.Symbol, from string) string {
	key := from[len(global.Name)+1:]
	if key == "" && global.Value.IsDefined() {
		return from
	}
	if global.Nodes != nil {
		if found, _ := global.Nodes.AtOrAfter([]byte(key)); found != nil {
			return ledger.Place(global.Name, found)
		}
	}
	return ""
}

// writtenBefore is written for the last node before a place.
func writtenBefore(global *store.Symbol, to string) string {
	key := to[len(global.Name)+1:]
	if found, _ := global.Nodes.Before([]byte(key)); found != nil || key != "" && global.Value.IsDefined() {
		return ledger.Place(global.Name, found)
	}
	return ""
}

// first returns the first node of a range, cut to a depth, or "".
func (k *known) first(global *store.Symbol, from, to string, depth int) (found string) {
	limit := to
	if own := written(global, from); own != "" && own < to {
		found, _ = ledger.Cut(own, depth)
		limit = found
	}
	place, spans := from, 0
	for ; place < limit; spans++ {
		s, changed := k.at(place)
		end := min(s.To, limit)
		if s.Mark != ledger.Empty {
			node, deep := ledger.Cut(place, depth)
			if s.Mark != ledger.Valued && (!deep || !k.attested(place, min(to, ledger.Past(node)))) {
				node = k.source.seek(place, end, depth, false, !changed)
			}
			if node != "" {
				found = node
				break
			}
		}
		place = end
	}
	if spans > longWay {
		k.source.crossed(from, place)
	}
	return found
}

// last is first from the other end.
func (k *known) last(global *store.Symbol, from, to string, depth int) (found string) {
	limit := from
	if own := writtenBefore(global, to); own >= from {
		found, _ = ledger.Cut(own, depth)
		limit = ledger.Below(own)
	}
	place, spans := to, 0
	for ; place > limit; spans++ {
		s, changed := k.before(place)
		start := max(s.From, limit)
		if s.Mark != ledger.Empty {
			node, deep := ledger.Cut(place, depth)
			if s.Mark != ledger.Valued && (!deep || !k.attested(max(from, node), min(to, ledger.Past(node)))) {
				node = k.source.seek(start, place, depth, true, !changed)
			}
			if node != "" {
				found = node
				break
			}
		}
		place = start
	}
	if spans > longWay {
		k.source.crossed(place, to)
	}
	return found
}
