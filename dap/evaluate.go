package dap

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
	"mrewind/tracer/console"
)

const (
	commandPrefix = ":"
	endOfInput    = ":eof"
)

func (s *server) evaluate(r *request) error {
	var arguments protocol.EvaluateArguments
	if err := r.decode(&arguments); err != nil {
		return err
	}
	frame := s.session.Top()
	if arguments.FrameId != 0 {
		var err error
		if frame, err = lookUp[tracer.FrameID](&s.handles, "frameId", arguments.FrameId); err != nil {
			return err
		}
	}
	if line, ok := consoleCommand(arguments); ok {
		// An editor sends its selected frame. Without one, :up and :down select.
		if arguments.FrameId != 0 {
			s.console.SelectFrame(frame)
		}
		return s.runCommand(r, line)
	}
	evaluate, typed := s.session.Evaluate, arguments.Context == "repl"
	if typed {
		if strings.TrimSpace(arguments.Expression) == "" {
			s.respond(r, protocol.EvaluateResponseBody{})
			return nil
		}
		evaluate = s.session.Execute
	}
	evaluation, err := evaluate(frame, arguments.Expression)
	if err != nil {
		return err
	}
	shown := s.variable(evaluation.Variable)
	// Only commands give nothing and are right to.
	if shown.Value == "" && (!typed || evaluation.Path != "") {
		return fmt.Errorf("%s is undefined at this step", cmp.Or(shown.EvaluateName, arguments.Expression))
	}
	if typed {
		shown.Value = joinLines(readable([]byte(evaluation.Output)), shown.Value)
		if evaluation.Changed {
			shown.Value = joinLines(shown.Value, "(The change was dropped: the console cannot alter the run.)")
		}
	}
	s.respond(r, protocol.EvaluateResponseBody{Result: shown.Value, Type: shown.Type, VariablesReference: shown.VariablesReference})
	return nil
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
	commands, t := s.console, &task{unasked: console.Moves(line)}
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
		s.stopped(*outcome.Stop)
	case t.announced:
		s.stopped(s.pausedHere())
	}
	return nil
}
