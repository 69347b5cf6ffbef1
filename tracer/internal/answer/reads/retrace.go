package reads

import (
	"context"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
)

// mostIndirection is how deep a retrace follows arguments that name arguments.
const mostIndirection = 8

// Account is what a retrace finds.
type Account struct {
	Command    string
	Conditions []facts.Condition
	Reads      []facts.Read   // of the arguments so far
	Argument   int            // where the latest argument's start in Reads
	Actuals    [][]facts.Read // of each parameter of the call that it stopped at
	Naked      []NakedUse
	Outcome    facts.Verdict // of an IF
	Value      value.Value   // of the latest argument, if its text gives it
	Reached    bool          // it came to the point that it was to stop at
}

// NakedUse is a naked reference, as it was resolved.
type NakedUse struct {
	Text string
	facts.Node
	At facts.Point
	// After is the reference since that point that set the indicator, if any did.
	After facts.Node
}

// retrace goes through a command's terms and its events side by side, so that
// each term is evaluated in the state that the command had come to.
type retrace struct {
	*Reader
	Account
	ctx      context.Context
	err      error // the first
	segments []Segment
	until    facts.Point // it stops at the write or the push at this point

	// Where it is.
	segment, effect int
	at              facts.Point
	sees            facts.Point // see pastAsides
	job             *replay.Job // at that point, once needed
	view            *engine.View
	reference       facts.Node // the last global that it has read since that point
	indicator       facts.Node // the last before that point, if sees is another
	tested          bool       // an argument of IF will have made $TEST 1
	unsure          int        // how many choices around it could have gone either way
	depth           int        // of argument indirection
	unread          bool       // the latest evaluation failed for want of a database's node
}

// Retrace follows the command that has a step, as far as until or the end of
// that step. Without a command that it can read, it finds nothing.
func (r *Reader) Retrace(ctx context.Context, last Segment, until facts.Point) (*Account, error) {
	segments, whole, err := r.segmentsTo(ctx, last)
	_, site := r.Log.Timeline.Code.Site(last.Site)
	t := &retrace{Reader: r, Account: Account{Command: site.Command, Value: value.Undefined()}, ctx: ctx, segments: segments, until: until}
	if err != nil || !whole {
		return &t.Account, err
	}
	t.move(facts.StateOf(segments[0].Step))
	d := r.Code.Describe(last.Site)
	if t.decide(d.Condition, facts.Condition{}) {
		t.arguments(d.Arguments)
	}
	return &t.Account, t.err
}

func (r *retrace) move(to facts.Point) {
	r.at, r.sees, r.job, r.view, r.reference = to, r.pastAsides(to), nil, nil, facts.Node{}
}

// ready gets the state at the present point.
func (r *retrace) ready() bool {
	if r.job == nil && r.err == nil {
		var job replay.Job
		if r.sees != r.at {
			r.keepIndicator()
		}
		if r.err == nil {
			job, r.err = r.Log.JobAt(r.sees)
		}
		r.job = &job
	}
	return r.err == nil
}

// evaluate gives the value of a text that has no side effect.
func (r *retrace) evaluate(text string) (result engine.Evaluation, ok bool) {
	if r.unread = false; text == "" || !r.ready() {
		return result, false
	}
	if !strings.ContainsFunc(strings.TrimPrefix(text, "%"), isNoLetter) {
		name := r.Meant(*r.job, r.job.Depth(), text)
		return engine.Evaluation{Name: name, Value: r.job.Variable(r.job.Depth(), observe.Name(r.Log.Timeline.Name(name))).Value}, true
	}
	if r.view == nil {
		r.view = r.Inspector.View(*r.job, r.job.Depth())
		r.fitView()
	}
	view := *r.view
	view.Test = view.Test || r.tested
	if r.reference.Name != "" {
		view.Reference, view.ReferenceKey = r.reference.Name, r.reference.Key
	}
	result, err := r.evaluator.Expression(text, &view)
	r.err, r.unread = r.job.Err(), inspect.IsNotRead(err)
	return result, err == nil && r.err == nil
}

// truth evaluates an expression as a truth value, and then goes through its terms.
func (r *retrace) truth(x engine.Expression) (v facts.Verdict, goesOn bool) {
	if x.Text != "" {
		if result, ok := r.evaluate("''(" + x.Text + ")"); ok {
			v = facts.VerdictOf(result.Value.String() == "1")
		}
	}
	return v, r.terms(x.Terms)
}

