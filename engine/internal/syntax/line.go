package syntax

import (
	"slices"
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
	"mrewind/engine/value"
)

// RoutineLine parses a line of a routine.
//
//	line ::= [ label [ formals ] ] [ space { . | space } body ]
func (l *Language) RoutineLine(text string) *Line {
	p, line := &parser{Language: l, text: text}, &Line{}
	if err := p.try(func() { p.lineStart(line) }); err != nil {
		line.Commands = []*Command{{Name: "?", End: len(text), Err: err}}
	} else {
		p.body(line)
	}
	line.Errors = p.errors
	return line
}

// Body parses a line that has no label and no dots, as XECUTE takes it.
func (l *Language) Body(text string) *Line {
	p, line := &parser{Language: l, text: text}, &Line{}
	if p.body(line); !p.atEnd() && p.peek() != ';' {
		err := p.deferred(p.at, fault.CommandExpected, "expected a command, but found %q", p.peek())
		line.Commands = append(line.Commands, &Command{Name: "?", Start: p.at, End: len(text), Err: err})
	}
	line.Errors = p.errors
	return line
}

func (p *parser) lineStart(line *Line) {
	p.checkLength()
	line.Label = p.label()
	if line.Label != "" && p.accept('(') {
		line.Formals = p.formals()
		line.HasFormals = true
	}
	if line.Label != "" {
		p.accept(':') // GT.M's mark of a label that is private to its routine
	}
	if !p.atCommandEnd() {
		p.expected(fault.LineStartExpected, "a label, or a space or tab before the line's commands")
	}
	for p.span(isSpace); p.accept('.'); p.span(isSpace) {
		line.Level++
	}
}

// formals ::= ( [ name { , name } ] )
func (p *parser) formals() (names []string) {
	for more := p.peek() != ')'; more; more = p.accept(',') {
		start := p.at
		name := p.requiredName(fault.NameExpected, "the name of a parameter")
		if slices.Contains(names, name) {
			p.fail(start, fault.RepeatedFormal, "the parameter %s is listed twice", name)
		}
		names = append(names, name)
	}
	p.expect(')', fault.CommaOrParenExpected)
	return names
}

// body ::= { command space { space } } [ ; comment ]
func (p *parser) body(line *Line) {
	loops := 0
	for p.span(isSpace); !p.atEnd() && (p.peek() != ';' || p.Script); p.span(isSpace) {
		if p.Script && (isLineEnd(p.peek()) || p.peek() == '}') {
			return
		}
		c := &Command{Name: "?", Start: p.at}
		line.Commands = append(line.Commands, c)
		if err := p.try(func() {
			// Each FOR holds the rest of its line, so the compiler nests them.
			if p.command(c); c.Name == "FOR" {
				if loops++; loops > MaxNesting {
					p.fail(c.Start, fault.TooComplex, "this line has more than %d FOR commands; split it up", MaxNesting)
				}
			}
		}); err != nil && p.Script {
			*c = *p.recover(c.Start, err)
		} else if err != nil {
			*c, p.at = Command{Name: "?", Start: c.Start, End: len(p.text), Err: err}, len(p.text)
		}
	}
}

func (p *parser) commandForm(word string) (*commandForm, bool) {
	if p.Script {
		return scriptWords.Find(word)
	}
	return commandWords.Find(word)
}

// command ::= word [ : expr ] [ space argument { , argument } ] [ blocks ] | embedded
func (p *parser) command(c *Command) {
	p.depth, p.tight, p.operators = 0, false, 0
	if p.peek() == '&' && lexical.IsLetter(p.ahead(1)) {
		p.embedded(c)
		return
	}
	if p.Script && strings.HasPrefix(p.text[p.at:], "$$$") {
		c.Err = p.scriptAtom().(*Failure).Err
		c.End = p.at
		return
	}
	word := p.span(lexical.IsLetter)
	if word == "" {
		p.expected(fault.CommandExpected, "a command")
	}
	form, known := p.commandForm(word)
	if (!known || !form.unconditional) && p.peek() == ':' {
		p.tight = true
		c.Condition, p.tight = p.optional(':'), false
	}
	c.End = p.at
	// In ObjectScript, a parenthesis may follow a word that takes a condition.
	adjacent := p.Script && known && form.unconditional && p.peek() == '('
	if !p.atCommandEnd() && !adjacent {
		if !known && p.peek() < 0x80 {
			p.fail(c.Start, fault.UnknownCommand, "%s", p.unknownCommand(word))
		}
		p.expected(fault.SpaceExpected, "a space after the command")
	}
	hasArguments := adjacent || p.findArguments(form)
	if known && form.Name == "HANG" && len(word) == 1 && !hasArguments {
		form, _ = p.commandForm("HALT")
	}
	switch {
	case !known && p.Script:
		p.fail(c.Start, fault.UnknownCommand, "%s", p.unknownCommand(word))
	case !known:
		c.Err = p.deferred(c.Start, fault.UnknownCommand, "%s", p.unknownCommand(word))
		p.skipArguments()
	case form.missing:
		c.Name, c.Err = form.Name, unsupported(c.Start, fault.NotSupported, "%s is not supported%s", form.Name, form.Help)
		p.skipArguments()
	case hasArguments && form.argument == nil:
		p.expected(fault.SpaceExpected, "a second space, since "+form.Name+" takes no argument")
	case hasArguments:
		c.Name, c.Args = form.Name, p.arguments(form)
		if !p.atCommandEnd() {
			p.expected(fault.SpaceExpected, "a space or the end of the line")
		}
	case !form.bare && form.argument != nil:
		p.expected(fault.SpaceExpected, "an argument for "+form.Name)
	default:
		c.Name = form.Name
	}
	if hasArguments {
		c.End = p.at
	}
	if p.Script {
		p.braces(c)
	}
}

