package syntax

import (
	"slices"
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
)

// ScriptLines parses ObjectScript whose comments are gone and whose macros are
// expanded: a routine, or the body of a method.
func (l *Language) ScriptLines(text string) ([]*Line, []*Error) {
	p := &parser{Language: l, text: text}
	var lines []*Line
	for lines = p.scriptLines(true); !p.atEnd(); lines = append(lines, p.scriptLines(false)...) {
		err := p.deferred(p.at, fault.CommandExpected, "this } closes no block")
		lines = append(lines, &Line{Start: p.at, Commands: []*Command{{Name: "?", Start: p.at, End: p.at + 1, Err: err}}})
		p.at++
	}
	return lines, p.errors
}

// scriptLines parses lines up to a closing brace or the end.
func (p *parser) scriptLines(atLineStart bool) (lines []*Line) {
	for {
		line := &Line{Start: p.at}
		lines = append(lines, line)
		if err := p.try(func() { p.scriptLineStart(line, atLineStart) }); err != nil {
			*line = Line{Start: line.Start, Label: line.Label, Commands: []*Command{p.recover(line.Start, err)}}
		}
		p.body(line)
		if p.atEnd() || p.peek() == '}' {
			return lines
		}
		atLineStart = p.peek() == '\n'
		p.at++
	}
}

// linestart ::= [ label [ formals [ procedure ] ] ] { . }
func (p *parser) scriptLineStart(line *Line, labelled bool) {
	p.depth, p.tight, p.operators = 0, false, 0
	if labelled {
		p.checkLength()
		line.Label = p.label()
	}
	if line.Label != "" && p.peek() == '(' {
		p.scriptFormals(line)
		p.procedure(line)
	}
	for p.span(isSpace); p.peek() == '.' && !p.atOwnMember(); p.span(isSpace) {
		p.at++
		line.Level++
	}
}

// atOwnMember tells "..Name" from two dots of a level, by the parenthesis after it.
func (p *parser) atOwnMember() bool {
	start := p.at
	defer func() { p.at = start }()
	return p.acceptText("..") && p.name() != "" && p.peek() == '('
}

// formals ::= "(" [ formal { , formal } ] ")"
// formal  ::= name [ ... ] [ = expr ]
func (p *parser) scriptFormals(line *Line) {
	line.HasFormals = p.accept('(')
	for more := p.peek() != ')'; more; more = p.accept(',') {
		_ = p.accept('&') || p.accept('*')
		line.Formals = append(line.Formals, p.requiredName(fault.NameExpected, "the name of a parameter"))
		line.Variadic = p.acceptText("...")
		line.Defaults = append(line.Defaults, p.optional('='))
	}
	p.expect(')', fault.CommaOrParenExpected)
}

// procedure ::= [ "[" name { , name } "]" ] [ PUBLIC | PRIVATE ] block
func (p *parser) procedure(line *Line) {
	start, procedure := p.at, &Procedure{Private: true}
	if p.span(isSpace); p.accept('[') {
		for p.skipBlanks(); lexical.IsNameStart(p.peek()); p.skipBlanks() {
			procedure.Public = append(procedure.Public, p.name())
			p.accept(',')
		}
		p.expect(']', fault.NameExpected)
	}
	if _, ok := p.acceptWord("PUBLIC"); ok {
		procedure.Private = false
	}
	p.acceptWord("PRIVATE")
	if !p.atBrace() {
		p.at = start
		return
	}
	procedure.Body = p.block()
	procedure.End, line.Procedure = p.at-1, procedure
}

// block ::= "{" lines "}"
func (p *parser) block() []*Line {
	p.at = p.afterBlanks()
	open := p.at
	p.expect('{', fault.SpaceExpected)
	if p.nesting++; p.nesting > MaxNesting {
		p.fail(open, fault.TooComplex, "blocks nest more than %d deep here", MaxNesting)
	}
	lines := p.scriptLines(false)
	p.nesting--
	if !p.accept('}') {
		// The lines still run, so that the error is not all that can be seen.
		_ = p.deferred(open, fault.SpaceExpected, "this { has no }")
	}
	return lines
}

// recover passes over a command that does not parse: to the end of its line, or
// of a block that it opens.
func (p *parser) recover(start int, err *Error) *Command {
	p.at = start
	for quoted := false; !p.atEnd() && (p.at < err.Column || !isLineEnd(p.peek()) && (quoted || p.peek() != '}')); {
		if c := p.peek(); c == '{' && !quoted {
			p.skipBracketed('{', '}', false)
		} else {
			quoted = quoted != (c == '"') && !isLineEnd(c)
			p.at++
		}
	}
	if p.at == start && !p.atEnd() && !isLineEnd(p.peek()) && p.peek() != '}' {
		p.at++
	}
	if line := strings.LastIndexAny(p.text[:min(err.Column, len(p.text))], "\n"); line > start {
		start = min(err.Column, p.at)
	}
	return &Command{Name: "?", Start: start, End: p.at, Err: err}
}

// scriptArguments reports whether arguments follow a command's word, and goes to
// them. Two spaces end a command that can do without.
func (p *parser) scriptArguments(form *commandForm) bool {
	start := p.at
	gap := len(p.span(isSpace))
	switch c := p.peek(); {
	case form != nil && !form.bare && form.argument != nil && form.Name != "HANG":
		p.at = p.afterBlanks()
		return !p.atEnd() && p.peek() != '}'
	case isLineEnd(c) || c == '}' || c == ';':
	case c == '{' && form != nil && (form.unconditional || form.Name == "DO" && !p.atJSON()):
	case gap == 1 && (form == nil || form.argument != nil):
		return true
	case gap > 1 && form != nil && form.argument != nil && !p.atCommandWord():
		return true
	}
	p.at = start
	return false
}

