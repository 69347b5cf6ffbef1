package answer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// Origin says where a value came from, or why there is none.
type Origin struct {
	// Moment is the command responsible. Its Step is NoStep if none is.
	Moment
	Reads     []Read // what that command read to make the value
	Sentences []string
}

// Provenance is an Origin, with the facts that its sentences are made from.
type Provenance struct {
	Origin
	Name  string // as $NAME spells it, or "$TEST", "$REFERENCE" or "$$label"
	Value string // as in ZWRITE; "" if it is undefined
	// How is "set", "for", "parameter", "returned", "edit" or "initial" for a
	// value, and "killed", "hidden", "ended" or "never" for none.
	How string
	// Written is the step that has the event. For a turn of a FOR that is the last
	// step of the turn before.
	Written int64
}

// question asks about a node, as a frame sees it at a point.
type question struct {
	node
	at    point
	frame inspect.FrameID
	exact bool // an array with no value of its own counts as undefined
}

// WhyValue finds the origin of a variable, a node, $TEST, the naked indicator, or
// the result of an extrinsic that the step's command has called. If the latest
// answer was about this step and showed the name, it goes on from that read.
func (a *Answerer) WhyValue(ctx context.Context, step int64, frame inspect.FrameID, text string) (Provenance, error) {
	origin, err := a.whyValue(ctx, step, frame, strings.TrimSpace(text))
	if err == nil && origin.Step != NoStep {
		a.leads, a.leadStep = origin.Reads, origin.Step
	}
	return origin, err
}

func (a *Answerer) whyValue(ctx context.Context, step int64, frame inspect.FrameID, text string) (Provenance, error) {
	here, err := a.eventAt(point{step: step})
	if err != nil {
		return Provenance{}, err
	}
	top := frame == inspect.FrameID{Job: int(here.job), Depth: int(here.depth)}
	var leads []Read
	if top && a.leadStep == step {
		leads = a.leads
	}
	if strings.HasPrefix(text, "$$") {
		return a.whyResult(ctx, step, leads, text)
	}
	q := question{at: stateOf(step), frame: frame}
	if i := slices.IndexFunc(leads, func(r Read) bool { return r.Name != "" && (r.Text == text || r.Name == text) }); i >= 0 {
		q.node, q.at, q.frame = leads[i].node, leads[i].at, leads[i].frame
	} else if q.node, err = a.resolve(step, frame, text); err != nil {
		return Provenance{}, err
	}
	var out sentences
	switch {
	case q.name == replay.Test || q.name == "$REFERENCE":
		return a.whyControl(ctx, q)
	case strings.HasPrefix(text, "^("):
		if _, err := a.tellNaked(ctx, nakedUse{text: text, node: q.node, at: q.at}, int32(frame.Job), &out); err != nil {
			return Provenance{}, err
		}
	}
	origin, err := a.origin(ctx, q)
	origin.Sentences = append(out, origin.Sentences...)
	return origin, err
}

// jobOf returns the job that has a frame, in the state before a point.
func (a *Answerer) jobOf(at point, frame inspect.FrameID) (replay.Job, error) {
	running, err := a.jobAt(at)
	if err != nil {
		return running, err
	}
	job, ok := running.Job(frame.Job)
	if !ok || frame.Depth < 0 || frame.Depth > job.Depth() {
		return job, fmt.Errorf("job %d has no frame at depth %d at step %d", frame.Job, frame.Depth, at.step)
	}
	return job, nil
}

// resolve returns the node that a text names in a frame.
func (a *Answerer) resolve(step int64, frame inspect.FrameID, text string) (node, error) {
	if text = sourcemap.Spoken(text); text == "^" {
		return node{name: "$REFERENCE"}, nil
	}
	wrong := fmt.Errorf("%s is not a variable; give a name, a node such as ^x(1), or $TEST", text)
	if strings.HasPrefix(text, "$") {
		d := engine.DescribeText("", "QUIT", "quit "+text)
		if len(d.Arguments) != 1 || len(d.Arguments[0].Terms) != 1 || strings.ContainsFunc(text[1:], isNoLetter) {
			return node{}, wrong
		}
		name := d.Arguments[0].Terms[0].Text
		if name != replay.Test && name != "$REFERENCE" && (a.Timeline.Name(name) == 0 || name == "$ESTACK") {
			return node{}, fmt.Errorf("the log has no assignment to %s", name)
		}
		return node{name: name}, nil
	}
	job, err := a.jobOf(stateOf(step), frame)
	if err != nil {
		return node{}, err
	}
	result, err := a.inspector.Evaluator().Expression(text, a.inspector.View(job, frame.Depth))
	switch {
	case job.Err() != nil:
		return node{}, job.Err()
	case err != nil:
		return node{}, fmt.Errorf("%s cannot be evaluated here: %w", text, err)
	case result.Name == "":
		return node{}, wrong
	}
	return node{result.Name, result.Key}, nil
}

func isNoLetter(c rune) bool { return c|0x20 < 'a' || c|0x20 > 'z' }