// decide completes c from a postconditional, and reports whether what it is on may have run.
func (r *retrace) decide(condition *engine.Expression, c facts.Condition) bool {
	if condition == nil {
		return true
	}
	start := len(r.Reads)
	v, goesOn := r.truth(*condition)
	if !goesOn {
		return false
	}
	if v == facts.Unknown && !c.OnArgument {
		v = r.segments[r.segment].ran(r.Code, r.Command, r.effect)
	}
	c.Verdict, c.Step, c.Reads = v, r.segments[r.segment].Step, facts.Distinct(r.Reads[start:])
	r.Conditions = append(r.Conditions, c)
	r.Reads = r.Reads[:start]
	if v == facts.Unknown {
		r.unsure++
	}
	return v != facts.No
}

func (r *retrace) arguments(list []engine.Argument) bool {
	for _, argument := range list {
		r.Argument = len(r.Reads)
		c, decided, unsure := facts.Condition{OnArgument: true}, len(r.Conditions), r.unsure
		if n := len(argument.Terms); n > 0 && argument.Terms[n-1].Kind == engine.TermCall {
			c.Target = argument.Terms[n-1].Text
		}
		if !r.decide(argument.Condition, c) {
			if len(r.Conditions) == decided {
				return false
			}
			continue
		}
		// A FOR evaluates its next range, and a GOTO its next argument, only if it comes back for it.
		if !r.take(argument) || r.Command == "FOR" || r.Command == "GOTO" && r.unsure == unsure {
			return false
		}
		r.unsure = unsure
	}
	return true
}

// take goes through one argument, and reports whether the next one may follow.
func (r *retrace) take(argument engine.Argument) bool {
	if r.Command == "IF" && !argument.Indirect && !r.Code.Braced(r.segments[0].Site) {
		return r.test(argument.Expression)
	}
	r.Value = value.Undefined()
	if argument.Indirect || r.Command == "QUIT" || r.Command == "RETURN" {
		if result, ok := r.evaluate(argument.Text); ok {
			r.Value = result.Value
		}
	}
	if goesOn := r.terms(argument.Terms); !goesOn || !argument.Indirect {
		return goesOn
	}
	source, _ := r.Log.Timeline.Code.Observed(r.segments[0].Site)
	inner := engine.DescribeText(source.Dialect, r.Command, r.Command+" "+r.Value.String())
	if r.depth++; !inner.Known || !r.Value.IsDefined() || r.depth > mostIndirection {
		return false
	}
	return r.arguments(inner.Arguments)
}

// test takes an argument of IF. The log's word counts before an evaluation's.
func (r *retrace) test(x engine.Expression) bool {
	s := &r.segments[r.segment]
	var goesOn bool
	if s.Recorded {
		r.Outcome, goesOn = facts.Unknown, r.terms(x.Terms)
	} else {
		r.Outcome, goesOn = r.truth(x)
	}
	if !goesOn {
		r.Outcome = facts.Unknown
		return false
	}
	if e, ok := r.advance(func(e logwalk.Event) bool {
		return e.Tests(observe.TestIf)
	}); ok {
		r.Outcome = facts.VerdictOf(e.Truth())
	}
	r.tested = r.Outcome == facts.Yes && !s.Recorded
	return r.Outcome == facts.Yes
}

// advance passes the present step's next effect of some sort, unless a call or
// an error comes first.
func (r *retrace) advance(wanted func(logwalk.Event) bool) (logwalk.Event, bool) {
	s := &r.segments[r.segment]
	for i := r.effect; i < len(s.Effects); i++ {
		e := s.Effects[i]
		if wanted(e) {
			r.effect = i + 1
			r.move(e.Next())
			return e, true
		}
		if e.Kind == snapshots.EventPush || e.Kind == snapshots.EventError {
			break
		}
	}
	return logwalk.Event{}, false
}

// written is Log.Written, with its error kept for the end. Any use of the
// timeline can drop the state in hand.
func (r *retrace) written(e logwalk.Event) logwalk.Write {
	w, err := r.Log.Written(e)
	r.job, r.view = nil, nil
	if r.err == nil {
		r.err = err
	}
	return w
}
