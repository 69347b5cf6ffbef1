package engine

import (
	"reflect"
	"slices"
	"strings"

	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/pattern"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/value"
)

// This file reduces expressions to their terms for Describe. A tree keeps no
// text, so each text is spelt anew from it.

// join concatenates texts, unless one of them is missing.
func join(texts ...string) string {
	if slices.Contains(texts, "") {
		return ""
	}
	return strings.Join(texts, "")
}

// list describes expressions as they stand between parentheses.
func (d *describer) list(list []syntax.Expr) (all Expression) {
	texts := []string{"("}
	for _, x := range list {
		e := d.expression(x)
		all.Terms = append(all.Terms, e.Terms...)
		texts = append(texts, e.Text, ",")
	}
	texts[len(texts)-1] = ")"
	all.Text = join(texts...)
	return all
}

// atom describes an expression as it stands where no binary operator may.
func (d *describer) atom(x syntax.Expr) Expression {
	e := d.expression(x)
	switch x.(type) {
	case *syntax.Binary, *syntax.Match:
		e.Text = join("(", e.Text, ")")
	}
	return e
}

func (d *describer) variable(v *syntax.Variable) Term {
	term := Term{Text: v.Name, Inner: d.terms(v.Environment...)}
	switch {
	case v.Property != nil:
		d.strange = true
	case v.Indirect != nil:
		from := d.atom(v.Indirect)
		if _, nested := v.Indirect.(*syntax.Variable); nested && len(v.Subscripts) > 0 && strings.HasPrefix(from.Text, "@") {
			from.Text = "(" + from.Text + ")"
		}
		term.Text, term.Inner = join("@", from.Text), from.Terms
		if len(v.Subscripts) > 0 {
			term.Text = join(term.Text, "@")
		}
	case v.Name == "":
		term.Text, term.Naked = "^", true
	case strings.HasPrefix(v.Name, "^$"):
		return Term{Kind: TermOutside, Text: v.Name, Inner: d.terms(v.Subscripts...)}
	}
	if len(v.Subscripts) > 0 {
		subscripts := d.list(v.Subscripts)
		term.Text, term.Inner = join(term.Text, subscripts.Text), append(term.Inner, subscripts.Terms...)
	}
	term.Node = term.Text
	return term
}

