package mgen

import (
	"fmt"
	"strings"
)

// block writes some lines at one dot level.
func (g *generator) block(s scope, count int) {
	for range count {
		switch n := g.rand.IntN(100); {
		case n < 8:
			g.skip(s)
		case n < 12 && s.repeat < 6:
			g.again(s)
		case n < 22 && g.Transactions && s.level < 3:
			g.transaction(s)
		default:
			g.line("", s)
		}
	}
}

// line writes one line, and the dot block that it opens, if any.
func (g *generator) line(label string, s scope) {
	text, inner := g.commands(s)
	if s.level >= 3 || !g.chance(35) || g.cost > budget {
		g.emit(label, s, text)
		return
	}
	text += " do" + g.postconditional(inner) + " "
	if g.chance(35) {
		text += " " + g.command(inner)
	}
	g.emit(label, s, text)
	g.block(scope{level: s.level + 1, repeat: inner.repeat}, 1+g.rand.IntN(3))
}

// commands returns a run of commands, and the scope at its end.
func (g *generator) commands(s scope) (string, scope) {
	var parts []string
	for n := 1 + g.rand.IntN(3); n > 0; n-- {
		if g.chance(40) && s.nesting < 3 {
			var head string
			head, s = g.head(s)
			parts = append(parts, head)
		}
		parts = append(parts, g.command(s))
	}
	return strings.Join(parts, " "), s
}

// head returns a command whose scope is the rest of the line.
func (g *generator) head(s scope) (string, scope) {
	s.nesting++
	if g.chance(45) && s.repeat < 9 {
		s.repeat *= 3
		s.inFor = true
		return g.loop(), s
	}
	head := g.pick("if "+g.condition(s), "if "+g.condition(s)+","+g.condition(s), "if "+g.condition(s), "else ", "if ")
	if g.Then && g.chance(35) {
		head += " then "
	}
	return head, s
}

func (g *generator) loop() string {
	i := g.unique("i")
	switch g.rand.IntN(8) {
	case 0:
		return "for " + i + `=1,"x",2.5`
	case 1:
		return "for " + i + "=3:-1:1"
	case 2:
		return "for " + i + "=1:1 quit:" + i + ">2 "
	case 3:
		return "for  quit:$increment(^" + i + ")#3=0 "
	case 4:
		return "for " + i + "=0,1:.5:1.5"
	case 5:
		return "for " + i + "(1)=1:1:2"
	case 6:
		return "for " + i + "=2:1:" + g.pick("1", "2")
	}
	return "for " + i + "=1:1:3"
}

// skip writes a GOTO over some lines.
func (g *generator) skip(s scope) {
	label := g.unique("l")
	target := g.pick(label, label, "@"+quote(label))
	g.emit("", s, g.pick(
		"goto:"+g.condition(s)+" "+target,
		"goto "+label+":"+g.condition(s),
		"if "+g.condition(s)+" goto "+target,
		g.loop()+" goto:"+g.condition(s)+" "+target))
	g.line("", s)
	g.line(label, s)
}

// again writes a line that a GOTO goes back to.
func (g *generator) again(s scope) {
	label := g.unique("l")
	s.repeat *= 2
	g.line(label, s)
	g.emit("", s, fmt.Sprintf("goto:$increment(^%s)#2 %s", label, label))
}

func (g *generator) transaction(s scope) {
	s.repeat *= 2
	g.emit("", s, "tstart "+g.pick("()", "(a,c)", "*", "b")+" do")
	g.block(scope{level: s.level + 1, repeat: s.repeat}, 1+g.rand.IntN(3))
	if g.chance(30) {
		g.emit("", s, "trestart:$tlevel&'$trestart")
	}
	g.emit("", s, g.pick("tcommit:$tlevel", "trollback:$tlevel"))
}
