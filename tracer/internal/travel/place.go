package travel

import (
	"cmp"
	"slices"

	"mrewind/tracer/internal/sourcemap"
)

// commands returns the indexes of the commands from line first to line last, in
// the order of the text.
func commands(source *sourcemap.Source, first, last int) []int {
	sites := sourcemap.Outline(source).Sites
	var indexes []int
	for i, site := range sites {
		if site.Command != "" && site.Line >= first && site.Line <= last {
			indexes = append(indexes, i)
		}
	}
	slices.SortStableFunc(indexes, func(a, b int) int {
		return cmp.Or(sites[a].Line-sites[b].Line, sites[a].Start-sites[b].Start)
	})
	return indexes
}

// place returns the index of the site that a breakpoint stops at: on its line,
// the first command that ends after its column, or else the last.
func place(source *sourcemap.Source, b Breakpoint) (index int, ok bool) {
	sites := sourcemap.Outline(source).Sites
	for _, i := range commands(source, b.Line, len(source.Lines)) {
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

// Locations returns the commands from line first to line last.
func (p *Points) Locations(ref SourceRef, first, last int) ([]sourcemap.Span, error) {
	_, source, err := p.resolve(ref)
	if err != nil {
		return nil, err
	}
	var spans []sourcemap.Span
	for _, i := range commands(source, first, last) {
		spans = append(spans, sourcemap.SpanOf(source, sourcemap.Outline(source).Sites[i]))
	}
	return spans, nil
}
