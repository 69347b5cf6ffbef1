package diff

import (
	"fmt"
	"strings"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/compare"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// run reads the effects of one trace that count in a comparison.
type run struct {
	timeline  *replay.Timeline
	cursor    *replay.Cursor
	inspector *inspect.Inspector
	setup     tracetypes.Setup
	entry     string // the routine of step 0
	exitCode  int

	effect  compare.Effect // what next last gave
	step    int64          // the latest that both runs have taken
	inputs  []input        // since that step
	edits   []edit
	editing bool // the effects are an edit's, for the next step

	previous  [2]snapshots.EventKind // of the latest events, the last first
	outside   string                 // the latest change by another process, in words
	indicator [2]string              // the name and key that the naked indicator had before it
}

// edit is what was typed to change a step.
type edit struct {
	step int64
	text string
}

func newRun(reader *snapshots.Reader) (*run, error) {
	r := &run{timeline: replay.New(reader), setup: tracetypes.SetupOf(reader.Metadata()), step: -1}
	r.inspector = inspect.New(r.timeline, nil)
	if routine := r.inspector.Routine(); routine != nil {
		r.entry = routine.Name
	}
	outcome, _ := reader.Outcome()
	r.exitCode = outcome.ExitCode
	var err error
	r.cursor, err = r.timeline.From(0)
	return r, err
}

// counts reports whether a name is the program's own business. Most special
// variables tell of the machine, a device or a place in the text.
func counts(name string) bool {
	switch name {
	case "$ECODE", "$ETRAP", "$ZTRAP", "$ZERROR", "$TLEVEL", sourcemap.Objects:
		return true
	}
	return !strings.HasPrefix(name, "$")
}

// next returns the next effect, or nil at the end. Output that comes in parts is
// one effect.
func (r *run) next() (*compare.Effect, error) {
	var output []byte
	for writing := false; ; {
		e, ok, err := r.cursor.Peek()
		if err != nil || !ok && !writing {
			return nil, err
		}
		var got compare.Effect
		if ok {
			got = compare.Of(r.timeline, e)
		}
		aside := ok && (got.Kind == snapshots.EventInput || got.Kind == snapshots.EventExtension || got.Kind != snapshots.EventOutput && !counts(got.Name))
		aside = aside || ok && r.foreign(e, got)
		if writing && !aside && (got.Kind != snapshots.EventOutput || got.Name != r.effect.Name) {
			r.effect.Text = string(output)
			return &r.effect, nil
		}
		if aside {
			r.note(e, got)
		}
		r.previous = [2]snapshots.EventKind{e.Kind, r.previous[0]}
		if err := r.cursor.Pass(); err != nil {
			return nil, err
		}
		switch {
		case aside:
		case got.Kind == snapshots.EventOutput:
			r.effect, output, writing = got, append(output, got.Text...), true
		default:
			r.effect = got
			return &r.effect, nil
		}
	}
}

// foreign reports whether an event only keeps a database's ledgers, or is another
// process's change, or puts the naked indicator back after that.
func (r *run) foreign(e replay.Event, got compare.Effect) bool {
	if job, running := r.cursor.Running(); running && e.Kind == snapshots.EventOutside {
		name, key := job.Reference()
		r.indicator = [2]string{job.Text(name), key}
	}
	return e.Kind == snapshots.EventNote || e.Kind == snapshots.EventOutside || r.previous[0] == snapshots.EventOutside ||
		r.previous[1] == snapshots.EventOutside && e.Kind == snapshots.EventReference && r.indicator == [2]string{got.Name, got.Text}
}

// note keeps an event that came from outside.
func (r *run) note(e replay.Event, got compare.Effect) {
	if r.previous[0] == snapshots.EventOutside {
		r.outside = got.Words(r.setup.UTF8)
		if name, key, _ := r.timeline.Noted(e.Chunk, e.Event); name != "" {
			r.outside = "make " + r.inspector.Format(name, key)
		}
		r.outside = fmt.Sprintf("at step %d found a change by another process: %s", r.step, r.outside)
	}
	switch e.Kind {
	case snapshots.EventInput:
		r.inputs = addInput(r.inputs, e.Chunk.Input(e.Event))
	case snapshots.EventExtension:
		if tag, text := e.Chunk.Extension(e.Event); tag == tracetypes.TagEdit {
			r.edits, r.editing = append(r.edits, edit{r.step + 1, text}), true
		}
	}
}

// begin starts a step that both runs have.
func (r *run) begin() { r.step, r.editing = r.step+1, false }

// at moves the inspector to a step, or to the last if the run stops before it.
func (r *run) at(step int64) (replay.View, error) {
	r.inspector.Step = min(step, r.timeline.Reader.Steps()-1)
	return r.timeline.At(r.inspector.Step)
}

const mostFrames = 20

func (r *run) describe(step int64, event string) (Side, error) {
	view, err := r.at(step)
	if err != nil {
		return Side{}, err
	}
	job, _ := view.Running()
	side := Side{Event: event, Job: job.Number()}
	if source, site := r.timeline.Code.Observed(r.timeline.Place(view)); source != nil {
		side.At, side.Line = source.Place(site.Line), site.Line
	}
	frames, total, err := r.inspector.Stack(side.Job, 0, mostFrames)
	if err != nil {
		return Side{}, err
	}
	for _, frame := range frames {
		side.Stack = append(side.Stack, frame.Name)
	}
	if top := frames[0]; top.Source != nil {
		side.Command = strings.TrimSpace(sourcemap.Line(top.Source, top.Line)[top.Start:top.End])
	}
	side.Frames = total
	return side, nil
}

// variables returns by name the globals, and the locals that a job sees.
func variables(view replay.View, job int) map[string]*observe.Variable {
	bindings := view.Globals()
	if j, ok := view.Job(job); ok {
		bindings = append(bindings, j.Bindings(j.Depth())...)
	}
	all := map[string]*observe.Variable{}
	for _, b := range bindings {
		if name := view.Text(b.Name); counts(name) {
			all[name] = b.Variable
		}
	}
	return all
}
