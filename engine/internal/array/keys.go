package array

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
)

// keys is the sorted keys of one node. Key i is the common prefix, then the
// bytes of heads[i], then a tail if the head says that there is one.
type keys struct {
	heads  []uint64 // with noHead from its length to its capacity
	lead   uint64   // wordOf the prefix
	shared int32    // the length of the prefix
	holes  bool     // whether bytes may hold the tails of removed keys
	hint   uint8    // where a key was last found; any value is safe
	bytes  []byte   // the prefix, then the tails, each after its length
	tails  []uint32 // offsets into bytes
}

func (k *keys) len() int { return len(k.heads) }

func (k *keys) prefix() []byte { return k.bytes[:k.shared] }

func (k *keys) tail(i int) []byte {
	b := k.bytes[k.tails[i]:]
	if n := int(b[0]); n < 0x80 {
		return b[1 : 1+n]
	}
	n, width := binary.Uvarint(b)
	return b[width : width+int(n)]
}

func (k *keys) appendKey(dst []byte, i int) []byte {
	if k.shared <= 8 {
		dst = binary.BigEndian.AppendUint64(dst, k.lead)[:len(dst)+int(k.shared)]
	} else {
		dst = append(dst, k.prefix()...)
	}
	start, head := len(dst), k.heads[i]
	dst = binary.BigEndian.AppendUint64(dst, head)
	if n := int(head & lengthMask); n != hasTail {
		return dst[:start+n]
	}
	return append(dst[:start+headBytes], k.tail(i)...)
}

// search returns the index of the first key that is not less than key, and
// whether the two are equal.
func (k *keys) search(key []byte) (i int, found bool) {
	shared, word := int(k.shared), wordOf(key)
	if lead := word & highBytes(shared); lead != k.lead {
		if lead < k.lead {
			return 0, false
		}
		return k.len(), false
	}
	if shared > 8 {
		switch bytes.Compare(key[:min(shared, len(key))], k.prefix()) {
		case -1:
			return 0, false
		case 1:
			return k.len(), false
		}
	} else if len(key) < shared {
		return 0, false
	}

	var head uint64
	if len(key) <= 8 {
		head = word<<(8*uint(shared))&^lengthMask | uint64(len(key)-shared)
	} else {
		head = headOf(key[shared:])
	}
	// The key is often the one found last, or the next.
	if i := int(k.hint); head&lengthMask != hasTail && i+1 < len(k.heads) {
		if k.heads[i] == head {
			return i, true
		}
		if k.heads[i+1] == head {
			k.hint++
			return i + 1, true
		}
	}

	// Counting has no branch to mispredict, and unlike a binary search it lets
	// the cache misses of a cold node overlap.
	heads := k.heads[:cap(k.heads)]
	if len(heads) == fanout {
		i = 8 * (below(heads[7], head) + below(heads[15], head) + below(heads[23], head) + below(heads[31], head) +
			below(heads[39], head) + below(heads[47], head) + below(heads[55], head))
	}
	line := (*[8]uint64)(heads[i:])
	i += below(line[0], head) + below(line[1], head) + below(line[2], head) + below(line[3], head) +
		below(line[4], head) + below(line[5], head) + below(line[6], head) + below(line[7], head)
	if i == len(heads) || heads[i] != head {
		return i, false
	}
	if head&lengthMask != hasTail {
		k.hint = uint8(i)
		return i, true
	}
	return k.searchTails(i, key[shared+headBytes:])
}

// below returns 1 if a < b, and otherwise 0.
func below(a, b uint64) int {
	_, borrow := bits.Sub64(a, b, 0)
	return int(borrow)
}

// searchTails finishes a search among the keys with the same head as key low.
func (k *keys) searchTails(low int, tail []byte) (i int, found bool) {
	high := low + 1
	for high < k.len() && k.heads[high] == k.heads[low] {
		high++
	}
	for low < high {
		middle := (low + high) / 2
		switch bytes.Compare(k.tail(middle), tail) {
		case 0:
			return middle, true
		case -1:
			low = middle + 1
		default:
			high = middle
		}
	}
	return low, false
}

// agrees reports whether the first n bytes of key are those of the prefix.
// Both have at least n bytes.
func (k *keys) agrees(key []byte, n int) bool {
	if n <= 8 {
		return (wordOf(key)^k.lead)&highBytes(n) == 0
	}
	return bytes.Equal(key[:n], k.bytes[:n])
}

