package tracer

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine/enginetest/gtm"
)

// server is a GT.M database of a test's own.
type server struct {
	*gtm.System
	t        *testing.T
	routines string // its folder of them
}

func newServer(t *testing.T, setup ...string) *server {
	t.Helper()
	routines := t.TempDir()
	system, err := gtm.New(t.Context(), t.TempDir(), routines)
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	}
	s := &server{must(system, err)(t), t, routines}
	for _, line := range setup {
		s.do(line)
	}
	return s
}

func (s *server) run(entry string, arguments ...string) string {
	s.t.Helper()
	out, err := s.Command(s.t.Context(), entry, arguments...).CombinedOutput()
	if err != nil {
		s.t.Fatalf("GT.M: %s %s: %v\n%s", entry, arguments, err, out)
	}
	return string(out)
}

// do runs a line in another process, and returns its output less the last line's end.
func (s *server) do(line string) string {
	s.t.Helper()
	return strings.TrimSuffix(s.run("%XCMD", line), "\n")
}

func (s *server) install(name string, lines ...string) {
	write(s.t, filepath.Join(s.routines, name+".m"), lines...)
}

// extract lists every node.
func (s *server) extract() string {
	return s.do(`use $p:(nowrap) set g="^%" for  set g=$order(@g) quit:g=""  zwrite @g`)
}

// launch returns the launch of a local routine on the database.
func (s *server) launch(mode string, lines ...string) Launch {
	l := program(s.t, lines...)
	l.Database, l.DatabaseMode, l.Clock = s.Direct(), mode, "real"
	return l
}

// outcome is what a recording gave.
type outcome struct {
	Result
	output, notices, trace string
}

// recordOn records a launch, and checks that the trace verifies.
func recordOn(t *testing.T, l Launch) (o outcome) {
	t.Helper()
	var output strings.Builder
	l.Output, l.Notice = &output, func(text string) { o.notices += text + "\n" }
	o.trace = filepath.Join(t.TempDir(), "run.mtrace")
	o.Result = must(Record(t.Context(), l, o.trace, Keep{}))(t)
	o.output = output.String()
	verifies(t, o.trace)
	return o
}

func bothModes(t *testing.T, test func(t *testing.T, mode string)) {
	for _, mode := range []string{"private", "shared"} {
		t.Run(mode, func(t *testing.T) { test(t, mode) })
	}
}
