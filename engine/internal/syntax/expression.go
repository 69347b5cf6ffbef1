package syntax

import (
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/pattern"
	"mrewind/engine/value"
)

// Operators have no precedence: they apply from left to right.
//
//	expr ::= atom { binaryop atom | ['] truthop atom | ['] ? pattern }
func (p *parser) expr() Expr {
	x := p.atom(fault.ExpressionExpected)
	for {
		end := p.at
		p.skipBlanks()
		not := p.accept('\'')
		if p.accept('?') {
			p.countOperator()
			x = p.match(x, not)
			continue
		}
		op, inverted, ok := p.operator()
		if not && (!ok || op < Equals) {
			p.expected(fault.OperandExpected, "a truth-valued operator after '")
		}
		if !ok {
			p.at = end
			return x
		}
		p.countOperator()
		lazy := p.Script && (op == And && p.accept('&') || op == Or && p.text[p.at-1] == '|')
		y := p.atom(fault.OperandExpected)
		x = &Binary{TraitsOf(x, y), op, not != inverted, lazy, x, y}
	}
}

// operator reads a binary operator. It gives >= as an inverted <, and so on.
func (p *parser) operator() (op Operator, inverted, ok bool) {
	if p.Script && p.acceptText("||") {
		return Or, false, true
	}
	if p.Script && p.atEmbedded() {
		return 0, false, false
	}
	i := strings.IndexByte(`+-*/\#_=<>[]&!`, p.peek())
	if i < 0 {
		return 0, false, false
	}
	p.at++
	op = [...]Operator{Add, Subtract, Multiply, Divide, IntDivide, Modulo, Concatenate,
		Equals, Less, Greater, Contains, Follows, And, Or}[i]
	switch {
	case op == Multiply && p.accept('*'):
		op = Power
	case op == Follows && p.accept(']'):
		op = SortsAfter
	case op == Less && p.accept('='):
		return Greater, true, true
	case op == Greater && p.accept('='):
		return Less, true, true
	}
	return op, false, true
}

func (p *parser) match(x Expr, not bool) Expr {
	p.skipBlanks()
	if p.accept('@') {
		from := p.atom(fault.ExpressionExpected)
		return &Match{Traits: TraitsOf(x, from) | anything, Not: not, X: x, Indirect: from}
	}
	return &Match{Traits: TraitsOf(x), Not: not, X: x, Pattern: p.pattern()}
}

func (p *parser) pattern() *pattern.Pattern {
	parsed, length, f := pattern.Parse(p.text[p.at:], p.UTF8)
	p.at += length
	if f != nil {
		if p.peek() >= 0x80 {
			p.expected(f.Kind, "a pattern")
		}
		panic(&Error{Fault: f, Column: p.at})
	}
	return parsed
}

// anything is the traits of code that is not known until it runs.
const anything = Writes | Globals | Eager

// atom ::= string | number | variable | $ intrinsic | $$ extrinsic | unaryop atom | ( expr )
func (p *parser) atom(missing *fault.Kind) Expr {
	if p.nesting++; p.nesting > MaxNesting {
		p.fail(p.at, fault.TooComplex, "expressions nest more than %d deep here; split this one up", MaxNesting)
	}
	var x Expr
	if p.skipBlanks(); p.Script {
		x = p.scriptAtom()
	}
	if x == nil {
		x = p.bareAtom(missing)
	}
	if p.Script {
		x = p.members(x)
	}
	p.nesting--
	return x
}

func (p *parser) bareAtom(missing *fault.Kind) Expr {
	switch c := p.peek(); {
	case c == '"':
		return p.stringLiteral()
	case lexical.IsDigit(c) || c == '.' && lexical.IsDigit(p.ahead(1)):
		return p.number()
	case lexical.IsNameStart(c) || c == '^':
		return p.plainVariable()
	case c == '@':
		v := p.plainVariable()
		v.Traits |= Eager
		return v
	case c == '$':
		return p.dollar()
	case c == '+' || c == '-' || c == '\'':
		p.at++
		x := p.atom(missing)
		return &Unary{TraitsOf(x), c, x}
	case p.accept('('):
		x := p.expr()
		p.expect(')', fault.ParenExpected)
		return x
	}
	p.expected(missing, "an expression")
	return nil
}

// string ::= " { character | "" } "
func (p *parser) stringLiteral() *Literal {
	start := p.at
	for p.accept('"') {
		length := strings.IndexByte(p.text[p.at:], '"')
		if length < 0 || p.Script && strings.Contains(p.text[p.at:p.at+length], "\n") {
			if curly := strings.IndexAny(p.text[p.at:], "\u201C\u201D\n"); curly >= 0 && p.ahead(curly) != '\n' {
				p.at += curly
				p.expected(fault.SpaceExpected, "a closing quote")
			}
			p.fail(start, fault.SpaceExpected, `this string has no closing quote; inside a string, write a quote as ""`)
		}
		p.at += length + 1
	}
	return &Literal{Value: value.Str(lexical.Text(p.text[start:p.at]))}
}

