package answer

import (
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/tracetypes"
)

// This file explains an error, the unwinding after it, and the end of the run.

func (a *Answerer) raised(at event) (snapshots.Error, error) {
	e, err := a.eventAt(at.point)
	if err != nil {
		return snapshots.Error{}, err
	}
	return e.chunk.Raised(e.Event), nil
}

// missing returns the variable that an error found undefined, which ends its message.
func (a *Answerer) missing(e snapshots.Error) (node, bool) {
	parse := value.ParseName
	if a.utf8 {
		parse = value.ParseNameUTF8
	}
	_, text, _ := strings.Cut(e.Message, ": ")
	name, key, rest, ok := parse(text)
	return node{name, string(key)}, ok && rest == "" && (strings.Contains(e.Code, ",M6,") || strings.Contains(e.Code, ",M7,"))
}

func (x *explainer) failure(at event) error {
	e, err := x.raised(at)
	if err != nil {
		return err
	}
	x.Kind = "error"
	if message := strings.TrimSuffix(e.Message, "."); x.past {
		x.out = nil
		x.out.add("%s raised %s: %s.", x.Moment, e.Name, message)
	} else {
		x.out.add("This %s raises %s: %s.", x.noun(), e.Name, message)
	}
	n, undefined := x.missing(e)
	job, err := x.jobAt(at.point)
	if err != nil {
		return err
	}
	n.name = x.meant(job, job.Depth(), n.name)
	var reads []Read
	for _, read := range x.trace.reads[min(x.trace.argument, len(x.trace.reads)):] {
		if undefined && read.node == n {
			break
		}
		reads = append(reads, read)
	}
	// Only a SET or an IF leaves a mark of how many of its arguments it got through.
	if x.Command == "SET" || x.Command == "IF" || len(x.describe(x.step.site).Arguments) <= 1 {
		if reads != nil {
			x.out.add("It had read %s.", listReads(distinct(reads)))
		}
	} else if reads = distinct(x.trace.reads); reads != nil && !undefined {
		x.out.add("Its arguments have %s.", listReads(reads))
	}
	for _, use := range x.trace.naked {
		if use.name == "" && strings.Contains(e.Code, ",M1,") || undefined && use.node == n {
			if x.Cause, err = x.tellNaked(x.ctx, use, at.job, &x.out); err != nil {
				return err
			}
			break
		}
	}
	if undefined {
		origin, err := x.origin(x.ctx, question{node: n, at: at.point, frame: inspect.FrameID{Job: x.Job, Depth: x.Depth}, exact: true})
		if err != nil {
			return err
		}
		if x.out = append(x.out, origin.Sentences...); origin.Step != NoStep {
			x.Cause = &origin.Moment
		}
	}
	if !x.past {
		x.handles("The error handler")
	}
	return nil
}

// handles says so if a handler or a CATCH takes an error after the step.
func (x *explainer) handles(handler string) {
	if push, ok := x.step.find(snapshots.EventPush); ok && observe.FrameKind(push.Detail) == observe.FrameTrap {
		x.out.add("%s runs next.", handler)
	} else if next := x.moment(x.step.next.step, x.step.next.place); next.Command == "CATCH" {
		x.out.add("%s runs next.", next.command())
	}
}

// blame returns the name of the job's latest error, and makes its command the cause.
func (x *explainer) blame() (string, error) {
	at, ok, err := x.last(x.ctx, x.step.point, having(snapshots.EventError), func(e *event) bool {
		return e.Kind == snapshots.EventError && e.job == x.step.job
	})
	if !ok {
		return "an error", err
	}
	name := at.chunk.Raised(at.Event).Name
	m, err := x.momentOf(x.ctx, at)
	x.Cause = &m
	return "the error " + name + " of " + m.String(), err
}

func (x *explainer) unwind() error {
	if err := x.returned(); err != nil {
		return err
	}
	cause, err := x.blame()
	if err != nil {
		return err
	}
	job, err := x.jobAt(stateOf(x.Step))
	if err != nil {
		return err
	}
	switch cleared := job.Variable(x.Depth, observe.Name(x.Timeline.Name("$ECODE"))).Value.String() == ""; {
	case cleared && x.back != nil && x.back.Kind == "trap":
		x.out.add("A handler has cleared %s, so this %s ends as if it had quit.", cause, x.frameName())
	case cleared || x.inScript(x.step.site):
		x.out.add("%s unwinds this %s.", cause, x.frameName())
	default:
		x.out.add("%s unwinds this %s, since no handler has cleared $ECODE.", cause, x.frameName())
	}
	x.handles("The caller's error handler")
	return nil
}

func (x *explainer) end() error {
	outcome, _ := x.Timeline.Reader.Outcome()
	if outcome.How == tracetypes.HowError {
		cause, err := x.blame()
		x.out.add("The run has ended, since nothing caught %s.", cause)
		return err
	}
	before, ok, err := x.last(x.ctx, x.step.point, having(snapshots.EventStep), func(e *event) bool {
		return e.Kind == snapshots.EventStep && e.job == x.step.job
	})
	if ok {
		x.out.add("The run has ended, after %s.", x.moment(before.step, before.place))
	} else {
		x.out.add("The run has ended.")
	}
	return err
}
