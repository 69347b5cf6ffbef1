// Package layer keeps the subscripted nodes of a trace, as a log-structured
// merge tree whose every version stays readable.
//
// A layer is a sorted row of entries, cut into pages. An entry gives a key's
// value, or says that it has none, and may also cut off all that older layers
// have below that key. A Stack turns each chunk's writes into a layer and
// merges layers of like size. A Base reads the layers that one snapshot lists,
// and a History lays a chunk's own writes over that, up to any position.
//
// Values are opaque bytes. All arrays share one key space, in which the array's
// number is a first subscript.
package layer

import (
	"bytes"
	"iter"
	"slices"
)

// Op says what a write or an entry does. An entry may be Set|Cut.
type Op uint8

// The operations.
const (
	Erase Op = 0 // the key has no value
	Set   Op = 1 // the key has a value
	Cut   Op = 2 // what is older, at the key or below it, is gone
)

const maxArraySize = 11

// appendArray appends an array's number as a subscript that sorts by number: a
// count of digits, the digits in base 255 and each one too high, and a zero.
func appendArray(b []byte, array uint64) []byte {
	if array < 255 {
		return append(b, 1, byte(array+1), 0)
	}
	var digits [maxArraySize - 2]byte
	i := len(digits)
	for ; array > 0; array /= 255 {
		i--
		digits[i] = byte(array%255 + 1)
	}
	b = append(b, byte(len(digits)-i))
	return append(append(b, digits[i:]...), 0)
}

// arrayOf returns the array that a key starts with.
func arrayOf(key []byte) (array uint64) {
	for i := 1; i < len(key) && key[i] != 0; i++ {
		array = array*255 + uint64(key[i]-1)
	}
	return array
}

// ancestors yields the proper ancestors of a key, shortest first.
func ancestors(key []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for i := 0; i < len(key)-1; i++ {
			if key[i] == 0 && !yield(key[:i+1]) {
				return
			}
		}
	}
}

// A search looks for the first key in [low, high), or for the last. The bytes
// of its bounds never change, so they may be shared.
type search struct {
	low, high []byte
	forward   bool
}

func (s search) empty() bool { return bytes.Compare(s.low, s.high) >= 0 }

func (s search) holds(key []byte) bool {
	return bytes.Compare(s.low, key) <= 0 && bytes.Compare(key, s.high) < 0
}

func successor(key []byte) []byte { return append(slices.Clip(key), 0) }

// past returns the search beyond key, and beyond the subtree at root if that
// is not nil. It makes headway even if the keys break the rules.
func (s search) past(key, root []byte) search {
	switch {
	case !s.forward && root != nil:
		s.high = root
	case !s.forward:
		s.high = key
	case root != nil && (len(key) == len(root) || key[len(root)] != 0xff):
		s.low = append(slices.Clip(root), 0xff)
	default:
		s.low = successor(key)
	}
	return s
}

// short returns the part of the search that comes before it reaches key.
func (s search) short(key []byte) search {
	if s.forward {
		s.high = key
	} else {
		s.low = successor(key)
	}
	return s
}

// Node is a node that was found. Its bytes must not be changed.
type Node struct {
	Key      []byte
	Value    []byte // if a layer had it
	Position int    // of the write that set it, or InLayer
}

// InLayer is the position of a node that was set before the chunk.
const InLayer = -1
