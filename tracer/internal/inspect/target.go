package inspect

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
)

// TargetAt returns the variable itself and the key that a node means, and its name.
func (in *Inspector) TargetAt(ctx context.Context, node Node) (t replay.Target, name string, err error) {
	job, err := in.job(node.frame)
	if err != nil {
		return t, "", err
	}
	if node.global != "" {
		return replay.Target{Variable: replay.Variable{Name: node.global}, Key: node.key}, in.Format(node.global, node.key), nil
	}
	if node.name == 0 || int(node.name) >= len(in.Timeline.Reader.Names()) {
		return t, "", errors.New("that is no variable")
	}
	name, t.Key = job.Text(node.name), node.key
	if f := node.frame; node.hidden > 0 {
		t.Variable, err = in.Timeline.IdentifyHidden(ctx, in.Step, f.Job, f.Depth, name, node.hidden-1)
	} else {
		t.Variable, err = in.Timeline.Identify(ctx, in.Step, f.Job, f.Depth, name)
	}
	return t, in.Format(name, t.Key), err
}

// stored are the special variables whose writes a trace has, by their spellings.
var stored = map[string]string{
	"$T": replay.Test, "$TEST": replay.Test, "$EC": "$ECODE", "$ECODE": "$ECODE",
	"$ET": "$ETRAP", "$ETRAP": "$ETRAP", "$ZT": "$ZTRAP", "$ZTRAP": "$ZTRAP", "$THIS": "$THIS",
}

// TargetNamed is TargetAt for the text of a reference, as a frame would read it.
func (in *Inspector) TargetNamed(ctx context.Context, frame FrameID, text string) (t replay.Target, name string, err error) {
	job, err := in.job(frame)
	if err != nil {
		return t, "", err
	}
	text = strings.TrimSpace(text)
	if name = stored[strings.ToUpper(text)]; name == "" {
		result, err := in.Evaluator().Expression(text, in.View(job, frame.Depth))
		if err != nil && (result.Name == "" || !IsNotRead(err)) {
			return t, "", fmt.Errorf("%q names no variable: %w", text, err)
		}
		if name, t.Key = result.Name, result.Key; name == "" {
			return t, "", fmt.Errorf("%q names no variable; give a local, a global, one of their nodes, or $TEST", text)
		}
	}
	t.Variable, err = in.Timeline.Identify(ctx, in.Step, frame.Job, frame.Depth, name)
	return t, in.Format(name, t.Key), err
}

// Raised describes the last error between the step before and this one, or is nil.
func (in *Inspector) Raised() (*Failure, error) {
	if in.Step == in.Timeline.Reader.First() {
		return nil, nil
	}
	cursor, err := in.Timeline.From(in.Step - 1)
	var crash *engine.Crash
	var number int
	for err == nil && cursor.Step < in.Step {
		e, ok, failure := cursor.Peek()
		if !ok {
			return nil, failure
		}
		if job, running := cursor.Running(); e.Kind == snapshots.EventError && running {
			r := e.Chunk.Raised(e.Event)
			crash = &engine.Crash{ECode: r.Code, Stack: in.frames(job, job.Depth())}
			crash.Error = observe.Error{Code: r.Code, Name: r.Name, Message: r.Message, Site: observe.SiteID(r.Site), Column: r.Column}
			number = job.Number()
		}
		err = cursor.Pass()
	}
	if err != nil || crash == nil {
		return nil, err
	}
	if job, ok := cursor.Job(number); ok {
		if ecode := job.Variable(job.Depth(), observe.Name(in.Timeline.Name("$ECODE"))).Value.String(); ecode != "" {
			crash.ECode = ecode
		}
	}
	f := NewFailure(crash, in.Timeline.Code)
	for i := range f.Stack {
		f.Stack[i].ID.Job = number
	}
	return f, nil
}
