package pattern

import (
	"math/bits"
	"slices"
	"sync"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/text"
)

// positions is a set of offsets into the subject's characters, in rising order.
type positions []int32

// A matcher takes each atom from the set of positions where it may start to the
// set where it may then end. Its methods only read the set that they are given,
// and return one that the caller owns, and releases for reuse.
type matcher struct {
	codes   []rune
	kinds   []class
	groups  []groupState
	spare   []positions
	unknown *atom // the first unknownAtom that was reached
	heed    func()
}

// groupState keeps nested repeats polynomial. A repeat runs its body up to once
// for each character, so the runs would multiply at each level. Once an
// alternation has run as often as there are positions, it is worked out for
// single starts, and those answers are kept.
type groupState struct {
	runs int
	ends map[int32]positions
}

var matchers = sync.Pool{New: func() any { return new(matcher) }}

func (p *Pattern) matchByPositions(s string, heed func()) bool {
	m := matchers.Get().(*matcher)
	defer m.recycle()
	m.heed = heed
	m.codes = appendCodes(m.codes[:0], s, p.charset)
	if !p.length.holds(len(m.codes)) {
		return false
	}
	m.kinds = m.kinds[:0]
	for _, code := range m.codes {
		m.kinds = append(m.kinds, kindOf(code, p.charset))
	}
	m.groups = slices.Grow(m.groups[:0], p.groups)[:p.groups]

	start := append(m.newSet(), 0)
	ends := m.sequence(p.atoms, start)
	matched := len(ends) > 0 && int(ends[len(ends)-1]) == len(m.codes)
	m.release(start)
	m.release(ends)
	if !matched && m.unknown != nil {
		fault.PatternUnknownCode.Raise("%c is not a pattern code; %s", m.unknown.unknownCode, knownCodes)
	}
	return matched
}

func appendCodes(codes []rune, s string, charset text.Charset) []rune {
	for s != "" {
		code, size := charset.Decode(s)
		codes, s = append(codes, code), s[size:]
	}
	return codes
}

func (m *matcher) recycle() {
	clear(m.groups)
	m.unknown, m.heed = nil, nil
	matchers.Put(m)
}

func (m *matcher) newSet() positions {
	if len(m.spare) == 0 {
		return nil
	}
	set := m.spare[len(m.spare)-1]
	m.spare = m.spare[:len(m.spare)-1]
	return set[:0]
}

func (m *matcher) release(set positions) {
	if cap(set) > 0 {
		m.spare = append(m.spare, set)
	}
}

func (m *matcher) sequence(atoms sequence, starts positions) positions {
	ends := m.atom(&atoms[0], starts)
	for i := 1; i < len(atoms) && len(ends) > 0; i++ {
		starts = ends
		ends = m.atom(&atoms[i], starts)
		m.release(starts)
	}
	return ends
}

// atom takes a set that is not empty.
func (m *matcher) atom(a *atom, starts positions) positions {
	m.pause()
	switch a.kind {
	case classAtom:
		return m.class(a, starts)
	case literalAtom:
		return m.repeat(a, starts)
	case groupAtom:
		return m.group(a, starts)
	}
	if m.unknown == nil {
		m.unknown = a
	}
	return nil
}

// class looks at each character once, however many starts there are.
func (m *matcher) class(a *atom, starts positions) positions {
	ends := m.newSet()
	reach, next := 0, 0 // the end of the run in the class; the least end not yet listed
	for _, position := range starts {
		start := int(position)
		limit := min(start+a.count.most, len(m.kinds))
		for reach = max(reach, start); reach < limit && m.kinds[reach]&a.class != 0; {
			reach++
		}
		for end := max(next, start+a.count.least); end <= reach; end++ {
			ends, next = append(ends, int32(end)), end+1
		}
	}
	return ends
}

func (m *matcher) group(a *atom, starts positions) positions {
	state := &m.groups[a.group]
	if state.runs++; state.runs <= len(m.codes)+1 {
		return m.repeat(a, starts)
	}
	if state.ends == nil {
		state.ends = map[int32]positions{}
	}
	ends := m.newSet()
	for i, start := range starts {
		m.pause()
		known, ok := state.ends[start]
		if !ok {
			found := m.repeat(a, starts[i:i+1])
			known = slices.Clone(found)
			state.ends[start] = known
			m.release(found)
		}
		ends = m.union(ends, known)
	}
	return ends
}

// repeat matches a literal or an alternation as often as its count allows.
func (m *matcher) repeat(a *atom, starts positions) positions {
	if a.count == (span{1, 1}) {
		return m.once(a, starts)
	}
	front := append(m.newSet(), starts...)
	advance := func() {
		m.pause()
		previous := front
		front = m.once(a, previous)
		m.release(previous)
	}
	for n := 0; n < a.count.least && len(front) > 0; n++ {
		advance()
	}
	if a.count.least == a.count.most || len(front) == 0 {
		return front
	}

	// The other repeats are optional, so only the first way to a position counts.
	// seen is a bitmap of the positions from base on.
	base, seen := front[0], m.newSet()
	for n := a.count.least; len(front) > 0; n++ {
		seen, front = keepUnseen(seen, base, front)
		if n == a.count.most || len(front) == 0 {
			break
		}
		advance()
	}
	ends := appendSeen(front[:0], seen, base)
	m.release(seen)
	return ends
}

// keepUnseen drops from set the positions that are in the bitmap, and adds the others to it.
func keepUnseen(seen []int32, base int32, set positions) (nowSeen []int32, fresh positions) {
	fresh = set[:0]
	for _, position := range set {
		word, bit := int(position-base)/32, int32(1)<<((position-base)%32)
		for len(seen) <= word {
			seen = append(seen, 0)
		}
		if seen[word]&bit == 0 {
			seen[word] |= bit
			fresh = append(fresh, position)
		}
	}
	return seen, fresh
}

func appendSeen(set positions, seen []int32, base int32) positions {
	for i, word := range seen {
		for ; word != 0; word &= word - 1 {
			set = append(set, base+int32(i*32+bits.TrailingZeros32(uint32(word))))
		}
	}
	return set
}

// pause gives the caller its chance to stop the match.
func (m *matcher) pause() {
	if m.heed != nil {
		m.heed()
	}
}

// once matches a literal or an alternation one time.
func (m *matcher) once(a *atom, starts positions) positions {
	if a.kind == literalAtom {
		ends := m.newSet()
		for _, start := range starts {
			if end := int(start) + len(a.codes); end <= len(m.codes) && slices.Equal(m.codes[start:end], a.codes) {
				ends = append(ends, int32(end))
			}
		}
		return ends
	}
	ends := m.sequence(a.choices[0], starts)
	for _, choice := range a.choices[1:] {
		more := m.sequence(choice, starts)
		ends = m.union(ends, more)
		m.release(more)
	}
	return ends
}

// union uses up owned, and only reads other.
func (m *matcher) union(owned, other positions) positions {
	if len(owned) == 0 || len(other) == 0 || owned[len(owned)-1] < other[0] {
		return append(owned, other...)
	}
	merged := m.newSet()
	for _, position := range owned {
		for ; len(other) > 0 && other[0] <= position; other = other[1:] {
			if other[0] < position {
				merged = append(merged, other[0])
			}
		}
		merged = append(merged, position)
	}
	m.release(owned)
	return append(merged, other...)
}
