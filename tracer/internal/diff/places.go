package diff

import (
	"slices"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/compare"
)

// places decides whether two steps are at the same command, though their
// routines may be different versions.
type places struct {
	entries [2]string // the routines that the runs start in, which may be one under two names
	known   map[pair]bool
}

type pair struct {
	a, b                         *observe.Source
	lineA, startA, lineB, startB int
}

func newPlaces(a, b string) places { return places{[2]string{a, b}, map[pair]bool{}} }

func (p *places) same(a, b compare.Place) bool {
	if a.Source == nil || b.Source == nil {
		return a.Source == b.Source
	}
	if a.Site.Command != b.Site.Command {
		return false
	}
	key := pair{a.Source, b.Source, a.Site.Line, a.Site.Start, b.Site.Line, b.Site.Start}
	if !p.known[key] {
		p.known[key] = p.match(a, b)
	}
	return p.known[key]
}

// match is exact where the text is the same. Where it has been edited, commands
// of one kind match, and their effects have to tell them apart.
func (p *places) match(a, b compare.Place) bool {
	first, second := a.Source.Lines, b.Source.Lines
	switch {
	case a.Source.Name != b.Source.Name && p.entries != [2]string{a.Source.Name, b.Source.Name}:
		return false
	case slices.Equal(first, second):
		return a.Site == b.Site
	case a.Site.Command == "" || a.Site.Line > len(first) || b.Site.Line > len(second):
		return true // an implicit QUIT has no line of its own
	}
	lineA, lineB := first[a.Site.Line-1], second[b.Site.Line-1]
	if lineA == lineB {
		return a.Site.Start == b.Site.Start
	}
	// If both versions have both lines, neither is an edit of the other.
	return !slices.Contains(second, lineA) || !slices.Contains(first, lineB)
}
