package grammar

import (
	"strings"

	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/syntax"
)

// ObjectScript allows white space, even line ends, around operators and
// separators, except in a postconditional outside parentheses. A carriage return
// in its text ends a line inside a macro's expansion.

func (p *parser) spacious() bool { return !p.tight || p.depth > 0 }

// afterBlanks returns where the next thing is, on this line or a later one.
func (p *parser) afterBlanks() int {
	at := p.At
	for at < len(p.Text) && (syntax.IsSpace(p.Text[at]) || syntax.IsLineEnd(p.Text[at])) {
		at++
	}
	return at
}

// SkipBlanks implements syntax.Extension.
func (p *parser) SkipBlanks() {
	if p.spacious() {
		p.At = p.afterBlanks()
	}
}

// Accept implements syntax.Extension, and counts the open parentheses.
func (p *parser) Accept(c byte) bool {
	at := p.At
	if p.spacious() && strings.IndexByte(",)=:?'", c) >= 0 {
		at = p.afterBlanks()
	}
	if at >= len(p.Text) || p.Text[at] != c {
		return false
	}
	p.At = at + 1
	switch c {
	case '(':
		p.depth++
	case ')':
		p.depth--
	}
	if strings.IndexByte(",(=:", c) >= 0 {
		p.SkipBlanks()
	}
	return true
}

// acceptWord passes over blanks and one of some words, if that comes next, and
// returns where the word starts.
func (p *parser) acceptWord(words ...string) (start int, ok bool) {
	back := p.At
	p.At = p.afterBlanks()
	start = p.At
	word := p.Span(lexical.IsAlphanumeric)
	for _, wanted := range words {
		if strings.EqualFold(word, wanted) {
			return start, true
		}
	}
	p.At = back
	return 0, false
}

// atBrace reports whether the next thing opens a block.
func (p *parser) atBrace() bool {
	at := p.afterBlanks()
	return at < len(p.Text) && p.Text[at] == '{'
}

// AtCommandEnd implements syntax.Extension.
func (p *parser) AtCommandEnd() bool { return strings.IndexByte(" \t\n\r;{}", p.Peek()) >= 0 }

// GoesOn reports whether an operator or "=" follows.
func (p *parser) GoesOn() bool {
	at := p.afterBlanks()
	return at < len(p.Text) && strings.IndexByte(`=_+-*/\#<>[]&|!?'`, p.Text[at]) >= 0
}
