package overview

import (
	"strings"

	"mrewind/tracer/internal/sourcemap"
)

// Block returns the first and last line of the dot block of a level that a line
// is in. It goes by the text, since a line with only a comment has no site.
func Block(source *sourcemap.Source, line, level int) (first, last int) {
	first, last = line, line
	for first > 1 && dots(sourcemap.Line(source, first-1)) >= level {
		first--
	}
	for last < len(source.Lines) && dots(sourcemap.Line(source, last+1)) >= level {
		last++
	}
	return first, last
}

// dots counts the dots after a line's label.
func dots(line string) int {
	start := strings.IndexAny(line, " \t;")
	if start < 0 {
		return 0
	}
	body := strings.TrimLeft(line[start:], " \t.")
	return strings.Count(line[start:len(line)-len(body)], ".")
}
