package grammar

import (
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/syntax"
)

// Function implements syntax.Extension.
func (p *parser) Function(f *syntax.Function) syntax.Expr {
	switch f.Shape {
	case syntax.Cases:
		return p.caseArguments()
	case syntax.Reflection:
		return p.reflection(f)
	}
	return p.FunctionArguments(f, p.ownArgument)
}

// ownArgument parses argument i of a function, if it is of a form that M does
// not have, and otherwise returns nil.
func (p *parser) ownArgument(f *syntax.Function, i int) syntax.Expr {
	switch c := p.Peek(); {
	case f.Gaps && (c == ',' || c == ')'):
		return &syntax.Omitted{}
	case f.Outputs > 0 && i >= f.Outputs:
		p.Accept('.')
		return p.Variable()
	case f.Stars && i > 0 && p.Accept('*'):
		if next := p.Text[p.afterBlanks():]; !strings.HasPrefix(next, "-") && !strings.HasPrefix(next, "+") {
			return &Last{Offset: &syntax.Literal{}}
		}
		offset := p.Expr()
		return &Last{Traits: syntax.TraitsOf(offset), Offset: offset}
	case f.Gaps && c == '.' && lexical.IsNameStart(p.Ahead(1)):
		p.At++ // the variable that would take an error code is passed by
		p.Variable()
		return &syntax.Omitted{}
	}
	return nil
}

// case ::= expr , [ expr ] : expr { , [ expr ] : expr }
func (p *parser) caseArguments() syntax.Expr {
	c := &Case{X: p.Expr()}
	for len(c.Values) == len(c.Results) && p.Accept(',') {
		if p.Peek() != ':' {
			c.Values = append(c.Values, p.Expr())
		}
		p.Expect(':', fault.ColonExpected)
		c.Results = append(c.Results, p.Expr())
	}
	p.Expect(')', fault.ParenExpected)
	c.Traits = syntax.TraitsOf(c.X) | syntax.TraitsOf(c.Values...) | syntax.TraitsOf(c.Results...)
	return c
}

// reflection parses $METHOD, $CLASSMETHOD, $PROPERTY or $PARAMETER, each of
// which is a member with its name in a string.
func (p *parser) reflection(f *syntax.Function) syntax.Expr {
	m := &Member{Traits: syntax.Anything, Of: p.this(), Access: OnSelf, HasActuals: strings.HasSuffix(f.Name, "METHOD")}
	if p.Peek() != ',' {
		m.Of, m.Access = p.Expr(), OnObject
	}
	switch f.Name {
	case "CLASSMETHOD":
		m.Access = OnClass
	case "PARAMETER":
		m.Access = OfParameter
	}
	p.Expect(',', fault.CommaExpected)
	m.Name = p.Expr()
	for p.Accept(',') {
		m.Actuals = append(m.Actuals, p.Actual())
	}
	p.Expect(')', fault.ParenExpected)
	return m
}

// Assignable makes variables of a property, and of the properties that a
// function would assign to.
func (p *parser) Assignable(x syntax.Expr) syntax.Expr {
	if m, ok := x.(*Member); ok && propertyOf(m) != nil {
		return propertyOf(m)
	}
	call, ok := x.(*syntax.Apply)
	if !ok || !call.Function.Settable {
		return nil
	}
	variables, list := call.Args[:1], call.Function.Name == "LISTBUILD"
	if list {
		variables = call.Args
	}
	for i, arg := range variables {
		if v := asVariable(arg); v != nil {
			variables[i] = v
		} else if _, omitted := arg.(*syntax.Omitted); !omitted || !list {
			return nil
		}
	}
	return call
}
