package dap

import (
	"context"
	"errors"
	"slices"
	"time"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/messages"
	"mrewind/tracer"
)

// Nearly every task is over at once, and requests sent behind it without
// waiting mean the state after it. So nothing is served during a task until it
// proves slow, and nothing is served out of order until it proves long.
const (
	slowAfter = 50 * time.Millisecond
	longAfter = time.Second
)

// task is work that a worker does while the loop stays responsive.
type task struct {
	request    *request
	cancel     context.CancelFunc
	progress   *progress
	interrupts <-chan struct{} // Ctrl-C in the terminal
	// title is what a progress event calls it.
	title string
	// search says that it ends at the step where it began, so other requests wait
	// for it.
	search bool
	// unasked says that the client does not know that the session is moving.
	// It is told once the task proves slow, so that it offers to pause, and at the
	// latest before the stop, so that it forgets the reason for the last one.
	unasked, announced bool
	slow, long         bool
	reading            bool // the program waits for input
}

// await runs work on a worker, and returns when it has finished. The context
// that work gets ends on a pause or a disconnect.
func (s *server) await(r *request, t *task, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	if r.paused {
		cancel()
	}
	t.request, t.cancel, t.progress, s.task = r, cancel, s.newProgress(r, t.title), t
	t.interrupts = s.interrupts()
	done := make(chan error, 1)
	s.progress.Store(t.progress)
	go func() { done <- guard(func() error { return work(tracer.WithProgress(ctx, s.reportProgress)) }) }()
	clock := time.NewTimer(slowAfter)
	defer clock.Stop()
	for {
		if ctx.Err() == nil {
			s.serveDuring(t)
		}
		select {
		case err := <-done:
			s.task = nil
			select {
			case <-s.reads: // that READ is over
			default:
			}
			s.printed.flush()
			t.progress.end()
			if err != nil && r.cancelled || errors.Is(err, context.Canceled) {
				return messages.ErrCancelled
			}
			return err
		case <-t.interrupts:
			cancel()
		case next := <-s.incoming:
			s.admit(next)
		case <-s.reads:
			t.reading = true
			s.announce(t)
			s.promptForInput()
		case <-clock.C:
			if t.slow {
				t.long = true
			} else {
				t.slow = true
				clock.Reset(longAfter - slowAfter)
				s.announce(t)
			}
		}
	}
}

// admit takes a request that has come during a task.
func (s *server) admit(r *request) {
	switch {
	case r.Command == "cancel":
		s.handle(r)
	case len(s.waiting) >= maxWaiting && mannerOf(r) != interjects:
		s.refuse(r, errors.New("too many requests are waiting for the program to stop"))
	default:
		s.waiting = append(s.waiting, r)
	}
}

func (s *server) announce(t *task) {
	if t.unasked && !t.announced {
		t.announced = true
		s.out.Event("continued", protocol.ContinuedEventBody{ThreadId: threadID(0), AllThreadsContinued: true})
	}
}

// serveDuring serves the waiting requests that need not wait for the task.
func (s *server) serveDuring(t *task) {
	behindMove := false // then a request means the state after that move
	for i := 0; i < len(s.waiting) && (i == 0 || t.long); {
		r := s.waiting[i]
		if mannerOf(r) == supersedes && t.slow && s.session != nil {
			t.cancel()
			if s.superseder == nil || s.superseder.answered {
				s.superseder = r
			}
			s.overtake(i)
			return
		}
		serve := s.earlyHandler(t, r, behindMove)
		if serve == nil {
			behindMove = behindMove || mannerOf(r) == travels
			i++
			continue
		}
		s.waiting = slices.Delete(s.waiting, i, i+1)
		serve(r)
		if r.Command == "pause" || r.Command == "disconnect" {
			s.overtake(i)
			return
		}
	}
}

// overtake keeps the first n waiting requests from starting another long task,
// when a later one has ended the present task.
func (s *server) overtake(n int) {
	for _, overtaken := range s.waiting[:n] {
		overtaken.paused = true
	}
}

// cancel is served as soon as it comes. A move has been answered already, so only
// its progress can be cancelled, which pauses it.
func (s *server) cancel(arguments protocol.CancelArguments) (any, error) {
	for _, r := range s.waiting {
		r.cancelled = r.cancelled || r.Seq == arguments.RequestId && r.Command != "disconnect"
	}
	if t := s.task; t != nil && t.namedBy(arguments) {
		t.request.cancelled = true
		t.cancel()
	}
	return nil, nil
}

func (t *task) namedBy(arguments protocol.CancelArguments) bool {
	return t.request.Seq == arguments.RequestId && !t.request.answered || t.progress.id == arguments.ProgressId
}

// earlyHandler returns what serves a request now, or nil if it must wait.
func (s *server) earlyHandler(t *task, r *request, behindMove bool) func(*request) {
	if s.session == nil && r.Command != "disconnect" {
		return nil // the task is the launch
	}
	if isInput(t, r) {
		return s.typeInput
	}
	switch manner := mannerOf(r); {
	case t.search && r.Command != "pause" && r.Command != "disconnect":
		// A search does not lend the session, and the loop must stay free to cancel it.
	case r.Command == "pause", r.Command == "disconnect" && t.slow:
		return s.handle
	case manner == interjects && t.slow:
		return func(r *request) { s.interject(t, r) }
	case manner == inspects && t.long && !behindMove:
		return func(r *request) { s.refuse(r, messages.ErrNotStopped) }
	}
	return nil
}

func mannerOf(r *request) manner {
	kind, known := requests[r.Command]
	if !known || r.Fault != nil {
		return interjects // with an error
	}
	if isConsoleMove(r) {
		return travels
	}
	return kind.manner
}

// search runs work that may take long, and leaves the session at its step.
func search[T any](s *server, r *request, title string, work func(context.Context, *tracer.Session) (T, error)) (result T, err error) {
	session := s.session
	err = s.await(r, &task{title: title, search: true}, func(ctx context.Context) (err error) {
		result, err = work(ctx, session)
		return err
	})
	return result, err
}
