package answer

import (
	"context"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// Call is a DO, an extrinsic, an XECUTE or a run of an error handler.
type Call struct {
	Moment        // the calling command
	Level  int    // how many calls it is within
	Kind   string // "do", "extrinsic", "xecute" or "trap"
	// Callee is "load^pulse" or "$$sum^pulse", or the name of a string of code.
	Callee     string
	Parameters []Parameter
	// End is the callee's last step, or NoStep if it had not ended by the end of the log.
	End    int64
	Reason string // why it ended, as in Return
	Value  string // what it returned, as in ZWRITE, or ""
}

// Parameter is a formal parameter, as it was passed.
type Parameter struct {
	Name  string
	Value string // as in ZWRITE, or "" if it got none
	Alias string // the caller's variable, if it was passed by reference
}

// Signature is "$$sum^stats(n=3,list=.a)".
func (c Call) Signature() string {
	if len(c.Parameters) == 0 {
		return c.Callee
	}
	texts := make([]string, len(c.Parameters))
	for i, p := range c.Parameters {
		switch texts[i] = p.Name; {
		case p.Alias != "":
			texts[i] += "=." + p.Alias
		case p.Value != "":
			texts[i] += "=" + brief(p.Value)
		}
	}
	return c.Callee + "(" + strings.Join(texts, ",") + ")"
}

// open returns the call that a push begins. It has yet to take its parameters.
func (a *Answerer) open(push *event) Call {
	kind := observe.FrameKind(push.Detail)
	return Call{Moment: a.moment(push.step, push.place), Level: int(push.calls), Kind: tracetypes.FrameWord(kind), Callee: "the " + frameNoun(kind), End: NoStep}
}

// pass takes an event that follows a call's push. It reports whether more may follow.
func (a *Answerer) pass(c *Call, caller observe.SiteID, e *event) bool {
	names := a.Timeline.Reader.Names()
	switch e.Kind {
	case snapshots.EventNew:
		c.Parameters = append(c.Parameters, Parameter{Name: names[e.Name()]})
	case snapshots.EventAlias:
		c.Parameters = append(c.Parameters, Parameter{Name: names[e.Name()], Alias: names[e.Actual()]})
	case snapshots.EventSet:
		if i := slices.IndexFunc(c.Parameters, func(p Parameter) bool { return p.Name == names[e.Name()] }); i >= 0 {
			c.Parameters[i].Value = a.inspector.Quote(tracetypes.Value(e.chunk.Value(e.Event)))
		}
	case snapshots.EventStep:
		c.Callee = a.callee(caller, e.place)
		// A procedure hides its private variables along with its formals.
		c.Parameters = slices.DeleteFunc(c.Parameters, func(p Parameter) bool {
			return p.Name == "$THIS" || p == Parameter{Name: sourcemap.PrivateMark + sourcemap.Spoken(p.Name)}
		})
		for i, p := range c.Parameters {
			c.Parameters[i].Name, c.Parameters[i].Alias = sourcemap.Spoken(p.Name), sourcemap.Spoken(p.Alias)
		}
		return false
	case snapshots.EventPush, snapshots.EventPop, snapshots.EventError:
		return false
	}
	return true
}

// callee names what a command called, from the place of its first step. Several
// labels can lead to that step, so one that the command mentions comes first.
func (a *Answerer) callee(caller observe.SiteID, first place) string {
	source, site := a.Timeline.Code.Observed(first.site)
	if source == nil || source.Kind != observe.SourceRoutine {
		return strings.TrimPrefix(a.moment(0, first).where(), "in ")
	}
	// The labels that lead here are those after the line of the command before.
	after := 0
	for _, s := range slices.Backward(source.Sites[:first.site-source.First]) {
		if s.Line < site.Line && s.Command != "" {
			after = s.Line
			break
		}
	}
	name := source.Place(site.Line)
	for _, label := range source.Labels {
		if label.Line > after && label.Line <= site.Line {
			if name = label.Name + "^" + source.Name; a.mentions(caller, label.Name) {
				break
			}
		}
	}
	if first.frame == observe.FrameExtrinsic {
		return "$$" + name
	}
	return name
}

// mentions reports whether a command calls a label.
func (a *Answerer) mentions(site observe.SiteID, label string) bool {
	var calls func(terms []engine.Term) bool
	calls = func(terms []engine.Term) bool {
		return slices.ContainsFunc(terms, func(t engine.Term) bool {
			return t.Label == label || calls(t.Inner) || slices.ContainsFunc(t.Parts, func(x engine.Expression) bool { return calls(x.Terms) })
		})
	}
	d := a.describe(site)
	return d.Condition != nil && calls(d.Condition.Terms) || slices.ContainsFunc(d.Arguments, func(x engine.Argument) bool {
		return calls(x.Terms) || x.Condition != nil && calls(x.Condition.Terms)
	})
}

// callAt returns the call that a push begins, without its end.
func (a *Answerer) callAt(ctx context.Context, push event) (Call, error) {
	c := a.open(&push)
	err := a.forward(ctx, push.next(), search{having(snapshots.EventStep), func(e *event) bool {
		return e.job != push.job || a.pass(&c, push.site, e)
	}})
	return c, err
}

// unfinished is a call on a page whose end has not been found yet.
type unfinished struct {
	index   int
	push    place
	passing bool
}

// Calls lists the calls, with no more than levels of them nested; 0 is any number.
func (a *Answerer) Calls(ctx context.Context, levels int, q Query) (Found[Call], error) {
	page := collector[Call]{query: q}
	open := map[int32][]unfinished{} // by job, outermost first
	var here place                   // of the latest event
	waiting := 0
	wants := func(index int, s snapshots.Summary) bool {
		stack := open[here.job]
		if len(stack) == 0 {
			return s.Has(snapshots.EventSwitch) || page.Next == nil && s.Has(snapshots.EventPush)
		}
		// Inside a call, only its end matters once nothing deeper can be listed.
		top := stack[len(stack)-1]
		if page.Next != nil || levels > 0 && int(top.push.calls)+1 >= levels {
			return top.passing || !a.staysWithin(index, top.push.depth+1)
		}
		return top.passing || s.Has(snapshots.EventPush) || s.Has(snapshots.EventPop) || s.Has(snapshots.EventSwitch)
	}
	err := a.forward(ctx, point{step: max(q.From, 0)}, search{wants, func(e *event) bool {
		here = e.place
		if stack := open[e.job]; len(stack) > 0 {
			top := &stack[len(stack)-1]
			c := &page.Items[top.index]
			top.passing = top.passing && a.pass(c, top.push.site, e)
			if e.Kind == snapshots.EventPop && e.depth == top.push.depth+1 {
				c.End, c.Reason = e.step, tracetypes.PopWord(observe.PopReason(e.Detail))
				c.Value = a.inspector.Quote(tracetypes.Value(e.chunk.Value(e.Event)))
				open[e.job], waiting = stack[:len(stack)-1], waiting-1
			}
		}
		if e.Kind == snapshots.EventPush && observe.FrameKind(e.Detail) != observe.FrameBlock &&
			(levels <= 0 || int(e.calls) < levels) && page.takes(e.step) {
			open[e.job], waiting = append(open[e.job], unfinished{len(page.Items), e.place, true}), waiting+1
			page.Items = append(page.Items, a.open(e))
		}
		return page.Next == nil || waiting > 0
	}})
	return page.Found, err
}
