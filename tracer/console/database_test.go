package console

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"mrewind/engine/enginetest/gtm"
	"mrewind/tracer"
)

// TestDatabaseTranscripts plays each archive of testdata/database on GT.M, in the mode
// that its name starts with, or else in both.
//
// The first file is the program. Those named server.NAME.m are the server's, and
// ^setup there fills the database. The program has another process run a line by
// ZSYSTEM "sh other 'LINE'". The comment must come out the same in a live session
// and on the trace. The files "live" and "post-mortem" are for one of them each.
func TestDatabaseTranscripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/database/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("there are no transcripts:", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			must(t, err)
			launch, reset := onServer(t, archive)
			modes := []string{"private", "shared"}
			if mode, _, _ := strings.Cut(filepath.Base(path), "-"); slices.Contains(modes, mode) {
				modes = []string{mode}
			}
			for i, mode := range modes {
				launch.DatabaseMode = mode
				check := func(what string, session *tracer.Session, notices *[]string, transcript *[]byte, accept bool) {
					got := playWithNotices(t, New(session), notices, string(*transcript))
					if must(t, session.Close()); *update && accept && i == 0 {
						*transcript = []byte(got)
						must(t, os.WriteFile(path, txtar.Format(archive), 0o600))
					} else if got != string(*transcript) {
						t.Errorf("%s, %s (-update accepts it):\n%s", mode, what, got)
					}
				}
				playArchive(t, archive, launch, reset, check)
			}
		})
	}
}

func playArchive(t *testing.T, archive *txtar.Archive, launch tracer.Launch, reset func(), check func(string, *tracer.Session, *[]string, *[]byte, bool)) {
	var notices []string
	trace := filepath.Join(t.TempDir(), "t.mtrace")
	live := func(o tracer.Options) *tracer.Session {
		reset()
		session, err := tracer.Start(t.Context(), launch, o)
		must(t, err)
		return session
	}
	recorded := func() *tracer.Session {
		session, err := tracer.Open(trace, tracer.Options{})
		must(t, err)
		return session
	}
	if len(archive.Comment) > 0 {
		// Each step of the trace starts a chunk, so that searches go by the summaries.
		check("live", live(tracer.Options{Record: trace, SnapshotEvery: 1}), &notices, &archive.Comment, true)
		check("post-mortem", recorded(), &notices, &archive.Comment, false)
	}
	launch.Notice = func(text string) { notices = append(notices, text) }
	for i, file := range archive.Files {
		switch file.Name {
		case "live":
			check("live only", live(tracer.Options{}), &notices, &archive.Files[i].Data, true)
		case "post-mortem":
			check("post-mortem only", recorded(), new([]string), &archive.Files[i].Data, true)
		}
	}
}

var processID = regexp.MustCompile(`process \d+`)

// playWithNotices is play, with each notice after the answer that it came with.
func playWithNotices(t *testing.T, c *Console, notices *[]string, transcript string) (out string) {
	for line := range strings.Lines(transcript) {
		out += play(t, c, line)
		for _, notice := range *notices {
			out += fmt.Sprintln("notice:", processID.ReplaceAllString(notice, "process N"))
		}
		*notices = nil
	}
	return out
}

// onServer returns an archive's launch, and what gives its database the first globals.
func onServer(t *testing.T, archive *txtar.Archive) (launch tracer.Launch, reset func()) {
	routines := t.TempDir()
	system, err := gtm.New(t.Context(), t.TempDir(), routines)
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	}
	must(t, err)
	launch = unpack(t, archive)
	launch.Database = system.Direct()
	for _, file := range archive.Files {
		if name, served := strings.CutPrefix(file.Name, "server."); served {
			must(t, os.Rename(filepath.Join(launch.Dir, file.Name), filepath.Join(routines, name)))
		} else if file.Name == "extract.zwr" {
			launch.Globals = []string{file.Name}
		}
	}
	must(t, os.WriteFile(filepath.Join(launch.Dir, "other"), []byte(`echo "$1" | (`+launch.Database+") >/dev/null\n"), 0o600))
	return launch, func() {
		must(t, system.KillGlobals(t.Context()))
		if out, err := system.Command(t.Context(), "^setup").CombinedOutput(); err != nil {
			t.Fatalf("^setup: %v\n%s", err, out)
		}
	}
}
