package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/observe"
)

// This file has the code for VIEW "TRACE".

// count emits a Count for the line being compiled, or for its nth FOR, if the
// code is to have them.
func (b *Builder) count(loop int) {
	if b.counter == nil {
		return
	}
	counter := *b.counter
	counter.Loop = loop
	b.Emit(code.Instr{Op: code.Count, X: &counter})
	if loop == 0 {
		b.siteOf[len(b.siteOf)-1] = len(b.sites) + 1 // it is part of the command to come
	}
}

// WithCounts returns a unit's code with Count instructions. It has the same
// source and sites, so nobody need hear of it. Only M's routines get them.
func (c *Compiler) WithCounts(unit *code.Unit) *code.Unit {
	if unit.Script || unit.Source.Kind != observe.SourceRoutine || unit.Lines == nil {
		return unit
	}
	if unit.Counting == nil {
		known, sites := *unit.Source, c.Space.Sites
		known.Labels, c.Space.Sites = nil, known.First-1
		b := c.begin()
		b.known = true
		unit.Counting, _ = b.routine(&known)
		c.Space.Sites = sites
	}
	return unit.Counting
}

// Counterpart returns the same instruction in the code that WithCounts gives.
func (c *Compiler) Counterpart(in *code.Instr) *code.Instr {
	if in.Site == nil || c.WithCounts(in.Site.Unit) == in.Site.Unit {
		return in
	}
	unit, line := in.Site.Unit, in.Site.Line-1
	other := unit.Counting.Lines[line].Entry
	for old := unit.Lines[line].Entry; ; old, other = old.Next(), other.Next() {
		for other.Op == code.Count {
			other = other.Next()
		}
		if old == in {
			return other
		}
	}
}
