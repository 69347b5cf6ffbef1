package inspect

import (
	"cmp"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/termtext"
	"mrewind/tracer/internal/tracetypes"
)

// Return is what a frame left behind.
type Return struct {
	Kind   string // the frame's, as in Frame
	Reason string // "quit", "return", "end", "error", "zgoto", "halt", "goto" or "restart"
	Value  string // as in ZWRITE; "" if there was none
	// Test is the $TEST that came back, if TestRestored.
	Test, TestRestored bool
	// Restored has the variables that came back, as they are now.
	Restored []Variable
}

// Returned describes the outermost frame that went just before the step, with
// all that came back from it and from those above it. It is nil if none went.
func (in *Inspector) Returned() (*Return, error) {
	if in.Step == in.Timeline.Reader.First() {
		return nil, nil
	}
	cursor, err := in.Timeline.From(in.Step - 1)
	if err != nil {
		return nil, err
	}
	var r *Return
	var names []observe.Name
	for cursor.Step < in.Step {
		e, ok, err := cursor.Peek()
		if err != nil || !ok {
			return nil, err
		}
		switch job, running := cursor.Running(); {
		case e.Kind == snapshots.EventSwitch:
			r, names = nil, nil
		case e.Kind == snapshots.EventPop && running:
			r = cmp.Or(r, &Return{})
			r.Kind, r.Reason = tracetypes.FrameWord(job.Frame(job.Depth()).Kind), tracetypes.PopWord(observe.PopReason(e.Detail))
			r.Value = cmp.Or(in.Quote(tracetypes.Value(e.Chunk.Value(e.Event))), r.Value)
			names = append(names, job.Restored()...)
		case e.Kind == snapshots.EventTest && r != nil && observe.TestCause(e.Detail) == observe.TestRestore:
			r.Test, r.TestRestored = e.Truth(), true
		}
		if err := cursor.Pass(); err != nil {
			return nil, err
		}
	}
	if r == nil {
		return nil, nil
	}
	job, _ := cursor.Running()
	frame := FrameID{job.Number(), job.Depth()}
	slices.SortFunc(names, func(a, b observe.Name) int { return strings.Compare(job.Text(a), job.Text(b)) })
	for _, name := range slices.Compact(names) {
		if job.Text(name) == "$THIS" || sourcemap.IsPrivate(job.Text(name)) {
			continue
		}
		v := job.Variable(frame.Depth, name)
		row := in.row(job.View, Node{frame: frame, name: name}, v, v.Value)
		if row.Value == "" && !row.HasChildren {
			row.Note = "undefined"
		}
		r.Restored = append(r.Restored, row)
	}
	return r, job.Err()
}

// Recovered lists what came back from a frame, as "x=1" or "a(...)" with values cut
// at some bytes, and the names that it left undefined.
func Recovered(r *Return, most int) (came, gone []string) {
	if r.TestRestored {
		came = append(came, "$TEST="+Digit(r.Test))
	}
	for _, v := range r.Restored {
		switch {
		case v.Value != "":
			came = append(came, v.Name+"="+termtext.Shorten(v.Value, most))
		case v.HasChildren:
			came = append(came, v.Name+"(...)")
		default:
			gone = append(gone, v.Name)
		}
	}
	return came, gone
}
