package macro

import (
	"sort"
	"strings"
)

// Line is a line of source, ready to parse.
type Line struct {
	// Text is the code. An expansion of several lines has "\n" between them.
	Text string
	// Counted says that the line counts in label offsets.
	Counted bool

	spans []span // none if each byte is where the user put it
}

// span says where the bytes of Text from at, up to the next span, came from.
type span struct {
	at       int
	from, to int  // in the user's line
	copied   bool // byte for byte; otherwise they stand for from..to as a whole
}

// Column takes an offset in Text to one in the user's line. With end, the
// offset is the end of a range, and so belongs with the byte before it. Inside
// an expansion the answer is the start, or with end the end, of the macro's use.
func (l *Line) Column(offset int, end bool) int {
	if len(l.spans) == 0 {
		return offset
	}
	after := sort.Search(len(l.spans), func(i int) bool {
		return l.spans[i].at > offset || end && l.spans[i].at == offset
	})
	if after == 0 {
		return l.spans[0].from
	}
	switch s := l.spans[after-1]; {
	case s.copied:
		return min(s.from+offset-s.at, s.to)
	case end || offset >= len(l.Text):
		return s.to
	default:
		return s.from
	}
}

// builder makes a Line from left to right.
type builder struct {
	text  strings.Builder
	spans []span
}

func (b *builder) add(text string, from, to int, copied bool) {
	if text != "" {
		b.spans = append(b.spans, span{b.text.Len(), from, to, copied})
		b.text.WriteString(text)
	}
}

func (b *builder) line() Line { return Line{Text: b.text.String(), spans: b.spans} }
