package dap

import (
	"context"
	"errors"
	"fmt"

	"mrewind/tracer"
)

// listing makes a handler of a question whose answer is a page of places.
func listing[T any](ask func(*tracer.Session, context.Context, tracer.Query) (tracer.Found[T], error), entry func(locator, T) any) func(*server, *request) error {
	return func(s *server, r *request) error {
		var q question
		if err := r.decode(&q); err != nil {
			return err
		}
		if q.From < 0 || q.Skip < 0 || q.Count < 0 {
			return fmt.Errorf("%s takes no negative number", r.Command)
		}
		found, err := search(s, r, "Listing", func(ctx context.Context, session *tracer.Session) (tracer.Found[T], error) {
			return ask(session, ctx, tracer.Query{From: q.From, Skip: q.Skip, Count: min(q.Count, maxPageSize)})
		})
		if err != nil {
			return err
		}
		locator := s.locator()
		s.respond(r, pageOf(found, func(item T) any { return entry(locator, item) }))
		return nil
	}
}

func errorEntry(l locator, e tracer.Raised) any {
	return struct {
		place
		Job     int    `json:"job"`
		Message string `json:"message"`
		How     string `json:"how"`
		Serving string `json:"serving,omitempty"`
	}{l.named(e.Moment, e.Name), e.Job, readable([]byte(e.Message)), e.How, spelt(e.Serving)}
}

func requestEntry(l locator, r tracer.Request) any {
	return struct {
		place
		Job   int    `json:"job"`
		Peer  string `json:"peer"`
		Start string `json:"start"`
	}{l.place(r.Moment), r.Job, spelt(r.Peer), readable([]byte(r.Start))}
}

func (l locator) named(m tracer.Moment, name string) place {
	p := l.place(m)
	p.Name = spelt(name)
	return p
}

func (s *server) findOutput(r *request) error {
	var arguments struct {
		Text string `json:"text"`
	}
	if err := r.decode(&arguments); err != nil {
		return err
	}
	if arguments.Text == "" {
		return errors.New(`mrewind/findOutput needs a "text"`)
	}
	found, err := search(s, r, "Finding the output", func(ctx context.Context, session *tracer.Session) (tracer.Printed, error) {
		return session.FindOutput(ctx, arguments.Text)
	})
	if err == nil {
		s.respond(r, map[string]any{"place": s.locator().place(found.Moment), "device": spelt(found.Device), "number": found.Number, "total": found.Total})
	}
	return err
}
