package dap

import (
	"context"
	"errors"
	"fmt"
	"strings"

	protocol "github.com/google/go-dap"

	"mrewind/configs"
	"mrewind/tracer"
	"mrewind/tracer/console"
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
	})
	// Some clients launch only after this event, and some before it.
	s.out.Event("initialized", nil)
	return nil
}

func (s *server) attach(*request) error {
	return errors.New(`mrewind cannot attach to a process; use "request": "launch" with "program" or "trace"`)
}

func (s *server) launch(r *request) error {
	if s.settings != nil {
		return errors.New("this session has been launched already; start another")
	}
	var editor struct{ NoDebug bool }
	if err := r.decode(&editor); err != nil {
		return err
	}
	settings, err := configs.FromLaunch(r.Arguments)
	if err != nil {
		return err
	}
	if settings.Program+settings.Entry+settings.Execute+settings.Trace == "" {
		return errors.New(`the launch names nothing to debug; give "program" or "entry" to run, or "trace" to open`)
	}
	noDebug := editor.NoDebug && settings.Trace == ""
	session, err := s.open(r, settings, noDebug)
	if err != nil {
		return err
	}
	s.settings, s.noDebug, s.session, s.console = settings, noDebug, session, console.New(session)
	s.noteThreads()
	s.respond(r, nil)
	if len(settings.Ignored) > 0 {
		s.say("console", fmt.Sprintf("These launch arguments mean nothing to mrewind: %s.\n", strings.Join(settings.Ignored, ", ")))
	}
	if warning := session.Warning(); warning != "" {
		s.say("important", warning+"\n")
	}
	s.placeEarlyBreakpoints()
	s.beginIfReady(r)
	return nil
}

func (s *server) open(r *request, settings *configs.Settings, noDebug bool) (session *tracer.Session, err error) {
	launch, options := settings.Launch(), settings.Options()
	options.Output = s.printed
	options.StopOnEntry = options.StopOnEntry && !noDebug
	// With an input file READ meets its end, as it does outside the debugger.
	if launch.Input == "" {
		options.OnRead = s.noteRead
	}
	if s.client.SupportsProgressReporting {
		progress := &loadProgress{out: s.out}
		launch.Progress = progress.report
		defer progress.end()
	}
	err = s.await(r, new(task), func(ctx context.Context) (err error) {
		if settings.Trace != "" {
			session, err = tracer.Open(settings.Trace, options)
		} else {
			session, err = tracer.Start(ctx, launch, options)
		}
		return err
	})
	return session, err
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
	s.session, s.console, s.threads, s.ended = nil, nil, nil, true
	s.printed.flush()
	if s.closeError != nil {
		s.say("important", s.closeError.Error()+"\n")
	}
}
