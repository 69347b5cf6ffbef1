package syntax

import (
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
)

// This file parses GT.M's aliases. They take no indirection but that of a whole argument.

type (
	// Alias is an argument that starts with "*". SET has both fields, KILL at most
	// the Target, and QUIT the Source, which is a *Variable or, for SET, an *Extrinsic.
	Alias struct {
		Target *Variable
		Source Expr
	}

	// Loading is an argument of SET whose target is $ZWRTAC and a number. Without
	// the number there is no Target.
	Loading struct {
		Target *Variable
		Value  Expr
	}
)

const loadingName = "$ZWRTAC"

// star passes over the "*" that starts an alias, which no dialect has.
func (p *Parser) star() bool { return p.Extension == nil && p.Accept('*') }

// refuseInList fails at an alias in parentheses.
func (p *Parser) refuseInList() {
	if start := p.At; p.star() {
		p.Fail(start, fault.AliasInList, "an alias cannot be in a list; give each its own argument")
	}
}

// aliassetarg ::= * aliasname = ( aliasname | $$ call ) | ( $ZWRTAC | loading ) = expr
//
// It returns nil if another kind of argument starts here.
func (p *Parser) aliasAssignment() Argument {
	if !p.star() {
		target, ok := p.loading()
		if !ok {
			return nil
		}
		p.Expect('=', fault.EqualExpected)
		return &Loading{target, p.Expr()}
	}
	a := &Alias{Target: p.aliasName(true)}
	p.Expect('=', fault.EqualExpected)
	if p.AcceptText("$$") {
		call := p.call(false)
		if call.Err != nil {
			p.Fail(call.Err.Column, fault.AliasExpected, "an external call cannot return a variable")
		}
		a.Source = &Extrinsic{Anything, call}
	} else {
		a.Source = p.aliasSource(true)
	}
	return a
}

// aliaskillarg ::= * [ aliasname ]
func (p *Parser) aliasKill() Argument {
	switch {
	case p.AtCommandEnd():
		return &Alias{}
	case p.Peek() == ',':
		p.Fail(p.At, fault.AliasExpected, "a * with no name must be the last argument of KILL")
	}
	return &Alias{Target: p.aliasName(false)}
}

// quitarg ::= expr | * aliasname
func (p *Parser) quitArgument() Argument {
	if p.star() {
		return &Alias{Source: p.aliasSource(false)}
	}
	return p.Expr()
}

func (p *Parser) aliasSource(loads bool) *Variable {
	if c := p.Peek(); !lexical.IsNameStart(c) && c != '$' && c != '@' {
		p.Expected(fault.AliasExpected, "a local variable or a container")
	}
	return p.aliasName(loads)
}

// aliasname ::= name [ subscripts ] | loading
func (p *Parser) aliasName(loads bool) *Variable {
	start := p.At
	if loads {
		if v, ok := p.loading(); v != nil {
			return v
		} else if ok {
			p.Fail(start, fault.LoadingAlias, "$ZWRTAC needs a number to be a variable")
		}
	}
	switch p.Peek() {
	case '(':
		p.Fail(start, fault.AliasInList, "an alias cannot be a list; give each its own argument")
	case '@':
		p.Fail(start, fault.AliasExpected, "an alias cannot be named by indirection; put the whole argument, with its *, in the string")
	case '^', '$':
		p.Fail(start, fault.AliasExpected, "only a local variable or a container can be an alias")
	}
	return p.plainVariable()
}

// loading ::= $ZWRTAC digits [ subscripts ]
//
// It also passes over a plain $ZWRTAC, for which the variable is nil.
func (p *Parser) loading() (v *Variable, ok bool) {
	start := p.At
	if p.Extension != nil || !strings.HasPrefix(p.Text[start:], loadingName) {
		return nil, false
	}
	p.At += len(loadingName)
	digits := p.Span(lexical.IsDigit)
	switch {
	case lexical.IsLetter(p.Peek()):
		p.At = start
		return nil, false
	case digits == "":
		return nil, true
	}
	return p.subscripted(&Variable{Name: loadingName + digits}), true
}

// refuseLoadingInList fails at $ZWRTAC in the parentheses of a SET.
func (p *Parser) refuseLoadingInList() {
	start := p.At
	if _, ok := p.loading(); ok {
		p.Fail(start, fault.LoadingInList, "$ZWRTAC cannot be in a list; give it its own argument")
	}
}
