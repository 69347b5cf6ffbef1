package reads

import (
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/sourcemap"
)

// This file takes a retrace through each kind of term. Each method reports
// whether the command is known to have gone on past it.

func (r *retrace) terms(list []engine.Term) bool {
	for _, t := range list {
		var goesOn bool
		switch t.Kind {
		case engine.TermChoice:
			goesOn = r.choose(t.Parts)
		case engine.TermCall:
			goesOn = r.call(t)
		case engine.TermAssign:
			goesOn = r.assign(t)
		default:
			goesOn = r.read(t)
		}
		if !goesOn || r.err != nil {
			return false
		}
	}
	return true
}

func (r *retrace) choose(arms []engine.Expression) bool {
	defer func(unsure int) { r.unsure = unsure }(r.unsure)
	for ; len(arms) >= 2; arms = arms[2:] {
		v, goesOn := r.truth(arms[0])
		if v == facts.Unknown {
			r.unsure++
		}
		if !goesOn || v != facts.No && !r.terms(arms[1].Terms) {
			return false
		}
		if v == facts.Yes {
			break
		}
	}
	return true
}

// resolve goes through a term's subscripts, and returns its node and the value
// of a text about it. Both are evaluated first, before the subscripts' own
// references move the naked indicator.
func (r *retrace) resolve(t engine.Term) (n facts.Node, v value.Value, known, goesOn bool) {
	result, known := r.evaluate(t.Node)
	n, v = facts.Node{Name: result.Name, Key: result.Key}, result.Value
	if t.Kind == engine.TermProbe {
		result, known = r.evaluate(t.Text)
		v = result.Value
	}
	unread := r.unread
	if !r.terms(t.Inner) {
		return n, v, false, false
	}
	r.unread = unread
	if t.Naked {
		r.Naked = append(r.Naked, NakedUse{t.Node, n, r.at, r.reference})
	}
	if strings.HasPrefix(n.Name, "^") {
		r.reference = n
	}
	return n, v, known, true
}

func (r *retrace) read(t engine.Term) bool {
	n, v, known, goesOn := r.resolve(t)
	if !goesOn || !known && !r.unread && t.Kind != engine.TermOutside || !r.ready() {
		return goesOn
	}
	read := facts.Read{Text: t.Text, Quit: facts.NoStep, Kind: t.Kind, Unread: r.unread, Unsure: r.unsure > 0, At: r.sees, Node: n}
	if read.Frame = (inspect.FrameID{Job: r.job.Number(), Depth: r.job.Depth()}); known {
		read.Value = r.Inspector.Quote(v)
	}
	if n.Name != "" {
		read.Name = r.Inspector.Format(n.Name, n.Key)
	}
	r.Reads = append(r.Reads, read)
	return true
}

func (r *retrace) assign(t engine.Term) bool {
	var target facts.Node
	if t.Naked || r.Command == "MERGE" || strings.HasPrefix(t.Node, "@") {
		var goesOn bool
		if target, _, _, goesOn = r.resolve(t); !goesOn {
			return false
		}
	} else if target.Name, _, _ = strings.Cut(t.Node, "("); !r.terms(t.Inner) {
		return false
	}
	names := r.Log.Timeline.Reader.Names()
	writes := func(e logwalk.Event) bool {
		if e.Kind == snapshots.EventBind {
			return names[e.Name()] == t.Node
		}
		if !logwalk.IsWrite(e) || sourcemap.Spoken(target.Name) != sourcemap.Spoken(names[e.Name()]) && (target.Name != "" || strings.HasPrefix(names[e.Name()], "$")) {
			return false
		}
		return target.Key == "" || strings.HasPrefix(r.written(e).Key, target.Key)
	}
	e, ok := r.advance(writes)
	for more := ok; more && r.Command == "MERGE" && e.Before(r.until); {
		var next logwalk.Event
		if next, more = r.advance(writes); more {
			e = next
		}
	}
	if !ok {
		s := r.segments[r.segment]
		return r.unsure > 0 || s.Recorded && !s.Has(snapshots.EventError) && !s.Has(snapshots.EventPush)
	}
	if e.Before(r.until) {
		r.passContainer()
	}
	if r.Reached = e.Point == r.until; r.Reached && r.Command == "MERGE" {
		r.copied(e, target)
	}
	return e.Before(r.until)
}

// copied puts the node that a MERGE's write came from in place of the whole source.
func (r *retrace) copied(e logwalk.Event, target facts.Node) {
	i := slices.IndexFunc(r.Reads[r.Argument:], func(read facts.Read) bool { return read.Kind == engine.TermProbe && read.Name != "" })
	if i < 0 {
		return
	}
	read, written := &r.Reads[r.Argument+i], r.written(e)
	read.Node.Key += strings.TrimPrefix(written.Key, target.Key)
	read.At, read.Unread = r.lastSeen(read.At, e), false
	read.Kind, read.Name = engine.TermVariable, r.Inspector.Format(read.Node.Name, read.Node.Key)
	read.Text, read.Value = read.Name, r.Inspector.Quote(written.Value)
}

func (r *retrace) call(t engine.Term) bool {
	if !r.terms(t.Inner) {
		return false
	}
	var actuals [][]facts.Read
	for _, actual := range t.Parts {
		start := len(r.Reads)
		if !r.terms(actual.Terms) {
			return false
		}
		actuals = append(actuals, slices.Clone(r.Reads[start:]))
	}
	s := r.segments[r.segment]
	push, pushed := s.Call()
	if pushed && r.unsure > 0 && t.Label != "" {
		var c facts.Call
		c, r.err = r.CallAt(r.ctx, push)
		r.job, r.view = nil, nil
		pushed = strings.HasPrefix(strings.TrimPrefix(c.Label, "$$"), t.Label+"^")
	}
	switch {
	case !pushed:
		return r.unsure > 0 && s.Recorded
	case r.segment+1 == len(r.segments):
		r.Actuals, r.Reached = actuals, push.Point == r.until
		return false
	}
	r.segment, r.effect = r.segment+1, 0
	back := r.segments[r.segment]
	r.move(facts.StateOf(back.Step))
	r.recheck(t.Text)
	if back.result.IsDefined() {
		r.Reads = append(r.Reads, facts.Read{Text: t.Text, Value: r.Inspector.Quote(back.result), Quit: back.quit, Kind: engine.TermCall})
	}
	return true
}

// recheck marks the locals of the present argument that a call has changed.
// GT.M takes such a local's value only when it comes to use it.
func (r *retrace) recheck(callee string) {
	for i := r.Argument; i < len(r.Reads); i++ {
		read := &r.Reads[i]
		if read.Kind != engine.TermVariable || read.Name == "" || read.Name[0] == '^' {
			continue
		}
		if now, ok := r.evaluate(read.Name); ok && r.Inspector.Quote(now.Value) != read.Value && !read.Unsure && !read.Changed {
			read.Changed, read.ChangedBy = true, callee
		}
	}
}
