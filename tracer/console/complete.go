package console

import (
	"slices"
	"strings"
	"unicode"

	"mrewind/tracer/internal/termtext"
)

// Complete returns the words that could stand in place of the last one of a
// line, and the part of the line that comes before that word.
func (c *Console) Complete(line string) (head string, words []string) {
	start := len(line) - len(strings.TrimLeft(line, " \t"))
	end := strings.IndexAny(line[start:], " \t")
	if end < 0 {
		words = commandNames()
	} else if command, err := lookUp(line[start : start+end]); err == nil && command.complete != nil {
		start = len(strings.TrimRightFunc(line, func(r rune) bool {
			return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' || r == '^' || r == '-' && command.name == "help"
		}))
		words = command.complete(c)
	}
	words = slices.DeleteFunc(words, func(word string) bool {
		return !strings.HasPrefix(word, line[start:]) || word != termtext.Printable(word)
	})
	slices.Sort(words)
	return line[:start], slices.Compact(words)
}

func words(list ...string) func(*Console) []string {
	return func(*Console) []string { return slices.Clone(list) }
}

// variableNames offers what it can: a scope that cannot be read adds nothing.
func (c *Console) variableNames() []string {
	locals, _ := c.session.Locals(c.frameID())
	globals, _ := c.session.Globals()
	var names []string
	for _, v := range slices.Concat(locals, globals) {
		if v.Path != "" {
			names = append(names, v.Name)
		}
	}
	return names
}

// routineNames offers each loaded routine and its labels.
func (c *Console) routineNames() []string {
	var names []string
	for _, source := range c.session.Sources() {
		if !source.Routine {
			continue
		}
		names = append(names, "^"+source.Name)
		for _, label := range source.Labels() {
			names = append(names, label+"^"+source.Name)
		}
	}
	return names
}
