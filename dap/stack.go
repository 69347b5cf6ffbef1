package dap

import (
	"errors"
	"fmt"
	"slices"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

// threadID gives each job a thread. Jobs count from 0, and threads from 1.
func threadID(job int) int { return job + 1 }

// noteThreads keeps the list of threads, which must be at hand during a move.
func (s *server) noteThreads() {
	s.threads = nil
	for _, job := range s.session.Jobs() {
		name := "main"
		if job.Number > 0 {
			name = fmt.Sprintf("job %d", job.Number)
		}
		s.threads = append(s.threads, protocol.Thread{Id: threadID(job.Number), Name: name})
	}
}

func (s *server) listThreads(struct{}) (any, error) {
	return protocol.ThreadsResponseBody{Threads: append([]protocol.Thread{}, s.threads...)}, nil
}

type stackFrame struct {
	ID     int              `json:"id"`
	Name   string           `json:"name"`
	Source *protocol.Source `json:"source,omitempty"`
	extent
}

func (s *server) stackTrace(arguments protocol.StackTraceArguments) (any, error) {
	if !slices.ContainsFunc(s.threads, func(thread protocol.Thread) bool { return thread.Id == arguments.ThreadId }) {
		return nil, fmt.Errorf("there is no thread %d at this step", arguments.ThreadId)
	}
	if arguments.StartFrame < 0 || arguments.Levels < 0 {
		return nil, errors.New("startFrame and levels cannot be negative")
	}
	frames, total, err := s.session.Stack(arguments.ThreadId-threadID(0), arguments.StartFrame, arguments.Levels)
	if err != nil {
		return nil, err
	}
	described := map[*tracer.Source]*protocol.Source{} // describing one looks at its file
	result := make([]stackFrame, len(frames))
	for i, frame := range frames {
		result[i] = stackFrame{ID: s.handles.number(frame.ID), Name: frame.Name}
		if frame.Source == nil {
			continue
		}
		if described[frame.Source] == nil {
			described[frame.Source] = s.describe(frame.Source)
		}
		result[i].Source, result[i].extent = described[frame.Source], s.client.extentOut(frame.Span)
	}
	return struct {
		StackFrames []stackFrame `json:"stackFrames"`
		TotalFrames int          `json:"totalFrames"`
	}{result, total}, nil
}

func (s *server) exceptionInfo(struct{}) (any, error) {
	failure := s.session.Failure()
	if failure == nil {
		return nil, errors.New("the run has had no uncaught error")
	}
	return protocol.ExceptionInfoResponseBody{
		ExceptionId: failure.Name,
		Description: failure.Message,
		BreakMode:   "unhandled",
		Details:     &protocol.ExceptionDetails{Message: failure.Message, TypeName: failure.ECode, StackTrace: failure.Report()},
	}, nil
}
