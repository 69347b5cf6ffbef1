package overview

import (
	"cmp"
	"slices"
	"strings"
)

type markKind int

const (
	outputMark markKind = iota
	errorMark
	crashMark
)

var markWords = [...]string{"output", "error", "crash"}

const markText = 40 // bytes

// canvas keeps a number of parts that goes by its columns, however many it is
// given. Each row, the $TEST track and each kind of mark come from left to right.
type canvas struct {
	from, to int64
	column   int64 // its width in steps

	rows     [MostRows][]box
	tests    []Test
	marks    []Mark
	nextMark [len(markWords)]int64 // the first step that a mark of each kind may have
}

// box is a Frame whose label is shared, so that comparing two is cheap.
type box struct {
	from, to int64
	label    *Label
	merged   bool
}

var mixed = &Label{Kind: "mixed"}

func newCanvas(from, to int64, columns int) *canvas {
	return &canvas{from: from, to: to, column: (to-from-1)/int64(columns) + 1}
}

func (c *canvas) narrow(from, to int64) bool { return to-from < c.column }

func (c *canvas) frame(depth int, b box) {
	if b.from, b.to = max(b.from, c.from), min(b.to, c.to); b.from >= b.to {
		return
	}
	row := c.rows[depth]
	if n := len(row); n > 0 && c.joins(&row[n-1], b) {
		last := &row[n-1]
		if last.to, last.merged = b.to, true; last.label != b.label {
			last.label = mixed
		}
		if n > 1 && row[n-2].label == last.label && c.joins(&row[n-2], *last) {
			row[n-2].to, row[n-2].merged, c.rows[depth] = last.to, true, row[:n-1]
		}
		return
	}
	c.rows[depth] = append(row, b)
}

// joins reports whether a box merges into the one before it. A stretch of like
// frames keeps its label once it is a column wide.
func (c *canvas) joins(last *box, next box) bool {
	small := c.narrow(last.from, last.to)
	return (small || last.merged && last.label == next.label) &&
		(next.merged && last.label == next.label || c.narrow(next.from, next.to)) && c.narrow(last.to, next.from)
}

func (c *canvas) test(from, to int64, value int) {
	if from, to = max(from, c.from), min(to, c.to); from >= to {
		return
	}
	n := len(c.tests)
	if n == 0 {
		c.tests = append(c.tests, Test{from, to, value})
		return
	}
	switch last := &c.tests[n-1]; {
	case last.Value == value, last.Value == Unknown && c.narrow(from, to):
		last.To = to
	case c.narrow(last.From, last.To) && c.narrow(from, to):
		last.To, last.Value = to, Unknown
	default:
		c.tests = append(c.tests, Test{from, to, value})
	}
}

func (c *canvas) mark(step int64, kind markKind, text string) {
	if step < max(c.from, c.nextMark[kind]) || step >= c.to {
		return
	}
	c.nextMark[kind] = step - (step-c.from)%c.column + c.column
	if len(text) > markText {
		text = strings.ToValidUTF8(text[:markText], "")
	}
	c.marks = append(c.marks, Mark{step, markWords[kind], text})
}

func (c *canvas) chart(exact bool) Chart {
	chart := Chart{From: c.from, To: c.to, Exact: exact, Tests: c.tests, Marks: c.marks}
	slices.SortStableFunc(chart.Marks, func(a, b Mark) int { return cmp.Compare(a.Step, b.Step) })
	for depth, row := range c.rows {
		for _, b := range row {
			chart.Frames = append(chart.Frames, Frame{b.from, b.to, depth, *b.label, b.merged})
		}
	}
	return chart
}
