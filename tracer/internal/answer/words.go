package answer

import (
	"fmt"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/termtext"
)

const (
	longValue = 80 // where a value in a sentence is cut, in bytes
	longList  = 8  // the most things that a sentence lists
)

// sentences is a text under construction.
type sentences []string

func (s *sentences) add(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	// Only the format's own first word is prose. An argument may be a name, whose case counts.
	if format[0] == '%' && (strings.HasPrefix(text, "the ") || strings.HasPrefix(text, "this ")) {
		text = "T" + text[1:]
	}
	*s = append(*s, text)
}

func brief(text string) string { return termtext.Shorten(text, longValue) }

// enumerate joins the first of some things, of which there are total.
func enumerate(items []string, total int) string {
	items = items[:min(len(items), longList)]
	switch last := len(items) - 1; {
	case total > len(items):
		return fmt.Sprintf("%s and %d more", strings.Join(items, ", "), total-len(items))
	case last > 0:
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// noun names a moment's command: "SET", "implicit QUIT".
func (m Moment) noun() string {
	switch m.Command {
	case "":
		return "implicit QUIT"
	case "?":
		return "line"
	}
	return m.Command
}

// where is "at calc+3^tax" or "in XECUTE 2".
func (m Moment) where() string {
	switch {
	case m.Place != "":
		return "at " + m.Place
	case m.Source != nil:
		return "in " + m.Source.Name
	}
	return "at an unknown place"
}

// command is "the SET at calc+3^tax".
func (m Moment) command() string { return "the " + m.noun() + " " + m.where() }

// String is "the SET at calc+3^tax (step 12)".
func (m Moment) String() string {
	if m.Job != 0 {
		return fmt.Sprintf("%s (step %d, job %d)", m.command(), m.Step, m.Job)
	}
	return fmt.Sprintf("%s (step %d)", m.command(), m.Step)
}

func frameNoun(kind observe.FrameKind) string {
	switch kind {
	case observe.FrameBlock:
		return "dot block"
	case observe.FrameExtrinsic:
		return "extrinsic"
	case observe.FrameXecute:
		return "XECUTE"
	case observe.FrameTrap:
		return "error handler"
	}
	return "subroutine"
}

// words is `x=1`, `^(h)="missed"`, `y (undefined)` or "$RANDOM".
func (r Read) words() string {
	text, notes := r.Text, []string(nil)
	if r.kind == engine.TermVariable && r.Name != "" {
		if text = r.Name; strings.HasPrefix(r.Text, "@") || strings.HasPrefix(r.Text, "^(") {
			notes = append(notes, "as "+r.Text)
		}
	}
	if r.Value != "" {
		text += "=" + brief(r.Value)
	} else if r.kind == engine.TermVariable {
		notes = append(notes, "undefined")
	}
	if r.quit != NoStep {
		notes = append(notes, fmt.Sprint("returned at step ", r.quit))
	}
	if r.note != "" {
		notes = append(notes, r.note)
	}
	if notes != nil {
		text += " (" + strings.Join(notes, "; ") + ")"
	}
	return text
}

func listReads(reads []Read) string {
	var items []string
	for _, r := range reads[:min(len(reads), longList)] {
		items = append(items, r.words())
	}
	return enumerate(items, len(reads))
}
