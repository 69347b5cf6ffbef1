package macro

import (
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
	"mrewind/engine/value"
)

// constant works out an expression of literals and operators, strictly from
// left to right. It reports false for anything else, and for an error.
//
//	expression = operand { ["'"] operator operand } .
//	operand    = number | string | "(" expression ")" | ("+" | "-" | "'") operand .
func constant(text string) (v value.Value, ok bool) {
	c := calculator{rest: text}
	failed := fault.Catch(func() {
		v = c.expression(0)
		arith.Num(v) // so that its truth can be asked
	})
	return v, failed == nil && trim(c.rest) == ""
}

type calculator struct{ rest string }

type operator struct {
	symbol string
	apply  func(a, b value.Value) value.Value
}

func test(holds func(a, b value.Value) bool) func(a, b value.Value) value.Value {
	return func(a, b value.Value) value.Value { return value.Bool(holds(a, b)) }
}

var (
	and = test(func(a, b value.Value) bool { return arith.Truth(a) && arith.Truth(b) })
	or  = test(func(a, b value.Value) bool { return arith.Truth(a) || arith.Truth(b) })
)

// operators has each symbol before those that it starts with.
var operators = []operator{
	{"**", arith.Pow}, {"*", arith.Mul}, {"/", arith.Div}, {`\`, arith.IntDiv}, {"#", arith.Mod},
	{"+", arith.Add}, {"-", arith.Sub}, {"&&", and}, {"&", and}, {"||", or}, {"!", or},
	{"_", func(a, b value.Value) value.Value { return value.Str(a.String() + b.String()) }},
	{"=", test(value.Equal)},
	{"<=", test(func(a, b value.Value) bool { return arith.Compare(a, b) <= 0 })},
	{">=", test(func(a, b value.Value) bool { return arith.Compare(a, b) >= 0 })},
	{"<", test(func(a, b value.Value) bool { return arith.Compare(a, b) < 0 })},
	{">", test(func(a, b value.Value) bool { return arith.Compare(a, b) > 0 })},
	{"[", test(func(a, b value.Value) bool { return strings.Contains(a.String(), b.String()) })},
	{"]]", test(func(a, b value.Value) bool { return value.Collate(a, b) > 0 })},
	{"]", test(func(a, b value.Value) bool { return a.String() > b.String() })},
}

func (c *calculator) accept(symbol string) (found bool) {
	c.rest, found = strings.CutPrefix(trim(c.rest), symbol)
	return found
}

func (c *calculator) expression(depth int) value.Value {
	v := c.operand(depth)
next:
	for {
		negated := c.accept("'")
		for _, op := range operators {
			if c.accept(op.symbol) {
				if v = op.apply(v, c.operand(depth)); negated {
					v = value.Bool(!arith.Truth(v))
				}
				continue next
			}
		}
		if negated {
			notConstant()
		}
		return v
	}
}

var literal = lexical.Regexp(`^(?:("[^"]*")+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`)

func (c *calculator) operand(depth int) value.Value {
	switch {
	case depth > maxDepth:
		notConstant()
	case c.accept("+"):
		return arith.Num(c.operand(depth + 1))
	case c.accept("-"):
		return arith.Neg(c.operand(depth + 1))
	case c.accept("'"):
		return value.Bool(!arith.Truth(c.operand(depth + 1)))
	case c.accept("("):
		v := c.expression(depth + 1)
		if !c.accept(")") {
			notConstant()
		}
		return v
	}
	text := literal().FindString(c.rest)
	if text == "" {
		notConstant()
	}
	c.rest = c.rest[len(text):]
	if text[0] == '"' {
		return value.Str(lexical.Text(text))
	}
	return arith.Num(value.Str(strings.ToUpper(text)))
}

func notConstant() { fault.ExpressionExpected.Raise("not a constant") }
