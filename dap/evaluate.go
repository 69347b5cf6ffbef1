package dap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
	"mrewind/tracer/console"
)

const (
	commandPrefix = ":"
	endOfInput    = ":eof"
	emptyLine     = ":enter"
)

func (s *server) evaluate(r *request) error {
	var arguments protocol.EvaluateArguments
	if err := r.decode(&arguments); err != nil {
		return err
	}
	frame, err := s.frameID(arguments.FrameId)
	if err != nil {
		return err
	}
	if line, ok := consoleCommand(arguments); ok {
		if commandPrefix+strings.TrimSpace(line) == endOfInput {
			return errors.New(endOfInput + " ends the input of a READ, and none is waiting")
		}
		// An editor sends its selected frame. Without one, :up and :down select.
		if arguments.FrameId != 0 {
			s.console.SelectFrame(frame)
		}
		return s.runCommand(r, line)
	}
	if arguments.Context == "repl" {
		return s.runLine(r, frame, arguments.Expression)
	}
	evaluation, err := search(s, r, "Evaluating", func(ctx context.Context, session *tracer.Session) (tracer.Evaluation, error) {
		return session.EvaluateContext(ctx, frame, arguments.Expression)
	})
	if err != nil {
		return err
	}
	shown := s.variable(frame, evaluation.Variable)
	if shown.Value == "" {
		return undefined(cmp.Or(shown.EvaluateName, arguments.Expression))
	}
	s.respond(r, protocol.EvaluateResponseBody{Result: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference})
	return nil
}

func undefined(name string) error { return fmt.Errorf("%s is undefined at this step", name) }

// runLine serves an expression or a line of commands that was typed.
func (s *server) runLine(r *request, frame tracer.FrameID, line string) error {
	if strings.TrimSpace(line) == "" {
		s.respond(r, protocol.EvaluateResponseBody{})
		return nil
	}
	return s.edit(r, func(ctx context.Context, session *tracer.Session) (tracer.Edit, error) {
		return session.Edit(ctx, frame, line)
	}, func(edit tracer.Edit) (any, error) {
		shown := s.variable(frame, edit.Variable)
		// Only commands give nothing and are right to.
		if shown.Value == "" && edit.Path != "" {
			return nil, undefined(shown.EvaluateName)
		}
		shown.Value = joinLines(readable([]byte(edit.Output)), shown.Value)
		if edit.Changed && edit.Timeline == 0 {
			shown.Value = joinLines(shown.Value, "(What an expression changes is dropped. To keep it, make it part of a command.)")
		}
		return protocol.EvaluateResponseBody{Result: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference}, nil
	})
}

func joinLines(first, second string) string {
	if first = strings.TrimSuffix(first, "\n"); first == "" || second == "" {
		return first + second
	}
	return first + "\n" + second
}

// consoleCommand returns the command of the terminal debugger that was typed.
// No expression starts with a colon, so a client need not give the context.
func consoleCommand(arguments protocol.EvaluateArguments) (line string, ok bool) {
	line, ok = strings.CutPrefix(strings.TrimSpace(arguments.Expression), commandPrefix)
	return line, ok && (arguments.Context == "repl" || arguments.Context == "")
}

func isConsoleMove(r *request) bool {
	line, ok := consoleCommand(r.evaluation())
	return ok && console.Moves(line)
}

// evaluation returns the arguments of a good evaluate request, and else nothing.
func (r *request) evaluation() (arguments protocol.EvaluateArguments) {
	if r.Command != "evaluate" || r.Fault != nil || r.decode(&arguments) != nil {
		return protocol.EvaluateArguments{}
	}
	return arguments
}

func (s *server) runCommand(r *request, line string) error {
	var text strings.Builder
	var outcome console.Outcome
	commands, t := s.console, &task{unasked: console.Moves(line), search: !console.Moves(line), title: line}
	err := s.await(r, t, func(ctx context.Context) (err error) {
		outcome, err = commands.Run(ctx, line, &text)
		if err == nil && outcome.Stop != nil {
			err = commands.ShowStop(&text, *outcome.Stop)
		}
		return err
	})
	if err != nil {
		s.refuse(r, err)
	} else {
		s.respond(r, protocol.EvaluateResponseBody{Result: strings.TrimSuffix(text.String(), "\n")})
	}
	switch {
	case outcome.Quit:
		s.end()
	case outcome.Stop != nil:
		s.announce(t)
		s.stopped(*outcome.Stop)
	case s.session.Timeline() != s.branch:
		s.handles.keepFrames()
		s.forked()
	case t.announced:
		s.stopped(s.pausedHere())
	}
	return nil
}
