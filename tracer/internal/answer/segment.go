package answer

import (
	"context"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// segment is one step of a command, with its effects. A command that makes
// calls has a further step after each.
type segment struct {
	event            // the step's own
	effects  []event // of its job, up to that job's next step; less references, and turn
	recorded bool    // the log has all of them
	next     event   // that next step; its site is 0 if there is none
	// loop is the FOR that then began another turn, or 0, and turn is its assignment.
	loop observe.SiteID
	turn *event
	// For a return step: what came back, and the step that returned it.
	result value.Value
	quit   int64
}

func (e event) stepKind() observe.StepKind { return observe.StepKind(e.Detail) }

func isWrite(e event) bool {
	return e.Kind >= snapshots.EventSet && e.Kind <= snapshots.EventKillValue
}

func isSet(e event) bool { return e.Kind == snapshots.EventSet || e.Kind == snapshots.EventSetNode }

func (s *segment) find(kind snapshots.EventKind) (event, bool) {
	if i := slices.IndexFunc(s.effects, func(e event) bool { return e.Kind == kind }); i >= 0 {
		return s.effects[i], true
	}
	return event{}, false
}

func (s *segment) has(kind snapshots.EventKind) bool {
	_, ok := s.find(kind)
	return ok
}

// call returns the push by which the command itself opened a frame.
func (s *segment) call() (event, bool) {
	push, ok := s.find(snapshots.EventPush)
	return push, ok && observe.FrameKind(push.Detail) != observe.FrameTrap
}

// describe returns what the command at a site reads.
func (a *Answerer) describe(id observe.SiteID) *engine.Description {
	if a.described[id] == nil {
		a.described[id] = &engine.Description{}
		if source, site := a.Timeline.Code.Observed(id); source != nil {
			*a.described[id] = engine.Describe(source, site)
		}
	}
	return a.described[id]
}

// enclosing returns the innermost FOR or brace block that holds a site, or 0.
func (a *Answerer) enclosing(id observe.SiteID) observe.SiteID {
	source, site := a.Timeline.Code.Observed(id)
	if source == nil || site.Within == 0 {
		return 0
	}
	return source.First + observe.SiteID(site.Within-1)
}

func (a *Answerer) within(id, loop observe.SiteID) bool {
	for id != 0 && id != loop {
		id = a.enclosing(id)
	}
	return id != 0
}

// loops returns the FOR commands that can turn after a site's command, innermost first.
func (a *Answerer) loops(id observe.SiteID) (list []observe.SiteID) {
	for ; id != 0; id = a.enclosing(id) {
		if _, site := a.Timeline.Code.Observed(id); site.Command == "FOR" {
			list = append(list, id)
		}
	}
	return list
}

// scopeStart returns the site at which each turn of a FOR has its first step.
func (a *Answerer) scopeStart(loop observe.SiteID) observe.SiteID {
	if a.enclosing(loop+1) == loop {
		return loop + 1
	}
	return loop
}

// counts reports whether a FOR can be what assigns a name.
func (a *Answerer) counts(loop observe.SiteID, name snapshots.Name) bool {
	arguments := a.describe(loop).Arguments
	if len(arguments) == 0 {
		return false
	}
	terms := arguments[0].Terms
	variable, _, _ := strings.Cut(terms[len(terms)-1].Node, "(")
	return variable == "" || variable[0] == '@' || variable == sourcemap.Spoken(a.Timeline.Reader.Names()[name])
}

// segment collects the effects of a step.
func (a *Answerer) segment(ctx context.Context, step event) (segment, error) {
	s := segment{event: step, result: value.Undefined(), quit: NoStep}
	ours := true
	err := a.forward(ctx, step.next(), search{
		func(_ int, summary snapshots.Summary) bool { return ours || summary.Has(snapshots.EventSwitch) },
		func(e *event) bool {
			switch ours = e.job == step.job; {
			case !ours || e.edited || e.Kind == snapshots.EventReference || e.Kind == snapshots.EventSwitch:
			case e.Kind == snapshots.EventStep:
				s.next, s.recorded = *e, true
			default:
				s.effects, s.recorded = append(s.effects, *e), e.Kind == snapshots.EventExit
			}
			return !s.recorded
		},
	})
	if s.next.site == 0 || s.next.depth != step.depth || s.next.stepKind() != observe.StepCommand || s.has(snapshots.EventPop) {
		return s, err
	}
	// A turn has no step of its own. It shows as the next step's being at the start of a scope.
	for _, loop := range a.loops(step.site) {
		if a.scopeStart(loop) != s.next.site {
			continue
		}
		s.loop = loop
		if last := len(s.effects) - 1; loop != step.site && last >= 0 && isSet(s.effects[last]) && a.counts(loop, s.effects[last].Name()) {
			s.turn, s.effects = &s.effects[last], s.effects[:last]
		}
		break
	}
	return s, err
}

// segmentOf returns the step whose command made an event.
func (a *Answerer) segmentOf(ctx context.Context, e event) (segment, error) {
	step, err := a.stepOf(ctx, e)
	if err != nil {
		return segment{}, err
	}
	return a.segment(ctx, step)
}

// segmentsTo returns a command's steps up to one, and whether the first of them
// is the start of the command.
func (a *Answerer) segmentsTo(ctx context.Context, last segment) (list []segment, whole bool, err error) {
	for list = []segment{last}; list[0].stepKind() == observe.StepReturn; {
		s := &list[0]
		pop, ok, err := a.popBefore(ctx, s.event)
		if !ok {
			return list, false, err
		}
		s.result, s.quit = tracetypes.Value(pop.chunk.Value(pop.Event)), pop.step
		push, ok, err := a.opening(ctx, pop)
		if !ok {
			return list, false, err
		}
		earlier, err := a.segmentOf(ctx, push)
		// A FOR can call an extrinsic from a step of its scope.
		if err != nil || earlier.site != last.site || earlier.depth != last.depth {
			return list, false, err
		}
		list = slices.Insert(list, 0, earlier)
	}
	return list, list[0].stepKind() == observe.StepCommand, nil
}

// popBefore returns the last pop of its job that comes just before a step.
func (a *Answerer) popBefore(ctx context.Context, step event) (event, bool, error) {
	e, ok, err := a.last(ctx, step.point, having(snapshots.EventStep), func(e *event) bool {
		return e.job == step.job && (e.Kind == snapshots.EventPop || e.Kind == snapshots.EventStep)
	})
	return e, ok && e.Kind == snapshots.EventPop, err
}

// ran works out from the effects, beyond the first few, whether a command's
// postconditional was true.
func (s *segment) ran(a *Answerer, command string, passed int) verdict {
	if !s.recorded || s.has(snapshots.EventError) {
		return unknown
	}
	acted := slices.ContainsFunc(s.effects[passed:], func(e event) bool {
		return e.Kind != snapshots.EventInput && e.Kind != snapshots.EventTest && e.Kind != snapshots.EventExtension
	})
	loop := a.quitTarget(s.site)
	switch {
	case acted:
		return yes
	case command == "QUIT" && loop != 0:
		if a.within(s.next.site, loop) && s.next.site != loop {
			return no
		}
		// As the last of its scope, it leads to the same place as the loop's own end.
		if a.within(s.site+1, loop) {
			return yes
		}
	case command == "QUIT" && s.depth == 0, command == "HALT":
		return verdictOf(s.next.site == 0 || s.next.stepKind() == observe.StepEnd)
	case slices.Contains([]string{"SET", "QUIT", "NEW", "WRITE", "READ"}, command):
		return no
	case command == "DO" || command == "XECUTE":
		if !slices.ContainsFunc(a.describe(s.site).Arguments, func(x engine.Argument) bool { return x.Condition != nil || x.Indirect }) {
			return no
		}
	}
	return unknown
}

// write is what a write names, and the value that it assigns.
type write struct {
	node
	value value.Value
}

// written reads the arguments of a write or a reference, whose chunk may have gone.
func (a *Answerer) written(of event) (write, error) {
	e, err := a.eventAt(of.point)
	if err != nil {
		return write{}, err
	}
	w := write{node{name: a.Timeline.Reader.Names()[e.Name()]}, value.Undefined()}
	if e.Kind != snapshots.EventSet && e.Kind != snapshots.EventKill {
		_, w.key = e.chunk.Node(e.Event)
	}
	if isSet(e) {
		w.value = tracetypes.Value(e.chunk.Value(e.Event))
	}
	return w, nil
}

// written is Answerer.written, with its error kept for the end. Any use of the
// timeline can drop the state in hand.
func (r *retrace) written(e event) write {
	w, err := r.Answerer.written(e)
	r.job, r.view = nil, nil
	if r.err == nil {
		r.err = err
	}
	return w
}