func (p *parser) atJSON() bool {
	start := p.at
	defer func() { p.at = start }()
	p.skipBracketed('{', '}', true)
	return p.peek() == '.'
}

func (p *parser) atCommandWord() bool {
	start := p.at
	defer func() { p.at = start }()
	if p.peek() == '&' || strings.HasPrefix(p.text[p.at:], "$$$") {
		return true
	}
	_, known := scriptWords.Find(p.span(lexical.IsAlphanumeric))
	return known && (p.atCommandEnd() || p.peek() == ':' || p.peek() == '{')
}

// braces parses the blocks of a command that has had its arguments.
//
//	IF args block { ELSEIF args block } [ ELSE block ] | FOR [ arg ] block
//	| WHILE args block | DO block WHILE args | TRY block [ CATCH [ variable ] block ]
func (p *parser) braces(c *Command) {
	required := c.Name == "WHILE" || c.Name == "TRY"
	if !required && (!p.atBrace() || !slices.Contains([]string{"IF", "FOR", "DO"}, c.Name) || c.Name == "DO" && c.Args != nil) {
		return
	}
	first := Clause{Name: c.Name, Start: c.Start, End: c.End}
	if c.Name == "IF" || c.Name == "WHILE" {
		for _, arg := range c.Args {
			if indirect, ok := arg.(*Indirect); ok {
				arg = &Variable{Traits: anything, Indirect: indirect.X}
			}
			first.Conditions = append(first.Conditions, arg.(Expr))
		}
	}
	first.Body = p.block()
	c.Clauses = []Clause{first}
	clause := func(name string, conditional bool, words ...string) bool {
		start, ok := p.acceptWord(append(words, name)...)
		if !ok {
			return false
		}
		next := Clause{Name: name, Start: start}
		p.depth, p.tight = 0, false
		if conditional {
			next.Conditions = list(p, ',', p.expr)
		} else if name == "CATCH" && !p.atBrace() {
			p.skipBlanks()
			next.Variable = p.variable()
		}
		if next.End = p.at; name != "WHILE" {
			next.Body = p.block()
		}
		c.Clauses = append(c.Clauses, next)
		return true
	}
	switch c.Name {
	case "IF":
		for clause("ELSEIF", true) {
		}
		// An ELSE with no block is the old command, which goes by $TEST.
		start := p.at
		_, found := p.acceptWord("ELSE", "E")
		found, p.at = found && p.atBrace(), start
		if found {
			clause("ELSE", false, "E")
		}
	case "DO":
		if !clause("WHILE", true) {
			p.expected(fault.CommandExpected, "WHILE after the block of DO")
		}
	case "TRY":
		clause("CATCH", false)
	}
}

// scriptCommands has the commands of ObjectScript that M lacks or spells otherwise.
func scriptCommands() []commandForm {
	type k = Keyword
	missing := func(name, short string) commandForm {
		return commandForm{Keyword: k{Name: name, Short: short}, missing: true}
	}
	return []commandForm{
		{Keyword: k{"CONTINUE", "", "Goes on with the next turn of the innermost loop."}},
		{Keyword: k{"RETURN", "RET", "Ends this call, from inside any block."}, argument: (*parser).exprArgument, bare: true, single: true},
		{Keyword: k{"THROW", "", "Raises an exception object."}, argument: (*parser).exprArgument, bare: true, single: true},
		{Keyword: k{"TRY", "", "Runs a block, and gives any error to its CATCH."}, unconditional: true},
		{Keyword: k{"WHILE", "", "Repeats a block while a condition holds."}, argument: (*parser).exprArgument, unconditional: true},
		{Keyword: k{"WRITE", "W", "Writes to the current device."}, argument: (*parser).writeArgument, bare: true},
		{Keyword: k{"ZWRITE", "ZW", "Writes variables with their names."}, argument: (*parser).scriptListing, bare: true},
		missing("ZNSPACE", "ZN"), missing("ZTRAP", "ZT"), missing("ZZDUMP", ""), missing("ZZWRITE", ""), missing("ZLOAD", "ZL"),
		missing("ZSAVE", "ZS"), missing("ZINSERT", "ZI"), missing("ZREMOVE", "ZR"), missing("PRINT", "P"),
	}
}

// scriptListing parses an argument of ZWRITE, which lists a node with its
// descendants, or shows any expression.
func (p *parser) scriptListing() Argument {
	x := p.expr()
	if v, ok := x.(*Variable); ok {
		return &Listing{Variable: v, Deeper: true}
	}
	return x
}

// scriptWordsInM has the words that mark a .m file as ObjectScript.
var scriptWordsInM = []string{"RETURN", "RET", "WHILE", "TRY", "CATCH", "THROW", "CONTINUE", "ELSEIF"}

const dialectHint = "; that is ObjectScript, so name the file .mac, or use --dialect objectscript"

func (p *parser) unknownCommand(word string) string {
	if !p.Script && slices.Contains(scriptWordsInM, strings.ToUpper(word)) {
		return word + " is not a command of M" + dialectHint
	}
	return word + " is not a command"
}
