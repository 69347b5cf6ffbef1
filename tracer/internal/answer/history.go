package answer

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// Change is one event in the history of a variable.
type Change struct {
	// Moment is the command responsible, except that its Step is always the one
	// that has the event. The step after that shows the change.
	Moment
	// How is "set", "for", "parameter", "edit", "restored", "killed", "hidden" or "ended".
	How   string
	Name  string // the node; that of a KILL may be an ancestor
	Alias string // the name that the command had for the variable, if it was another
	Value string // the new one, as in ZWRITE, or ""
}

// History lists the changes to a variable or a node, and to all below it, over
// its whole recorded life. It follows the variable itself, whatever names it has.
// For a name that a frame took with it, it lists that frame's variable.
func (a *Answerer) History(ctx context.Context, step int64, frame inspect.FrameID, text string, query Query) (Found[Change], error) {
	page := collector[Change]{query: query}
	n, err := a.resolve(step, frame, strings.TrimSpace(text))
	if err == nil && n.name == "$REFERENCE" {
		err = errors.New(`the naked indicator has no history; "why ^" finds what last set it`)
	}
	if err != nil {
		return page.Found, err
	}
	q, note, err := a.subjectOf(ctx, question{node: n, at: stateOf(step), frame: frame})
	if err != nil {
		return page.Found, err
	}
	// The events that lead up to step 0 are listed with it.
	from := query.From
	if from <= a.Timeline.Reader.First() {
		from, page.Note = snapshots.NoStep, note
	}
	walkErr := a.touches(ctx, q, true, from, false, func(t replay.Touch, e event) bool {
		if page.takes(e.step) {
			var c Change
			c, err = a.change(ctx, q, t, e)
			page.Items = append(page.Items, c)
		}
		return err == nil && page.Next == nil
	})
	return page.Found, errors.Join(err, walkErr)
}

// subjectOf picks the variable whose history a question is after, and remarks on it.
func (a *Answerer) subjectOf(ctx context.Context, q question) (_ question, note string, err error) {
	name := brief(a.format(q.name, q.key))
	at := q.at
	if q.name[0] == '^' {
		at = point{step: a.Timeline.Reader.First(), offset: -1 << 30}
	}
	job, err := a.jobAt(at)
	if q.name[0] != '^' {
		job, err = a.jobOf(at, q.frame)
	}
	if err != nil || q.name[0] == '$' {
		return q, "", err
	}
	v, descendants := a.holding(job, min(q.frame.Depth, job.Depth()), q.node)
	switch {
	case q.name[0] == '^' && v.IsDefined():
		return q, fmt.Sprintf("%s=%s was %s.", name, brief(a.inspector.Quote(v)), a.loaded()), job.Err()
	case q.name[0] == '^' && descendants:
		return q, fmt.Sprintf("Nodes of %s were %s.", name, a.loaded()), job.Err()
	case q.name[0] == '^' || v.IsDefined() || descendants:
		return q, "", job.Err()
	}
	if _, _, touched, err := a.lastTouch(ctx, q, true); touched || err != nil {
		return q, "", err
	}
	pop, exited, _, err := a.exitAfter(ctx, q, point{step: -1})
	if !exited {
		return q, "", err
	}
	return inside(q, pop), fmt.Sprintf("%s is undefined here. This is the %s of the %s that ended at step %d.", name, name, frameNoun(pop.frame), pop.step), err
}

func (a *Answerer) change(ctx context.Context, q question, t replay.Touch, e event) (Change, error) {
	c := Change{Name: a.format(q.name, t.Key), Value: a.inspector.Quote(t.New)}
	if t.Name != q.name {
		c.Alias = sourcemap.Spoken(t.Name)
	}
	c.How = [...]string{replay.Set: "set", replay.Killed: "killed", replay.Made: "hidden", replay.Ended: "ended"}[t.Kind]
	s, err := a.stepOf(ctx, e)
	at := s.place
	switch {
	case err != nil:
	case e.edited && t.Kind == replay.Set:
		c.How = "edit"
	case e.Kind == snapshots.EventTest && replay.Restoring(observe.TestCause(e.Detail)):
		c.How = "restored"
	case !isSet(e):
	case e.site == 0 && e.offset > 0:
		c.How = "parameter"
	case a.loops(e.site) != nil:
		c.How, at.site, err = a.assigner(ctx, s, e)
	}
	c.Moment = a.moment(e.step, at)
	return c, err
}

// assigner tells a FOR's assignment from that of a command in its scope.
func (a *Answerer) assigner(ctx context.Context, step, e event) (how string, site observe.SiteID, err error) {
	counted := false
	for _, loop := range a.loops(e.site) {
		counted = counted || a.counts(loop, e.Name())
	}
	if !counted {
		return "set", e.site, nil
	}
	s, err := a.segment(ctx, step)
	if err != nil {
		return "", 0, err
	}
	r, err := a.retrace(ctx, s, e.point)
	if loop := a.loopOf(s, e, r.reached); loop != 0 {
		return "for", loop, err
	}
	if r.command == "FOR" {
		return "for", e.site, err
	}
	return "set", e.site, err
}
