package travel

import (
	"fmt"
	"slices"

	"mrewind/tracer/internal/sourcemap"
)

// A file can be edited while its routine is being debugged, so the text that a
// breakpoint's line counts in need not be the text that runs.

// differs reports whether a source is another version of a group's text.
func (g *group) differs(source *sourcemap.Source) bool {
	return g.text != nil && g.text != source && !slices.Equal(g.text.Lines, source.Lines)
}

func (g *group) linesIn(source *sourcemap.Source) sourcemap.LineMap {
	lines, known := g.lines[source]
	if !known {
		if g.lines == nil {
			g.lines = map[*sourcemap.Source]sourcemap.LineMap{}
		}
		lines = g.text.LinesIn(source)
		g.lines[source] = lines
	}
	return lines
}

// target is where a breakpoint stops in one source.
type target struct {
	index int // of the site
	line  int // the site's line, as the group's text numbers it
}

// aim finds a breakpoint's site in a source that the group covers. In a version
// that was loaded before the breakpoint was set, its line must have a counterpart.
// In a later one it follows any edit, as the editor's mark has done.
//
// The sites are always the source's own. The group's text was compiled without
// the run's settings, so its commands may differ even in the same line.
func (g *group) aim(source *sourcemap.Source, b Breakpoint) (target, error) {
	sites := sourcemap.Outline(source).Sites
	older := func(old *sourcemap.Source) bool { return slices.Equal(old.Lines, source.Lines) }
	switch {
	case !g.differs(source):
		if index, ok := place(source, b); ok {
			return target{index, sites[index].Line}, nil
		}
	case !slices.ContainsFunc(g.loaded, older):
		if index, ok := place(source, Breakpoint{Line: g.linesIn(source).Nearest(b.Line), Column: b.Column}); ok {
			return target{index, b.Line}, nil
		}
	default:
		for line, column := b.Line, b.Column; line > 0 && line <= len(g.text.Lines); line, column = line+1, 0 {
			same := g.linesIn(source).Counterpart(line)
			if index, ok := place(source, Breakpoint{Line: same, Column: column}); ok && sites[index].Line == same {
				return target{index, line}, nil
			}
			if same == 0 && len(g.text.Commands(line, line)) > 0 {
				return target{}, fmt.Errorf("line %d is not in the ^%s that is being debugged, since the file has changed; run the program again to stop there",
					line, source.Name)
			}
		}
	}
	return target{}, fmt.Errorf("%s has no command at or after line %d", source.Name, b.Line)
}

// commands returns a source's commands from line first to line last of the group's
// text, and with its line numbers.
func (g *group) commands(source *sourcemap.Source, first, last int) []sourcemap.Span {
	if !g.differs(source) {
		return source.Commands(first, last)
	}
	var spans []sourcemap.Span
	for line := max(first, 1); line <= min(last, len(g.text.Lines)); line++ {
		same := g.linesIn(source).Counterpart(line)
		for _, span := range source.Commands(same, same) {
			span.Line = line
			spans = append(spans, span)
		}
	}
	return spans
}
