package syntax

import "mrewind/engine/internal/fault"

// Extension is a dialect's grammar, for one Parser. The parser calls it in place
// of its own rule wherever a dialect may differ, and it calls back the parser's
// exported methods for all that the two have in common. It may put nodes of its
// own in the tree: any type that embeds Traits is an Expr.
type Extension interface {
	// Accept passes over c, with any white space that may surround it, if it comes next.
	Accept(c byte) bool
	// SkipBlanks passes over any white space that may come before an operator or a pattern.
	SkipBlanks()
	// AtCommandEnd reports whether the arguments of a command may end here.
	AtCommandEnd() bool
	// GoesOn reports whether an argument goes on after the white space here.
	GoesOn() bool

	// Body parses the commands of one line into it.
	Body(line *Line)
	// FindCommand looks a word up in the dialect's table.
	FindCommand(word string) (*CommandForm, bool)

	// Operand parses an atom. PlainAtom parses M's.
	Operand(missing *fault.Kind) Expr
	// Operator reads a binary operator, if one comes next. PlainOperator reads M's.
	Operator() (Infix, bool)
	// Function parses what follows "$NAME(". FunctionArguments parses M's forms.
	Function(f *Function) Expr
	// Actual parses an actual parameter.
	Actual() Actual
	// Variable parses what a command or a function takes as a variable.
	Variable() *Variable
	// Assignable returns an atom that starts with "$", and is no special variable,
	// as a target of SET, or nil if it cannot be one.
	Assignable(x Expr) Expr
}

// Tokens are the spellings that a dialect may add to M's.
type Tokens struct {
	Multiline      bool // a text may have several lines, and embedded code may span them in <...>
	SmallExponent  bool // 1e3
	DottedNames    bool // ^a.b, for a global or a routine
	PrivateGlobals bool // ^||a
}
