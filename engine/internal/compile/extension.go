package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/store"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/load"
	"mrewind/engine/observe"
)

// Extension generates a dialect's code, for one Builder. The builder calls it
// wherever a dialect may differ, and it calls back the builder's exported methods
// for all that the two have in common. A method that reports false has emitted
// nothing, and leaves the job to M's rule.
//
// The text of an indirection is compiled with no call of Routine or Line.
type Extension interface {
	// Routine compiles a whole routine, and fills in its source.
	Routine(routine *load.Routine, source *observe.Source) (*code.Unit, []Problem)
	// Line compiles a line that was held in a string.
	Line(kind observe.SourceKind, text string) (*code.Fragment, *syntax.Error)

	// SiteOf returns the site of a command, given its offsets in the parsed text.
	SiteOf(start, end int, command string) observe.Site
	// Locate returns err with its column as the user's file has it.
	Locate(err *syntax.Error) *syntax.Error

	// Command compiles a whole command, whose site is open.
	Command(c *syntax.Command) bool
	// Argument compiles one argument of a command; arg is nil if there are none.
	Argument(command string, arg syntax.Argument) bool

	// Value is Into, for what is no constant, plain local or truth value.
	Value(dst code.Operand, x syntax.Expr) bool
	// Assignment is Store.
	Assignment(target syntax.Expr, later syntax.Traits) (code.Instr, bool)
	// Property compiles a syntax.Variable's Property to a packed reference.
	Property(x syntax.Expr) code.Operand
	// Symbol returns the symbol that a name means here.
	Symbol(name string) *store.Symbol
}
