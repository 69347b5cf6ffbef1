package dap

import (
	"context"
	"errors"
	"fmt"
	"strings"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

// step makes the handler of a request that is just one move.
func step(move tracer.Move) func(*server, *request) error {
	return func(s *server, r *request) error {
		var arguments struct{ Granularity string }
		if err := r.decode(&arguments); err != nil {
			return err
		}
		if arguments.Granularity != "" {
			stepping, known := granularities[arguments.Granularity]
			if !known {
				return fmt.Errorf("the granularity %q is none of statement, line and instruction", arguments.Granularity)
			}
			defer s.restoreStepping(s.session.SetStepping(stepping))
		}
		s.respond(r, nil)
		s.move(r, move)
		return nil
	}
}

var granularities = map[string]tracer.Stepping{
	"statement":   tracer.ByCommand,
	"instruction": tracer.ByCommand,
	"line":        tracer.ByLine,
}

func (s *server) restoreStepping(stepping tracer.Stepping) {
	if s.session != nil {
		s.session.SetStepping(stepping)
	}
}

// resume serves continue, which from the end of a live run ends the session.
func (s *server) resume(r *request) error {
	s.respond(r, protocol.ContinueResponseBody{AllThreadsContinued: true})
	if s.session.Live() && s.session.Position().AtEnd {
		s.end()
	} else {
		s.move(r, tracer.Continue)
	}
	return nil
}

func (s *server) seek(r *request) error {
	var arguments struct {
		Step *int64 `json:"step"`
	}
	if err := r.decode(&arguments); err != nil {
		return err
	}
	if arguments.Step == nil || *arguments.Step < 0 {
		return errors.New(`mrewind/seek needs "step", a number from 0 up`)
	}
	s.respond(r, nil)
	s.stopped(s.travel(r, func(ctx context.Context, session *tracer.Session) (tracer.Stop, error) {
		return session.Seek(ctx, *arguments.Step)
	}))
	return nil
}

// pause has nothing to do at a stop, of which the client has been told.
func (s *server) pause(r *request) error {
	s.respond(r, nil)
	if s.task != nil {
		s.task.cancel()
	}
	return nil
}

func (s *server) position(struct{}) (any, error) {
	position := s.session.Position()
	return struct {
		Step  int64 `json:"step"`
		Steps int64 `json:"steps"`
	}{position.Step, position.Steps}, nil
}

// move makes a move, and tells the client how it ended.
func (s *server) move(r *request, move tracer.Move) {
	noDebug := s.noDebug
	stop := s.travel(r, func(ctx context.Context, session *tracer.Session) (tracer.Stop, error) {
		stop, err := session.Move(ctx, move)
		for noDebug && err == nil && (stop.Reason == tracer.AtBreak || stop.Reason == tracer.AtException) && !session.Position().AtEnd {
			stop, err = session.Move(ctx, tracer.Continue)
		}
		return stop, err
	})
	if s.session.Live() && (noDebug && s.session.Position().AtEnd || !s.settings.StopOnExit && stop.Reason == tracer.AtEnd) {
		s.end()
		return
	}
	s.stopped(stop)
}

// travel runs a move as a task. One that fails has paused where it came to.
func (s *server) travel(r *request, move func(context.Context, *tracer.Session) (tracer.Stop, error)) tracer.Stop {
	var stop tracer.Stop
	session := s.session
	// A client takes only the protocol's own requests to start a move.
	t := &task{unasked: strings.HasPrefix(r.Command, "mrewind/")}
	if err := s.await(r, t, func(ctx context.Context) (err error) {
		stop, err = move(ctx, session)
		return err
	}); err != nil {
		s.say("important", err.Error()+"\n")
		return s.pausedHere()
	}
	return stop
}

func (s *server) pausedHere() tracer.Stop {
	position := s.session.Position()
	return tracer.Stop{Reason: tracer.AtPause, Step: position.Step, Job: position.Job}
}

// stopped tells the client of a stop, after which its references are stale.
func (s *server) stopped(stop tracer.Stop) {
	if s.ctx.Err() != nil {
		return
	}
	s.handles.reset()
	s.noteThreads()
	body := protocol.StoppedEventBody{Reason: stop.Reason.String(), ThreadId: threadID(stop.Job), AllThreadsStopped: true}
	for _, id := range stop.Breakpoints {
		if known, ok := s.breakpoints.ids[id]; ok {
			body.HitBreakpointIds = append(body.HitBreakpointIds, known)
		}
	}
	switch stop.Reason {
	case tracer.AtEnd:
		body.Description = "Paused at the end of the run"
	case tracer.AtBreak:
		body.Description = "Paused on BREAK"
	case tracer.AtException:
		if failure := s.session.Failure(); failure != nil {
			body.Description, body.Text = "Paused on error "+failure.Name, failure.Name+": "+failure.Message
			s.reportFailure()
		}
	default:
	}
	s.out.Event("stopped", body)
}

// reportFailure prints the run's uncaught error, if it has one, once.
func (s *server) reportFailure() {
	if failure := s.session.Failure(); failure != nil && !s.reported {
		s.reported = true
		s.say("stderr", failure.Report())
	}
}
