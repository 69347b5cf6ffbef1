package mgen

import "strconv"

// The variables that programs assign. They are few, so that NEW, KILL and
// parameters keep meeting the same ones.
var (
	locals  = []string{"a", "b", "c", "d"}
	globals = []string{"^g", "^h"}
)

func (g *generator) local() string { return g.pick(locals...) }

func (g *generator) subscript() string { return g.pick("1", "1", "2", "-1.5", `"k"`) }

func (g *generator) variable() string {
	name := g.local()
	if g.chance(25) {
		name = g.pick(globals...)
	}
	switch g.rand.IntN(6) {
	case 0, 1:
		return name + "(" + g.subscript() + ")"
	case 2:
		return name + "(" + g.subscript() + "," + g.subscript() + ")"
	}
	return name
}

// expression returns an operand whose value stays small however often it is fed
// back in.
func (g *generator) expression(s scope, depth int) string {
	n := g.rand.IntN(100)
	switch {
	case depth == 0 && n < 50, n < 10:
		return g.pick(strconv.Itoa(g.rand.IntN(10)), strconv.Itoa(g.rand.IntN(1000)), "2.5", `"x"`, `""`, `"3 m"`)
	case depth == 0, n < 30:
		return "$get(" + g.variable() + "," + strconv.Itoa(g.rand.IntN(5)) + ")"
	case n < 55:
		if sub, ok := g.callee(s, true); ok {
			return "$$" + g.call(sub, s)
		}
	case n < 62:
		return "$extract(" + g.expression(s, depth-1) + "_" + g.expression(s, depth-1) + ",1,6)"
	case n < 68:
		return "$select(" + g.condition(s) + ":" + g.expression(s, depth-1) + ",1:" + g.expression(s, depth-1) + ")"
	case n < 74:
		return g.pick("$order("+g.pick("c", "d", "^g")+`(""),`+g.pick("1", "-1")+")", "$increment("+g.variable()+")")
	}
	return "(" + g.expression(s, depth-1) + g.pick("+", "-", "*") + g.expression(s, depth-1) + "#97)"
}

func (g *generator) condition(s scope) string {
	switch g.rand.IntN(6) {
	case 0:
		return g.pick("$test", "'$test", "1", "0")
	case 1:
		return g.pick("", "'") + "$data(" + g.variable() + ")"
	case 2:
		return g.expression(s, 1) + "#2"
	}
	return g.expression(s, 0) + g.pick("<", ">", "'=", "'>") + g.expression(s, 0)
}
