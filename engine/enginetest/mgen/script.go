package mgen

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Script returns the lines of an ObjectScript routine, and those of the class
// Gen.Box, which it uses. With crash, it ends in an uncaught error.
//
// It ends because a procedure calls only those after it, and every loop counts
// with a variable of its own to at most three.
func Script(name string, seed uint64, crash bool) (routine, class []string) {
	g := &scripter{generator: generator{name: name, rand: rand.New(rand.NewPCG(seed, 0x636f73))}}
	const procedures = 5
	g.add("ROUTINE %s", name)
	g.add("#define Twice(%%x) ((%%x) * 2)")
	g.add(` set a = 1, b = "two", %%box = ##class(Gen.Box).%%New(3)`)
	for n := range procedures {
		g.add(` try { write $$p%d(1, .a), ! } catch e { write "[", e.Name, "]", ! }`, n)
	}
	if crash {
		g.add(" do %%box.Divide(0)")
	}
	g.add(" zwrite a, b")
	for n := range procedures {
		g.callable = procedures - n - 1
		g.next = n + 1
		// Every other one is a plain subroutine, whose variables are public.
		if n%2 == 0 {
			g.add("p%d(x, y = 2) [b] {", n)
			g.add(" set a = x")
		} else {
			g.add("p%d(x, y)", n)
		}
		if g.chance(20) {
			g.add(` set $ztrap = "trap%d"`, n)
		}
		g.statements(place{}, 3+g.rand.IntN(3))
		g.add(" quit a")
		g.add(`trap%d set $ztrap = "" return "trapped"`, n)
		if n%2 == 0 {
			g.add("}")
		}
	}
	return g.lines, strings.Split(box, "\n")
}

const box = `Class Gen.Box Extends %RegisteredObject
{
Property Count [ InitialExpression = {1 + 1} ];
Property Items [ MultiDimensional ];
Method %OnNew(count) { set ..Count = ..Count + count  quit 1 }
Method Put(v) { set ..Items($increment(..Count) # 3) = v  return ..Count }
Method Divide(by) { for i = 1:1:2 { return ..Count / by } }
}`

type scripter struct {
	generator
	next, callable int // the procedures that may be called
}

// place is what surrounds the statement being written.
type place struct {
	depth  int
	inLoop bool
	canEnd bool // a QUIT here ends a loop, a TRY or a CATCH
}

func (g *scripter) add(format string, args ...any) {
	g.lines = append(g.lines, fmt.Sprintf(format, args...))
}

func (g *scripter) number() string {
	return g.pick("a", "x", "$get(y)", "$length(b)", "%box.Count", "$$$Twice(a # 5)", "$case(a # 3, 0: 4, : 1)", "$get(^||n)", "2")
}

func (g *scripter) condition() string {
	return fmt.Sprintf("((%s + %s) # 2)", g.number(), g.number()) + g.pick("", "", " && (a > 1)", " || (x = 2)")
}

func (g *scripter) statements(at place, count int) {
	for range count {
		if at.depth < 3 && g.chance(45) {
			g.compound(at)
		} else {
			g.add(" %s%s", strings.Repeat("  ", at.depth), g.simple(at))
		}
	}
}

func (g *scripter) simple(at place) string {
	when := ":(" + g.condition() + ")"
	switch n := g.rand.IntN(12); {
	case n == 0 && at.inLoop:
		return "continue" + when
	case n == 1 && at.canEnd:
		return "quit" + when
	case n == 2:
		return "return" + when + " " + g.number()
	case n == 3:
		return g.pick("throw"+when+` ##class(%Exception.General).%New("Mine")`, "write"+when+" 1 / 0", "do"+when+" %box.Divide(0)")
	case n < 6 && g.callable > 0 && at.depth < 2:
		call := fmt.Sprintf("p%d(%s, .a)", g.next+g.rand.IntN(g.callable), g.number())
		return g.pick("do "+call, "write $$"+call)
	}
	return g.pick(
		"set a = ("+g.number()+" + "+g.number()+") # 97", `set b = $extract(b _ a, *-5, *)`, "write a, \" \"", "do %box.Put("+g.number()+")",
		"set %box.Count = "+g.number()+" # 11", "if "+g.condition()+" set ^||n = a # 7", "kill %box.Items(1)", `xecute "set b = 7"`,
		"set $listbuild(y, , a) = $listbuild(1, 2, x # 9)")
}

func (g *scripter) compound(at place) {
	indent := " " + strings.Repeat("  ", at.depth)
	body := func(head string, inside place) {
		g.add("%s%s {", indent, head)
		inside.depth++
		g.statements(inside, 1+g.rand.IntN(3))
		g.add("%s}", indent)
	}
	loop, guarded, counter := at, at, g.unique("i")
	loop.inLoop, loop.canEnd, guarded.canEnd = true, true, true
	switch g.rand.IntN(5) {
	case 0:
		body("if "+g.condition(), at)
		if g.chance(50) {
			body("elseif "+g.condition(), at)
		}
		if g.chance(50) {
			body("else", at)
		}
	case 1:
		body("for "+counter+g.pick(" = 1:1:3", ` = "u", "v"`), loop)
	case 2:
		g.add("%sset %s = 0", indent, counter)
		body("while $increment("+counter+") < 3", loop)
	case 3:
		g.add("%sset %s = 0", indent, counter)
		body("do", loop)
		g.add("%swhile $increment(%s) < 2", indent, counter)
	default:
		body("try", guarded)
		body(g.pick("catch", "catch e"), guarded)
	}
}
