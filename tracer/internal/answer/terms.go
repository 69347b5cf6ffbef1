package answer

import (
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/value"
	"mrewind/snapshots"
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
		if v == unknown {
			r.unsure++
		}
		if !goesOn || v != no && !r.terms(arms[1].Terms) {
			return false
		}
		if v == yes {
			break
		}
	}
	return true
}

// resolve goes through a term's subscripts, and returns its node and the value
// of a text about it. Both are evaluated first, before the subscripts' own
// references move the naked indicator.
func (r *retrace) resolve(t engine.Term) (n node, v value.Value, known, goesOn bool) {
	result, known := r.evaluate(t.Node)
	n, v = node{result.Name, result.Key}, result.Value
	if t.Kind == engine.TermProbe {
		result, known = r.evaluate(t.Text)
		v = result.Value
	}
	if !r.terms(t.Inner) {
		return n, v, false, false
	}
	if t.Naked {
		r.naked = append(r.naked, nakedUse{t.Node, n, r.at, r.reference})
	}
	if strings.HasPrefix(n.name, "^") {
		r.reference = n
	}
	return n, v, known, true
}

func (r *retrace) read(t engine.Term) bool {
	n, v, known, goesOn := r.resolve(t)
	if !goesOn || !known && t.Kind != engine.TermOutside || !r.ready() {
		return goesOn
	}
	read := Read{Text: t.Text, quit: NoStep, kind: t.Kind, at: r.at, node: n}
	if known {
		read.frame = inspect.FrameID{Job: r.job.Number(), Depth: r.job.Depth()}
		read.Value = r.inspector.Quote(v)
	}
	if n.name != "" {
		read.Name = r.format(n.name, n.key)
	}
	if r.unsure > 0 {
		read.note = "if it was evaluated"
	}
	r.reads = append(r.reads, read)
	return true
}

func (r *retrace) assign(t engine.Term) bool {
	var target node
	if t.Naked || r.command == "MERGE" || strings.HasPrefix(t.Node, "@") {
		var goesOn bool
		if target, _, _, goesOn = r.resolve(t); !goesOn {
			return false
		}
	} else if target.name, _, _ = strings.Cut(t.Node, "("); !r.terms(t.Inner) {
		return false
	}
	names := r.Timeline.Reader.Names()
	writes := func(e event) bool {
		if !isWrite(e) || sourcemap.Spoken(target.name) != sourcemap.Spoken(names[e.Name()]) && (target.name != "" || strings.HasPrefix(names[e.Name()], "$")) {
			return false
		}
		return target.key == "" || strings.HasPrefix(r.written(e).key, target.key)
	}
	e, ok := r.advance(writes)
	for more := ok; more && r.command == "MERGE" && e.before(r.until); {
		var next event
		if next, more = r.advance(writes); more {
			e = next
		}
	}
	if !ok {
		s := r.segments[r.segment]
		return r.unsure > 0 || s.recorded && !s.has(snapshots.EventError) && !s.has(snapshots.EventPush)
	}
	if r.reached = e.point == r.until; r.reached && r.command == "MERGE" {
		r.copied(e, target)
	}
	return e.before(r.until)
}

// copied puts the node that a MERGE's write came from in place of the whole source.
func (r *retrace) copied(e event, target node) {
	i := slices.IndexFunc(r.reads[r.argument:], func(read Read) bool { return read.kind == engine.TermProbe && read.Name != "" })
	if i < 0 {
		return
	}
	read, written := &r.reads[r.argument+i], r.written(e)
	read.node.key += strings.TrimPrefix(written.key, target.key)
	read.kind, read.Name = engine.TermVariable, r.format(read.node.name, read.node.key)
	read.Text, read.Value = read.Name, r.inspector.Quote(written.value)
}

func (r *retrace) call(t engine.Term) bool {
	if !r.terms(t.Inner) {
		return false
	}
	var actuals [][]Read
	for _, actual := range t.Parts {
		start := len(r.reads)
		if !r.terms(actual.Terms) {
			return false
		}
		actuals = append(actuals, slices.Clone(r.reads[start:]))
	}
	s := r.segments[r.segment]
	push, pushed := s.call()
	if pushed && r.unsure > 0 && t.Label != "" {
		var c Call
		c, r.err = r.callAt(r.ctx, push)
		r.job, r.view = nil, nil
		pushed = strings.HasPrefix(strings.TrimPrefix(c.Callee, "$$"), t.Label+"^")
	}
	switch {
	case !pushed:
		return r.unsure > 0 && s.recorded
	case r.segment+1 == len(r.segments):
		r.actuals, r.reached = actuals, push.point == r.until
		return false
	}
	r.segment, r.effect = r.segment+1, 0
	back := r.segments[r.segment]
	r.move(stateOf(back.step))
	r.recheck(t.Text)
	if back.result.IsDefined() {
		r.reads = append(r.reads, Read{Text: t.Text, Value: r.inspector.Quote(back.result), quit: back.quit, kind: engine.TermCall})
	}
	return true
}

// recheck remarks on the locals of the present argument that a call has changed.
// GT.M takes such a local's value only when it comes to use it.
func (r *retrace) recheck(callee string) {
	for i := r.argument; i < len(r.reads); i++ {
		read := &r.reads[i]
		if read.kind != engine.TermVariable || read.Name == "" || read.Name[0] == '^' {
			continue
		}
		if now, ok := r.evaluate(read.Name); ok && r.inspector.Quote(now.Value) != read.Value && read.note == "" {
			read.note = "before " + callee + " changed it"
		}
	}
}

// distinct drops the reads that repeat an earlier one.
func distinct(reads []Read) []Read {
	var list []Read
	for _, read := range reads {
		if !slices.ContainsFunc(list, func(r Read) bool {
			return r.Text == read.Text && r.Name == read.Name && r.Value == read.Value && r.quit == read.quit
		}) {
			list = append(list, read)
		}
	}
	return list
}
