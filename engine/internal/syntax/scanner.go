package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/lexical"
)

// Limits of the language.
const (
	// MaxSubscripts is the most subscripts that a reference can have.
	MaxSubscripts = 31
	// MaxNesting bounds how deeply expressions nest.
	MaxNesting = 500
	// maxOperators bounds the operators and members of one command. A chain of
	// them is a tree as deep as it is long, which the compiler walks by recursion.
	maxOperators = 20_000
	// maxLine is the length of the longest line, in bytes: that of the longest string.
	maxLine = 1 << 20
)

// Parser reads one text. It reports an error by panicking with an *Error, which
// Try recovers. Its exported methods are the toolkit of an Extension.
type Parser struct {
	Language  *Language
	Extension Extension // nil for M
	Text      string
	At        int      // the offset of the next byte; set it back to read something again
	Errors    []*Error // so far

	nesting   int
	operators int // so far in this command
}

// NewParser returns a parser at the start of a text.
func (l *Language) NewParser(text string) *Parser {
	p := &Parser{Language: l, Text: text}
	if l.Extend != nil {
		p.Extension = l.Extend(p)
	}
	return p
}

// Peek returns the next byte, or a newline at the end.
func (p *Parser) Peek() byte { return p.Ahead(0) }

// Ahead returns the byte n places on, or a newline past the end.
func (p *Parser) Ahead(n int) byte {
	if p.At+n < len(p.Text) {
		return p.Text[p.At+n]
	}
	return '\n'
}

// AtEnd reports whether all the text has been read.
func (p *Parser) AtEnd() bool { return p.At >= len(p.Text) }

// atLineEnd reports whether the text ends here, or one of its lines.
func (p *Parser) atLineEnd() bool { return p.AtEnd() || p.Language.Multiline && IsLineEnd(p.Peek()) }

// AtCommandEnd reports whether the arguments of a command end here.
func (p *Parser) AtCommandEnd() bool {
	if p.Extension != nil {
		return p.Extension.AtCommandEnd()
	}
	return p.AtEnd() || IsSpace(p.Peek()) || p.Peek() == ';'
}

// skipBlanks passes over white space inside an expression, where M has none.
func (p *Parser) skipBlanks() {
	if p.Extension != nil {
		p.Extension.SkipBlanks()
	}
}

// Accept passes over c, if it comes next.
func (p *Parser) Accept(c byte) bool {
	if p.Extension != nil {
		return p.Extension.Accept(c)
	}
	if p.Peek() == c {
		p.At++
		return true
	}
	return false
}

// Expect passes over c, or fails.
func (p *Parser) Expect(c byte, kind *fault.Kind) {
	if !p.Accept(c) {
		p.Expected(kind, strconv.Quote(string(c)))
	}
}

// Span passes over the bytes of a class, which must lack the newline, and returns them.
func (p *Parser) Span(in func(byte) bool) string {
	start := p.At
	for in(p.Peek()) {
		p.At++
	}
	return p.Text[start:p.At]
}

// Name returns the name that starts here, or "".
//
//	name ::= ( % | letter ) { letter | digit }
func (p *Parser) Name() string {
	if !lexical.IsNameStart(p.Peek()) {
		return ""
	}
	start := p.At
	p.At++
	p.Span(lexical.IsAlphanumeric)
	return Significant(p.Text[start:p.At])
}

// Label returns the label that starts here, or "".
//
//	label ::= name | digit { digit }
func (p *Parser) Label() string {
	if lexical.IsDigit(p.Peek()) {
		return Significant(p.Span(lexical.IsDigit))
	}
	return p.Name()
}

// Significant cuts a name to the characters that count.
func Significant(name string) string { return name[:min(len(name), lexical.NameLength)] }

// Separated parses one or more items with a separator between them.
func Separated[T any](p *Parser, separator byte, item func() T) []T {
	items := []T{item()}
	for p.Accept(separator) {
		items = append(items, item())
	}
	return items
}

// CountOperator notes one more link in a chain of operators or members.
func (p *Parser) CountOperator() {
	if p.operators++; p.operators > maxOperators {
		p.Fail(p.At, fault.TooComplex, "this command has more than %d operators; split it up", maxOperators)
	}
}

// StartCommand starts the count of a command's operators.
func (p *Parser) StartCommand() { p.operators = 0 }

// Descend notes one more level of nesting, and reports whether that is within
// MaxNesting.
func (p *Parser) Descend() bool {
	p.nesting++
	return p.nesting <= MaxNesting
}

// Ascend undoes Descend. After an error, Try does.
func (p *Parser) Ascend() { p.nesting-- }

// CheckLength refuses the line that starts here, if it is too long.
func (p *Parser) CheckLength() {
	if rest := p.Text[p.At:]; len(rest) > maxLine && strings.IndexByte(rest[:maxLine+1], '\n') < 0 {
		p.Fail(p.At, fault.LineTooLong, "this line is longer than %d bytes; split it up", maxLine)
	}
}

// Try runs parse, and returns the error that stopped it, if any.
func (p *Parser) Try(parse func()) (err *Error) {
	nesting := p.nesting
	defer func() {
		if r := recover(); r != nil {
			p.nesting = nesting
			var ok bool
			if err, ok = r.(*Error); !ok {
				panic(r)
			}
			p.Errors = append(p.Errors, err)
		}
	}()
	parse()
	return nil
}

