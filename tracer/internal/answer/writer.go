package answer

import (
	"context"
	"fmt"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
)

// writer fills in the command that made an assignment, and what it read. The
// phrase is such as "set by the SET at a+1^r (step 4)".
func (a *Answerer) writer(ctx context.Context, o Provenance, e event) (_ Provenance, phrase string, err error) {
	o.How, o.Written = "set", e.step
	switch {
	case e.edited:
		o.How = "edit"
		o.Moment, phrase, err = a.editOf(ctx, e)
		return o, "set by " + phrase, err
	case e.offset < 0:
		o.How, o.Written = "initial", NoStep
		return o, "set before the run began", nil
	case e.site == 0:
		return a.passer(ctx, o, e)
	}
	s, err := a.segmentOf(ctx, e)
	if err != nil {
		return o, "", err
	}
	r, err := a.retrace(ctx, s, e.point)
	if err != nil {
		return o, "", err
	}
	if loop := a.loopOf(s, e, r.reached); loop != 0 {
		return a.counter(ctx, o, e, loop)
	}
	if o.Moment = a.moment(s.step, s.place); r.reached {
		o.Reads = r.reads[r.argument:]
	}
	switch o.Command {
	case "FOR":
		o.How = "for"
	case "READ":
		return o, "read in by " + o.String(), nil
	case "MERGE":
		return o, "copied by " + o.String(), nil
	case "TROLLBACK", "TRESTART":
		return o, "put back by " + o.String(), nil
	}
	return o, "set by " + o.String(), nil
}

// loopOf returns the FOR whose turn made an assignment after a step, or 0. A FOR
// can also assign a first value that is past its limit, and so begin no turn.
func (a *Answerer) loopOf(s segment, e event, commands bool) observe.SiteID {
	if s.turn != nil && s.turn.point == e.point {
		return s.loop
	}
	if _, site := a.Timeline.Code.Observed(s.site); commands || site.Command != "" && !a.describe(s.site).Known || site.Command == "TRESTART" {
		return 0
	}
	for _, loop := range a.loops(s.site) {
		if loop != s.site && a.counts(loop, e.Name()) {
			return loop
		}
	}
	return 0
}

// counter credits a FOR with the assignment that begins one of its later turns.
func (a *Answerer) counter(ctx context.Context, o Provenance, e event, loop observe.SiteID) (Provenance, string, error) {
	start, ok, err := a.last(ctx, e.point,
		func(_ int, s snapshots.Summary) bool { return s.Hits(snapshots.SiteID(loop), snapshots.SiteID(loop)) },
		func(step *event) bool {
			return step.Kind == snapshots.EventStep && step.site == loop && step.job == e.job && step.depth == e.depth
		})
	if !ok {
		start = e
	}
	if err != nil {
		return o, "", err
	}
	o.How, o.Moment = "for", a.moment(start.step, place{job: e.job, depth: e.depth, site: loop})
	phrase := fmt.Sprintf("set by %s, as it turned after step %d", o.Moment, e.step)
	if ranges := a.describe(loop).Arguments; len(ranges) > 1 {
		o.Reads, err = a.rangeReads(ctx, e, ranges)
	} else if ok {
		var x Analysis
		x, err = a.Explain(ctx, start.step)
		o.Reads = x.Reads
	}
	return o, phrase, err
}

// rangeReads returns the reads of the single value in a FOR's list that a turn took.
func (a *Answerer) rangeReads(ctx context.Context, e event, ranges []engine.Argument) ([]Read, error) {
	r := &retrace{Answerer: a, ctx: ctx, segments: []segment{{}}}
	assigned := r.written(e).value
	r.move(e.point)
	for _, item := range ranges[1:] {
		if result, ok := r.evaluate(item.Text); ok && result.Value.IsDefined() && value.Equal(result.Value, assigned) {
			r.terms(item.Terms[:len(item.Terms)-1])
			break
		}
	}
	return r.reads, r.err
}

// passer credits a call with the assignment of a formal parameter.
func (a *Answerer) passer(ctx context.Context, o Provenance, e event) (Provenance, string, error) {
	position := -1
	push, ok, err := a.last(ctx, e.point, having(snapshots.EventPush), func(before *event) bool {
		if before.Kind == snapshots.EventNew || before.Kind == snapshots.EventAlias {
			position++
		}
		return before.Kind == snapshots.EventPush || before.job != e.job
	})
	if o.How = "parameter"; !ok || push.job != e.job {
		return o, "passed by the JOB command that started this job", err
	}
	s, err := a.segmentOf(ctx, push)
	if err != nil {
		return o, "", err
	}
	r, err := a.retrace(ctx, s, push.point)
	if r.reached && position >= 0 && position < len(r.actuals) {
		o.Reads = r.actuals[position]
	}
	o.Moment = a.moment(s.step, push.place)
	return o, "passed by " + o.String(), err
}
