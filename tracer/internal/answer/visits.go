package answer

import (
	"context"
	"errors"
	"fmt"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
)

// Visit is a time that a line or a command ran.
type Visit struct {
	Moment
	// Value is that of Log's expression just before the command, as in ZWRITE.
	// It is "" if there is a Failure.
	Value   string
	Failure string // the M error that the expression gave there, or ""
}

// siteAt returns the first command of a line, or with a column the command there.
// A line that has none gives the next that has.
func siteAt(source *sourcemap.Source, line, column int) (observe.SiteID, error) {
	outline, found := sourcemap.Outline(source), -1
	for i, site := range outline.Sites {
		switch {
		case site.Command == "" || site.Line < line:
		case found < 0, site.Line == line && sourcemap.SpanOf(source, site).Column <= column:
			found = i
		}
	}
	if found < 0 {
		return 0, fmt.Errorf("there is no command on line %d of %s, or after it", line, source.Name)
	}
	return outline.First + observe.SiteID(found), nil
}

// Hits lists the times that a line was entered at its first command, or with a
// column that a command was reached.
func (a *Answerer) Hits(ctx context.Context, source *sourcemap.Source, line, column int, q Query) (Found[Visit], error) {
	site, err := siteAt(source, line, column)
	if err != nil || source.ID == 0 {
		return Found[Visit]{}, err
	}
	// A FOR with nothing to repeat has a step at each turn, which is no new visit.
	_, at := a.Timeline.Code.Site(site)
	turns := at.Command == "FOR" && a.scopeStart(site) == site
	page := collector[Visit]{query: q}
	var previous place
	err = a.forward(ctx, point{step: max(q.From-1, 0)}, search{
		func(_ int, s snapshots.Summary) bool {
			hit := s.Hits(snapshots.SiteID(site), snapshots.SiteID(site))
			if !hit {
				previous = place{}
			}
			return hit
		},
		func(e *event) bool {
			if e.Kind != snapshots.EventStep {
				return true
			}
			if e.site == site && observe.StepKind(e.Detail) == observe.StepCommand && (!turns || previous != e.place) && page.takes(e.step) {
				page.Items = append(page.Items, Visit{Moment: a.moment(e.step, e.place)})
			}
			previous = e.place
			return page.Next == nil
		},
	})
	return page.Found, err
}

// Log is Hits, with the value of an expression at each.
func (a *Answerer) Log(ctx context.Context, source *sourcemap.Source, line, column int, expression string, q Query) (Found[Visit], error) {
	x, err := a.inspector.Parse(expression)
	if err != nil {
		return Found[Visit]{}, fmt.Errorf("%s is not one M expression: %w", expression, err)
	}
	found, err := a.Hits(ctx, source, line, column, q)
	defer a.inspecting(0)()
	for i := 0; i < len(found.Items) && err == nil; i++ {
		v := &found.Items[i]
		a.inspector.Step = v.Step
		var result value.Value
		result, err = a.inspector.Value(x)
		if failure, ok := errors.AsType[*observe.Error](err); ok {
			v.Failure, err = failure.Error(), ctx.Err()
		} else if err == nil {
			v.Value, err = a.inspector.Quote(result), ctx.Err()
		}
	}
	return found, err
}