// startsWith reports whether key i starts with start.
func (k *keys) startsWith(i int, start []byte) bool {
	shared := min(int(k.shared), len(start))
	if !k.agrees(start, shared) {
		return false
	}
	rest, head := start[shared:], k.heads[i]
	if len(rest) <= headBytes {
		return int(head&lengthMask) >= len(rest) && head&highBytes(len(rest)) == wordOf(rest)
	}
	return head == headOf(rest) && bytes.HasPrefix(k.tail(i), rest[headBytes:])
}

// insert makes key the key at index i. There must be room for it.
func (k *keys) insert(i int, key []byte) {
	if shared := int(k.shared); len(key) < shared || !k.agrees(key, shared) {
		k.recode(k, 0, k.len(), key[:commonLength(key, k.prefix())])
	}
	suffix := key[k.shared:]
	offset := 0
	if len(suffix) > headBytes {
		k.reserve(len(suffix))
		offset = len(k.bytes)
		k.bytes = appendTail(k.bytes, suffix[headBytes:])
	}
	k.heads = insertAt(k.heads, i, headOf(suffix))
	k.tails = insertAt(k.tails, i, uint32(offset))
}

// reserve makes room for n more bytes, from the holes first. It leaves some
// over, so that the cost of closing holes is spread over many inserts.
func (k *keys) reserve(n int) {
	if len(k.bytes)+n <= cap(k.bytes) {
		return
	}
	if k.holes {
		k.recode(k, 0, k.len(), k.prefix())
	}
	k.bytes = slices.Grow(k.bytes, n+len(k.bytes)/4)
}

func appendTail(dst, tail []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(tail))), tail...)
}

// remove drops the keys from index from up to to.
func (k *keys) remove(from, to int) {
	copy(k.heads[from:], k.heads[to:])
	copy(k.tails[from:], k.tails[to:])
	k.resize(k.len() - (to - from))
	k.holes = true
}

func (k *keys) resize(n int) {
	for i := n; i < len(k.heads); i++ {
		k.heads[i] = noHead
	}
	k.heads, k.tails = k.heads[:n], k.tails[:n]
}

// take replaces k's keys by those of src from index from up to to, which are at
// least one, under the longest prefix that they share. src may be k if from is 0.
func (k *keys) take(src *keys, from, to int) {
	var firstRoom, lastRoom [usualKey]byte
	first, last := src.appendKey(firstRoom[:0], from), src.appendKey(lastRoom[:0], to-1)
	k.recode(src, from, to, first[:commonLength(first, last)])
}

// recode is take with a given prefix, which all those keys start with.
func (k *keys) recode(src *keys, from, to int, prefix []byte) {
	var bytesRoom [1024]byte
	var keyRoom [usualKey]byte
	packed, key := append(bytesRoom[:0], prefix...), keyRoom[:0]

	// Each suffix gains the bytes that the prefix loses, or the reverse.
	gain := int(src.shared) - len(prefix)
	gained := wordOf(src.prefix()[min(len(prefix), int(src.shared)):])
	heads, tails := k.heads[:to-from], k.tails[:to-from]
	for i, head := range src.heads[from:to] {
		length := int(head & lengthMask)
		switch {
		case length != hasTail && gain <= 0:
			heads[i] = (head&^lengthMask)<<(8*uint(-gain)) | uint64(length+gain)
		case length != hasTail && length+gain <= headBytes:
			heads[i] = gained | (head&^lengthMask)>>(8*uint(gain)) | uint64(length+gain)
		default:
			key = src.appendKey(key[:0], from+i)
			suffix := key[len(prefix):]
			heads[i], tails[i] = headOf(suffix), uint32(len(packed))
			if len(suffix) > headBytes {
				packed = appendTail(packed, suffix[headBytes:])
			}
		}
	}
	k.resize(to - from)
	k.lead, k.shared, k.holes = wordOf(prefix), int32(len(prefix)), false
	k.bytes = append(k.bytes[:0], packed...)
}

// reset drops all keys, and sets the prefix that the next ones are likely to have.
func (k *keys) reset(prefix []byte) {
	k.resize(0)
	k.lead, k.shared, k.holes = wordOf(prefix), int32(len(prefix)), false
	k.bytes = append(k.bytes[:0], prefix...)
}

func commonLength(a, b []byte) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// insertAt is slices.Insert for one element, where s has the capacity.
func insertAt[T any](s []T, i int, element T) []T {
	s = s[:len(s)+1]
	if i < len(s)-1 {
		copy(s[i+1:], s[i:])
	}
	s[i] = element
	return s
}
