package load

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"unicode"

	"mrewind/engine/value"
)

// Locals are the variables of a dump. A variable that had no name left is called
// $ZWRTAC and a number, as it is there.
type Locals struct {
	Nodes []Node
	// Aliases are the lines that start with a star. Each Value is the name of the
	// variable that the name also means or, if there is a Key, that the node contains.
	Aliases []Node
	// Charset is $ZCHSET, "M" or "UTF-8", or "" if the dump does not say.
	Charset string
}

// ReadLocals reads what ZWRITE, ZSHOW "V", ZSHOW "*" or $ZJOBEXAM wrote. It joins the
// lines that a device wrapped, and passes over the other sections. With utf8, $C() holds
// code points, unless the dump says otherwise. An error names the file and line.
func ReadLocals(path string, utf8 bool) (Locals, error) {
	file, err := os.Open(path)
	if err != nil {
		return Locals{}, fileError(path, err)
	}
	defer func() { _ = file.Close() }() // it is only read
	d, lines := &dump{utf8: utf8, values: map[string]value.Value{}}, newLineReader(file)
	for line, ok := lines.next(); ok; line, ok = lines.next() {
		d.survey(strings.TrimSuffix(line, "\r"))
	}
	if err := lines.err(); err != nil {
		return Locals{}, fmt.Errorf("%s: %w", path, err)
	}
	for d.next < len(d.lines) {
		number := d.next + 1
		if err := d.entry(); err != nil {
			return Locals{}, fmt.Errorf("%s:%d: %w", path, number, err)
		}
	}
	if !d.recognised {
		return Locals{}, fmt.Errorf("%s: it has no variables; %s", path, dumpForm)
	}
	return d.Locals, nil
}

const dumpForm = `a dump has lines such as name(1,"a")="value"`

// narrowest is the least width at which a dump is taken to have been wrapped.
const narrowest = 20

var (
	// entryStart starts a variable, an alias or a special variable.
	entryStart = regexp.MustCompile(`^(\*?(\$ZWRTAC\d+|[%A-Za-z][A-Za-z0-9]*)[(=]|\$[A-Z]+=)`)
	// sectionStart starts a line about a device, a lock, a region, the stack, a
	// breakpoint or an object folder.
	sectionStart = regexp.MustCompile(`^(.* (OPEN|CLOSED)( |$)|MLG:\d|LOCK |ZAL(LOCATE)? |GLD:|[%\w]*(\+\d+)?\^[%\w$]+([:> \t]|$)|` +
		`Indirection|\((\$Z\w+|Direct mode)\)|Object Directory\s*:)`)
	// chatter is what a terminal shows around a dump: a prompt, or an error's report.
	chatter = regexp.MustCompile(`^([A-Z]+>|%(GTM|YDB)-|At M source location |;)`)
	// inFunctionName ends a line that is cut within $C or $ZCH.
	inFunctionName = regexp.MustCompile(`\$Z?C?$`)
	// nameless is a variable that only containers hold.
	nameless = regexp.MustCompile(`^\$ZWRTAC\d+`)
)

// dump reads the lines of one file.
type dump struct {
	Locals
	lines []string
	next  int
	// width is the length of the longest line that starts an entry, or if none is
	// wrapped some length that does no harm.
	width      int
	utf8       bool
	aside      bool // it is in one of the other sections
	recognised bool
	values     map[string]value.Value // by name and key
}

