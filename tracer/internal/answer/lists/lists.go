// Package lists finds when things happened: the changes to a variable, the calls,
// the visits to a line, and the writing of a text. A list comes a page at a time,
// as facts.
package lists

import (
	"mrewind/tracer/internal/answer/codeshape"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/answer/reads"
	"mrewind/tracer/internal/inspect"
)

// Lister makes the lists of one timeline.
type Lister struct {
	reader    *reads.Reader
	log       *logwalk.Log
	code      *codeshape.Code
	inspector *inspect.Inspector
}

// New returns the lister of a reader's timeline.
func New(r *reads.Reader) *Lister { return &Lister{r, r.Log, r.Code, r.Inspector} }
