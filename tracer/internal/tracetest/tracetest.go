// Package tracetest records small programs for the tests of the packages beside
// it. It imports package tracer, so those tests are in packages of their own.
package tracetest

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine/enginetest/mgen"
	"mrewind/snapshots"
	"mrewind/tracer"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// ChunkSteps is so few that even a short program's searches cross chunks.
const ChunkSteps = 5

// Check ends a test if there is an error.
func Check(t testing.TB, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

// Want compares two things as they print.
func Want(t testing.TB, what string, got, want any) {
	if t.Helper(); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s is\n\t%v\nand should be\n\t%v", what, got, want)
	}
}

// Routine returns the launch of routine t, which runs alike each time.
func Routine(t testing.TB, lines ...string) tracer.Launch {
	l := tracer.Launch{Dir: t.TempDir(), Clock: "virtual", Seed: new(int64(1))}
	l.Program = filepath.Join(l.Dir, "t.m")
	Check(t, os.WriteFile(l.Program, []byte(strings.Join(lines, "\n")+"\n"), 0o600))
	return l
}

// Script is Routine for ObjectScript.
func Script(t testing.TB, lines ...string) tracer.Launch {
	l := Routine(t, lines...)
	l.Dialect = "objectscript"
	return l
}

// Generated runs a test on some generated routines, which between them have
// THEN, transactions, jobs and a crash.
func Generated(t *testing.T, test func(*testing.T, tracer.Launch)) {
	for seed := range uint64(4) {
		options := mgen.Options{Then: true, Transactions: seed >= 2, Jobs: seed == 1, Crash: seed == 3}
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { test(t, Routine(t, mgen.Routine("t", seed, options)...)) })
	}
}

// Edit is a line that is typed at a step, in the top frame.
type Edit struct {
	Step int64
	Text string
}

// Record runs a program to its end, with any edits on the way, and opens its trace.
func Record(t testing.TB, l tracer.Launch, chunkSteps int, edits ...Edit) *snapshots.Reader {
	t.Helper()
	path := filepath.Join(t.TempDir(), "t.mtrace")
	s, err := tracer.Start(t.Context(), l, tracer.Options{Record: path, SnapshotEvery: chunkSteps})
	Check(t, err)
	for _, edit := range edits {
		_, err = s.Seek(t.Context(), edit.Step)
		Check(t, err)
		_, err = s.Edit(t.Context(), s.Top(), edit.Text)
		Check(t, err)
	}
	_, err = s.Seek(t.Context(), math.MaxInt32)
	Check(t, err)
	Check(t, s.Close())
	return Open(t, path)
}

// Open reads a trace into memory, so that there is nothing to close.
func Open(t testing.TB, path string) *snapshots.Reader {
	t.Helper()
	data, err := os.ReadFile(path)
	Check(t, err)
	reader, err := snapshots.Open(bytes.NewReader(data), int64(len(data)), snapshots.ReaderOptions{})
	Check(t, err)
	return reader
}

// Timeline records a program in short chunks.
func Timeline(t testing.TB, l tracer.Launch, edits ...Edit) *replay.Timeline {
	t.Helper()
	return replay.New(Record(t, l, ChunkSteps, edits...))
}

// Inspector is Timeline, with an inspector at step 0.
func Inspector(t testing.TB, l tracer.Launch, edits ...Edit) *inspect.Inspector {
	t.Helper()
	return inspect.New(Timeline(t, l, edits...), nil)
}

// Command returns the text of a step's command.
func Command(t testing.TB, timeline *replay.Timeline, step int64) string {
	t.Helper()
	s, err := timeline.Step(step)
	Check(t, err)
	source, site := timeline.Code.Site(s.Site)
	return strings.TrimSpace(sourcemap.Line(source, site.Line)[site.Start:site.End])
}

// StepOf returns the first step that is on a command.
func StepOf(t testing.TB, timeline *replay.Timeline, command string) int64 {
	t.Helper()
	for step := range timeline.Reader.Steps() {
		if Command(t, timeline, step) == command {
			return step
		}
	}
	t.Fatalf("the run never comes to %q", command)
	return 0
}
