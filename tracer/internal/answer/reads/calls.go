package reads

import (
	"context"
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// Open returns the call that a push begins. It has yet to take its parameters.
func (r *Reader) Open(push *logwalk.Event) facts.Call {
	return facts.Call{Moment: r.Log.Moment(push.Step, push.Place), Level: int(push.Calls), Kind: observe.FrameKind(push.Detail), End: facts.NoStep}
}

// Pass takes an event that follows a call's push. It reports whether more may follow.
func (r *Reader) Pass(c *facts.Call, caller observe.SiteID, e *logwalk.Event) bool {
	names := r.Log.Timeline.Reader.Names()
	switch e.Kind {
	case snapshots.EventNew:
		c.Parameters = append(c.Parameters, facts.Parameter{Name: names[e.Name()]})
	case snapshots.EventAlias:
		c.Parameters = append(c.Parameters, facts.Parameter{Name: names[e.Name()], Alias: names[e.Actual()]})
	case snapshots.EventSet:
		if i := slices.IndexFunc(c.Parameters, func(p facts.Parameter) bool { return p.Name == names[e.Name()] }); i >= 0 {
			c.Parameters[i].Value = r.Inspector.Quote(tracetypes.Value(e.Chunk.Value(e.Event)))
		}
	case snapshots.EventStep:
		c.Entry, c.Label = new(r.Log.Moment(e.Step, e.Place)), r.Code.Callee(caller, e.Site)
		if c.Label != "" && e.Frame == observe.FrameExtrinsic {
			c.Label = "$$" + c.Label
		}
		// A procedure hides its private variables along with its formals.
		c.Parameters = slices.DeleteFunc(c.Parameters, func(p facts.Parameter) bool {
			return p.Name == "$THIS" || p == facts.Parameter{Name: sourcemap.PrivateMark + sourcemap.Spoken(p.Name)}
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

// CallAt returns the call that a push begins, without its end.
func (r *Reader) CallAt(ctx context.Context, push logwalk.Event) (facts.Call, error) {
	c := r.Open(&push)
	err := r.Log.Forward(ctx, push.Next(), logwalk.Search{Wants: logwalk.Having(snapshots.EventStep), Visit: func(e *logwalk.Event) bool {
		return e.Job != push.Job || r.Pass(&c, push.Site, e)
	}})
	return c, err
}
