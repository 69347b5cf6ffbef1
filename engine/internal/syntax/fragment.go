package syntax

import (
	"slices"

	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// fragment parses all of a text that indirection supplied.
func fragment[T any](l *Language, text string, parse func(*Parser) T) (result T, err *Error) {
	p := l.NewParser(text)
	err = p.Try(func() {
		result = parse(p)
		// GT.M lets spaces and a comment follow.
		if p.Span(IsSpace); !p.AtEnd() && p.Peek() != ';' {
			p.Expected(fault.ExtraCharacters, "the end")
		}
	})
	return result, err
}

// Expression parses a text that is one expression.
func (l *Language) Expression(text string) (Expr, *Error) {
	return fragment(l, text, (*Parser).Expr)
}

// Atom parses a text that is one expression with no binary operator.
func (l *Language) Atom(text string) (Expr, *Error) {
	return fragment(l, text, func(p *Parser) Expr { return p.Atom(fault.ExpressionExpected) })
}

// Variable parses a text that names a variable or a node.
func (l *Language) Variable(text string) (*Variable, *Error) {
	return fragment(l, text, (*Parser).Variable)
}

// TextArgument parses a text that is the argument of $TEXT.
func (l *Language) TextArgument(text string) (*Text, *Error) {
	return fragment(l, text, (*Parser).textArgument)
}

// Entry parses a text that is an entry reference.
func (l *Language) Entry(text string) (Entry, *Error) {
	return fragment(l, text, func(p *Parser) Entry { return p.entry(true) })
}

// Arguments parses a text that is the arguments of the named command.
func (l *Language) Arguments(command, text string) (*Command, *Error) {
	return fragment(l, text, func(p *Parser) *Command {
		form, _ := p.findCommand(command)
		switch {
		case text == "" && slices.Contains([]string{"WRITE", "XECUTE", "HANG", "ZSHOW"}, command):
			return &Command{Name: command}
		case text == "" && command == "ZWRITE":
			return &Command{Name: command, Args: []Argument{nil}}
		case text == "" && command == "IF":
			return &Command{Name: command, Args: []Argument{&Literal{Value: value.Int(1)}}}
		}
		return &Command{Name: command, Args: p.arguments(form)}
	})
}
