package tracer

import (
	"context"
	"errors"
)

// Type hands text to a live program's READ. A line ends in "\n".
func (s *Session) Type(text string) {
	if s.Live() {
		s.system.Feed(text)
	}
}

// EndInput makes READ meet the end of the file, after what has been typed.
func (s *Session) EndInput() {
	if s.Live() {
		s.system.EndInput()
	}
}

// Enter moves over the READ that a live program has stopped at or in, and gives
// it an empty line when it first waits. If it does not wait, nothing is typed.
func (s *Session) Enter(ctx context.Context) (Stop, error) {
	switch here := s.Position(); {
	case !s.Live() || here.AtEnd || s.topFrame().Command != "READ":
		return Stop{}, errors.New("enter answers a READ with an empty line, and none is waiting")
	case here.Step < here.Steps-1:
		return Stop{}, errors.New("this READ has had its input already; to try another answer, set its variable after it")
	case s.onRead == nil:
		return Stop{}, errors.New("the program does not take its input from the debugger")
	}
	s.entering.Store(true)
	defer s.entering.Store(false)
	return s.Move(ctx, Over)
}

// awaitInput is called when READ starts to wait.
func (s *Session) awaitInput() {
	if s.entering.Swap(false) {
		s.Type("\n")
	} else {
		s.onRead()
	}
}
