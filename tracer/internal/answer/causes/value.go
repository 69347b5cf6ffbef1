package causes

import (
	"context"
	"errors"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/answer/reads"
	"mrewind/tracer/internal/inspect"
)

// Value finds the origin of a variable, a node, $TEST, the naked indicator, or
// the result of an extrinsic that the step's command has called. If the latest
// answer was about this step and read the name, it goes on from that read.
func (f *Finder) Value(ctx context.Context, step int64, frame inspect.FrameID, text string) (facts.Origin, error) {
	origin, err := f.value(ctx, step, frame, strings.TrimSpace(text))
	if err == nil && origin.Step != facts.NoStep {
		f.leads, f.leadStep = origin.Reads, origin.Step
	}
	return origin, err
}

func (f *Finder) value(ctx context.Context, step int64, frame inspect.FrameID, text string) (facts.Origin, error) {
	here, err := f.log.EventAt(facts.Point{Step: step})
	if err != nil {
		return facts.Origin{}, err
	}
	top := frame == inspect.FrameID{Job: int(here.Job), Depth: int(here.Depth)}
	var leads []facts.Read
	if top && f.leadStep == step {
		leads = f.leads
	}
	if strings.HasPrefix(text, "$$") {
		return f.result(ctx, step, leads, text)
	}
	q := logwalk.Question{At: facts.StateOf(step), Frame: frame}
	if i := slices.IndexFunc(leads, func(r facts.Read) bool { return r.Name != "" && (r.Text == text || r.Name == text) }); i >= 0 {
		q = logwalk.Question{Node: leads[i].Node, At: leads[i].At, Frame: leads[i].Frame}
	} else if q.Node, err = f.reader.Resolve(step, frame, text); err != nil {
		return facts.Origin{}, err
	}
	var naked *facts.Naked
	if strings.HasPrefix(text, "^(") {
		if naked, err = f.naked(ctx, reads.NakedUse{Text: text, Node: q.Node, At: q.At}, int32(frame.Job)); err != nil {
			return facts.Origin{}, err
		}
	}
	origin, err := f.Origin(ctx, q)
	origin.Naked = naked
	return origin, err
}

// result goes to the QUIT that gave an extrinsic's value. "$$" is the last one.
func (f *Finder) result(ctx context.Context, step int64, leads []facts.Read, text string) (facts.Origin, error) {
	text, _, _ = strings.Cut(text, "(")
	label, _, _ := strings.Cut(text, "^")
	stop, err := f.stop(ctx, step)
	if err != nil {
		return facts.Origin{}, err
	}
	for _, read := range slices.Backward(slices.Concat(stop.Subject().Reads, leads)) {
		if called, _, _ := strings.Cut(read.Text, "^"); read.Quit == facts.NoStep || text != "$$" && called != label {
			continue
		}
		quit, err := f.Step(ctx, read.Quit)
		o := f.nowhere(read.Text)
		o.Value, o.Unwound = read.Value, quit.Kind == observe.StepUnwind
		o.Cause = facts.Cause{Author: facts.Author{Moment: quit.Moment}, How: facts.Returned, Written: read.Quit, Reads: quit.Reads}
		return o, err
	}
	return facts.Origin{}, errors.New("the present command has not had a value from " + text + "; ask at the step where it has just returned")
}
