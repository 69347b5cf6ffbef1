package grammar

import (
	"slices"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
)

// block ::= "{" lines "}"
func (p *parser) block() []*Line {
	p.At = p.afterBlanks()
	open := p.At
	p.Expect('{', fault.SpaceExpected)
	if !p.Descend() {
		p.Fail(open, fault.TooComplex, "blocks nest more than %d deep here", syntax.MaxNesting)
	}
	lines := p.lines(false)
	p.Ascend()
	if !p.Accept('}') {
		// The lines still run, so that the error is not all that can be seen.
		_ = p.Deferred(open, fault.SpaceExpected, "this { has no }")
	}
	return lines
}

// braces parses the blocks of a command that has had its arguments.
//
//	IF args block { ELSEIF args block } [ ELSE block ] | FOR [ arg ] block
//	| WHILE args block | DO block WHILE args | TRY block [ CATCH [ variable ] block ]
func (p *parser) braces(c *syntax.Command) {
	required := c.Name == "WHILE" || c.Name == "TRY"
	if !required && (!p.atBrace() || !slices.Contains([]string{"IF", "FOR", "DO"}, c.Name) || c.Name == "DO" && c.Args != nil) {
		return
	}
	first := Clause{Name: c.Name, Start: c.Start, End: c.End}
	if c.Name == "IF" || c.Name == "WHILE" {
		for _, arg := range c.Args {
			if indirect, ok := arg.(*syntax.Indirect); ok {
				arg = &syntax.Variable{Traits: syntax.Anything, Indirect: indirect.X}
			}
			first.Conditions = append(first.Conditions, arg.(syntax.Expr))
		}
	}
	first.Body = p.block()
	clauses := []Clause{first}
	clause := func(name string, conditional bool, words ...string) bool {
		start, ok := p.acceptWord(append(words, name)...)
		if !ok {
			return false
		}
		next := Clause{Name: name, Start: start}
		p.depth, p.tight = 0, false
		if conditional {
			next.Conditions = syntax.Separated(p.Parser, ',', p.Expr)
		} else if name == "CATCH" && !p.atBrace() {
			p.SkipBlanks()
			next.Variable = p.Variable()
		}
		if next.End = p.At; name != "WHILE" {
			next.Body = p.block()
		}
		clauses = append(clauses, next)
		return true
	}
	switch c.Name {
	case "IF":
		for clause("ELSEIF", true) {
		}
		// An ELSE with no block is the old command, which goes by $TEST.
		start := p.At
		_, found := p.acceptWord("ELSE", "E")
		found, p.At = found && p.atBrace(), start
		if found {
			clause("ELSE", false, "E")
		}
	case "DO":
		if !clause("WHILE", true) {
			p.Expected(fault.CommandExpected, "WHILE after the block of DO")
		}
	case "TRY":
		clause("CATCH", false)
	}
	c.Blocks = clauses
}
