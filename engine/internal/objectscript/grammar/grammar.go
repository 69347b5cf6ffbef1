// Package grammar parses ObjectScript, as an extension of package syntax.
//
// M's rules parse all that the two languages share, and call this package where
// they may differ: white space, atoms, operators, and the arguments of some
// commands and functions. Lines, commands and brace blocks are parsed here.
//
// Parsing never fails. An error spoils its command, up to the end of the line or
// of a block that the command opens.
package grammar

import "mrewind/engine/internal/syntax"

// NewLanguage returns ObjectScript with no functions or special variables, which
// are for the caller to add. $THIS must be among them.
func NewLanguage() *syntax.Language {
	return &syntax.Language{
		UTF8:   true,
		Extend: func(p *syntax.Parser) syntax.Extension { return &parser{Parser: p} },
		Tokens: syntax.Tokens{Multiline: true, SmallExponent: true, DottedNames: true, PrivateGlobals: true},
	}
}

// parser is the syntax.Extension of one text.
type parser struct {
	*syntax.Parser
	depth int  // the open parentheses
	tight bool // this is a postconditional
}

// reset forgets the command before, which may have ended in an error.
func (p *parser) reset() {
	p.StartCommand()
	p.depth, p.tight = 0, false
}
