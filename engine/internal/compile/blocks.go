package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
)

// construct is an open FOR, THEN or brace block. None is a frame.
type construct struct {
	outer *construct
	name  string // the command that opened it
	site  int
	// opener is 1 + the index of the instruction that opened its scope, or 0 if
	// the machine keeps nothing for it.
	opener int
	// QUIT goes to exit, which comes before the scope is closed, and CONTINUE to
	// next. Each is nil if that command passes this construct by.
	exit, next *label
}

// within returns the site of the innermost construct that a debugger shows.
func (c *construct) within() int {
	for ; c != nil; c = c.outer {
		if c.name != "THEN" {
			return c.site
		}
	}
	return 0
}

func (c *construct) owner() int {
	for ; c != nil; c = c.outer {
		if c.opener > 0 {
			return c.opener
		}
	}
	return 0
}

// quitTarget returns what a QUIT ends, or nil if that is the frame.
func (c *construct) quitTarget() *construct {
	for c != nil && c.exit == nil {
		c = c.outer
	}
	return c
}

// inside returns the context for the commands of a construct that opens here.
func (b *builder) inside(c construct) lineContext {
	inner := b.line
	c.outer, c.site = inner.open, b.site
	inner.open = &c
	return inner
}

// leave closes the constructs inside one, or with nil all of them.
func (b *builder) leave(target *construct, closeScopes bool) {
	for c := b.line.open; c != target; c = c.outer {
		b.left(c)
		if c.opener > 0 && closeScopes {
			b.emit(code.Instr{Op: code.EndScope})
		}
	}
}

// left reports that a command leaves a block of ObjectScript early.
func (b *builder) left(c *construct) {
	if b.script != nil && b.observed() {
		b.emit(code.Instr{Op: code.Leave, N: int32(b.Space.Sites) + int32(c.site)})
	}
}

// quit compiles QUIT, which ends the innermost loop, TRY or CATCH, or else the frame.
func (b *builder) quit(result syntax.Expr) {
	switch target := b.line.open.quitTarget(); {
	case target == nil:
		b.exit(code.Quit, result)
	case result != nil:
		b.quitValueIn(target)
	default:
		b.leave(target, true)
		b.left(target)
		b.jump(target.exit)
	}
}

// exit compiles a QUIT or RETURN that ends a frame.
func (b *builder) exit(op code.Op, result syntax.Expr) {
	v := b.operand(result, 0)
	b.leave(nil, false)
	if b.terminal {
		op = code.ClearLevels
	}
	b.emit(code.Instr{Op: op, A: v, Not: b.Language.Script})
}

func (b *builder) quitValueIn(target *construct) {
	if !b.Language.Script {
		b.raiseHere(fault.QuitValueInFor,
			"this QUIT ends a FOR loop, which cannot return a value; set a variable and QUIT with it after the loop")
		return
	}
	f := fault.QuitValueInFor.New("this QUIT ends a %s block, which cannot return a value; use RETURN", target.name)
	if site := b.sites[b.site-1]; target.next == nil {
		b.script.problems = append(b.script.problems, Problem{site.Line, &syntax.Error{Fault: f, Column: site.Start}})
	}
	b.raise(&syntax.Error{Fault: f, Column: -1})
}

// continueLoop compiles CONTINUE, which acts as the innermost loop's closing brace.
func (b *builder) continueLoop() {
	target := b.line.open
	for target != nil && target.next == nil {
		target = target.outer
	}
	if target == nil {
		b.raiseHere(fault.QuitValueInFor, "this CONTINUE is in no loop")
		return
	}
	b.leave(target, true)
	b.jump(target.next)
}

// clause starts the step of a clause after a command's first.
func (b *builder) clause(c syntax.Clause) { b.openSite(b.scriptSite(c.Start, c.End, c.Name)) }

// braced compiles the lines of a block.
func (b *builder) braced(lines []*syntax.Line, c construct) {
	site := b.site
	b.scriptLines(lines, b.inside(c))
	b.site = site
}

// all jumps to l unless every condition is true. It leaves $TEST alone.
func (b *builder) all(conditions []syntax.Expr, l *label) {
	for _, x := range conditions {
		b.branch(x, false, l)
	}
}

// blocks compiles a command that has brace blocks.
func (b *builder) blocks(c *syntax.Command) {
	var top, next, done label
	switch first := c.Clauses[0]; c.Name {
	case "FOR":
		b.loop(c, nil)
	case "IF":
		for i, clause := range c.Clauses {
			var otherwise label
			if i > 0 {
				b.clause(clause)
			}
			b.all(clause.Conditions, &otherwise)
			if b.braced(clause.Body, construct{name: clause.Name}); i+1 < len(c.Clauses) {
				b.jump(&done)
			}
			b.place(&otherwise)
		}
	case "WHILE":
		b.place(&top)
		b.all(first.Conditions, &done)
		b.braced(first.Body, construct{name: "WHILE", exit: &done, next: &next})
		b.place(&next)
		b.step()
		b.emitTo(&top, code.Instr{Op: code.Loop})
	case "DO":
		b.place(&top)
		b.braced(first.Body, construct{name: "DO", exit: &done, next: &next})
		b.place(&next)
		b.clause(c.Clauses[1])
		b.all(c.Clauses[1].Conditions, &done)
		b.emitTo(&top, code.Instr{Op: code.Loop})
	case "TRY":
		b.try(c.Clauses, &done)
	}
	b.place(&done)
}

func (b *builder) try(clauses []syntax.Clause, done *label) {
	var caught, exit label
	b.emitTo(&caught, code.Instr{Op: code.Try})
	b.braced(clauses[0].Body, construct{name: "TRY", opener: len(b.instrs), exit: &exit})
	b.place(&exit)
	b.emit(code.Instr{Op: code.EndScope})
	b.jump(done)
	if b.place(&caught); len(clauses) == 1 {
		return
	}
	catch := clauses[1]
	b.clause(catch)
	if catch.Variable != nil {
		store := b.store(catch.Variable, 0)
		store.A = b.temp()
		b.emit(code.Instr{Op: code.Caught, C: store.A})
		b.emitStore(store)
		b.temps = 0
	}
	b.braced(catch.Body, construct{name: "CATCH", exit: done})
}
