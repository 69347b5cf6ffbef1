package load

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// An extract has up to two lines of header, a label and a date, and then its
// nodes. In ZWR a node is one line, as ZWRITE shows it. In GO it is two: the
// reference, and the value as it is.
const extractHeaderLines = 2

// extract reads one ZWR or GO file.
type extract struct {
	lines *lineReader
	store func(Node)
	// utf8 says that $C() holds code points, not bytes.
	utf8 bool
	// raw says that a database wrote the file in M mode, so its bytes are data.
	// Other files are text, in which what is not UTF-8 is Windows-1252.
	raw bool
}

// readExtract names the file and line in its errors.
func readExtract(path string, in io.Reader, utf8 bool, store func(Node)) error {
	e := &extract{lines: newLineReader(in), store: store, utf8: utf8}
	err := e.read()
	// A failed read cuts the last line short, so it is the cause of any other error.
	if failed := e.lines.err(); failed != nil {
		return fmt.Errorf("%s:%d: %w", path, e.lines.number+1, failed)
	}
	if err != nil {
		return fmt.Errorf("%s:%d: %w", path, e.lines.number, err)
	}
	return nil
}

func (e *extract) read() error {
	var header []string
	for {
		line, ok := e.lines.next()
		if !ok {
			if len(header) > 0 && !isStamp(header[len(header)-1]) {
				return notExtract(header[len(header)-1])
			}
			return nil
		}
		line = strings.Trim(line, " \t\r")
		name, _, rest, isReference := value.ParseName(line)
		switch {
		case strings.Contains(line, "GDS BINARY EXTRACT"):
			return errors.New("this is a binary extract; make one with `mupip extract -format=zwr`")
		case isReference && name[0] == '^' && rest == "":
			if e.readHeader(header) {
				return e.readZWR(line)
			}
			return e.readGO(line)
		case line == "" || line[0] == ';':
		case isReference && strings.HasPrefix(rest, "="), isDamagedNode(line):
			e.readHeader(header)
			return e.readZWR(line)
		case len(header) == extractHeaderLines || len(header) > 0 && isStamp(header[0]) && !isStamp(line):
			return notExtract(line)
		default:
			header = append(header, line)
		}
	}
}

// isDamagedNode tells a bad first node, which must be reported, from a label
// such as "^DIC on Monday" or "Cache^~Format=5.S~".
func isDamagedNode(line string) bool {
	word, _, _ := strings.Cut(line, " ")
	if line[0] == '^' {
		return word == line || strings.ContainsAny(line, `="`)
	}
	return strings.Contains(word, "=") && !strings.Contains(word, "~")
}

// isStamp reports whether a line is the date that ends a tool's header.
func isStamp(line string) bool {
	_, afterWriter, _ := strings.Cut(line, " ")
	return strings.HasSuffix(line, " ZWR") || startsWithDate(line) || startsWithDate(afterWriter)
}

// readHeader takes the character set from the header, and reports whether it
// says that the format is ZWR.
func (e *extract) readHeader(header []string) bool {
	if len(header) == 0 {
		return false
	}
	last := header[len(header)-1]
	if strings.HasSuffix(header[0], "UTF-8") {
		e.utf8 = true
	} else if isStamp(last) || strings.Contains(header[0], "~Format=") {
		e.utf8, e.raw = false, true
	}
	return strings.HasSuffix(last, "ZWR")
}

func notExtract(line string) error {
	return fmt.Errorf(`%s is not a node; a ZWR extract has lines such as ^NAME(1,"a")="value"`, excerpt(line))
}

func (e *extract) text(line string) string {
	if e.raw || e.lines.marked {
		return line
	}
	return toUTF8(line)
}

func (e *extract) readZWR(line string) error {
	for ok := true; ok; line, ok = e.lines.next() {
		line = strings.Trim(line, " \t\r")
		if line == "" || line[0] == ';' {
			continue
		}
		if err := e.zwrNode(e.text(line)); err != nil {
			return err
		}
	}
	return nil
}

func (e *extract) zwrNode(line string) error {
	node, rest, err := e.reference(line)
	if err != nil {
		return err
	}
	literal, ok := strings.CutPrefix(rest, "=")
	if !ok {
		return fmt.Errorf("%s has no = straight after its name and subscripts", excerpt(line))
	}
	unquote := value.Unquote
	if e.utf8 {
		unquote = value.UnquoteUTF8
	}
	v, rest, ok := unquote(literal)
	if !ok || rest != "" {
		return fmt.Errorf(`%s is not a value; write a number, or a string such as "say ""hi"""_$C(10)`, excerpt(literal))
	}
	return e.emit(node, v)
}

func (e *extract) readGO(line string) error {
	for ok := true; ok; line, ok = e.lines.next() {
		line = strings.Trim(line, " \t\r")
		// Other M systems end a global with stars, and the file with more.
		if line == "" || line == "*" || line == "**" {
			continue
		}
		node, rest, err := e.reference(e.text(line))
		if err != nil || rest != "" {
			return fmt.Errorf("%s is not a global's name, which a GO extract has before each value; if a value holds a line feed, extract as ZWR",
				excerpt(line))
		}
		written, found := e.lines.next()
		if !found {
			return fmt.Errorf("the file ends before the value of %s", excerpt(line))
		}
		if err := e.emit(node, value.Str(e.text(written))); err != nil {
			return err
		}
	}
	return nil
}

func (e *extract) reference(line string) (node Node, rest string, err error) {
	parse := value.ParseName
	if e.utf8 {
		parse = value.ParseNameUTF8
	}
	name, key, rest, ok := parse(line)
	switch {
	case ok && name[0] == '^':
		return Node{Name: name, Key: key}, rest, nil
	case ok && strings.HasPrefix(rest, "="):
		return Node{}, "", fmt.Errorf("%s sets a local variable; an extract holds only globals, such as ^%s", excerpt(line), name)
	case strings.HasPrefix(line, "^"):
		return Node{}, "", fmt.Errorf(`%s has a bad name or subscript; write numbers and quoted strings, as in ^NAME(1,"a")`, excerpt(line))
	}
	return Node{}, "", notExtract(line)
}

// emit stores a value in its smallest form, in which it does not keep its whole
// line in memory.
func (e *extract) emit(node Node, v value.Value) error {
	node.Value = v
	if v.IsStr() {
		if size := len(v.RawStr()); size > text.MaxLength {
			return fmt.Errorf("this value of %s has %d bytes, and a string holds at most %d; split it among several nodes", node.Name, size, text.MaxLength)
		}
		var isNumber bool
		if node.Value, isNumber = value.Canonical(v.RawStr()); !isNumber {
			node.Value = value.Str(strings.Clone(v.RawStr()))
		}
	}
	e.store(node)
	return nil
}
