package codegen

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/compile"
	"mrewind/engine/internal/objectscript/grammar"
	"mrewind/engine/internal/syntax"
)

// clause starts the step of a clause after a command's first.
func (b *builder) clause(c grammar.Clause) { b.OpenSite(b.SiteOf(c.Start, c.End, c.Name)) }

// braced compiles the lines of a block.
func (b *builder) braced(lines []*grammar.Line, c compile.Construct) {
	site := b.Site
	b.compileLines(lines, b.Inside(c))
	b.Site = site
}

// all jumps to l unless every condition is true. It leaves $TEST alone.
func (b *builder) all(conditions []syntax.Expr, l *compile.Label) {
	for _, x := range conditions {
		b.Branch(x, false, l)
	}
}

// blocks compiles a command that has brace blocks.
func (b *builder) blocks(c *syntax.Command, clauses []grammar.Clause) {
	var top, next, done compile.Label
	switch first := clauses[0]; c.Name {
	case "FOR":
		b.Loop(c, func(open compile.Construct) { b.braced(first.Body, open) })
	case "IF":
		for i, clause := range clauses {
			var otherwise compile.Label
			if i > 0 {
				b.clause(clause)
			}
			b.all(clause.Conditions, &otherwise)
			if b.braced(clause.Body, compile.Construct{Name: clause.Name}); i+1 < len(clauses) {
				b.Jump(&done)
			}
			b.Place(&otherwise)
		}
	case "WHILE":
		b.Place(&top)
		b.all(first.Conditions, &done)
		b.braced(first.Body, compile.Construct{Name: "WHILE", Exit: &done, Next: &next})
		b.Place(&next)
		b.Step()
		b.EmitTo(&top, code.Instr{Op: code.Loop})
	case "DO":
		b.Place(&top)
		b.braced(first.Body, compile.Construct{Name: "DO", Exit: &done, Next: &next})
		b.Place(&next)
		b.clause(clauses[1])
		b.all(clauses[1].Conditions, &done)
		b.EmitTo(&top, code.Instr{Op: code.Loop})
	case "TRY":
		b.try(clauses, &done)
	}
	b.Place(&done)
}

func (b *builder) try(clauses []grammar.Clause, done *compile.Label) {
	var caught, exit compile.Label
	b.EmitTo(&caught, code.Instr{Op: code.Try})
	b.braced(clauses[0].Body, compile.Construct{Name: "TRY", Opener: b.Here(), Exit: &exit})
	b.Place(&exit)
	b.Emit(code.Instr{Op: code.EndScope})
	b.Jump(done)
	if b.Place(&caught); len(clauses) == 1 {
		return
	}
	catch := clauses[1]
	b.clause(catch)
	if catch.Variable != nil {
		store := b.Store(catch.Variable, 0)
		store.A = b.Temp()
		b.Emit(code.Instr{Op: code.Caught, C: store.A})
		b.EmitStore(store)
		b.Temps = 0
	}
	b.braced(catch.Body, compile.Construct{Name: "CATCH", Exit: done})
}
