package tracer

import (
	"context"
	"errors"
	"fmt"

	"mrewind/tracer/internal/answer"
)

type (
	// Request is the start of something that came on a socket.
	Request = answer.Request
	// Raised is an error, trapped or not.
	Raised = answer.Raised
)

// Requests lists what came on sockets. A request is what a peer sends first, or
// after it has been answered.
func (s *Session) Requests(ctx context.Context, q Query) (Found[Request], error) {
	return ask(s, func(a *answer.Answerer, _ int64) (Found[Request], error) { return a.Requests(ctx, q) })
}

// Errors lists the errors of all jobs, also those that the program trapped.
func (s *Session) Errors(ctx context.Context, q Query) (Found[Raised], error) {
	return ask(s, func(a *answer.Answerer, _ int64) (Found[Raised], error) { return a.Errors(ctx, q) })
}

// SeekError jumps to the command that raised the latest error before the present
// step. It passes over a handler's passing on of an error, and in a job that serves
// a connection it takes that job's errors first.
func (s *Session) SeekError(ctx context.Context) (Stop, error) {
	return s.seekError(ctx, s.Position().Step)
}

func (s *Session) seekError(ctx context.Context, before int64) (Stop, error) {
	raised, err := ask(s, func(a *answer.Answerer, _ int64) (Raised, error) { return a.LastError(ctx, before) })
	if err != nil {
		return Stop{}, err
	}
	stop, err := s.Seek(ctx, raised.Step)
	if stop.Text = fmt.Sprintf("This raises %s.", raised); raised.Serving != "" {
		stop.Text += fmt.Sprintf(" The job is serving %s.", raised.Serving)
	}
	return stop, err
}

// beginAtError is Begin under StopOnError. It reports false if there is no error.
func (s *Session) beginAtError(ctx context.Context) (stop Stop, found bool, err error) {
	stop, err = s.seekError(ctx, s.Position().Steps-1)
	return stop, !errors.Is(err, answer.ErrNoError), err
}
