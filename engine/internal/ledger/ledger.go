package ledger

import (
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// Mark says what is known from a place up to the next that has one. Traces store
// these numbers. In place of a Valued mark a ledger may have the value, as a string.
type Mark int64

// The marks.
const (
	Silent  Mark = iota // the ledger says nothing
	Empty               // there is no node
	Unknown             // anything may be there
	Valued              // this node has a value; the rest is Unknown

	witness = 16
)

// Witness returns the mark that says that some node is between its place and the
// end of that place's subtree at a depth. It is all that $ORDER tells.
func Witness(depth int) Mark { return witness + Mark(depth) }

// IsWitness reports whether a mark came from Witness.
func (m Mark) IsWitness() bool { return m >= witness }

// reach returns the end of the range that a witness at a place speaks of.
func (m Mark) reach(place string) string {
	node, _ := Cut(place, int(m-witness))
	return Past(node)
}

// Span is a range of places with one mark. One that is Valued is just its node.
type Span struct {
	From, To string
	Mark     Mark
	Value    value.Value // of a Valued node, or Undefined if that has not been seen
}

// Reach returns the end of the range that a witness speaks of.
func (s Span) Reach() string { return s.Mark.reach(s.From) }

// EndsBy reports whether that range ends at or before a place.
func (s Span) EndsBy(place string) bool {
	node, _ := Cut(s.From, int(s.Mark-witness))
	return Past(node) <= place
}

// Ledger has its marks as the nodes of a symbol, so that a trace keeps them as it
// does a global's. Only one Ledger may write to a symbol.
type Ledger struct {
	Symbol *store.Symbol
	Store  *store.Store // nil if it is only read
	Pool   *Pool
	tip    tip
}

func markOf(v value.Value) (Mark, value.Value) {
	if v.IsStr() {
		return Valued, v
	}
	return Mark(v.RawInt()), value.Undefined()
}

// around returns the mark that holds at a place and any value there, whether the
// place has an entry of its own, and the place of the next entry.
func (l *Ledger) around(place string) (mark Mark, v value.Value, own bool, next string) {
	v, own, next = l.entry(place)
	if !v.IsDefined() {
		return Silent, v, false, next
	}
	if mark, v = markOf(v); !own {
		mark, v = min(mark, Unknown), value.Undefined()
	}
	return mark, v, own, next
}

// Of returns the mark and the value of the span that starts at a place.
func (l *Ledger) Of(place string) (Mark, value.Value) {
	mark, v, _, _ := l.around(place)
	return mark, v
}

// IsEmpty reports whether one Empty span has all of a range.
func (l *Ledger) IsEmpty(from, to string) bool {
	mark, _, _, next := l.around(from)
	return mark == Empty && next >= to
}

// IsSilent reports whether the ledger says nothing of a range.
func (l *Ledger) IsSilent(from, to string) bool {
	if l.Symbol.Nodes == nil {
		return true
	}
	mark, _, _, next := l.around(from)
	return mark == Silent && next >= to
}

// At returns the span that starts at a place.
func (l *Ledger) At(place string) Span {
	mark, v, _, next := l.around(place)
	if mark == Valued {
		return Span{place, l.Pool.Below(place), mark, v}
	}
	return Span{place, next, mark, v}
}

// carried returns the mark that a place has from the entry before it.
func (l *Ledger) carried(place string) Mark {
	from, v := l.entryBefore(place)
	if from == "" {
		return Silent
	}
	mark, _ := markOf(v)
	return min(mark, Unknown)
}

// open reports whether a range and the place after it have no entry, and are not
// known to be empty. The mark is the one that they have, up to next.
func (l *Ledger) open(from, to string) (mark Mark, next string, open bool) {
	mark, _, own, next := l.around(from)
	return mark, next, from < to && !own && mark != Empty && next > to
}

// Before returns the span that ends at a place.
func (l *Ledger) Before(place string) Span {
	s := Span{To: place, Value: value.Undefined()}
	if from, v := l.entryBefore(place); from != "" {
		s.From = from
		if s.Mark, s.Value = markOf(v); s.Mark == Valued && Below(s.From) != place {
			s.From, s.Mark, s.Value = Below(s.From), Unknown, value.Undefined()
		}
	}
	return s
}

// Put makes one entry, at a place where nothing more is known.
func (l *Ledger) Put(place string, mark Mark) { l.set(place, value.Int(int64(mark))) }

// PutValue makes the entry of a node whose value has been seen.
func (l *Ledger) PutValue(node, text string) { l.set(node, value.Str(text)) }

func (l *Ledger) remove(place string) { l.note(place, value.Undefined()) }

// Paint gives a range one mark, and leaves what is known of all other places.
func (l *Ledger) Paint(from, to string, mark Mark) {
	if from >= to {
		return
	}
	l.part(from, to)
	switch next, v := l.Symbol.Nodes.AtOrAfter(bytesOf(to)); {
	case string(next) != to:
		if after := l.carried(to); after != mark || mark != Empty {
			l.Put(to, after)
		}
	case mark == Empty && v == value.Int(int64(Empty)):
		l.remove(to)
	}
	for next, _ := l.Symbol.Nodes.AtOrAfter(bytesOf(from)); next != nil && string(next) < to; {
		l.remove(string(next))
		next, _ = l.Symbol.Nodes.AtOrAfter(bytesOf(from))
	}
	if mark != Empty || l.carried(from) != Empty {
		l.Put(from, mark)
	}
}

// Clear is Paint with Empty, for a range that was found to be so. What a witness in
// it spoke of is then further on.
func (l *Ledger) Clear(from, to string) {
	if mark, _, open := l.open(from, to); open {
		l.Put(from, Empty)
		l.Put(to, mark)
		return
	}
	deepest := Silent
	for place := from; place < to; {
		s := l.At(place)
		if place = s.To; s.Mark.IsWitness() && !s.EndsBy(to) {
			deepest = max(deepest, s.Mark)
		}
	}
	if l.Paint(from, to, Empty); deepest != Silent {
		l.Attest(to, deepest)
	}
}

// Attest puts a witness at the first place in its reach that may have a node.
func (l *Ledger) Attest(place string, mark Mark) {
	for end := mark.reach(place); place < end; {
		s := l.At(place)
		if s.Mark != Empty {
			if s.Mark != Valued && s.Mark < mark {
				l.Put(place, mark)
			}
			return
		}
		place = s.To
	}
}

// Skip is Clear for a range that had no entry inside it, with a mark for the place
// after it. It is what a step of $ORDER or $QUERY finds.
func (l *Ledger) Skip(from, to string, found Mark) {
	if _, next, open := l.open(from, to); open {
		if !l.join(from, to, next, found) {
			l.Put(from, Empty)
			l.Put(to, found)
		}
		return
	}
	if l.Clear(from, to); found.IsWitness() {
		l.Attest(to, found)
	} else {
		l.Put(to, found)
	}
}
