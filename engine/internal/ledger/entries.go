package ledger

import (
	"strings"
	"unsafe"

	"mrewind/engine/value"
)

// This file stores the entries. A step of $ORDER makes two: an Empty one past a node,
// and one for the sibling that it found. They are stored as one that is joined: its key
// is the sibling's place less the last byte, which is no place, and sorts just before.
// The Empty entry is then implied, past the subtree that has the entry before.

// tip is the entry that was joined last, from which a walk goes on with no search.
type tip struct {
	node, next string // next is the entry after it, or End, or "" if there is no tip
	v          value.Value
}

func (t *tip) covers(place string) bool { return place < t.next && place >= t.node }

func (t *tip) isAt(place string) bool { return t.next != "" && place == t.node }

func bytesOf(place string) []byte { return unsafe.Slice(unsafe.StringData(place), len(place)) }

func isJoined[Key string | []byte](key Key) bool {
	last := len(key) - 1
	return last > 0 && key[last] != 0 && (key[last] != 0xff || key[last-1] != 0)
}

// joinedKey returns the key of a node's entry if that is joined. Any other place is
// returned as it is, with false.
func joinedKey(place string) (string, bool) {
	if key, ok := strings.CutSuffix(place, "\x00"); ok && isJoined(key) {
		return key, true
	}
	return place, false
}

// placeOf returns the place of a stored entry, or End if there is none.
func (l *Ledger) placeOf(key []byte) string {
	if key == nil {
		return End
	}
	open := l.Pool.Open()
	if isJoined(key) {
		return l.Pool.Keep(append(append(open, key...), 0), len(open))
	}
	return l.Pool.Keep(append(open, key...), len(open))
}

// implied returns the place of the Empty entry that a node's joined one stands for.
// In a damaged trace there may be none, and it returns the node.
func (l *Ledger) implied(node string) string {
	key, _ := l.Symbol.Nodes.Before(bytesOf(node[:len(node)-1]))
	before := l.placeOf(key)
	sibling, _ := Cut(before, Depth(node))
	if past := l.Pool.Past(sibling); before < past && past < node {
		return past
	}
	return node
}

// stored returns the last stored entry whose key is at or before a place, whether it
// is at the place, and the next key, which is valid until the ledger is next used.
func (l *Ledger) stored(place string) (v value.Value, own bool, next []byte) {
	nodes := l.Symbol.Nodes
	if nodes.Borrowed == nil {
		return nodes.Tree.Around(bytesOf(place))
	}
	key, v := nodes.Before(bytesOf(Below(place)))
	if own = string(key) == place; key == nil {
		v = value.Undefined()
	}
	next, _ = nodes.AtOrAfter(bytesOf(Below(place)))
	return v, own, next
}

// entry returns the last entry at or before a place, whether it is at the place, and
// the place of the next.
func (l *Ledger) entry(place string) (v value.Value, own bool, next string) {
	if l.Symbol.Nodes == nil {
		return value.Undefined(), false, End
	}
	if own = l.tip.isAt(place); own || l.tip.covers(place) {
		return l.tip.v, own, l.tip.next
	}
	v, own, key := l.stored(place)
	if next = l.placeOf(key); isJoined(key) {
		gap := l.implied(next)
		if gap <= place {
			return value.Int(int64(Empty)), gap == place, next
		}
		next = gap
	}
	if mark, _ := markOf(v); !own && v.IsDefined() && mark >= Valued {
		own = l.hasJoined(place)
	}
	return v, own, next
}

func (l *Ledger) hasJoined(place string) bool {
	key, ok := joinedKey(place)
	if ok {
		_, ok, _ = l.stored(key)
	}
	return ok
}

// entryBefore returns the last entry before a place, or "".
func (l *Ledger) entryBefore(place string) (from string, v value.Value) {
	limit, _ := joinedKey(place)
	if key, _ := l.Symbol.Nodes.AtOrAfter(bytesOf(limit)); isJoined(key) {
		if gap := l.implied(l.placeOf(key)); gap < place {
			return gap, value.Int(int64(Empty))
		}
	}
	key, v := l.Symbol.Nodes.Before(bytesOf(limit))
	if key == nil {
		return "", v
	}
	return l.placeOf(key), v
}

// note stores an entry by its key, or with Undefined removes it.
func (l *Ledger) note(key string, v value.Value) {
	l.tip.next = ""
	l.Store.Note(l.Symbol, bytesOf(key), v)
}

// set makes or replaces the entry of a place.
func (l *Ledger) set(place string, v value.Value) {
	mark, _ := markOf(v)
	if mark >= Valued && l.tip.isAt(place) {
		l.tip.v = v
		l.Store.Note(l.Symbol, bytesOf(place[:len(place)-1]), v)
		return
	}
	key, _ := joinedKey(place)
	if next, _ := l.Symbol.Nodes.AtOrAfter(bytesOf(key)); isJoined(next) {
		if node := l.placeOf(next); node == place && mark >= Valued {
			place = key
		} else if l.implied(node) <= place {
			l.part(place, place)
		}
	}
	l.note(place, v)
}

// part stores the entries of a range each by itself, up to the first that is after it.
func (l *Ledger) part(from, to string) {
	for place := from; place <= to; place = l.Pool.Below(place) {
		start, _ := joinedKey(place)
		key, v := l.Symbol.Nodes.AtOrAfter(bytesOf(start))
		if key == nil {
			return
		}
		if place = l.placeOf(key); isJoined(key) {
			l.note(l.implied(place), value.Int(int64(Empty)))
			l.note(place[:len(place)-1], value.Undefined())
			l.note(place, v)
		}
	}
}

// join makes an Empty entry and a node's as one, if the second can imply the first.
// No entry lies between them or at either, and next is the one that follows.
func (l *Ledger) join(from, node, next string, mark Mark) bool {
	sibling, past := strings.CutSuffix(from, "\xff")
	_, ok := joinedKey(node)
	if !past || !ok || mark < Valued || Depth(sibling) != Depth(node) {
		return false
	}
	before := l.tip.node
	if !l.tip.covers(from) {
		before, _ = l.entryBefore(from)
	}
	if !strings.HasPrefix(before, sibling) {
		return false
	}
	l.tip.next = next
	l.Step(node, mark)
	return true
}

// Beyond returns the end of the range after a node in which the ledger has no entry,
// if that node was the last to be joined. Otherwise it returns "".
func (l *Ledger) Beyond(node string) string {
	if node != l.tip.node {
		return ""
	}
	return l.tip.next
}

// Step is Skip from past that node to a sibling in that range.
func (l *Ledger) Step(sibling string, found Mark) {
	l.tip.node, l.tip.v = sibling, value.Int(int64(found))
	l.Store.Note(l.Symbol, bytesOf(sibling[:len(sibling)-1]), l.tip.v)
}
