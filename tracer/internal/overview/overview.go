// Package overview condenses a run for an editor's views: a flame chart of any
// range of steps, the output up to a step, and the bounds of frames and calls.
//
// The cost of a chart is bounded, whatever its range. A short range is read
// event by event. A long one is drawn from the chunks' summaries, and a few
// chunks are read to put names to its widest parts. Either way the parts go, from
// left to right, to a canvas that merges what is narrower than a column.
//
// Chunks are decoded into memory of the package's own, so drawing never costs
// the timeline the chunks around the present step.
package overview

import (
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// The limits of a chart.
const (
	MostColumns = 4096
	MostRows    = 64
)

// Unknown is the value of a Test that changes within a column, or was not read.
const Unknown = -1

// Request asks for the steps from From up to but not including To, drawn in
// some columns. Each is cut down to what there is.
type Request struct {
	From, To int64
	Columns  int
}

// Budget is about how many steps can be decoded while an editor waits.
const Budget = 1 << 20

// Chart is a range of steps, drawn.
type Chart struct {
	From, To int64
	// Exact is false if it was drawn from summaries, so that each edge and mark
	// may be off by a chunk.
	Exact  bool
	Frames []Frame // by depth, and then by step
	Tests  []Test  // they cover the range
	Marks  []Mark  // by step
}

// Frame is a rectangle of the chart.
type Frame struct {
	From, To int64
	Depth    int
	Label
	// Merged says that it stands for several frames, too narrow to tell apart.
	Merged bool
}

// Label says what a frame is.
type Label struct {
	Kind  string // "main", "do", "block", "extrinsic", "xecute", "trap" or "mixed"
	Name  string // LABEL^ROUTINE, the place of a block's DO, or a string's name
	Level int    // the dot level
	Job   int
}

// Test is a stretch of steps with one $TEST: 0, 1 or Unknown.
type Test struct {
	From, To int64
	Value    int
}

// Mark is something that happened at a step.
type Mark struct {
	Step int64
	Kind string // "output", "error" or "crash"
	Text string // the start of the output, or the error's name; "" if not known
}

// Draw draws a range of a trace, and decodes about budget steps at most.
func Draw(reader *snapshots.Reader, catalog *sourcemap.Catalog, request Request, budget int64) (Chart, error) {
	to := min(max(request.To, reader.First()), reader.Steps())
	from := min(max(request.From, reader.First()), to)
	if from == to {
		return Chart{From: from, To: to, Exact: true}, nil
	}
	first, _ := reader.Find(from)
	last, _ := reader.Find(to - 1)
	// The outer chunks are free, so that zooming in always comes to an exact chart.
	exact := last-first < 2 || reader.Summary(last).FirstStep-reader.Summary(first+1).FirstStep <= budget

	c := newCanvas(from, to, min(max(request.Columns, 1), MostColumns))
	s := newScanner(reader, catalog)
	var err error
	if exact {
		err = s.draw(c, first, last)
	} else {
		err = sketch(c, s, first, last, budget)
	}
	outcome, _ := reader.Outcome()
	if crash := tracetypes.Crash(outcome, catalog.Observed); crash != nil {
		c.mark(outcome.ErrorStep, crashMark, crash.Name)
	}
	return c.chart(exact), err
}
