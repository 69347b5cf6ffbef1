package dap

import (
	"context"
	"fmt"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

// restartFrame jumps to a frame's first step. Nothing runs again.
func (s *server) restartFrame(r *request) error {
	var arguments protocol.RestartFrameArguments
	if err := r.decode(&arguments); err != nil {
		return err
	}
	frame, err := lookUp[tracer.FrameID](&s.handles, "frameId", arguments.FrameId)
	if err != nil {
		return err
	}
	step, err := s.session.FrameStart(frame)
	if err == nil {
		s.stoppedFor("restart", s.jump(r, step))
	}
	return err
}

func (s *server) backToLine(r *request) error {
	var arguments protocol.GotoTargetsArguments // a source and a line
	if err := r.decode(&arguments); err != nil {
		return err
	}
	source, err := s.sourceRef(arguments.Source)
	if err != nil {
		return err
	}
	line := s.client.lineIn(arguments.Line)
	step, err := s.session.LastVisit(source, line)
	if err != nil {
		return err
	}
	if step == tracer.NoStep {
		return fmt.Errorf("line %d did not run before this step", line)
	}
	s.stopped(s.jump(r, step))
	return nil
}

// stepInTargets has targets only in the top frame, which is where stepIn starts.
func (s *server) stepInTargets(arguments protocol.StepInTargetsArguments) (any, error) {
	frame, err := s.frameID(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	type target struct {
		ID    int    `json:"id"`
		Label string `json:"label"`
		extent
	}
	targets := []target{}
	if frame == s.session.Top() {
		top, err := s.frame(frame)
		if err != nil {
			return nil, err
		}
		locator := s.locator()
		for _, call := range s.session.CallTargets() {
			at := locator.locate(tracer.Location{Source: top.Source, Span: call.Span})
			targets = append(targets, target{s.handles.number(call), call.Name, *at.extent})
		}
	}
	return map[string]any{"targets": targets}, nil
}

func (s *server) stepIn(r *request) error {
	var arguments protocol.StepInArguments
	if err := r.decode(&arguments); err != nil {
		return err
	}
	if arguments.TargetId == 0 {
		return step(tracer.Into)(s, r)
	}
	target, err := lookUp[tracer.CallTarget](&s.handles, "targetId", arguments.TargetId)
	if err != nil {
		return fmt.Errorf("%w; ask for stepInTargets again", err)
	}
	s.respond(r, nil)
	s.stopped(s.travel(r, func(ctx context.Context, session *tracer.Session) (tracer.Stop, error) {
		return session.MoveIntoCall(ctx, target)
	}))
	return nil
}
