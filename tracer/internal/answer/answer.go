// Package answer asks a timeline why: why a step does what it does, where a
// value came from, and when things happened.
//
// Every answer comes from what has been recorded, so none runs a live program.
// A search passes over the chunks whose summaries rule them out, reports its
// progress through replay.Report, and ends with its context's error if that ends
// first.
//
// The log has effects and no reads. To say what a command read, retrace takes
// the command's terms from its text, and evaluates each against the state at the
// event where the command had come to it. That state may be in the middle of a
// step, so searches start from a point, which is finer than a step.
//
// An Answerer is for one goroutine at a time.
package answer

import (
	"context"
	"errors"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// Answerer answers questions about one timeline.
type Answerer struct {
	Timeline  *replay.Timeline
	inspector *inspect.Inspector
	evaluator *engine.Evaluator
	utf8      bool

	pages     [2]*page // the latest used first
	described map[observe.SiteID]*engine.Description
	truths    map[point]truth // by the event that put $TEST back
	// leads are the reads that the latest answer showed. At the step that it is
	// about, a question goes on from one of them.
	leads    []Read
	leadStep int64
}

// noRoutines keeps indirection in a term from calling anything.
type noRoutines struct{}

func (noRoutines) Find(string) (*load.Routine, error) {
	return nil, errors.New("an explanation calls no routine")
}

// New returns the answerer of an inspector's timeline.
func New(inspector *inspect.Inspector) *Answerer {
	utf8 := tracetypes.SetupOf(inspector.Timeline.Reader.Metadata()).UTF8
	return &Answerer{
		Timeline: inspector.Timeline, inspector: inspector, utf8: utf8, pages: [2]*page{{}, {}},
		evaluator: engine.NewEvaluator(engine.Options{Routines: noRoutines{}, Host: host.Isolated(), UTF8: utf8}),
		described: map[observe.SiteID]*engine.Description{}, truths: map[point]truth{},
	}
}

// inspecting turns the inspector to a step, until the result is called.
func (a *Answerer) inspecting(step int64) (done func()) {
	present := a.inspector.Step
	a.inspector.Step = step
	return func() { a.inspector.Step = present }
}

// NoStep is the Step of a Moment that there is none of.
const NoStep = -1

// Moment is a step, and the command that it is on.
type Moment struct {
	Step int64
	Job  int
	sourcemap.Location
	Text string // of the command; "" for an implicit QUIT
}

// Read is a value that a command read.
type Read struct {
	// Text is as the command has it: "x", "^(h)", "$ORDER(a(i))" or "$$sum".
	Text string
	// Name is the node that it meant, as $NAME spells it, or "" if it is no node.
	Name string
	// Value reads as in ZWRITE. It is "" for an undefined variable, and for a
	// value that the log does not have, such as that of $RANDOM.
	Value string

	note  string // a remark in words, or ""
	quit  int64  // the step of the QUIT that gave an extrinsic's value, or NoStep
	kind  engine.TermKind
	at    point
	frame inspect.FrameID
	node  node
}

// Query selects a page of results, which come in the order of the run.
type Query struct {
	From  int64 // the first step to look at
	Skip  int   // how many of that step's results to pass over
	Count int   // how many to give at most; 0 for 100
}

// Found is a page of results.
type Found[T any] struct {
	Items []T
	Next  *Query // gives the next page; nil if this is the last
	Note  string // a sentence about the whole list, or ""
}

// collector fills a page.
type collector[T any] struct {
	Found[T]
	query Query
	step  int64 // of the latest result
	seen  int   // results of that step
}

// takes reports whether a result at a step belongs on the page. Once the page
// has a Next, the search is over.
func (c *collector[T]) takes(step int64) bool {
	if step < c.query.From || c.Next != nil {
		return false
	}
	if step != c.step {
		c.step, c.seen = step, 0
	}
	if c.seen++; step == c.query.From && c.seen <= c.query.Skip {
		return false
	}
	if n := len(c.Items); n == c.query.Count && n > 0 || n == 100 && c.query.Count <= 0 {
		c.Next = &Query{From: step, Skip: c.seen - 1, Count: c.query.Count}
	}
	return c.Next == nil
}

// proceed reports progress, and returns the error that ends a search, if any.
func proceed(ctx context.Context, done, total int64) error {
	if done > 0 {
		replay.Report(ctx, done, total)
	}
	return ctx.Err()
}
