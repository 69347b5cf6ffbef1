package dap

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mrewind/configs"
	"mrewind/tracer"
	"mrewind/tracer/console"
)

// plan is a launch whose arguments have been checked.
type plan struct {
	arguments json.RawMessage
	settings  *configs.Settings
	noDebug   bool
	terminal  string // its kind, or "" for the Debug Console
}

func newPlan(arguments json.RawMessage) (*plan, error) {
	settings, err := configs.FromLaunch(arguments)
	if err != nil {
		return nil, err
	}
	if settings.Program+settings.Entry+settings.Execute+settings.Trace == "" {
		return nil, errors.New(`the launch names nothing to debug; give "program" or "entry" to run, or "trace" to open`)
	}
	var editor struct{ NoDebug bool }
	if err := decode("launch", arguments, &editor); err != nil {
		return nil, err
	}
	p := &plan{arguments: arguments, settings: settings}
	if settings.Trace == "" {
		p.noDebug, p.terminal = editor.NoDebug, terminalKind(settings.Console)
	}
	return p, nil
}

func (s *server) launch(r *request) error {
	if s.settings != nil {
		return errors.New("this session has been launched already; start another")
	}
	p, err := newPlan(r.Arguments)
	if err != nil {
		return err
	}
	return s.start(r, p)
}

// restart launches again, and keeps the breakpoints and the terminal.
func (s *server) restart(r *request) error {
	if s.settings == nil {
		return s.noSession()
	}
	latest := struct{ Arguments json.RawMessage }{slices.Clone(s.launched)}
	if err := r.decode(&latest); err != nil {
		return err
	}
	p, err := newPlan(latest.Arguments)
	if err != nil {
		return err
	}
	s.closeSession() // first, since both may record to one file
	if err := s.start(r, p); err != nil {
		s.refuse(r, err)
		s.out.Event("terminated", nil)
	}
	return nil
}

// start opens a session, and responds if it could.
func (s *server) start(r *request, p *plan) error {
	session, err := s.open(r, p)
	if err != nil {
		s.returnTerminal()
		return err
	}
	s.launched, s.settings, s.noDebug = p.arguments, p.settings, p.noDebug
	s.session, s.console, s.ended, s.reported = session, console.New(session), false, false
	s.runs, s.timeline, s.branch = s.runs+1, s.timeline+1, session.Timeline()
	session.OnLog(s.log)
	s.handles.reset()
	s.noteThreads()
	s.respond(r, nil)
	if live := session.Live(); !live || s.runs > 1 {
		s.out.Event("capabilities", map[string]any{"capabilities": map[string]bool{"supportsSetVariable": live, "supportsSetExpression": live}})
	}
	if ignored := p.settings.Ignored; len(ignored) > 0 {
		s.say("console", fmt.Sprintf("These launch arguments mean nothing to mrewind: %s.\n", strings.Join(ignored, ", ")))
	}
	if session.Live() {
		for _, notice := range p.settings.Notices {
			s.say("console", notice+"\n")
		}
	}
	if warning := session.Warning(); warning != "" {
		s.say("important", warning+"\n")
	}
	s.placeAll()
	s.beginIfReady(r)
	return nil
}

func (s *server) open(r *request, p *plan) (session *tracer.Session, err error) {
	launch, options := p.settings.Launch(), p.settings.Options()
	options.StopOnEntry = options.StopOnEntry && !p.noDebug
	launch.Notice = func(text string) { s.say("console", readable([]byte(text))+"\n") }
	launch.Progress = func(at tracer.Progress) { s.reportProgress(at.Done, at.Total) }
	if p.terminal == "" {
		s.returnTerminal()
		options.Output = s.printed
		// With an input file READ meets its end, as it does outside the debugger.
		if launch.Input == "" {
			options.OnRead = s.noteRead
		}
	} else {
		folder, _ := filepath.Abs(launch.Dir) // the editor has a default
		if err := s.borrowTerminal(r, p.terminal, folder); err != nil {
			return nil, err
		}
		launch.Stdin, options.Output = s.terminal.Keyboard, s.terminal
	}
	err = s.await(r, &task{title: "Loading globals"}, func(ctx context.Context) (err error) {
		if p.settings.Trace != "" {
			session, err = tracer.Open(p.settings.Trace, options)
		} else {
			session, err = tracer.Start(ctx, launch, options)
		}
		return err
	})
	return session, err
}
