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

// parser reads one line. It reports an error by panicking with an *Error.
type parser struct {
	*Language
	text      string
	at        int
	nesting   int
	operators int // so far in this command
	errors    []*Error
	// In ObjectScript: the open parentheses, and whether this is a postconditional.
	depth int
	tight bool
}

// peek returns the next byte, or a newline at the end.
func (p *parser) peek() byte { return p.ahead(0) }

func (p *parser) ahead(n int) byte {
	if p.at+n < len(p.text) {
		return p.text[p.at+n]
	}
	return '\n'
}

func (p *parser) atEnd() bool { return p.at >= len(p.text) }

// atCommandEnd reports whether the arguments of a command end here.
func (p *parser) atCommandEnd() bool {
	c := p.peek()
	return p.atEnd() || isSpace(c) || c == ';' || p.Script && (isLineEnd(c) || c == '}' || c == '{')
}

func (p *parser) accept(c byte) bool {
	if p.Script {
		return p.acceptInScript(c)
	}
	if p.peek() == c {
		p.at++
		return true
	}
	return false
}

func (p *parser) expect(c byte, kind *fault.Kind) {
	if !p.accept(c) {
		p.expected(kind, strconv.Quote(string(c)))
	}
}

func (p *parser) span(in func(byte) bool) string {
	start := p.at
	for in(p.peek()) {
		p.at++
	}
	return p.text[start:p.at]
}

// name returns the name that starts here, or "".
//
//	name ::= ( % | letter ) { letter | digit }
func (p *parser) name() string {
	if !lexical.IsNameStart(p.peek()) {
		return ""
	}
	start := p.at
	p.at++
	p.span(lexical.IsAlphanumeric)
	return Significant(p.text[start:p.at])
}

// label ::= name | digit { digit }
func (p *parser) label() string {
	if lexical.IsDigit(p.peek()) {
		return Significant(p.span(lexical.IsDigit))
	}
	return p.name()
}

// Significant cuts a name to the characters that count.
func Significant(name string) string { return name[:min(len(name), lexical.NameLength)] }

// list parses one or more items with a separator between them.
func list[T any](p *parser, separator byte, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

// countOperator notes one more link in a chain of operators or members.
func (p *parser) countOperator() {
	if p.operators++; p.operators > maxOperators {
		p.fail(p.at, fault.TooComplex, "this command has more than %d operators; split it up", maxOperators)
	}
}

// checkLength refuses the line that starts here, if it is too long.
func (p *parser) checkLength() {
	if rest := p.text[p.at:]; len(rest) > maxLine && strings.IndexByte(rest[:maxLine+1], '\n') < 0 {
		p.fail(p.at, fault.LineTooLong, "this line is longer than %d bytes; split it up", maxLine)
	}
}

// try runs parse, and returns the error that stopped it, if any.
func (p *parser) try(parse func()) (err *Error) {
	nesting := p.nesting
	defer func() {
		if r := recover(); r != nil {
			p.nesting = nesting
			var ok bool
			if err, ok = r.(*Error); !ok {
				panic(r)
			}
			p.errors = append(p.errors, err)
		}
	}()
	parse()
	return nil
}

func (p *parser) fail(column int, kind *fault.Kind, format string, args ...any) {
	panic(&Error{Fault: kind.New(format, args...), Column: column})
}

// deferred notes an error that does not stop the parser.
func (p *parser) deferred(column int, kind *fault.Kind, format string, args ...any) *Error {
	err := &Error{Fault: kind.New(format, args...), Column: column}
	p.errors = append(p.errors, err)
	return err
}

// unsupported is for good M that this engine cannot run.
func unsupported(column int, kind *fault.Kind, format string, args ...any) *Error {
	return &Error{Fault: kind.New(format, args...), Column: column, Valid: true}
}

// expected fails because what comes next is not the thing wanted.
func (p *parser) expected(kind *fault.Kind, want string) {
	if p.atEnd() || p.Script && isLineEnd(p.peek()) {
		p.fail(p.at, kind, "expected %s, but the line ends", want)
	}
	r, size := utf8.DecodeRuneInString(p.text[p.at:])
	if pasted, ok := typography[r]; ok {
		p.fail(p.at, kind, "this is %s (%U), which M does not accept outside a string; replace it with %s",
			pasted.name, r, pasted.replacement)
	}
	found := strconv.Quote(p.text[p.at : p.at+size])
	if r == ' ' {
		found = "a space"
	}
	if !p.Script && (r == '{' || r == '}') {
		found += dialectHint
	}
	p.fail(p.at, kind, "expected %s, but found %s", want, found)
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

func isSpace(c byte) bool { return c == ' ' || c == '\t' }
