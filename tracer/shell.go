package tracer

import (
	"context"
	"errors"
	"fmt"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/tracer/internal/launch"
)

// Shell is a machine that runs one line after another, with no recording.
type Shell struct{ run *launch.Run }

// NewShell builds the machine that a Launch describes, with its globals
// loaded. Program, Entry and Line may all be empty; none is run.
func NewShell(ctx context.Context, l Launch) (*Shell, error) {
	run, err := launch.Open(ctx, l, host.Config{Output: l.Output})
	if err != nil {
		return nil, err
	}
	run.Options.Terminal = true
	if err := run.Build(ctx); err != nil {
		return nil, errors.Join(err, run.Close(false))
	}
	return &Shell{run}, nil
}

// Prompt returns the prompt for the next line. ObjectScript's shows the levels
// that NEW has added to the stack.
func (s *Shell) Prompt() string {
	switch levels := s.run.Machine.Levels(); {
	case s.run.Dialect != "objectscript":
		return "M> "
	case levels == 0:
		return "USER>"
	case levels == 1:
		return "USER 1S1>"
	default:
		return fmt.Sprintf("USER %dN1>", levels)
	}
}

// Execute runs one line of M. Variables, devices and locks stay for the next.
// When ctx ends the line is abandoned.
func (s *Shell) Execute(ctx context.Context, line string) (Result, error) {
	if line == "" {
		return Result{}, nil
	}
	if err := s.run.Machine.Start(engine.Program{Line: line}); err != nil {
		return Result{}, err
	}
	defer s.run.System.ReleaseTerminal()
	return machineResult(s.run.Machine, s.run.Finish(ctx)), nil
}

// Close closes the program's files, and saves the globals if the Launch asked.
func (s *Shell) Close() error { return s.run.Close(true) }
