// Package mgen generates M programs for property and differential tests.
//
// A program is one routine, heavy in control flow, that always ends and that
// prints enough to show its state. It reads nothing from outside, so any correct
// M prints the same.
//
// It ends because subroutines call only those after them, GOTO goes back only
// under a counter, and nothing else assigns a loop's variable or counter. An
// estimate of each subroutine's steps keeps nested loops and calls in bounds.
package mgen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// Options say what a program may use beyond ANSI M and $INCREMENT.
type Options struct {
	Then         bool // THEN, which GT.M lacks
	Transactions bool
	Jobs         bool
	Crash        bool // end with an error that no trap clears
	Aliases      bool // GT.M's SET *, KILL * and QUIT *
}

// Routine returns the lines of a routine, to be run from its first.
func Routine(name string, seed uint64, options Options) []string {
	g := &generator{Options: options, name: name, rand: rand.New(rand.NewPCG(seed, 0x6d67656e))}
	var bodies []string
	for n := 4 + g.rand.IntN(4); n > 0; n-- {
		bodies = append(g.subroutine(n), bodies...)
	}
	return slices.Concat(g.driver(), bodies, g.library(), g.aliasLibrary())
}

// budget is about the most steps that one call of a subroutine may take.
const budget = 400

type generator struct {
	Options
	name    string
	rand    *rand.Rand
	subs    []subroutine // those that the one being written may call
	lines   []string     // of the one being written
	cost    int          // its steps so far, by estimate
	serials int
}

type subroutine struct {
	label    string
	formals  int
	function bool
	cost     int
}

// scope is what surrounds the code being written.
type scope struct {
	level   int  // dot level
	repeat  int  // how many times it may run in one call
	nesting int  // of lines' scopes and strings
	inFor   bool // a QUIT here ends a loop
	valued  bool // a QUIT here ends an extrinsic
}

func (g *generator) chance(percent int) bool { return g.rand.IntN(100) < percent }

func (g *generator) pick(choices ...string) string { return choices[g.rand.IntN(len(choices))] }

// unique returns a name that nothing else in the routine has.
func (g *generator) unique(prefix string) string {
	g.serials++
	return fmt.Sprint(prefix, g.serials)
}

func quote(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }

func (g *generator) emit(label string, s scope, text string) {
	g.lines = append(g.lines, label+" "+strings.Repeat(". ", s.level)+strings.TrimRight(text, " "))
}

func (g *generator) subroutine(n int) []string {
	sub := subroutine{label: fmt.Sprint("s", n), formals: g.rand.IntN(3), function: g.chance(45)}
	g.lines, g.cost = nil, 0
	s := scope{repeat: 1, valued: sub.function}
	formals := slices.Clone(locals)
	g.rand.Shuffle(len(formals), func(i, j int) { formals[i], formals[j] = formals[j], formals[i] })
	g.emit(sub.label+"("+strings.Join(formals[:sub.formals], ",")+")", s, "write "+quote("<"+sub.label+">"))
	if g.chance(35) {
		g.emit("", s, g.trap())
	}
	g.block(s, 3+g.rand.IntN(5))
	g.emit("", s, g.quit(s, ""))
	sub.cost = g.cost + 3
	g.subs = append(g.subs, sub)
	return g.lines
}

// driver calls each subroutine under a trap that ends any unwinding.
func (g *generator) driver() []string {
	g.lines = nil
	s := scope{repeat: 1}
	g.emit(g.name, s, "; generated")
	g.emit("", s, `set a=1,b="two",c(1)=3,c(1,"k")=4,^g(1)=5,^g(2,1)=6,^h=7`)
	for _, sub := range slices.Backward(g.subs) {
		call := g.invocation(sub, s)
		g.emit("", s, "do guard("+quote(call)+"),show")
		if g.Jobs && g.chance(40) {
			done := g.unique("^done")
			g.emit("", s, fmt.Sprintf(`job work^%s(%s,%s):(output="/dev/null":error="/dev/null")`, g.name, quote(call), quote(done)))
			g.emit("", s, "for  quit:$data("+done+")  hang .01")
		}
	}
	if g.Crash {
		g.emit("", s, g.pick(`set $etrap=""`, `set $etrap="write ""seen"",!"`, `set $etrap="do show"`))
		g.emit("", s, "do fail(.a)")
	}
	g.emit("", s, g.pick("quit", "halt", "do  quit"))
	g.emit("", scope{level: 1}, g.pick(`write "end",!`, "new a halt"))
	g.emit("", s, "quit")
	return g.lines
}

// tidy is the start of a trap. GT.M lets no frame go while a transaction that it
// started is open.
func (g *generator) tidy() string {
	if g.Transactions {
		return "trollback:$tlevel  "
	}
	return ""
}

const (
	report = `write "[",$piece($ecode,",",2),"]" set $ecode="" `
	leave  = `quit:$quit 0 quit`
)

// unwinding is a trap that clears an error only in the frame that set it.
func (g *generator) unwinding() string {
	return "new $etrap,$estack set $etrap=" + quote(g.tidy()+`quit:$estack&$quit 0 quit:$estack  `+report+leave)
}

func (g *generator) trap() string {
	handler := g.pick(report+leave, `do clear^`+g.name+` `+leave, `goto caught^`+g.name, `write "[on]"`, "")
	if handler == "" {
		return g.unwinding()
	}
	return "new $etrap set $etrap=" + quote(g.tidy()+handler)
}

func (g *generator) library() []string {
	return []string{
		"guard(%c) " + g.unwinding(),
		" new %d xecute %c",
		" quit",
		"work(%c,%d) do guard(%c) set @%d=1",
		" quit",
		"clear " + report + "quit",
		"caught " + report + leave,
		"fail(x) new b set b=2 do",
		" . write $$divide(0)",
		" quit",
		"divide(y) quit 1/y",
		`show new %n,%r write !,"$T=",$test`,
		` for %n="` + strings.Join(slices.Concat(locals, globals), `","`) + `" do`,
		` . write:$data(@%n)#2 " ",%n,"=",@%n`,
		` . set %r=%n for  set %r=$query(@%r) quit:%r=""  write " ",%r,"=",@%r`,
		" write !",
	}
}
