package syntax

import (
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
	"mrewind/engine/value"
)

func literal(s string) *Literal { return &Literal{Value: value.Str(s)} }

func (p *parser) this() Expr {
	special, _ := p.Specials.Find("THIS")
	return &SpecialVariable{Special: special}
}

// scriptAtom parses an atom that M does not have, or returns nil.
//
//	atom ::= .. member | i% member | ##class( name ) . member | ##super [ actuals ]
//	       | $SYSTEM . name . member | $$$ name [ ( text ) ] | json
func (p *parser) scriptAtom() Expr {
	start := p.at
	switch {
	case p.acceptText("..") || p.acceptText("##this."):
		return p.member(p.this(), OnSelf)
	case (p.peek() == 'i' || p.peek() == 'r') && p.ahead(1) == '%':
		p.at += len("i%")
		return p.member(p.this(), Stored)
	case p.acceptText("##class"):
		p.expect('(', fault.ExpressionExpected)
		class := p.dotted()
		p.expect(')', fault.ParenExpected)
		if !p.accept('.') {
			p.atom(fault.ExpressionExpected)
			return &Failure{Err: unsupported(start, fault.Unimplemented, "casting an object with ##class is not supported; ##super reaches an inherited method")}
		}
		return p.member(literal(class), OnClass)
	case p.acceptText("##super"):
		m := &Member{Traits: anything, Access: OnSuper}
		_, m.Actuals = p.actuals()
		m.HasActuals = true
		return m
	case p.acceptText("$system."):
		class := "%SYSTEM." + p.requiredName(fault.NameExpected, "the name of a class")
		p.expect('.', fault.ExpressionExpected)
		return p.member(literal(class), OnClass)
	case p.acceptText("$$$"):
		p.span(func(c byte) bool { return lexical.IsAlphanumeric(c) || c == '%' })
		err := unsupported(start, fault.Unimplemented, "the macro %s is not defined; #define it, or #include its file", p.text[start:p.at])
		if p.peek() == '(' {
			p.skipParentheses()
		}
		return &Failure{Err: err}
	case p.peek() == '{':
		p.skipBracketed('{', '}', true)
		return &Failure{Err: unsupported(start, fault.ClassMissing, "a JSON object needs %%Library.DynamicObject, of the IRIS class library, which is not here")}
	case p.peek() == '[':
		p.skipBracketed('[', ']', true)
		return &Failure{Err: unsupported(start, fault.ClassMissing, "a JSON array needs %%Library.DynamicArray, of the IRIS class library, which is not here")}
	}
	return nil
}

// members parses any members that follow an atom.
func (p *parser) members(x Expr) Expr {
	for p.peek() == '.' && (lexical.IsNameStart(p.ahead(1)) || p.ahead(1) == '"' || p.ahead(1) == '#') {
		p.at++
		p.countOperator()
		x = p.member(x, OnObject)
	}
	return x
}

// member ::= [ # ] ( name | string ) [ actuals ]
func (p *parser) member(of Expr, access Access) Expr {
	m := &Member{Traits: anything, Of: of, Access: access}
	if p.accept('#') {
		m.Access = OfParameter
	}
	if start := p.at; p.peek() == '"' {
		m.Name = p.stringLiteral()
	} else {
		p.requiredName(fault.NameExpected, "the name of a property or method")
		m.Name = literal(p.text[start:p.at])
	}
	m.HasActuals, m.Actuals = p.actuals()
	return m
}

// scriptVariable parses a variable, which may be a property.
func (p *parser) scriptVariable() *Variable {
	start := p.at
	switch x := p.atom(fault.VariableExpected).(type) {
	case *Variable:
		return x
	case *Failure:
		return &Variable{Traits: anything, Indirect: x}
	case *Member:
		if v := propertyOf(x); v != nil {
			return v
		}
	}
	p.at = start
	p.expected(fault.VariableExpected, "a variable or a property")
	return nil
}

// propertyOf returns a member as a variable, or nil if it cannot be one.
func propertyOf(m *Member) *Variable {
	if m.Access != OnObject && m.Access != OnSelf && m.Access != Stored {
		return nil
	}
	v := &Variable{Traits: anything, Property: m}
	for _, actual := range m.Actuals {
		if actual.Value == nil {
			return nil
		}
		v.Subscripts = append(v.Subscripts, actual.Value)
	}
	return v
}

// scriptArgument parses argument i of a function, if it is of a form that M does
// not have, and otherwise returns nil.
func (p *parser) scriptArgument(f *Function, i int) Expr {
	switch c := p.peek(); {
	case f.Gaps && (c == ',' || c == ')'):
		return &Omitted{}
	case f.Outputs > 0 && i >= f.Outputs:
		p.accept('.')
		return p.variable()
	case f.Stars && i > 0 && p.accept('*'):
		if next := p.text[p.afterBlanks():]; !strings.HasPrefix(next, "-") && !strings.HasPrefix(next, "+") {
			return &Last{Offset: &Literal{}}
		}
		offset := p.expr()
		return &Last{TraitsOf(offset), offset}
	case f.Gaps && c == '.' && lexical.IsNameStart(p.ahead(1)):
		p.at++ // the variable that would take an error code is passed by
		p.variable()
		return &Omitted{}
	}
	return nil
}

// case ::= expr , [ expr ] : expr { , [ expr ] : expr }
func (p *parser) caseArguments() Expr {
	c := &Case{X: p.expr()}
	for len(c.Values) == len(c.Results) && p.accept(',') {
		if p.peek() != ':' {
			c.Values = append(c.Values, p.expr())
		}
		p.expect(':', fault.ColonExpected)
		c.Results = append(c.Results, p.expr())
	}
	p.expect(')', fault.ParenExpected)
	c.Traits = TraitsOf(c.X) | TraitsOf(c.Values...) | TraitsOf(c.Results...)
	return c
}

// reflection parses $METHOD, $CLASSMETHOD, $PROPERTY or $PARAMETER, each of
// which is a member with its name in a string.
func (p *parser) reflection(f *Function) Expr {
	m := &Member{Traits: anything, Of: p.this(), Access: OnSelf, HasActuals: strings.HasSuffix(f.Name, "METHOD")}
	if p.peek() != ',' {
		m.Of, m.Access = p.expr(), OnObject
	}
	switch f.Name {
	case "CLASSMETHOD":
		m.Access = OnClass
	case "PARAMETER":
		m.Access = OfParameter
	}
	p.expect(',', fault.CommaExpected)
	m.Name = p.expr()
	for p.accept(',') {
		m.Actuals = append(m.Actuals, p.actual())
	}
	p.expect(')', fault.ParenExpected)
	return m
}

// atExpression reports whether an argument of DO or JOB is an expression, and no
// entry reference.
func (p *parser) atExpression() bool {
	if strings.IndexByte(`.#$({["`, p.peek()) >= 0 {
		return true
	}
	start := p.at
	defer func() { p.at = start }()
	if p.name() == "i" && p.peek() == '%' {
		return true
	}
	if p.at > start && p.peek() == '(' {
		p.skipParentheses()
	}
	return p.at > start && p.peek() == '.'
}
