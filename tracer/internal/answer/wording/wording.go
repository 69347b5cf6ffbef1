// Package wording puts facts into English. It is given no timeline, so it cannot
// find anything out, and a sentence can say only what the facts have.
package wording

import (
	"fmt"
	"strings"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/termtext"
)

const (
	longValue = facts.MostText  // where a value in a sentence is cut, in bytes
	longList  = facts.MostItems // the most things that a sentence lists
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

func indefinite(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiouX") {
		return "an " + noun
	}
	return "a " + noun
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

// sinceStart returns whole if the trace has the start of the run. Otherwise what
// came before its first step is not known, and it returns partial and that step.
func sinceStart(start int64, whole, partial string) string {
	if start > 0 {
		return fmt.Sprintf("%s step %d, where the trace starts", partial, start)
	}
	return whole
}

// loaded says where a value came from that no event has set.
func loaded(start int64) string {
	return sinceStart(start, "loaded before the run began", "already there at")
}
