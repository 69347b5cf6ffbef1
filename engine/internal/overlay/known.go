package overlay

import (
	"strings"

	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// known reads a global through its three layers.
type known struct {
	changed, read ledger.Ledger
	source        source
	pool          ledger.Pool
}

func (k *known) open(changed, read *store.Symbol, s *store.Store, from source) {
	k.changed = ledger.Ledger{Symbol: changed, Store: s, Pool: &k.pool}
	k.read = ledger.Ledger{Symbol: read, Store: s, Pool: &k.pool}
	k.source = from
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
	if s.To = min(s.To, over.To); s.Mark == ledger.Silent || s.Mark.IsWitness() && !s.EndsBy(over.To) {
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

// emptied reports whether all that is in a range is what the run has written, as in
// a scratch subtree that it began by killing.
func (k *known) emptied(from, to string) bool { return k.changed.IsEmpty(from, to) }

// attested reports whether the ledgers know that a range has a node.
func (k *known) attested(from, to string) bool {
	for from < to {
		s, _ := k.at(from)
		if s.Mark == ledger.Valued || s.Mark.IsWitness() && s.EndsBy(to) {
			return true
		}
		from = s.To
	}
	return false
}

// attests is attested for what is left of a subtree and of a range, from a span on.
func (k *known) attests(s ledger.Span, top, to string) bool {
	if !s.Mark.IsWitness() && !strings.HasPrefix(s.To, top) {
		return false
	}
	to = min(to, k.pool.Past(top))
	return s.Mark.IsWitness() && s.EndsBy(to) || k.attested(s.To, to)
}

func (k *known) get(global *store.Symbol, key []byte) value.Value {
	if v := global.Get(key); v.IsDefined() {
		return v
	}
	return k.under(k.pool.Place(global.Name, key))
}

// under is get for a node that the run has not written.
func (k *known) under(node string) value.Value {
	mark, v := k.changed.Of(node)
	changed := mark != ledger.Silent
	if !changed {
		mark, v = k.read.Of(node)
	}
	if mark == ledger.Empty || v.IsDefined() {
		return v
	}
	return k.source.fetch(node, !changed)
}

// written returns the first node at or after a place that the run has written, or "".
func (k *known) written(global *store.Symbol, from string) string {
	key := from[len(global.Name)+1:]
	if key == "" && global.Value.IsDefined() {
		return from
	}
	if global.Nodes != nil {
		if found, _ := global.Nodes.AtOrAfter([]byte(key)); found != nil {
			return k.pool.Place(global.Name, found)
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
	if own := k.written(global, from); own != "" && own < to {
		found, _ = ledger.Cut(own, depth)
		limit = found
	}
	place, spans := from, 0
	for ; place < limit; spans++ {
		s, changed := k.at(place)
		end := min(s.To, limit)
		if s.Mark != ledger.Empty {
			node, deep := ledger.Cut(place, depth)
			if s.Mark != ledger.Valued && (!deep || !k.attests(s, node, to)) {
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
