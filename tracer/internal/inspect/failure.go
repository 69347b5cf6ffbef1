package inspect

import (
	"fmt"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/termtext"
)

// Failure is an M error, with the stack as it was when it was raised.
type Failure struct {
	Name    string // the standard's code, or else GT.M's mnemonic: "M9"
	Message string // the cause in plain words
	ECode   string // all of $ECODE
	// Location is the failing command. For a syntax error, its Start and Column
	// are the exact place.
	sourcemap.Location
	Stack []Frame // innermost first
}

// NewFailure describes a crash, which may be nil. With a catalog, its sources
// are the trace's.
func NewFailure(crash *engine.Crash, catalog *sourcemap.Catalog) *Failure {
	if crash == nil {
		return nil
	}
	f := &Failure{Name: crash.Name, Message: crash.Message, ECode: crash.ECode}
	sources := map[*observe.Source]*sourcemap.Source{}
	for depth, frame := range slices.Backward(crash.Stack) {
		from := frame.Source
		if from != nil && sources[from] == nil {
			if sources[from] = sourcemap.New(0, from); catalog != nil {
				sources[from], _ = catalog.Site(from.First)
			}
		}
		f.Stack = append(f.Stack, describe(FrameID{Depth: depth}, frame.Kind, sources[from], frame.Site))
		if f.Source == nil {
			f.Location = f.Stack[len(f.Stack)-1].Location
		}
	}
	for from, source := range sources {
		if i := int(crash.Site) - int(from.First); source != nil && i >= 0 && i < len(from.Sites) {
			site := from.Sites[i]
			site.Start = min(max(crash.Column, 0), len(sourcemap.Line(source, site.Line)))
			site.End = max(site.End, site.Start)
			f.Location = sourcemap.At(source, site)
		}
	}
	return f
}

// Error returns one line: "tax.m:7:22: M16: the cause".
func (f *Failure) Error() string {
	return termtext.Printable(fmt.Sprintf("%s: %s: %s", sourcemap.Position(f.Source, f.Span), f.Name, f.Message))
}

// Report returns Error, the source line with a caret, $ECODE and the stack,
// each line ending in a newline. A deep stack is folded.
func (f *Failure) Report() string {
	const innermost, outermost = 12, 6
	var b strings.Builder
	fmt.Fprintln(&b, f.Error())
	if f.Source != nil {
		line, caret := termtext.Excerpt(sourcemap.Line(f.Source, f.Line), f.Start, f.Start)
		fmt.Fprintf(&b, "    %s\n    %s\n", line, caret)
	}
	fmt.Fprintf(&b, "$ECODE is %s\n", termtext.Printable(f.ECode))
	for i, frame := range f.Stack {
		folded := len(f.Stack) - innermost - outermost
		switch {
		case folded < 2 || i < innermost || i >= innermost+folded:
			fmt.Fprintf(&b, "  at %s  %s\n", termtext.Printable(frame.Name), termtext.Printable(sourcemap.Position(frame.Source, frame.Span)))
		case i == innermost:
			fmt.Fprintf(&b, "  ... %d more frames\n", folded)
		}
	}
	return b.String()
}