// Fail stops the parser with an error.
func (p *Parser) Fail(column int, kind *fault.Kind, format string, args ...any) {
	panic(&Error{Fault: kind.New(format, args...), Column: column})
}

// Deferred notes an error that does not stop the parser.
func (p *Parser) Deferred(column int, kind *fault.Kind, format string, args ...any) *Error {
	err := &Error{Fault: kind.New(format, args...), Column: column}
	p.Errors = append(p.Errors, err)
	return err
}

// Unsupported is for good M that this engine cannot run.
func Unsupported(column int, kind *fault.Kind, format string, args ...any) *Error {
	return &Error{Fault: kind.New(format, args...), Column: column, Valid: true}
}

// Expected fails because what comes next is not the thing wanted.
func (p *Parser) Expected(kind *fault.Kind, want string) {
	if p.atLineEnd() {
		p.Fail(p.At, kind, "expected %s, but the line ends", want)
	}
	r, size := utf8.DecodeRuneInString(p.Text[p.At:])
	if pasted, ok := typography[r]; ok {
		p.Fail(p.At, kind, "this is %s (%U), which M does not accept outside a string; replace it with %s",
			pasted.name, r, pasted.replacement)
	}
	found := strconv.Quote(p.Text[p.At : p.At+size])
	if r == ' ' {
		found = "a space"
	}
	if p.Extension == nil && (r == '{' || r == '}') {
		found += dialectHint
	}
	p.Fail(p.At, kind, "expected %s, but found %s", want, found)
}

const (
	plainHyphen = `a plain hyphen-minus "-"`
	plainQuote  = `a straight double quote (")`
	plainTick   = `a straight apostrophe (')`
	plainSpace  = "a plain space"
)

// typography has the characters that word processors and web pages put in
// place of ASCII ones.
var typography = map[rune]struct{ name, replacement string }{
	'\u2010': {"a typographic hyphen \"\u2010\"", plainHyphen},
	'\u2011': {"a non-breaking hyphen \"\u2011\"", plainHyphen},
	'\u2012': {"a figure dash \"\u2012\"", plainHyphen},
	'\u2013': {"an en dash \"\u2013\"", plainHyphen},
	'\u2014': {"an em dash \"\u2014\"", plainHyphen},
	'\u2015': {"a horizontal bar \"\u2015\"", plainHyphen},
	'\u2212': {"a minus sign \"\u2212\"", plainHyphen},
	'\u201C': {"a left curly double quote \u201C", plainQuote},
	'\u201D': {"a right curly double quote \u201D", plainQuote},
	'\u201E': {"a low curly double quote \u201E", plainQuote},
	'\u2033': {"a double prime \u2033", plainQuote},
	'\u2018': {"a left curly single quote \u2018", plainTick},
	'\u2019': {"a right curly single quote \u2019", plainTick},
	'\u2032': {"a prime \u2032", plainTick},
	'\u00A0': {"a no-break space", plainSpace},
	'\u202F': {"a narrow no-break space", plainSpace},
	'\u2007': {"a figure space", plainSpace},
	'\u2002': {"an en space", plainSpace},
	'\u2003': {"an em space", plainSpace},
	'\u2009': {"a thin space", plainSpace},
	'\u3000': {"an ideographic space", plainSpace},
	'\u200B': {"a zero-width space", "nothing"},
	'\uFEFF': {"a zero-width no-break space", "nothing"},
	'\u00AD': {"a soft hyphen", "nothing"},
	'\u2026': {"an ellipsis \"\u2026\"", `three dots "..."`},
	'\u00D7': {"a multiplication sign \"\u00D7\"", `an asterisk "*"`},
}

// IsSpace reports whether c is a space or a tab.
func IsSpace(c byte) bool { return c == ' ' || c == '\t' }

// AcceptText passes over some text, in either case, if it comes next.
func (p *Parser) AcceptText(text string) bool {
	if len(p.Text)-p.At < len(text) || !strings.EqualFold(p.Text[p.At:p.At+len(text)], text) {
		return false
	}
	p.At += len(text)
	return true
}

// SkipBracketed passes over text in another syntax, from an opening bracket to
// the one that closes it. With escapes, a backslash in a string quotes what follows.
func (p *Parser) SkipBracketed(open, closing byte, escapes bool) {
	depth, quoted := 0, false
	for !p.AtEnd() {
		c := p.Peek()
		p.At++
		switch {
		case c == '"' && open != '<':
			quoted = !quoted
		case c == '\\' && quoted && escapes:
			p.At = min(p.At+1, len(p.Text))
		case IsLineEnd(c):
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

// DottedName returns a name that may have dots in it, as a class's has, or "".
func (p *Parser) DottedName() string {
	start := p.At
	for p.Name() != "" || p.At > start && p.Span(lexical.IsAlphanumeric) != "" {
		if p.Peek() != '.' || !lexical.IsAlphanumeric(p.Ahead(1)) {
			break
		}
		p.At++
	}
	return p.Text[start:p.At]
}

// IsLineEnd reports whether c ends a line of a Multiline text.
func IsLineEnd(c byte) bool { return c == '\n' || c == '\r' }