// whyResult goes to the QUIT that gave an extrinsic's value. "$$" is the last one.
func (a *Answerer) whyResult(ctx context.Context, step int64, leads []Read, text string) (Provenance, error) {
	text, _, _ = strings.Cut(text, "(")
	label, _, _ := strings.Cut(text, "^")
	x, err := a.atStop(ctx, step)
	if err != nil {
		return Provenance{}, err
	}
	for _, read := range slices.Backward(slices.Concat(x.Reads, leads)) {
		if called, _, _ := strings.Cut(read.Text, "^"); read.quit == NoStep || text != "$$" && called != label {
			continue
		}
		quit, err := a.Explain(ctx, read.quit)
		origin := Provenance{Origin: Origin{Moment: quit.Moment, Reads: quit.Reads}, Name: read.Text, Value: read.Value, How: "returned", Written: read.quit}
		var out sentences
		if quit.Kind == "unwind" {
			out.add("%s gave %s because an error unwound it, at step %d.", read.Text, brief(read.Value), quit.Step)
		} else {
			out.add("%s returned %s by %s.", read.Text, brief(read.Value), quit.Moment)
		}
		return origin.told(out), err
	}
	return Provenance{}, errors.New("the present command has not had a value from " + text + "; ask at the step where it has just returned")
}

// told completes an origin with its sentences, and one for its reads.
func (o Provenance) told(out sentences) Provenance {
	if o.Reads = distinct(o.Reads); o.Reads != nil {
		out.add("That read %s.", listReads(o.Reads))
	}
	o.Sentences = out
	return o
}

func nowhere(name string) Provenance {
	return Provenance{Origin: Origin{Moment: Moment{Step: NoStep}}, Name: name, How: "initial", Written: NoStep}
}

// whyControl finds the origin of $TEST or of the naked indicator.
func (a *Answerer) whyControl(ctx context.Context, q question) (Provenance, error) {
	job, err := a.jobOf(q.at, q.frame)
	if err != nil {
		return Provenance{}, err
	}
	origin, depth := nowhere(q.name), job.Depth()
	var out sentences
	var cause *Moment
	if q.name == replay.Test {
		origin.Value = inspect.Digit(job.Test(depth))
		out.add("$TEST is %s.", origin.Value)
		var setter event
		setter, cause, err = a.tellTruth(ctx, event{point: q.at, place: place{job: int32(q.frame.Job), depth: int32(depth)}}, &out)
		if origin.Written = setter.step; cause != nil && err == nil && !setter.edited {
			var x Analysis
			x, err = a.Explain(ctx, cause.Step)
			origin.Reads = x.Reads
		}
	} else {
		if name, key := job.Reference(); name != 0 {
			origin.Value = a.inspector.Quote(value.Str(a.format(job.Text(name), key)))
		}
		if cause, err = a.tellIndicator(ctx, q.at, int32(q.frame.Job), &out); cause != nil {
			origin.Written = cause.Step
		}
	}
	if cause == nil {
		origin.Written = NoStep
	} else {
		origin.How, origin.Moment = "set", *cause
	}
	return origin.told(out), err
}

// holding returns a node's value, and whether it has descendants.
func (a *Answerer) holding(job replay.Job, depth int, n node) (v value.Value, descendants bool) {
	variable := job.Variable(depth, observe.Name(a.Timeline.Name(n.name)))
	if v = variable.Value; n.key != "" {
		v = value.Undefined()
	}
	if variable.Nodes == nil {
		return v, false
	}
	if n.key != "" {
		v = variable.Nodes.Get([]byte(n.key))
	}
	found, _, ok := variable.Nodes.AtOrAfter([]byte(n.key + "\x00"))
	return v, ok && strings.HasPrefix(found, n.key)
}

func (a *Answerer) origin(ctx context.Context, q question) (Provenance, error) {
	job, err := a.jobOf(q.at, q.frame)
	if err != nil {
		return Provenance{}, err
	}
	v, descendants := a.holding(job, q.frame.Depth, q.node)
	if err := job.Err(); err != nil {
		return Provenance{}, err
	}
	origin := nowhere(a.format(q.name, q.key))
	origin.Value = a.inspector.Quote(v)
	array := !v.IsDefined() && descendants
	var out sentences
	if array {
		out.add("%s has descendants, but no value of its own.", brief(origin.Name))
	}
	touch, e, found, err := a.lastTouch(ctx, q, array && !q.exact)
	subject := brief(origin.Name)
	if v.IsDefined() {
		subject += "=" + brief(origin.Value)
	}
	switch {
	case err != nil:
		return Provenance{}, err
	case !v.IsDefined() && (!array || q.exact) && q.name[0] != '$':
		return a.undefined(ctx, q, origin, out, loss{touch, e, found})
	case found && touch.Kind == replay.Killed:
		origin.How, origin.Written = "killed", e.step
		origin.Moment, err = a.momentOf(ctx, e)
		out.add("Its latest change is that %s removed %s.", origin.Moment, brief(a.format(touch.Name, touch.Key)))
	case found && touch.Kind == replay.Set:
		if array {
			subject = "Its latest change is that " + brief(a.format(q.name, touch.Key)) + "=" + brief(a.inspector.Quote(touch.New))
		}
		var by string
		origin, by, err = a.writer(ctx, origin, e)
		out.add("%s was %s%s.", subject, by, underName(touch, q))
	case q.name[0] == '^':
		out.add("%s was %s, and has not been changed.", subject, a.loaded())
	default:
		out.add("%s is as it was %s.", subject, a.since("when the job began", "at"))
	}
	return origin.told(out), err
}
