package fork

import (
	"cmp"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/code"
	"mrewind/tracer/internal/convert"
	"mrewind/tracer/internal/inspect"
)

type routines struct{ *inspect.Inspector }

func (r routines) Find(name string) (*load.Routine, error) {
	source, err := r.Timeline.Code.Routine(name, r.Path)
	if err != nil {
		return nil, err
	}
	return code.Text(source), nil
}

func changesOf(in *inspect.Inspector, frame inspect.FrameID, text string) (engine.Evaluation, []engine.Change, error) {
	if _, err := in.Control(frame); err != nil {
		return engine.Evaluation{}, nil, err
	}
	state, err := in.Timeline.At(in.Step)
	if err != nil {
		return engine.Evaluation{}, nil, err
	}
	job, _ := state.Job(frame.Job)
	name, key := job.Reference()
	view := &engine.View{Variables: map[string]*observe.Variable{}, Test: job.Test(frame.Depth), Reference: job.Text(name), ReferenceKey: key}
	for _, b := range append(job.Bindings(frame.Depth), job.Globals()...) {
		view.Variables[job.Text(b.Name)] = b.Variable
	}
	for d := range frame.Depth + 1 {
		source, site := in.Timeline.Code.Observed(job.Frame(d).Site)
		view.Frames = append(view.Frames, engine.CrashFrame{Kind: job.Frame(d).Kind, Source: source, Site: site})
	}
	setup := convert.SetupOf(in.Timeline.Reader.Metadata())
	result, changes, err := engine.NewEvaluator(engine.Options{Routines: routines{in}, Host: host.Isolated(), UTF8: setup.UTF8, Command: setup.Command}).Changes(text, view)
	return result, changes, cmp.Or(job.Err(), err)
}
