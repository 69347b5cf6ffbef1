package console

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"mrewind/tracer"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/termtext"
)

const listLines = 10

// listing is where the next "list" goes on.
type listing struct {
	source *tracer.Source
	line   int
}

func (c *Console) showLocation(p printer, at tracer.Location) {
	if at.Source != nil {
		showLines(p, at.Source, at.Line-stopContext, at.Line+stopContext, at)
	}
}

// showLines shows those lines from first to last that exist, and marks the
// command at if it is among them.
func showLines(p printer, source *tracer.Source, first, last int, at tracer.Location) {
	last = min(last, len(source.Lines))
	digits := max(3, len(strconv.Itoa(last)))
	for n := max(first, 1); n <= last; n++ {
		if at.Source == nil || at.Source.ID != source.ID || at.Line != n {
			text, _ := termtext.Excerpt(source.Lines[n-1], 0, 0)
			p.line("%s", strings.TrimRight(fmt.Sprintf("   %*d | %s", digits, n, text), " "))
			continue
		}
		text, carets := termtext.Excerpt(source.Lines[n-1], at.Start, at.End)
		p.line("=> %*d | %s", digits, n, text)
		p.line("   %*s | %s", digits, "", carets)
	}
}

func (r *call) list() error {
	frame, err := r.frameAt(r.frameID())
	if err != nil {
		return err
	}
	if r.argument != "" || r.listing == nil {
		at, err := r.locate(r.argument)
		if err != nil {
			return err
		}
		r.listing = &listing{at.source, max(1, at.Line-listLines/2)}
	}
	l := r.listing
	if l.line > len(l.source.Lines) {
		return fmt.Errorf("%s ends at line %d", sourcemap.FileName(l.source), len(l.source.Lines))
	}
	showLines(r.out, l.source, l.line, l.line+listLines-1, frame.Location)
	l.line += listLines
	r.Again = r.command.name
	return nil
}

// location is a line, or with a column a command, of a source.
type location struct {
	source *tracer.Source
	tracer.Breakpoint
}

// filePosition matches [FILE:]LINE[:COLUMN].
var filePosition = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:(.*?):)??(\d+)(?::(\d+))?$`) })

// locate reads a LOCATION. Empty text is the selected frame's command.
func (c *Console) locate(text string) (location, error) {
	parts := filePosition().FindStringSubmatch(text)
	if parts == nil && text != "" {
		source, line, err := c.session.Locate(text)
		return location{source, tracer.Breakpoint{Line: line}}, err
	}
	frame, err := c.frameAt(c.frameID())
	if err != nil {
		return location{}, err
	}
	at := location{frame.Source, tracer.Breakpoint{Line: frame.Line, Column: frame.Column}}
	if parts != nil && parts[1] != "" {
		if at.source, err = c.findFile(parts[1]); err != nil {
			return location{}, err
		}
	}
	if at.source == nil {
		return location{}, errors.New("this frame has no source yet; give a file or a routine")
	}
	if parts != nil {
		// A number too big to read comes as the biggest, and a missing column as 0.
		at.Line, _ = strconv.Atoi(parts[2])
		at.Column, _ = strconv.Atoi(parts[3])
		if at.Line < 1 || at.Line > len(at.source.Lines) {
			return location{}, fmt.Errorf("%s has no line %s; it ends at line %d", sourcemap.FileName(at.source), parts[2], len(at.source.Lines))
		}
	}
	return at, nil
}

// findClass takes ever fewer of a path's folders for the class's package.
func (c *Console) findClass(path string) (source *tracer.Source, err error) {
	parts := strings.Split(filepath.ToSlash(path), "/")
	for i := range parts {
		if source, _, err = c.session.Locate("^" + strings.Join(parts[i:], ".")); err == nil {
			break
		}
	}
	return source, err
}

// findFile goes by a file's last name, as the routine path does. It prefers the
// latest version of a routine that has been loaded more than once.
func (c *Console) findFile(path string) (*tracer.Source, error) {
	name := filepath.Base(path)
	for _, source := range slices.Backward(c.session.Sources()) {
		if sourcemap.FileName(source) == name {
			return source, nil
		}
	}
	if strings.EqualFold(filepath.Ext(name), ".cls") {
		return c.findClass(path)
	}
	name = strings.TrimPrefix(strings.TrimSuffix(name, filepath.Ext(name)), "^")
	if rest, percent := strings.CutPrefix(name, "_"); percent {
		name = "%" + rest
	}
	source, _, err := c.session.Locate("^" + name)
	return source, err
}
