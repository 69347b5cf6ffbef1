package narrate

import (
	"cmp"
	"strings"

	"mrewind/tracer/internal/answer"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/termtext"
)

// ImplicitQuit stands for the command that has no text.
const ImplicitQuit = "(implicit QUIT)"

// longCommand is where a heading is cut, in bytes.
const longCommand = 500

// Heading is a step's command, and why it is a step if it is not about to start.
func Heading(x answer.Analysis) string {
	text := cmp.Or(termtext.Shorten(strings.TrimSpace(x.Text), longCommand), ImplicitQuit)
	switch x.Kind {
	case "end":
		return "(end)"
	case "return":
		return "(back in) " + text
	case "unwind":
		return "(unwinding) " + text
	}
	return text
}

// Place is LABEL+N^ROUTINE, or the name of a string of code.
func Place(l sourcemap.Location) string {
	if l.Place == "" && l.Source != nil {
		return l.Source.Name
	}
	return l.Place
}
