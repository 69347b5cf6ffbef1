package tracer

import (
	"context"
	"fmt"
	"io"
	"math"

	"mrewind/tracer/internal/answer"
	"mrewind/tracer/internal/lesson"
	"mrewind/tracer/internal/narrate"
)

// Telling says which steps to tell, and how.
type Telling struct {
	From int64  // the first step
	To   *int64 // the last step; nil for the end
	// All turns the folding of loops and recursion off. A page folds nothing.
	All bool
}

// Narrate tells steps in words, indented by frame, with the sentences of
// Explain. Like Page, it moves the session past the last of them, so a live
// program runs that far, and it refuses a range that is too long.
func (s *Session) Narrate(ctx context.Context, w io.Writer, t Telling) error {
	last, err := s.reach(ctx, &t, narrate.MostSteps, "a narration")
	if err == nil {
		_, err = ask(s, func(a *answer.Answerer, _ int64) (any, error) {
			return nil, narrate.Tell(ctx, w, a, t.From, last, t.All)
		})
	}
	return err
}

// Page returns one HTML file that shows steps in a browser, with nothing else.
func (s *Session) Page(ctx context.Context, t Telling) ([]byte, error) {
	last, err := s.reach(ctx, &t, lesson.MostSteps, "a page")
	if err != nil {
		return nil, err
	}
	return ask(s, func(a *answer.Answerer, _ int64) ([]byte, error) {
		return lesson.Page(ctx, a, s.inspector, t.From, last)
	})
}

// reach returns the last step to tell, once its effects are in the log. A
// program that never ends runs only until it is known to have too many.
func (s *Session) reach(ctx context.Context, t *Telling, most int64, what string) (int64, error) {
	if first := s.Position().First; 0 <= t.From && t.From < first {
		if t.To != nil && *t.To < first {
			return 0, fmt.Errorf("those steps were not kept: the trace starts at step %d", first)
		}
		t.From = first
	}
	last := min(t.From, math.MaxInt64-most-1) + most
	if t.To != nil {
		last = min(last, *t.To)
	}
	if t.From < 0 || t.To != nil && *t.To < t.From {
		return 0, fmt.Errorf("there are no steps from %d to %d", t.From, last)
	}
	if _, err := s.Seek(ctx, last+1); err != nil {
		return 0, err
	}
	switch last = min(last, s.Position().Step); {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case last < t.From:
		return 0, fmt.Errorf("there is no step %d: the last is %d", t.From, last)
	case last-t.From >= most:
		return 0, fmt.Errorf("%s holds at most %d steps, and there are more; give a range, such as --from %d --to %d",
			what, most, t.From, t.From+9999)
	}
	return last, nil
}
