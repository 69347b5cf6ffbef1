package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
)

// Construct is an open FOR or THEN, or a dialect's block. None is a frame.
type Construct struct {
	Outer *Construct
	Name  string // the command that opened it
	Site  int    // that command's, as in Builder
	// Opener is 1 + the index of the instruction that opened its scope, or 0 if
	// the machine keeps nothing for it.
	Opener int
	// QUIT goes to Exit, which comes before the scope is closed, and CONTINUE to
	// Next. Each is nil if that command passes this construct by.
	Exit, Next *Label
}

// Within returns the site of the innermost construct that a debugger shows.
func (c *Construct) Within() int {
	for ; c != nil; c = c.Outer {
		if c.Name != "THEN" {
			return c.Site
		}
	}
	return 0
}

// Owner returns the Opener of the innermost construct that has one, or 0.
func (c *Construct) Owner() int {
	for ; c != nil; c = c.Outer {
		if c.Opener > 0 {
			return c.Opener
		}
	}
	return 0
}

// QuitTarget returns what a QUIT ends, or nil if that is the frame.
func (c *Construct) QuitTarget() *Construct {
	for c != nil && c.Exit == nil {
		c = c.Outer
	}
	return c
}

// Inside returns the context for the commands of a construct that opens here.
func (b *Builder) Inside(c Construct) LineContext {
	inner := b.Context
	c.Outer, c.Site = inner.Open, b.Site
	inner.Open = &c
	return inner
}

// quit compiles QUIT, which ends the innermost FOR on its line, or else the frame.
func (b *Builder) quit(result syntax.Expr) {
	switch target := b.Context.Open.QuitTarget(); {
	case target == nil:
		b.Emit(code.Instr{Op: code.Quit, A: b.Operand(result, 0)})
	case result != nil:
		b.quitValueInFor()
	default:
		for c := b.Context.Open; c != target; c = c.Outer {
			b.Emit(code.Instr{Op: code.EndScope}) // of a THEN
		}
		b.Jump(target.Exit)
	}
}

func (b *Builder) quitValueInFor() {
	b.RaiseHere(fault.QuitValueInFor,
		"this QUIT ends a FOR loop, which cannot return a value; set a variable and QUIT with it after the loop")
}
