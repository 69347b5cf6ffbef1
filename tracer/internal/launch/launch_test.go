package launch_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine/host"
	"mrewind/tracer/internal/launch"
	"mrewind/tracer/internal/tracetest"
)

func run(t *testing.T, l launch.Launch) (string, error) {
	var output strings.Builder
	l.Output = &output
	r, err := launch.Prepare(l, host.Config{Output: &output})
	if err != nil {
		return "", err
	}
	err = r.Ready(t.Context())
	err = errors.Join(err, r.Close(err == nil && r.Finish(t.Context())))
	return output.String(), err
}

func TestABadSettingOrItsFileIsNamed(t *testing.T) {
	for setting, spoil := range map[string]func(*launch.Launch){
		"dialect":      func(l *launch.Launch) { l.Dialect = "cobol" },
		"charset":      func(l *launch.Launch) { l.Charset = "latin" },
		"clock":        func(l *launch.Launch) { l.Clock = "slow" },
		"max-depth":    func(l *launch.Launch) { l.MaxDepth = -1 },
		"max-steps":    func(l *launch.Launch) { l.MaxSteps = -1 },
		"cwd":          func(l *launch.Launch) { l.Dir = l.Program },
		"routines":     func(l *launch.Launch) { l.Routines = []string{"none"} },
		"none.zwr":     func(l *launch.Launch) { l.Globals = []string{"none.zwr"} },
		"input":        func(l *launch.Launch) { l.Input = "none.txt" },
		"save-globals": func(l *launch.Launch) { l.SaveGlobals = l.Program },
	} {
		l := tracetest.Routine(t, `t write "ran"`)
		spoil(&l)
		if output, err := run(t, l); output != "" || !strings.Contains(fmt.Sprint(err), setting+": ") {
			t.Errorf("a bad %s gives %q and %v", setting, output, err)
		}
	}
}

func TestPathsStartFromTheFolder(t *testing.T) {
	l := tracetest.Routine(t, "t quit", `go read x set ^n=$get(^n)+x write ^n,$zcmdline quit`)
	tracetest.Check(t, os.WriteFile(filepath.Join(l.Dir, "in.txt"), []byte("4\n"), 0o600))
	l.Program, l.Entry, l.Input, l.SaveGlobals, l.Args = "t.m", "go", "in.txt", "db.zwr", []string{"a", "b"}
	for _, want := range []string{"4a b", "8a b"} {
		output, err := run(t, l)
		tracetest.Check(t, err)
		tracetest.Want(t, "the output", strings.TrimSpace(output), want)
		l.Globals = []string{"db.zwr"}
	}
}
