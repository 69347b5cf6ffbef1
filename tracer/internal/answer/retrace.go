package answer

import (
	"context"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
)

// node is a variable or one of its nodes.
type node struct{ name, key string }

// verdict is a truth value that may not be known.
type verdict uint8

const (
	unknown verdict = iota
	yes
	no
)

func verdictOf(truth bool) verdict {
	if truth {
		return yes
	}
	return no
}

// decision is a postconditional, as it came out.
type decision struct {
	verdict
	step    int64  // where it was settled
	subject string // the argument that it is on, or "" for the command
	reads   []Read
}

// nakedUse is a naked reference, as it was resolved.
type nakedUse struct {
	text string
	node
	at point
	// after is the reference since that point that set the indicator, if any did.
	after node
}

// retrace goes through a command's terms and its events side by side, so that
// each term is evaluated in the state that the command had come to.
type retrace struct {
	*Answerer
	ctx      context.Context
	err      error // the first
	command  string
	segments []segment
	until    point // it stops at the write or the push at this point

	// What it has found.
	decisions []decision
	reads     []Read // of the arguments so far
	argument  int    // where the latest argument's start in reads
	actuals   [][]Read
	naked     []nakedUse
	outcome   verdict     // of an IF
	value     value.Value // of the latest argument, if its text gives it
	reached   bool        // it came to until

	// Where it is.
	segment, effect int
	at              point
	job             *replay.Job // at that point, once needed
	view            *engine.View
	reference       node // the last global that it has read since that point
	tested          bool // an argument of IF will have made $TEST 1
	unsure          int  // how many choices around it could have gone either way
	depth           int  // of argument indirection
}

// retrace follows the command that has a step, as far as until or the end of
// that step. Without a command that it can read, it finds nothing.
func (a *Answerer) retrace(ctx context.Context, last segment, until point) (*retrace, error) {
	segments, whole, err := a.segmentsTo(ctx, last)
	_, site := a.Timeline.Code.Site(last.site)
	r := &retrace{Answerer: a, ctx: ctx, command: site.Command, segments: segments, until: until, value: value.Undefined()}
	if err != nil || !whole {
		return r, err
	}
	r.move(stateOf(segments[0].step))
	d := a.describe(last.site)
	if r.decide(d.Condition, "") {
		r.arguments(d.Arguments)
	}
	return r, r.err
}

func (r *retrace) move(to point) { r.at, r.job, r.view, r.reference = to, nil, nil, node{} }

// ready gets the state at the present point.
func (r *retrace) ready() bool {
	if r.job == nil && r.err == nil {
		var job replay.Job
		job, r.err = r.jobAt(r.at)
		r.job = &job
	}
	return r.err == nil
}

// evaluate gives the value of a text that has no side effect.
func (r *retrace) evaluate(text string) (result engine.Evaluation, ok bool) {
	if text == "" || !r.ready() {
		return result, false
	}
	if !strings.ContainsFunc(strings.TrimPrefix(text, "%"), isNoLetter) {
		name := r.meant(*r.job, r.job.Depth(), text)
		return engine.Evaluation{Name: name, Value: r.job.Variable(r.job.Depth(), observe.Name(r.Timeline.Name(name))).Value}, true
	}
	if r.view == nil {
		r.view = r.inspector.View(*r.job, r.job.Depth())
	}
	view := *r.view
	view.Test = view.Test || r.tested
	if r.reference.name != "" {
		view.Reference, view.ReferenceKey = r.reference.name, r.reference.key
	}
	result, err := r.evaluator.Expression(text, &view)
	r.err = r.job.Err()
	return result, err == nil && r.err == nil
}

// truth evaluates an expression as a truth value, and then goes through its terms.
func (r *retrace) truth(x engine.Expression) (v verdict, goesOn bool) {
	if x.Text != "" {
		if result, ok := r.evaluate("''(" + x.Text + ")"); ok {
			v = verdictOf(result.Value.String() == "1")
		}
	}
	return v, r.terms(x.Terms)
}

// decide takes a postconditional, and reports whether what it is on may have run.
func (r *retrace) decide(condition *engine.Expression, subject string) bool {
	if condition == nil {
		return true
	}
	start := len(r.reads)
	v, goesOn := r.truth(*condition)
	if !goesOn {
		return false
	}
	if v == unknown && subject == "" {
		v = r.segments[r.segment].ran(r.Answerer, r.command, r.effect)
	}
	r.decisions = append(r.decisions, decision{v, r.segments[r.segment].step, subject, slices.Clone(r.reads[start:])})
	r.reads = r.reads[:start]
	if v == unknown {
		r.unsure++
	}
	return v != no
}

func (r *retrace) arguments(list []engine.Argument) bool {
	for _, argument := range list {
		r.argument = len(r.reads)
		subject, decided, unsure := "an argument", len(r.decisions), r.unsure
		if n := len(argument.Terms); n > 0 && argument.Terms[n-1].Kind == engine.TermCall && argument.Terms[n-1].Text != "" {
			subject = argument.Terms[n-1].Text
		}
		if !r.decide(argument.Condition, subject) {
			if len(r.decisions) == decided {
				return false
			}
			continue
		}
		// A FOR evaluates its next range, and a GOTO its next argument, only if it comes back for it.
		if !r.take(argument) || r.command == "FOR" || r.command == "GOTO" && r.unsure == unsure {
			return false
		}
		r.unsure = unsure
	}
	return true
}

// take goes through one argument, and reports whether the next one may follow.
func (r *retrace) take(argument engine.Argument) bool {
	if r.command == "IF" && !argument.Indirect && !r.braced(r.segments[0].site) {
		return r.test(argument.Expression)
	}
	r.value = value.Undefined()
	if argument.Indirect || r.command == "QUIT" || r.command == "RETURN" {
		if result, ok := r.evaluate(argument.Text); ok {
			r.value = result.Value
		}
	}
	if goesOn := r.terms(argument.Terms); !goesOn || !argument.Indirect {
		return goesOn
	}
	source, _ := r.Timeline.Code.Observed(r.segments[0].site)
	inner := engine.DescribeText(source.Dialect, r.command, r.command+" "+r.value.String())
	if r.depth++; !inner.Known || !r.value.IsDefined() || r.depth > longList {
		return false
	}
	return r.arguments(inner.Arguments)
}

// test takes an argument of IF. The log's word counts before an evaluation's.
func (r *retrace) test(x engine.Expression) bool {
	s := &r.segments[r.segment]
	var goesOn bool
	if s.recorded {
		r.outcome, goesOn = unknown, r.terms(x.Terms)
	} else {
		r.outcome, goesOn = r.truth(x)
	}
	if !goesOn {
		r.outcome = unknown
		return false
	}
	if e, ok := r.advance(func(e event) bool {
		return e.Kind == snapshots.EventTest && observe.TestCause(e.Detail) == observe.TestIf
	}); ok {
		r.outcome = verdictOf(e.Truth())
	}
	r.tested = r.outcome == yes && !s.recorded
	return r.outcome == yes
}

// advance passes the present step's next effect of some sort, unless a call or
// an error comes first.
func (r *retrace) advance(wanted func(event) bool) (event, bool) {
	s := &r.segments[r.segment]
	for i := r.effect; i < len(s.effects); i++ {
		e := s.effects[i]
		if wanted(e) {
			r.effect = i + 1
			r.move(e.next())
			return e, true
		}
		if e.Kind == snapshots.EventPush || e.Kind == snapshots.EventError {
			break
		}
	}
	return event{}, false
}
