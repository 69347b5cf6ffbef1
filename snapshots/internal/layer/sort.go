package layer

import (
	"encoding/binary"
	"slices"
)

// A sorter puts writes in the order of their keys, and keeps the order of those
// with equal keys. It is a radix sort on seven bytes of the keys at a time,
// since comparing keys would take most of the recorder's second goroutine.
type sorter struct {
	items, spare []sortItem
}

type sortItem struct {
	// digits has seven bytes of the key, padded with zeros, and then the number
	// of bytes that the key had left, or moreDigits if that is over seven.
	digits uint64
	index  int32
}

const moreDigits = 8

// sort appends writes to sorted, in order.
func (s *sorter) sort(sorted, writes []write, keys []byte) []write {
	s.items, sorted = slices.Grow(s.items[:0], len(writes)), slices.Grow(sorted, len(writes))
	for i := range writes {
		s.items = append(s.items, sortItem{index: int32(i)})
	}
	s.spare = append(s.spare[:0], s.items...)
	type group struct{ from, to, depth int }
	todo := append(make([]group, 0, 64), group{0, len(writes), 0})
	for len(todo) > 0 {
		g := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		items := s.items[g.from:g.to]
		for i := range items {
			w := &writes[items[i].index]
			items[i].digits = digitsOf(keys, int(w.start)+g.depth, int(w.end))
		}
		s.byDigits(items)
		for i, j := 0, 0; i < len(items); i = j {
			for j = i + 1; j < len(items) && items[j].digits == items[i].digits; {
				j++
			}
			if j-i > 1 && byte(items[i].digits) == moreDigits {
				todo = append(todo, group{g.from + i, g.from + j, g.depth + 7})
			}
		}
	}
	for _, item := range s.items {
		sorted = append(sorted, writes[item.index])
	}
	return sorted
}

func digitsOf(keys []byte, start, end int) uint64 {
	var word uint64
	if start+8 <= len(keys) {
		word = binary.BigEndian.Uint64(keys[start:])
	} else {
		var padded [8]byte
		copy(padded[:], keys[start:])
		word = binary.BigEndian.Uint64(padded[:])
	}
	left := min(end-start, moreDigits)
	return word&^(^uint64(0)>>(8*min(left, 7))) | uint64(left)
}

func (s *sorter) byDigits(items []sortItem) {
	if len(items) < 48 {
		for i := 1; i < len(items); i++ {
			for j := i; j > 0 && items[j].digits < items[j-1].digits; j-- {
				items[j], items[j-1] = items[j-1], items[j]
			}
		}
		return
	}
	var differ uint64
	for _, item := range items {
		differ |= item.digits ^ items[0].digits
	}
	from, to := items, s.spare[:len(items)]
	for shift := 0; shift < 64; shift += 8 {
		if byte(differ>>shift) == 0 {
			continue
		}
		var next [256]int32
		for _, item := range from {
			next[byte(item.digits>>shift)]++
		}
		var sum int32
		for b, count := range &next {
			next[b] = sum
			sum += count
		}
		for _, item := range from {
			b := byte(item.digits >> shift)
			to[next[b]] = item
			next[b]++
		}
		from, to = to, from
	}
	if &from[0] != &items[0] {
		copy(items, from)
	}
}
