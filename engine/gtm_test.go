package engine_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"mrewind/engine/enginetest/gtm"
)

var (
	seeds     = flag.Uint64("seeds", 60, "how many programs of each kind to compare with GT.M")
	firstSeed = flag.Uint64("seed", 1, "the first seed of those programs")
	update    = flag.Bool("update", false, "write what GT.M prints to the .out files of the language tests, and our messages to their .errors files")
)

// own is the folder of the language tests that GT.M does not share.
const own = "own"

// TestLanguageOnGTM shows that the language tests expect what GT.M prints.
func TestLanguageOnGTM(t *testing.T) {
	systems := map[string]*gtm.System{}
	for _, test := range languageTests(t, shared) {
		if strings.HasPrefix(test.folder, filepath.Join(shared, own)) {
			continue
		}
		if systems[test.folder] == nil {
			systems[test.folder] = setUpGTM(t, test.folder, shared)
		}
		t.Run(test.String(), func(t *testing.T) {
			got := test.runOnGTM(t, systems[test.folder])
			if *update {
				check(t, os.WriteFile(filepath.Join(test.folder, test.name+".out"), []byte(got), 0o666))
				return
			}
			compare(t, got, test.want)
		})
	}
}

func TestGeneratedProgramsOnGTM(t *testing.T) {
	folder := t.TempDir()
	system := setUpGTM(t, folder, shared)
	for kind, generate := range map[string]func(name string, seed uint64) []string{"flow": flowRoutine, "alias": aliasRoutine, "data": dataRoutine} {
		for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
			test := languageTest{folder: folder, name: fmt.Sprint(kind, seed)}
			t.Run(test.name, func(t *testing.T) {
				text := strings.Join(generate(test.name, seed), "\n") + "\n"
				check(t, os.WriteFile(filepath.Join(folder, test.name+".m"), []byte(text), 0o666))
				want := test.runOnGTM(t, system)
				compare(t, test.run(t, false), want)
				compare(t, test.run(t, true), want)
				if t.Failed() {
					t.Logf("the program:\n%s", text)
				}
			})
		}
	}
}

func setUpGTM(t *testing.T, routines ...string) *gtm.System {
	t.Helper()
	system, err := gtm.New(t.Context(), t.TempDir(), routines...)
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		announce(fmt.Sprintf("SKIPPED %s: %v\n", t.Name(), err))
		t.Skip(err)
	}
	check(t, err)
	return system
}

// announce shows a notice past "go test", which hides what a passing package
// prints. It goes where that command's own errors go, or else to the terminal.
func announce(notice string) {
	for _, path := range []string{fmt.Sprintf("/proc/%d/fd/2", os.Getppid()), "/dev/tty", "CONOUT$"} {
		// A second writer to a plain file would garble it.
		if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
			continue
		}
		if file, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
			_, err = file.WriteString(notice)
			if errors.Join(err, file.Close()) == nil {
				return
			}
		}
	}
}

// runOnGTM returns the test's transcript on GT.M.
func (l languageTest) runOnGTM(t *testing.T, system *gtm.System) string {
	t.Helper()
	// GT.M can loop for ever in a faulty error handler.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	check(t, system.KillGlobals(ctx))
	cmd := system.Command(ctx, "^"+l.name)
	cmd.Dir, cmd.Stdin = t.TempDir(), strings.NewReader(l.input)
	output, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		t.Logf("GT.M's standard error: %s", exit.Stderr)
		return transcript(string(output), exit.ExitCode())
	}
	check(t, err)
	return string(output)
}
