package travel

import "mrewind/tracer/internal/sourcemap"

// place returns the index of the site that a breakpoint stops at: on its line,
// the first command that ends after its column, or else the last.
func place(source *sourcemap.Source, b Breakpoint) (index int, ok bool) {
	sites := sourcemap.Outline(source).Sites
	for _, i := range sourcemap.CommandSites(source, b.Line, len(source.Lines)) {
		if ok && sites[i].Line > b.Line {
			break
		}
		index, ok = i, true
		if sites[i].Line > b.Line || sourcemap.SpanOf(source, sites[i]).EndColumn > b.Column {
			break
		}
	}
	return index, ok && b.Line > 0
}

// Locations returns the commands from line first to line last at which a
// breakpoint can stop.
func (p *Points) Locations(ref SourceRef, first, last int) ([]sourcemap.Span, error) {
	g, source, err := p.resolve(ref)
	if err != nil {
		return nil, err
	}
	return g.commands(source, first, last), nil
}

// Lines returns, for each loaded version of some code that has it, where a line is.
func (p *Points) Lines(ref SourceRef, line int) (map[*sourcemap.Source]int, error) {
	g, source, err := p.resolve(ref)
	if err != nil {
		return nil, err
	}
	if !source.Routine {
		for id := 1; id <= p.timeline.Code.Len(); id++ {
			if other := p.timeline.Code.Source(id); g.covers(other) {
				g.loaded = append(g.loaded, other)
			}
		}
	}
	lines := map[*sourcemap.Source]int{}
	for _, loaded := range g.loaded {
		if !g.differs(loaded) {
			lines[loaded] = line
		} else if same := g.linesIn(loaded).Counterpart(line); same != 0 {
			lines[loaded] = same
		}
	}
	return lines, nil
}
