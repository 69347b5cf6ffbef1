package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// library holds the text of routines, by name.
type library map[string]string

func (l library) Find(name string) (*load.Routine, error) {
	text, ok := l[name]
	if !ok {
		return nil, fmt.Errorf("%w: ^%s", load.ErrNoRoutine, name)
	}
	return &load.Routine{Name: name, Lines: strings.Split(text, "\n")}, nil
}

// start returns a machine that is about to run a routine, as ^t, and what it
// has written.
func start(t testing.TB, text string, options engine.Options) (*engine.Machine, *strings.Builder) {
	t.Helper()
	output := &strings.Builder{}
	options.Routines, options.Host, options.Output = library{"t": text}, host.Isolated(), output
	m := engine.New(options)
	check(t, m.Start(engine.Program{Entry: "^t"}))
	return m, output
}

// watcher is an observer that keeps only names and sources.
type watcher struct {
	pause   bool // at every step
	names   []string
	sources []*observe.Source
}

func (w *watcher) DefineName(_ observe.Name, text string)     { w.names = append(w.names, text) }
func (w *watcher) DefineSource(s *observe.Source)             { w.sources = append(w.sources, s) }
func (w *watcher) Step(observe.StepKind, observe.SiteID) bool { return w.pause }

func (*watcher) Push(observe.FrameKind, observe.SiteID)                   {}
func (*watcher) Pop(observe.PopReason, value.Value)                       {}
func (*watcher) Test(bool, observe.TestCause)                             {}
func (*watcher) Set(observe.Name, value.Value)                            {}
func (*watcher) SetNode(observe.Name, observe.Array, []byte, value.Value) {}
func (*watcher) Kill(observe.Name)                                        {}
func (*watcher) KillNode(observe.Name, observe.Array, []byte)             {}
func (*watcher) KillValue(observe.Name, observe.Array, []byte)            {}
func (*watcher) Reference(observe.Name, []byte)                           {}
func (*watcher) New(observe.Name)                                         {}
func (*watcher) NewAll([]observe.Name)                                    {}
func (*watcher) Alias(_, _ observe.Name)                                  {}
func (*watcher) Output(_, _ string)                                       {}
func (*watcher) Error(*observe.Error)                                     {}
func (*watcher) Break()                                                   {}
func (*watcher) Switch(int)                                               {}
func (*watcher) Leave(observe.SiteID)                                     {}
func (*watcher) Exit()                                                    {}