// number ::= [ digits ] [ . [ digits ] ] [ E [ + | - ] digits ]
func (p *parser) number() Expr {
	start := p.at
	p.span(lexical.IsDigit)
	if p.accept('.') {
		p.span(lexical.IsDigit)
	}
	if p.peek() == 'E' || p.Script && p.peek() == 'e' {
		digits := 1
		if p.ahead(1) == '+' || p.ahead(1) == '-' {
			digits = 2
		}
		if lexical.IsDigit(p.ahead(digits)) {
			p.at += digits
			p.span(lexical.IsDigit)
		}
	}
	n, ok := value.ParseNumber(strings.ToUpper(p.text[start:p.at]))
	if !ok {
		return &Failure{Err: p.deferred(start, fault.NumOverflow, "the number %s is too large; M's numbers stay below 1E47", p.text[start:p.at])}
	}
	return &Literal{Value: n}
}

// variable ::= name [ subscripts ] | ^ [ environment ] [ $ ] name [ subscripts ]
//
//	| ^ subscripts | @ atom [ @ subscripts ]
func (p *parser) variable() *Variable {
	if p.Script {
		return p.scriptVariable()
	}
	return p.plainVariable()
}

func (p *parser) plainVariable() *Variable {
	v := p.variableName()
	if v.Indirect != nil {
		if p.peek() != '@' || p.ahead(1) != '(' {
			return v
		}
		p.at++
	}
	if start := p.at; p.accept('(') {
		v.Subscripts = list(p, ',', p.expr)
		p.expect(')', fault.ParenExpected)
		if len(v.Subscripts) > MaxSubscripts {
			p.fail(start, fault.TooManySubscripts, "a variable can have at most %d subscripts", MaxSubscripts)
		}
		v.Traits |= TraitsOf(v.Subscripts...)
	}
	return v
}

// variableName parses a variable up to its subscripts.
func (p *parser) variableName() *Variable {
	if p.accept('@') {
		from := p.atom(fault.ExpressionExpected)
		return &Variable{Traits: TraitsOf(from) | Writes | Globals, Indirect: from}
	}
	if !p.accept('^') {
		return &Variable{Name: p.requiredName(fault.VariableExpected, "a variable")}
	}
	v := &Variable{Traits: Globals}
	if p.peek() == '(' {
		return v
	}
	prefix := "^"
	if p.accept('$') {
		prefix = "^$"
	}
	if p.Script && p.acceptText("||") {
		prefix = "^||"
	}
	v.Bracket = p.peek()
	v.Environment = p.environment()
	v.Traits |= TraitsOf(v.Environment...)
	v.Name = prefix + p.wideName(fault.GlobalNameExpected, "the name of a global")
	return v
}

// environment ::= "|" expr [ , expr ] "|" | "[" atom [ , atom ] "]"
func (p *parser) environment() (parts []Expr) {
	switch {
	case p.accept('|'):
		parts = list(p, ',', p.expr)
		p.expect('|', fault.GlobalNameExpected)
	case p.accept('['):
		parts = list(p, ',', func() Expr { return p.atom(fault.ExpressionExpected) })
		p.expect(']', fault.GlobalNameExpected)
	}
	return parts
}

func (p *parser) requiredName(kind *fault.Kind, want string) string {
	name := p.name()
	if name == "" {
		p.expected(kind, want)
	}
	return name
}

// wideName is the name of a global or a routine, which in ObjectScript may have dots.
func (p *parser) wideName(kind *fault.Kind, want string) string {
	if p.Script && lexical.IsNameStart(p.peek()) {
		return p.dotted()
	}
	return p.requiredName(kind, want)
}

// localName ::= name | @ atom
func (p *parser) localName() *Variable {
	if p.peek() == '^' {
		p.expected(fault.VariableExpected, "the name of a local variable")
	}
	return p.variableName()
}

// dollar ::= $$ call | $& external | $ name | $ name ( arguments )
func (p *parser) dollar() Expr {
	start := p.at
	p.at++
	if p.accept('$') || p.peek() == '&' {
		return &Extrinsic{anything, p.call(false)}
	}
	if !lexical.IsLetter(p.peek()) {
		p.expected(fault.FunctionExpected, "the name of a function or special variable")
	}
	word := p.span(lexical.IsAlphanumeric)
	if p.peek() == '(' {
		return p.function(start, word)
	}
	special, ok := p.Specials.Find(word)
	switch {
	case !ok:
		return &Failure{Err: p.deferred(start, fault.UnknownSpecial, "$%s is not a special variable", word)}
	case special.Missing:
		return &Failure{Err: unsupported(start, fault.NotSupported, "$%s is not supported", special.Name)}
	}
	return &SpecialVariable{Special: special}
}

