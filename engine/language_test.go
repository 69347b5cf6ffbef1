package engine_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/enginetest/gtm"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// A language test is NAME.m with the NAME.out that it prints, and perhaps the
// NAME.in that it reads and the NAME.errors that it raises. See testdata/README.md.
type languageTest struct {
	folder, name string
	input, want  string
	errors       string // "" if they are not checked
}

// shared holds the routines that every language test can call.
const shared = "testdata"

func TestLanguage(t *testing.T) {
	for _, test := range languageTests(t, shared) {
		for mode, observed := range map[string]bool{"plain": false, "observed": true} {
			t.Run(test.String()+"/"+mode, func(t *testing.T) {
				compare(t, test.run(t, observed), test.want)
			})
		}
	}
}

func TestWorkloads(t *testing.T) {
	if testing.Short() || raceDetector {
		t.Skip("the benchmark workloads run for several seconds")
	}
	for _, test := range languageTests(t, filepath.Join("..", "examples", "bench")) {
		t.Run(test.name, func(t *testing.T) { compare(t, test.run(t, false), test.want) })
	}
}

// languageTests finds the tests in and below a folder.
func languageTests(t testing.TB, root string) (tests []languageTest) {
	t.Helper()
	check(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		stem, isTest := strings.CutSuffix(path, ".out")
		if err != nil || !isTest {
			return err
		}
		optional := func(ending string) string {
			text, err := os.ReadFile(stem + ending)
			if !errors.Is(err, fs.ErrNotExist) {
				check(t, err)
			}
			return string(text)
		}
		want, err := os.ReadFile(path)
		tests = append(tests, languageTest{filepath.Dir(path), filepath.Base(stem), optional(".in"), string(want), optional(".errors")})
		return err
	}))
	if len(tests) == 0 {
		t.Fatalf("%s has no tests", root)
	}
	return tests
}

func (l languageTest) String() string { return filepath.Base(l.folder) + "/" + l.name }

// run returns the test's transcript on this engine. An observed run pauses at
// every step.
func (l languageTest) run(t *testing.T, observed bool) string {
	t.Helper()
	var routines load.Path
	check(t, routines.Add(l.folder))
	check(t, routines.Add(shared))
	world := host.NewSystem(host.Config{Input: strings.NewReader(l.input), VirtualClock: true, Directory: t.TempDir()})
	var output strings.Builder
	options := engine.Options{Routines: &routines, Host: world, Output: &output, UTF8: strings.HasPrefix(l.name, "utf8")}
	reports := &errorLog{watcher: watcher{pause: true}}
	if observed {
		options.Observer = reports
	}
	m := engine.New(options)
	for _, program := range []engine.Program{{Line: "set $etrap=" + value.Quote(value.Str(gtm.Trap), false)}, {Entry: "^" + l.name}} {
		check(t, m.Start(program))
		for m.Run() == engine.Paused {
			continue
		}
	}
	check(t, errors.Join(m.Close(), world.Close()))
	if observed && l.errors != "" {
		if *update {
			check(t, os.WriteFile(filepath.Join(l.folder, l.name+".errors"), []byte(reports.String()), 0o666))
		} else {
			compare(t, reports.String(), l.errors)
		}
	}
	return transcript(output.String(), m.Outcome().ExitCode)
}

// errorLog is an observer that keeps each error as a person is told of it.
type errorLog struct {
	watcher
	strings.Builder
}

func (l *errorLog) Error(e *observe.Error) { l.WriteString(e.Name + ": " + e.Message + "\n") }

// transcript is a program's output, and a last line if it ended badly. The
// status itself is left out: after an uncaught error, GT.M's is not ours.
func transcript(output string, status int) string {
	if status != 0 {
		return output + "the exit status is not 0\n"
	}
	return output
}

// compare reports the first few lines that differ.
func compare(t *testing.T, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	for i, shown := 0, 0; i < min(len(gotLines), len(wantLines)) && shown < 3; i++ {
		if gotLines[i] != wantLines[i] {
			t.Errorf("line %d:\n got %q\nwant %q", i+1, gotLines[i], wantLines[i])
			shown++
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Errorf("got %d lines, want %d", len(gotLines), len(wantLines))
	}
}
