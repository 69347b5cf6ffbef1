package dap

import (
	"context"
	"fmt"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

func (s *server) setVariable(r *request) error {
	var arguments protocol.SetVariableArguments
	if err := r.decode(&arguments); err != nil {
		return err
	}
	target, err := s.findRow(arguments.VariablesReference, arguments.Name)
	if err != nil {
		return err
	}
	if target.Path == "" {
		return fmt.Errorf("%s cannot be set, since no code in this frame can name it", arguments.Name)
	}
	return s.assign(r, target.frame, spelt(target.Path), arguments.Value)
}

func (s *server) setExpression(r *request) error {
	var arguments protocol.SetExpressionArguments
	if err := r.decode(&arguments); err != nil {
		return err
	}
	frame, err := s.frameID(arguments.FrameId)
	if err != nil {
		return err
	}
	return s.assign(r, frame, arguments.Expression, arguments.Value)
}

func (s *server) assign(r *request, frame tracer.FrameID, target, expression string) error {
	return s.edit(r, func(ctx context.Context, session *tracer.Session) (tracer.Edit, error) {
		return session.Assign(ctx, frame, target, expression)
	}, func(edit tracer.Edit) (any, error) {
		shown := s.variable(frame, edit.Variable)
		return protocol.SetVariableResponseBody{Value: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference}, nil
	})
}

// edit runs what may fork the timeline, and responds with what body makes of it.
func (s *server) edit(r *request, change func(context.Context, *tracer.Session) (tracer.Edit, error), body func(tracer.Edit) (any, error)) error {
	parent := s.branch
	edit, err := search(s, r, "Forking the timeline", change)
	if edit.Timeline != 0 {
		s.handles.keepFrames()
	}
	var result any
	if err == nil {
		result, err = body(edit)
	}
	if err != nil {
		s.refuse(r, err)
	} else {
		s.respond(r, result)
	}
	if edit.Timeline != 0 {
		s.say("console", joinLines(fmt.Sprintf(`Timeline %d starts here. ":timeline %d" goes back to the old future.`, edit.Timeline, parent), edit.Note)+"\n")
		s.forked()
	}
	return nil
}

// forked makes the client look again. Every client does so at a stop, and not all
// know the invalidated event.
func (s *server) forked() {
	s.sendStopped(protocol.StoppedEventBody{Reason: "fork", Description: fmt.Sprint("Paused in timeline ", s.session.Timeline())})
}