// findArguments reports whether arguments follow a command's word, and goes to them.
func (p *parser) findArguments(form *commandForm) bool {
	if p.Script {
		return p.scriptArguments(form)
	}
	if isSpace(p.peek()) {
		p.at++
	}
	return !p.atCommandEnd()
}

func (p *parser) arguments(form *commandForm) []Argument {
	argument := func() Argument {
		if indirect := p.indirectArgument(form); indirect != nil {
			return indirect
		}
		return form.argument(p)
	}
	if form.single {
		return []Argument{argument()}
	}
	return list(p, ',', argument)
}

// indirectArgument parses @atom if that is the whole argument.
func (p *parser) indirectArgument(form *commandForm) *Indirect {
	start, errors := p.at, len(p.errors)
	if form.Name == "FOR" || !p.accept('@') {
		return nil
	}
	arg := &Indirect{X: p.atom(fault.ExpressionExpected)}
	if form.Name == "DO" || form.Name == "GOTO" {
		arg.Condition = p.optional(':')
	}
	// In ObjectScript, an operator or "=" may follow after a space.
	next := p.text[p.afterBlanks():]
	if continues := p.Script && next != "" && strings.IndexByte("=_+-*/\\#<>[]&|!?'", next[0]) >= 0; p.atCommandEnd() && !continues || p.peek() == ',' {
		return arg
	}
	p.at, p.errors = start, p.errors[:errors]
	return nil
}

// skipArguments passes over the arguments of a command that is not ours.
func (p *parser) skipArguments() {
	for quoted := false; !p.atEnd() && (quoted || !isSpace(p.peek())) && (!p.Script || !isLineEnd(p.peek())); p.at++ {
		quoted = quoted != (p.peek() == '"')
	}
}

func (p *parser) atEmbedded() bool {
	start := p.at
	defer func() { p.at = start }()
	return p.acceptText("&sql(") || p.acceptText("&js<") || p.acceptText("&html<")
}

// embedded parses code for an external processor, such as &sql(...).
func (p *parser) embedded(c *Command) {
	p.at++
	processor := p.span(lexical.IsAlphanumeric)
	switch {
	case p.peek() == '(':
		p.skipParentheses()
	case p.Script && p.peek() == '<':
		p.skipBracketed('<', '>', false)
	default:
		p.span(func(c byte) bool { return !isLineEnd(c) })
	}
	c.End = p.at
	c.Err = unsupported(c.Start, fault.NotSupported,
		"this is code for the external processor %q, which is not available; only M can run here", processor)
}

// fragment parses all of a text that indirection supplied.
func fragment[T any](l *Language, text string, parse func(*parser) T) (result T, err *Error) {
	p := &parser{Language: l, text: text}
	err = p.try(func() {
		result = parse(p)
		// GT.M lets spaces and a comment follow.
		if p.span(isSpace); !p.atEnd() && p.peek() != ';' {
			p.expected(fault.ExtraCharacters, "the end")
		}
	})
	return result, err
}

// Expression parses a text that is one expression.
func (l *Language) Expression(text string) (Expr, *Error) {
	return fragment(l, text, (*parser).expr)
}

// Atom parses a text that is one expression with no binary operator.
func (l *Language) Atom(text string) (Expr, *Error) {
	return fragment(l, text, func(p *parser) Expr { return p.atom(fault.ExpressionExpected) })
}

// Variable parses a text that names a variable or a node.
func (l *Language) Variable(text string) (*Variable, *Error) {
	return fragment(l, text, (*parser).variable)
}

// TextArgument parses a text that is the argument of $TEXT.
func (l *Language) TextArgument(text string) (*Text, *Error) {
	return fragment(l, text, (*parser).textArgument)
}

// Entry parses a text that is an entry reference.
func (l *Language) Entry(text string) (Entry, *Error) {
	return fragment(l, text, func(p *parser) Entry { return p.entry(true) })
}

// Arguments parses a text that is the arguments of the named command.
func (l *Language) Arguments(command, text string) (*Command, *Error) {
	return fragment(l, text, func(p *parser) *Command {
		form, _ := p.commandForm(command)
		switch {
		case text == "" && command == "WRITE":
			return &Command{Name: command}
		case text == "" && command == "IF":
			return &Command{Name: command, Args: []Argument{&Literal{Value: value.Int(1)}}}
		}
		return &Command{Name: command, Args: p.arguments(form)}
	})
}
