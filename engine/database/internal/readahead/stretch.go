package readahead

import (
	"sort"
	"strings"

	"mrewind/engine/database/internal/agent"
)

// stretch is an agent.Stretch with no pointer for each node. A run keeps all that it
// has read, and the collector would otherwise go over that again and again.
type stretch struct {
	from, to string
	thinned  bool
	text     string
	// Node i's place lies in text between offsets 2i and 2i+1, and its value follows.
	offsets []uint32
}

// pack copies a stretch.
func pack(s agent.Stretch) stretch {
	size := len(s.From) + len(s.To)
	for _, n := range s.Nodes {
		size += len(n.Place) + len(n.Value)
	}
	var b strings.Builder
	b.Grow(size)
	offsets := make([]uint32, 1, 1+2*len(s.Nodes))
	for _, n := range s.Nodes {
		b.WriteString(n.Place)
		b.WriteString(n.Value)
		offsets = append(offsets, uint32(b.Len()-len(n.Value)), uint32(b.Len()))
	}
	b.WriteString(s.From)
	b.WriteString(s.To)
	text, to := b.String(), size-len(s.To)
	return stretch{text[to-len(s.From) : to], text[to:], s.Thinned, text, offsets}
}

func (s *stretch) count() int         { return len(s.offsets) / 2 }
func (s *stretch) place(i int) string { return s.text[s.offsets[2*i]:s.offsets[2*i+1]] }
func (s *stretch) value(i int) string { return s.text[s.offsets[2*i+1]:s.offsets[2*i+2]] }

// index returns the index of the first node at or after a place.
func (s *stretch) index(place string) int {
	return sort.Search(s.count(), func(i int) bool { return s.place(i) >= place })
}

// clip returns the part that is in a range. It shares the memory of the whole.
func (s *stretch) clip(from, to string) stretch {
	return stretch{from, to, s.thinned && to == s.to, s.text, s.offsets[2*s.index(from) : 2*s.index(to)+1]}
}

// own returns a copy that shares no memory.
func (s *stretch) own() stretch {
	nodes := make([]agent.Node, s.count())
	for i := range nodes {
		nodes[i] = agent.Node{Place: s.place(i), Value: s.value(i)}
	}
	return pack(agent.Stretch{From: s.from, To: s.to, Nodes: nodes, Thinned: s.thinned})
}
