package mgen

import (
	"fmt"
	"strings"
)

// command returns one command. One with no argument ends in a space.
func (g *generator) command(s scope) string {
	g.cost += s.repeat
	if g.Aliases && g.chance(30) {
		return g.aliasCommand(s)
	}
	switch n := g.rand.IntN(100); {
	case n < 28:
		return "set" + g.postconditional(s) + " " + g.assignment(s)
	case n < 42:
		return "write " + g.pick(g.expression(s, 2), "$test", "$data("+g.variable()+")") + `," "`
	case n < 58:
		return g.do(s)
	case n < 66:
		return "new " + g.pick(g.local(), g.local(), "a,b", "c,d,c", "(a,c)", "(b)", "", "@"+quote(g.local()))
	case n < 74:
		return "kill" + g.postconditional(s) + " " + g.victim()
	case n < 79:
		return "merge " + g.pick("c=^g", "^h(1)=c", "d(2)=c(1)", "^g(2)=d", "a=b", "^h=^g(2)", "b(1)=^h")
	case n < 87:
		return g.quit(s, ":"+g.condition(s))
	case n < 93 && s.nesting < 3:
		text, _ := g.commands(scope{repeat: s.repeat, nesting: s.nesting + 2})
		return "xecute " + quote(strings.TrimRight(text, " ")) + g.pick("", "", ":"+g.condition(s))
	case n < 96:
		return g.mistake(s)
	case n < 98:
		return g.pick("lock +^g:0 lock -^g", "hang 0")
	}
	return "set " + g.assignment(s) + "," + g.assignment(s)
}

func (g *generator) postconditional(s scope) string {
	if g.chance(20) {
		return ":" + g.condition(s)
	}
	return ""
}

func (g *generator) assignment(s scope) string {
	v := g.expression(s, 2)
	switch g.rand.IntN(12) {
	case 0:
		return "(" + g.variable() + "," + g.variable() + ")=" + v
	case 1:
		return "$piece(" + g.variable() + `,"-",2)=` + v
	case 2:
		return "$extract(" + g.variable() + ",2)=" + v
	case 3:
		return "@" + quote(g.variable()) + "=" + v
	case 4:
		return "@" + quote(g.variable()+"="+v)
	case 5:
		return "@" + quote(g.pick("c(1)", "d", "^g")) + "@(" + g.subscript() + ")=" + v
	case 6:
		return "^g(" + g.subscript() + ")=" + v + ",^(" + g.subscript() + ",1)=$get(^(1))"
	}
	return g.variable() + "=" + v
}

func (g *generator) victim() string {
	if g.chance(12) {
		return g.pick("", "(a,c)", "(b)")
	}
	return g.pick(g.variable(), g.variable(), g.local()+","+g.variable(), "@"+quote(g.variable()))
}

func (g *generator) quit(s scope, postconditional string) string {
	if !s.valued || s.inFor {
		return "quit" + postconditional + " "
	}
	v := g.expression(s, 1)
	return "quit" + postconditional + " " + g.pick(v, v, "@"+quote(v))
}

// mistake returns a command that may raise an error.
func (g *generator) mistake(s scope) string {
	return g.pick(
		"write 1/("+g.condition(s)+")",
		"write "+g.variable(),
		"write $get(^("+g.subscript()+"))",
		"set:"+g.condition(s)+` $ecode=",U1,"`,
		"write $select("+g.condition(s)+":1)")
}

// callee picks a subroutine that the budget has room for.
func (g *generator) callee(s scope, function bool) (subroutine, bool) {
	for _, i := range g.rand.Perm(len(g.subs)) {
		if sub := g.subs[i]; sub.function == function && g.cost+sub.cost*s.repeat < budget {
			g.cost += sub.cost * s.repeat
			return sub, true
		}
	}
	return subroutine{}, false
}

func (g *generator) do(s scope) string {
	var arguments []string
	for n := 1 + g.rand.IntN(2); n > 0; n-- {
		sub, ok := g.callee(s, false)
		if !ok {
			break
		}
		call := g.call(sub, s)
		arguments = append(arguments, g.pick(call, call, call+":"+g.condition(s), "@"+quote(call)))
	}
	if arguments == nil {
		return "write " + quote(g.pick("p", "q", "r"))
	}
	return "do" + g.postconditional(s) + " " + strings.Join(arguments, ",")
}

// call returns a label with its actual parameters.
func (g *generator) call(sub subroutine, s scope) string {
	actuals := make([]string, g.rand.IntN(sub.formals+1))
	for i := range actuals {
		actuals[i] = g.pick("."+g.local(), "."+g.local(), g.expression(s, 0), g.expression(s, 0), ".@"+quote(g.local()))
	}
	return fmt.Sprintf("%s%s(%s)", sub.label, g.pick("", "", "^"+g.name), strings.Join(actuals, ","))
}

// invocation returns a command that calls sub.
func (g *generator) invocation(sub subroutine, s scope) string {
	if sub.function {
		return "write $$" + g.call(sub, s)
	}
	return "do " + g.call(sub, s)
}
