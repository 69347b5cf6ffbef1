package sourcemap

import (
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"
)

// LineMap says where the lines of one text are in another version of it. Lines
// count from 1. In the zero LineMap no line has a counterpart.
type LineMap struct {
	counterparts []int // by line less 1
	length       int   // of the other text
}

// LinesIn matches a source's lines with those of another version.
func (s *Source) LinesIn(other *Source) LineMap { return matchLines(s.Lines, other.Lines) }

// Counterpart returns the line of the other text that is this one, and so has
// the same commands in the same columns. It is 0 if there is none.
func (m LineMap) Counterpart(line int) int {
	if line < 1 || line > len(m.counterparts) {
		return 0
	}
	return m.counterparts[line-1]
}

// Nearest is Counterpart, but a line that has none goes where an editor leaves
// its mark: to the line that took its place, or else to the one that follows.
func (m LineMap) Nearest(line int) int {
	if same := m.Counterpart(line); same != 0 {
		return same
	}
	if line < 1 || line > len(m.counterparts) {
		return line
	}
	above, below := line, line
	for above > 0 && m.Counterpart(above) == 0 {
		above--
	}
	for below <= len(m.counterparts) && m.Counterpart(below) == 0 {
		below++
	}
	start, end := m.Counterpart(above)+1, m.Counterpart(below)
	if end == 0 {
		end = m.length + 1
	}
	return max(start, min(start+line-above-1, end-1))
}

func matchLines(from, to []string) LineMap {
	from, to = trimmed(from), trimmed(to)
	var pairs [][2]int
	pairUp(from, to, 0, 0, &pairs)
	m := LineMap{make([]int, len(from)), len(to)}
	i, j := 0, 0 // just after the last pair
	for _, pair := range pairs {
		// Of two equal lines take the earlier. A QUIT then stays with its label when
		// another subroutine is added or removed below it.
		if pair[0] != i && pair[1] != j || from[i] != to[j] {
			i, j = pair[0], pair[1]
		}
		m.counterparts[i] = j + 1
		i, j = i+1, j+1
	}
	return m
}

// trimmed drops the blanks at the ends of lines, as editors do when they save.
func trimmed(lines []string) []string {
	result := make([]string, len(lines))
	for i, line := range lines {
		result[i] = strings.TrimRight(line, " \t")
	}
	return result
}

// pairUp appends the indexes of the lines that two stretches share, which start
// at i and j. The search gives up on the middle when there are many differences,
// so what it calls different is searched again.
func pairUp(from, to []string, i, j int, pairs *[][2]int) {
	a, b := 0, 0
	keep := func(end int) {
		for ; a < end; a, b = a+1, b+1 {
			*pairs = append(*pairs, [2]int{i + a, j + b})
		}
	}
	for _, d := range lcs.DiffLines(from, to) {
		keep(d.Start)
		if d.End > a && d.ReplEnd > b && d.End-a+d.ReplEnd-b < len(from)+len(to) {
			pairUp(from[a:d.End], to[b:d.ReplEnd], i+a, j+b, pairs)
		}
		a, b = d.End, d.ReplEnd
	}
	keep(len(from))
}
