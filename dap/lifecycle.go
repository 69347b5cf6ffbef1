package dap

import (
	"errors"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

func (s *server) initialize(r *request) error {
	if s.client.known {
		return errors.New("the session has been initialized already")
	}
	client := defaultClient()
	if err := r.decode(&client.InitializeRequestArguments); err != nil {
		return err
	}
	s.client, s.client.known = client, true
	s.respond(r, protocol.Capabilities{
		SupportsConfigurationDoneRequest:   true,
		SupportsStepBack:                   true,
		SupportsSteppingGranularity:        true,
		SupportsBreakpointLocationsRequest: true,
		SupportsDelayedStackTraceLoading:   true,
		SupportsExceptionInfoRequest:       true,
		SupportsEvaluateForHovers:          true,
		SupportsClipboardContext:           true,
		SupportsConditionalBreakpoints:     true,
		SupportsHitConditionalBreakpoints:  true,
		SupportsLogPoints:                  true,
		SupportsFunctionBreakpoints:        true,
		SupportsDataBreakpoints:            true,
		ExceptionBreakpointFilters:         filters,
		SupportsExceptionFilterOptions:     true,
		SupportsSetVariable:                true,
		SupportsSetExpression:              true,
		SupportsRestartRequest:             true,
		SupportsTerminateRequest:           true,
		SupportsRestartFrame:               true,
		SupportsStepInTargetsRequest:       true,
		SupportsCompletionsRequest:         true,
		CompletionTriggerCharacters:        []string{":", "$", "^"},
		SupportsLoadedSourcesRequest:       true,
		SupportsCancelRequest:              true,
	})
	// Some clients launch only after this event, and some before it.
	s.out.Event("initialized", nil)
	return nil
}

func (s *server) attach(*request) error {
	return errors.New(`mrewind cannot attach to a process; use "request": "launch" with "program" or "trace"`)
}

func (s *server) configurationDone(r *request) error {
	s.respond(r, nil)
	if !s.configured {
		s.configured = true
		s.beginIfReady(r)
	}
	return nil
}

// beginIfReady makes the first move, after whichever comes later of the launch
// and the configuration.
func (s *server) beginIfReady(r *request) {
	if s.configured && s.session != nil && s.ctx.Err() == nil {
		s.move(r, tracer.Begin)
	}
}

// terminate runs the program no further.
func (s *server) terminate(r *request) error {
	s.respond(r, nil)
	if s.session != nil {
		s.end()
	} else {
		s.out.Event("terminated", nil)
	}
	return nil
}

// disconnect ends the loop, and any task. shutDown responds.
func (s *server) disconnect(r *request) error {
	s.goodbye = r
	s.stop()
	return nil
}

// shutDown responds to a disconnect only once the trace is closed, since the
// client may kill the process as soon as it has the response.
func (s *server) shutDown() {
	open := s.session != nil
	s.closeSession()
	s.returnTerminal()
	for _, r := range s.waiting {
		if !r.answered {
			s.refuse(r, errEnded)
		}
	}
	if open && (s.goodbye == nil || !s.goodbye.implied) {
		s.out.Event("terminated", nil)
	}
	if s.goodbye != nil {
		s.respond(s.goodbye, nil)
	}
}

// end ends the session from this side. The client then disconnects.
func (s *server) end() {
	result, finished := s.session.Result()
	exited := finished && s.session.Live()
	if exited {
		s.reportFailure()
	}
	s.closeSession()
	s.returnTerminal()
	if exited {
		s.out.Event("exited", protocol.ExitedEventBody{ExitCode: result.ExitCode})
	}
	s.out.Event("terminated", nil)
}

func (s *server) closeSession() {
	if s.session == nil {
		return
	}
	s.closeError = guard(s.session.Close)
	s.session, s.ended, s.withheld = nil, true, nil
	s.printed.flush()
	if s.closeError != nil {
		s.say("important", s.closeError.Error()+"\n")
	}
}