// survey takes the next line, and what it tells of the whole file.
func (d *dump) survey(line string) {
	if d.lines = append(d.lines, line); entryStart.MatchString(line) && isASCII(line) {
		d.width = max(d.width, len(line))
	}
	if charset, ok := strings.CutPrefix(strings.TrimSpace(line), "$ZCHSET="); ok {
		d.Charset = strings.Trim(charset, `"`)
		d.utf8 = d.Charset == "UTF-8"
	}
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

// wraps reports whether the line just taken may go on in the next. Beyond ASCII its
// length does not tell, since a device counts columns.
func (d *dump) wraps() bool {
	line := d.lines[d.next-1]
	return d.next < len(d.lines) && len(line) >= narrowest && (len(line) >= d.width || !isASCII(line))
}

// entry takes a line, with those that it wraps into.
func (d *dump) entry() error {
	raw, wrapped := d.lines[d.next], d.aside && d.wraps()
	line := strings.TrimLeft(raw, " \t")
	d.next++
	switch {
	// The end of a device's line, such as LENG=24, may look like a variable.
	case wrapped && (strings.HasSuffix(line, " ") || len(d.values) > 0 && len(d.lines[d.next-2]) == d.width):
	case d.aside && (wrapped || line != raw) && !d.isWhole(line):
	case strings.TrimSpace(line) == "" || chatter.MatchString(line):
	case entryStart.MatchString(line):
		d.aside, d.recognised = false, true
		text := d.join(line)
		if text != line && strings.TrimRight(text, " \t") != text {
			return errors.New("this line is wrapped, and blanks have been added to its parts; use the file as GT.M wrote it")
		}
		return d.take(text)
	case line[0] == '^' && entryStart.MatchString(line[1:]):
		return fmt.Errorf("%s is a global; load those with the setting globals", excerpt(line))
	case sectionStart.MatchString(line):
		d.aside, d.recognised = true, true
	case !d.aside || strings.Contains(line, "=") && !wrapped:
		return fmt.Errorf("%s is not a variable; %s, and a remark starts with a semicolon", excerpt(line), dumpForm)
	}
	return nil
}

// join adds to an entry's first line the lines that it goes on in.
func (d *dump) join(line string) string {
	var text strings.Builder
	text.WriteString(line)
	for quotes := strings.Count(line, `"`); d.wraps(); d.next++ {
		rest := d.lines[d.next]
		if quotes%2 == 0 && !d.goesOn(text.String(), rest) {
			break
		}
		text.WriteString(rest)
		quotes += strings.Count(rest, `"`)
	}
	return text.String()
}

// goesOn reports whether a line is the rest of an entry that is not inside a string.
// That may be whole so far and still go on, as a number or a name does.
func (d *dump) goesOn(text, rest string) bool {
	switch {
	case entryStart.MatchString(rest):
		return inFunctionName.MatchString(text[max(len(text)-len("$ZCH"), 0):])
	case strings.TrimSpace(rest) == "":
		return false
	}
	return rest[0] == '_' || rest[0] == '"' || !d.isWhole(text) || d.isWhole(text+rest) && !sectionStart.MatchString(rest)
}

func (d *dump) isWhole(text string) bool {
	_, _, err := d.parse(text)
	return err == nil && entryStart.MatchString(text)
}

// parse reads a whole entry. A special variable's has no name.
func (d *dump) parse(text string) (n Node, alias bool, err error) {
	parseName, unquote := value.ParseName, value.Unquote
	if d.utf8 {
		// In this mode GT.M spells out what is not UTF-8, so an editor has saved it.
		text, parseName, unquote = toUTF8(text), value.ParseNameUTF8, value.UnquoteUTF8
	}
	text, alias = strings.CutPrefix(strings.TrimRight(text, " \t"), "*")
	numbered := nameless.FindString(text)
	if numbered == "" && strings.HasPrefix(text, "$") {
		if strings.Count(text, `"`)%2 == 1 {
			err = fmt.Errorf("%s ends inside a string", excerpt(text))
		}
		return n, false, err
	}
	name, key, rest, ok := parseName(strings.TrimPrefix(text, "$"))
	literal, assigns := strings.CutPrefix(rest, "=")
	if !ok || !assigns {
		return n, alias, fmt.Errorf("%s has a bad name or subscript, or no = after them; %s", excerpt(text), dumpForm)
	}
	if n = (Node{Name: cmp.Or(numbered, name), Key: key}); alias {
		target, key, rest, ok := parseName(strings.TrimPrefix(literal, "$"))
		if n.Value = value.Str(cmp.Or(nameless.FindString(literal), target)); !ok || key != nil || rest != "" || target[0] == '^' ||
			literal[0] == '$' && !nameless.MatchString(literal) {
			err = fmt.Errorf("%s is not the name of a local, which an alias needs, as in *a=b", excerpt(literal))
		}
		return n, true, err
	}
	n.Value, rest, ok = unquote(literal)
	switch {
	case ok && (rest == "" || strings.TrimSpace(rest) == ";*"):
	case strings.Count(literal, `"`)%2 == 1:
		err = fmt.Errorf("the value of %s ends inside a string; the dump was cut short, or its wrapped lines were changed", n.Name)
	case !d.utf8 && isUTF8Literal(literal):
		err = fmt.Errorf("the value of %s has a character code above 255; the dump needs the charset utf-8", n.Name)
	default:
		err = fmt.Errorf(`%s is not a value; write a number, or a string such as "say ""hi"""_$C(10)`, excerpt(literal))
	}
	return n, false, err
}

func isUTF8Literal(text string) bool {
	_, rest, ok := value.UnquoteUTF8(text)
	return ok && rest == ""
}

// take stores an entry.
func (d *dump) take(text string) error {
	n, alias, err := d.parse(text)
	switch {
	case err != nil:
		return err
	case strings.HasPrefix(text, "$DEVICE=") && len(d.values) > 0:
		return errors.New("a second dump starts here; keep only the one that you want")
	case n.Name == "":
		return nil
	case alias:
		d.Aliases = append(d.Aliases, n)
		return nil
	}
	id := n.Name + "\x00" + string(n.Key)
	if earlier, twice := d.values[id]; twice && !value.Equal(earlier, n.Value) {
		return fmt.Errorf("%s has another value on an earlier line; if the file has several dumps, keep only one", excerpt(text))
	}
	d.values[id] = n.Value
	return (&extract{store: func(n Node) { d.Nodes = append(d.Nodes, n) }}).emit(n, n.Value)
}
