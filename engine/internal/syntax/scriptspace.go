package syntax

import (
	"strings"

	"mrewind/engine/internal/lexical"
)

// ObjectScript allows white space, even line ends, around operators and
// separators, except in a postconditional outside parentheses. A carriage return
// in its text ends a line inside a macro's expansion.

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func (p *parser) spacious() bool { return p.Script && (!p.tight || p.depth > 0) }

// afterBlanks returns where the next thing is, on this line or a later one.
func (p *parser) afterBlanks() int {
	at := p.at
	for at < len(p.text) && (isSpace(p.text[at]) || isLineEnd(p.text[at])) {
		at++
	}
	return at
}

func (p *parser) skipBlanks() {
	if p.spacious() {
		p.at = p.afterBlanks()
	}
}

func (p *parser) acceptInScript(c byte) bool {
	at := p.at
	if p.spacious() && strings.IndexByte(",)=:?'", c) >= 0 {
		at = p.afterBlanks()
	}
	if at >= len(p.text) || p.text[at] != c {
		return false
	}
	p.at = at + 1
	switch c {
	case '(':
		p.depth++
	case ')':
		p.depth--
	}
	if strings.IndexByte(",(=:", c) >= 0 {
		p.skipBlanks()
	}
	return true
}

// acceptText passes over some text, in either case, if it comes next.
func (p *parser) acceptText(text string) bool {
	if len(p.text)-p.at < len(text) || !strings.EqualFold(p.text[p.at:p.at+len(text)], text) {
		return false
	}
	p.at += len(text)
	return true
}

// acceptWord passes over blanks and one of some words, if that comes next, and
// returns where the word starts.
func (p *parser) acceptWord(words ...string) (start int, ok bool) {
	back := p.at
	p.at = p.afterBlanks()
	start = p.at
	word := p.span(lexical.IsAlphanumeric)
	for _, wanted := range words {
		if strings.EqualFold(word, wanted) {
			return start, true
		}
	}
	p.at = back
	return 0, false
}

// atBrace reports whether the next thing opens a block.
func (p *parser) atBrace() bool {
	at := p.afterBlanks()
	return p.Script && at < len(p.text) && p.text[at] == '{'
}

// skipBracketed passes over text in another syntax, from an opening bracket to
// the one that closes it. With escapes, a backslash in a string quotes what follows.
func (p *parser) skipBracketed(open, closing byte, escapes bool) {
	depth, quoted := 0, false
	for !p.atEnd() {
		c := p.peek()
		p.at++
		switch {
		case c == '"' && open != '<':
			quoted = !quoted
		case c == '\\' && quoted && escapes:
			p.at = min(p.at+1, len(p.text))
		case isLineEnd(c):
			quoted = false
		case quoted:
		case c == open:
			depth++
		case c == closing:
			if depth--; depth == 0 {
				return
			}
		}
	}
}

// dotted returns a name that may have dots in it, as a class's has, or "".
func (p *parser) dotted() string {
	start := p.at
	for p.name() != "" || p.at > start && p.span(lexical.IsAlphanumeric) != "" {
		if p.peek() != '.' || !lexical.IsAlphanumeric(p.ahead(1)) {
			break
		}
		p.at++
	}
	return p.text[start:p.at]
}
