package dap

import (
	"errors"
	"strings"

	protocol "github.com/google/go-dap"
)

// noteRead is called on the worker when READ starts to wait.
func (s *server) noteRead() {
	select {
	case s.reads <- struct{}{}:
	default:
	}
}

// promptForInput shows the program's own prompt and, the first time, says where
// to answer it.
func (s *server) promptForInput() {
	s.printed.flush()
	if !s.prompted {
		s.prompted = true
		s.say("console", "\n(READ is waiting for input: type a line in this console, "+emptyLine+" for an empty one, or "+endOfInput+" to end the input.)\n")
	}
	if !s.standardEvents {
		s.out.Event("mrewind/reading", nil)
	}
}

// isInput reports whether a request is a line for the running program. While
// READ waits, every line is. During a long move, a line can be typed ahead; one
// that names a frame was meant for the stop before.
func isInput(t *task, r *request) bool {
	arguments := r.evaluation()
	if arguments.Context != "repl" {
		return false
	}
	_, isCommand := consoleCommand(arguments)
	return t.reading || t.long && !t.search && arguments.FrameId == 0 && (!isCommand || arguments.Expression == endOfInput || arguments.Expression == emptyLine)
}

func (s *server) typeInput(r *request) {
	if s.settings.Trace != "" || s.settings.Launch().Input != "" || s.terminal != nil {
		s.refuse(r, errors.New("the program is running, and does not take its input from this console; pause it first"))
		return
	}
	s.task.reading = false
	s.respond(r, protocol.EvaluateResponseBody{})
	switch line := r.evaluation().Expression; line {
	case endOfInput:
		s.session.EndInput()
	case emptyLine:
		s.session.Type("\n")
	default:
		s.session.Type(strings.ReplaceAll(line, "\r\n", "\n") + "\n")
	}
}
