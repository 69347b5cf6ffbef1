package syntax

import (
	"slices"

	"mrewind/engine/internal/fault"
)

// This file parses the arguments of the commands for control flow and
// variables.

func (p *parser) exprArgument() Argument     { return p.expr() }
func (p *parser) variableArgument() Argument { return p.variable() }

// listarg ::= expr { : expr }
func (p *parser) listArgument() Argument { return &List{list(p, ':', p.expr)} }

// doarg ::= call [ : expr ]
func (p *parser) doArgument() Argument {
	if p.Script && p.atExpression() {
		return &Discard{p.atom(fault.LabelExpected), p.optional(':')}
	}
	c := p.call(true)
	c.Condition = p.optional(':')
	return c
}

// gotoarg ::= entryref [ : expr ]
func (p *parser) gotoArgument() Argument {
	return &Call{Entry: p.entry(true), Condition: p.optional(':')}
}

// xecutearg ::= expr [ : expr ]
func (p *parser) xecuteArgument() Argument { return &Xecute{p.expr(), p.optional(':')} }

// forarg ::= variable = range { , range }
// range  ::= expr [ : expr [ : expr ] ]
func (p *parser) forArgument() Argument {
	if p.peek() == '^' {
		p.expected(fault.VariableExpected, "a local variable for FOR to count with")
	}
	f := &For{Variable: p.variable()}
	p.expect('=', fault.EqualExpected)
	f.Ranges = list(p, ',', func() Range { return Range{p.expr(), p.optional(':'), p.optional(':')} })
	return f
}

// setarg ::= ( target | "(" target { , target } ")" ) = expr
func (p *parser) setArgument() Argument {
	a := &Assignment{}
	if p.accept('(') {
		a.Targets = list(p, ',', p.target)
		p.expect(')', fault.ParenExpected)
	} else {
		a.Targets = []Expr{p.target()}
	}
	p.expect('=', fault.EqualExpected)
	a.Value = p.expr()
	return a
}

// target ::= variable | special | $PIECE( variable , ... ) | $EXTRACT( variable ... )
func (p *parser) target() Expr {
	start := p.at
	if p.peek() == '*' {
		p.skipArguments()
		panic(unsupported(start, fault.NotSupported, "alias variables (SET *) are not supported"))
	}
	if p.peek() != '$' {
		return p.variable()
	}
	switch x := p.atom(fault.VariableExpected).(type) {
	case *Failure:
		return x
	case *Member:
		if v := propertyOf(x); v != nil {
			return v
		}
	case *SpecialVariable:
		if !x.Settable {
			return &Failure{Err: p.deferred(start, fault.CannotSet, "$%s cannot be set", x.Name)}
		}
		return x
	case *Apply:
		if p.assignable(x) {
			return x
		}
	}
	p.fail(start, fault.VariableExpected, "SET takes a variable, a special variable, or $PIECE or $EXTRACT of a variable")
	return nil
}

// assignable reports whether SET can assign to a function, and makes variables
// of the properties in it.
func (p *parser) assignable(x *Apply) bool {
	variables := x.Args[:1]
	if x.Function.Name == "LISTBUILD" {
		variables = x.Args
	}
	for i, arg := range variables {
		if member, ok := arg.(*Member); ok && propertyOf(member) != nil {
			variables[i] = propertyOf(member)
		}
		_, variable := variables[i].(*Variable)
		if _, omitted := arg.(*Omitted); !variable && (!omitted || x.Function.Name != "LISTBUILD") {
			return false
		}
	}
	return x.Function.Settable
}

// exclusive ::= "(" localname { , localname } ")"
func (p *parser) exclusive() *Exclusive {
	e := &Exclusive{list(p, ',', p.localName)}
	p.expect(')', fault.ParenExpected)
	return e
}

// killarg ::= variable | exclusive
func (p *parser) killArgument() Argument {
	if start := p.at; p.peek() == '*' {
		p.skipArguments()
		return &Failure{Err: unsupported(start, fault.NotSupported, "alias variables (KILL *) are not supported")}
	}
	if p.accept('(') {
		return p.exclusive()
	}
	return p.variable()
}

// newarg ::= name | special | exclusive
func (p *parser) newArgument() Argument {
	start := p.at
	if p.accept('(') {
		return p.exclusive()
	}
	if p.peek() != '$' {
		return p.localName()
	}
	switch x := p.atom(fault.VariableExpected).(type) {
	case *Failure:
		return x
	case *SpecialVariable:
		if x.Newable {
			return x
		}
	}
	return &Failure{Err: p.deferred(start, fault.CannotNew, "NEW cannot hide %s", p.text[start:p.at])}
}

// mergearg ::= variable = variable
func (p *parser) mergeArgument() Argument {
	to := p.variable()
	p.expect('=', fault.EqualExpected)
	return &Merge{to, p.variable()}
}

// lockarg ::= [ + | - ] ( variable | "(" variable { , variable } ")" ) [ : expr ]
func (p *parser) lockArgument() Argument {
	var sign byte
	if c := p.peek(); p.accept('+') || p.accept('-') {
		sign = c
	}
	return signedLockArgument(sign)(p)
}

func signedLockArgument(sign byte) func(*parser) Argument {
	return func(p *parser) Argument {
		l := &Lock{Sign: sign}
		if p.accept('(') {
			l.Names = list(p, ',', p.variable)
			p.expect(')', fault.ParenExpected)
		} else {
			l.Names = []*Variable{p.variable()}
		}
		if p.Script && p.accept('#') {
			p.expr() // every lock is exclusive here, whatever its type
		}
		l.Timeout = p.optional(':')
		return l
	}
}

// tstartarg ::= [ * | localname | "(" [ localname { , localname } ] ")" ] [ : parameters ]
func (p *parser) transactionArgument() Argument {
	t := &Transaction{Restartable: p.peek() != ':'}
	switch {
	case !t.Restartable:
	case p.accept('*'):
		t.All = true
	case !p.accept('('):
		t.Restored = []*Variable{p.localName()}
	case !p.accept(')'):
		t.Restored = p.exclusive().Kept
	}
	if p.accept(':') {
		t.Parameters = p.parameters(func(name string) bool {
			if !slices.Contains([]string{"S", "SERIAL", "T", "TRANSACTIONID"}, name) {
				p.fail(p.at-len(name), fault.TransactionParameter, "TSTART takes the parameters SERIAL and TRANSACTIONID, not %q", name)
			}
			return true
		})
	}
	return t
}

// zgotoarg ::= expr [ : [ entryref ] [ : expr ] ]
func (p *parser) zgotoArgument() Argument {
	u := &Unwind{}
	if p.peek() != ':' {
		u.Level = p.expr()
	}
	if p.accept(':') && p.peek() != ':' {
		entry := p.entry(true)
		u.Entry = &entry
	}
	u.Condition = p.optional(':')
	return u
}