func (p *parser) function(start int, word string) Expr {
	f, ok := p.Functions.Find(word)
	if !ok || f.Missing {
		p.skipParentheses()
		if ok {
			return &Failure{Err: unsupported(start, fault.NotSupported, "$%s() is not supported", f.Name)}
		}
		return &Failure{Err: p.deferred(start, fault.UnknownFunction, "$%s is not a function", word)}
	}
	p.accept('(')
	switch f.Shape {
	case LineName:
		text := p.textArgument()
		p.expect(')', fault.ParenExpected)
		return text
	case Cases:
		return p.caseArguments()
	case Reflection:
		return p.reflection(f)
	}
	var args []Expr
	for more := true; more; more = len(args) < f.Max && p.accept(',') {
		switch special := p.scriptArgument(f, len(args)); {
		case special != nil:
			args = append(args, special)
		case f.Shape == OnNode && len(args) == 0:
			args = append(args, p.variable())
		case f.Shape == Selection:
			condition := p.expr()
			p.expect(':', fault.ColonExpected)
			args = append(args, condition, p.expr())
		default:
			args = append(args, p.expr())
		}
	}
	if len(args) < f.Min {
		p.expected(fault.CommaExpected, "a comma and another argument of $"+f.Name)
	}
	if p.peek() == ',' {
		p.fail(p.at, fault.ParenExpected, "$%s takes at most %d arguments", f.Name, f.Max)
	}
	p.expect(')', fault.ParenExpected)
	traits := f.Traits | TraitsOf(args...)
	if f.Name == "GET" && args[0].(*Variable).Indirect != nil {
		traits |= Eager
	}
	return &Apply{traits, f, args}
}

// skipParentheses passes over text in a syntax that is not ours, up to the
// parenthesis that closes the one here, or else to the end of the line.
func (p *parser) skipParentheses() { p.skipBracketed('(', ')', false) }

// textarg ::= entryref | @ atom
func (p *parser) textArgument() *Text {
	if p.peek() == ')' || p.atEnd() {
		p.expected(fault.TextArgument, "the line that $TEXT is to give")
	}
	e := p.entry(true)
	traits := TraitsOf(e.Offset)
	if e.LabelFrom != nil || e.RoutineFrom != nil {
		traits = anything
	}
	if e.LabelFrom != nil && e.Offset == nil && e.Routine == "" && e.RoutineFrom == nil {
		return &Text{Traits: traits, Indirect: e.LabelFrom}
	}
	return &Text{Traits: traits, Entry: e}
}

// entryref ::= [ label | @ atom ] [ + expr ] [ ^ ( name | @ atom ) ]
func (p *parser) entry(offsets bool) (e Entry) {
	start := p.at
	if p.accept('@') {
		e.LabelFrom = p.atom(fault.ExpressionExpected)
	} else {
		e.Label = p.label()
	}
	if offsets && p.accept('+') {
		e.Offset = p.expr()
	}
	if p.accept('^') {
		if p.accept('@') {
			e.RoutineFrom = p.atom(fault.ExpressionExpected)
		} else {
			// There is one set of routines, whatever the environment.
			p.environment()
			e.Routine = p.wideName(fault.RoutineNameExpected, "the name of a routine")
		}
	}
	if p.at == start {
		p.expected(fault.LabelExpected, "a label or ^routine")
	}
	return e
}

// call ::= entryref [ actuals ] | & [ name . ] name [ ^ name ] [ actuals ]
func (p *parser) call(offsets bool) *Call {
	c := &Call{}
	if start := p.at; p.accept('&') {
		p.span(func(c byte) bool { return lexical.IsAlphanumeric(c) || c == '%' || c == '.' || c == '^' })
		c.Err = unsupported(start, fault.ExternalCall, "the external call %s is not supported: only M code can be called", p.text[start:p.at])
	} else {
		c.Entry = p.entry(offsets)
	}
	if c.Entry.LabelFrom != nil && p.peek() == '@' && p.ahead(1) == '(' {
		p.at++
		c.Entry.Whole = true
	}
	if c.Entry.Offset != nil && p.peek() == '(' {
		p.fail(p.at, fault.ActualsWithOffset, "a call with an offset cannot pass parameters; call the label itself")
	}
	c.HasActuals, c.Actuals = p.actuals()
	return c
}

// actuals ::= "(" [ actual { , actual } ] ")"
func (p *parser) actuals() (present bool, actuals []Actual) {
	if present = p.accept('('); present && !p.accept(')') {
		actuals = list(p, ',', p.actual)
		if !p.accept(')') {
			p.expected(fault.CommaOrParenExpected, `"," or ")"`)
		}
	}
	return present, actuals
}

// actual ::= [ . localname | expr ]
func (p *parser) actual() Actual {
	switch c := p.peek(); {
	case c == ',' || c == ')':
		return Actual{}
	case c == '.' && !lexical.IsDigit(p.ahead(1)) && (!p.Script || p.ahead(1) != '.'):
		p.at++
		start := p.at
		if v := p.localName(); !p.Script || p.peek() != '(' && p.peek() != '.' && p.peek() != '%' {
			return Actual{Reference: v}
		}
		p.at = start // only a name can be passed by reference; the rest goes by value
	}
	x := p.expr()
	if v, ok := x.(*Variable); ok && p.Script && v.Name != "" && v.Name[0] != '^' && p.acceptText("...") {
		return Actual{Reference: v, Spread: true}
	}
	return Actual{Value: x}
}

// optional parses an expression if the given character comes first.
func (p *parser) optional(prefix byte) Expr {
	if p.accept(prefix) {
		return p.expr()
	}
	return nil
}