var operators = map[syntax.Operator]string{
	syntax.Add: "+", syntax.Subtract: "-", syntax.Multiply: "*", syntax.Divide: "/", syntax.IntDivide: `\`, syntax.Modulo: "#",
	syntax.Power: "**", syntax.Concatenate: "_", syntax.Equals: "=", syntax.Less: "<", syntax.Greater: ">",
	syntax.Contains: "[", syntax.Follows: "]", syntax.SortsAfter: "]]", syntax.And: "&", syntax.Or: "!",
}

// The special variables that the state at a step gives, and the functions that it does not.
var (
	knownSpecials    = strings.Fields("TEST ECODE ETRAP ZTRAP ZSTATUS ZERROR STACK ESTACK QUIT REFERENCE")
	outsideFunctions = strings.Fields("RANDOM STACK VIEW ZGETJPI ZPARSE ZSEARCH ZTRNLNM")
)

func negated(not bool, operator string) string {
	if not {
		return "'" + operator
	}
	return operator
}

func (d *describer) expression(expr syntax.Expr) Expression {
	switch x := expr.(type) {
	case *syntax.Literal:
		if x.Value.IsStr() {
			return Expression{Text: lexical.Literal(x.Value.String())}
		}
		return Expression{Text: value.Quote(x.Value, false)}
	case *syntax.Variable:
		term := d.variable(x)
		return Expression{term.Node, []Term{term}}
	case *syntax.Unary:
		e := d.atom(x.X)
		return Expression{join(string(x.Op), e.Text), e.Terms}
	case *syntax.Binary:
		return d.binary(x)
	case *syntax.Match:
		return d.match(x)
	case *syntax.Apply:
		return d.apply(x)
	case *syntax.SpecialVariable:
		name := "$" + x.Name
		if slices.Contains(knownSpecials, x.Name) {
			return Expression{name, []Term{{Text: name, Node: name}}}
		}
		return Expression{Terms: []Term{{Kind: TermOutside, Text: name}}}
	case *syntax.Text:
		return Expression{Terms: []Term{{Kind: TermOutside, Text: "$TEXT", Inner: d.terms(x.Indirect, x.Entry.LabelFrom, x.Entry.Offset, x.Entry.RoutineFrom)}}}
	case *syntax.Extrinsic:
		return Expression{Terms: []Term{d.call("$$", x.Call)}}
	case nil:
	default:
		d.strange = true
	}
	return Expression{}
}

func (d *describer) binary(x *syntax.Binary) Expression {
	left, right := d.expression(x.X), d.atom(x.Y)
	var e Expression
	operator := operators[x.Op]
	if x.Lazy {
		operator = map[syntax.Operator]string{syntax.And: "&&", syntax.Or: "||"}[x.Op]
	}
	e.Text = join(left.Text, negated(x.Not, operator), right.Text)
	if !x.Lazy && (x.Op != syntax.And && x.Op != syntax.Or || d.script || syntax.TraitsOf(x.Y)&syntax.Eager != 0) {
		e.Terms = slices.Concat(left.Terms, right.Terms)
		return e
	}
	// The right operand is evaluated only if the left one leaves the answer open.
	if x.Op == syntax.Or {
		left.Text = join("'(", left.Text, ")")
	}
	e.Terms = []Term{{Kind: TermChoice, Parts: []Expression{left, right}}}
	return e
}

func (d *describer) match(x *syntax.Match) Expression {
	left, right := d.expression(x.X), Expression{}
	if x.Indirect != nil {
		right = d.atom(x.Indirect)
		right.Text = join("@", right.Text)
	}
	// A parsed pattern does not keep its text, so look for the one that gives it.
	for rest, found := d.text, x.Indirect == nil; found && right.Text == ""; {
		_, rest, found = strings.Cut(rest, "?")
		if p, length, fault := pattern.Parse(rest, false); found && fault == nil && reflect.DeepEqual(p, x.Pattern) {
			right.Text = rest[:length]
		}
	}
	return Expression{join(left.Text, negated(x.Not, "?"), right.Text), append(left.Terms, right.Terms...)}
}

func (d *describer) apply(x *syntax.Apply) Expression {
	f, name := x.Function, "$"+x.Function.Name
	switch {
	case f.Shape == syntax.Selection:
		choice := Term{Kind: TermChoice}
		texts := []string{name, "("}
		for i, arg := range x.Args {
			choice.Parts = append(choice.Parts, d.expression(arg))
			texts = append(texts, choice.Parts[i].Text, ":,"[i%2:][:1])
		}
		texts[len(texts)-1] = ")"
		return Expression{join(texts...), []Term{choice}}
	case f.Shape == syntax.Cases || f.Shape == syntax.Reflection:
		d.strange = true
	case f.Traits&syntax.Writes != 0:
		return Expression{Terms: d.update(x)}
	}
	e := d.list(x.Args)
	e.Text = join(name, e.Text)
	switch {
	case slices.Contains(outsideFunctions, f.Name):
		return Expression{Terms: []Term{{Kind: TermOutside, Text: name, Inner: e.Terms}}}
	case f.Shape != syntax.OnNode || f.Name == "GET" || len(e.Terms) == 0 || e.Terms[0].Kind != TermVariable:
	case f.Name == "NAME":
		e.Terms = append(e.Terms[0].Inner, e.Terms[1:]...)
	default:
		probe := e.Terms[0]
		probe.Kind, probe.Text, probe.Inner = TermProbe, e.Text, append(probe.Inner, e.Terms[1:]...)
		e.Terms = []Term{probe}
	}
	return e
}
