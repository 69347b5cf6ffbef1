package tracer

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/sourcemap"
)

func must[T any](v T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func write(t testing.TB, path string, lines ...string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// program returns the launch of routine t, in a folder of its own.
func program(t testing.TB, lines ...string) Launch {
	dir := t.TempDir()
	return Launch{Program: write(t, filepath.Join(dir, "t.m"), lines...), Dir: dir, Clock: "virtual", Seed: new(int64(1))}
}

func closing(t testing.TB, s *Session) *Session {
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func start(t testing.TB, l Launch, o Options) *Session {
	t.Helper()
	return closing(t, must(Start(t.Context(), l, o))(t))
}

func open(t testing.TB, trace string, o Options) *Session {
	t.Helper()
	return closing(t, must(Open(trace, o))(t))
}

// recorded returns the path of a launch's trace, which has a snapshot every few steps.
func recorded(t testing.TB, l Launch, snapshotEvery int) string {
	t.Helper()
	trace := filepath.Join(t.TempDir(), "t.mtrace")
	s := must(Start(t.Context(), l, Options{Record: trace, SnapshotEvery: snapshotEvery}))(t)
	seek(t, s, 1<<60)
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	return trace
}

// both tests a live session and a post-mortem one, each at step 0. In the second
// every step is the first of a chunk.
func both(t *testing.T, l Launch, test func(*testing.T, *Session)) {
	t.Run("live", func(t *testing.T) { test(t, start(t, l, Options{})) })
	t.Run("post-mortem", func(t *testing.T) { test(t, open(t, recorded(t, l, 1), Options{})) })
}

func move(t testing.TB, s *Session, m Move) Stop {
	t.Helper()
	return must(s.Move(t.Context(), m))(t)
}

func seek(t testing.TB, s *Session, step int64) Stop {
	t.Helper()
	return must(s.Seek(t.Context(), step))(t)
}

func stack(t testing.TB, s *Session) []Frame {
	t.Helper()
	frames, _, err := s.Stack(s.Top().Job, 0, 0)
	if err != nil {
		t.Fatal(err)
	}
	return frames
}

// where describes the present step: its command, after "<" for a return and "!"
// for an unwinding. An implicit QUIT is "~".
func where(t testing.TB, s *Session) string {
	t.Helper()
	if s.Position().Kind == observe.StepEnd {
		return "end"
	}
	top := stack(t, s)[0]
	text := strings.TrimSpace(sourcemap.Line(top.Source, top.Line)[top.Start:top.End])
	if top.Command == "" {
		text = "~"
	}
	return []string{"", "<", "!"}[s.Position().Kind] + text
}

// walk makes a move some times, and lists where each stops, with any reason but
// the usual.
func walk(t testing.TB, s *Session, m Move, times int) string {
	t.Helper()
	var stops []string
	for range times {
		stop, text := move(t, s, m), where(t, s)
		if stop.Reason != AtStep && stop.Reason != AtEnd {
			text += fmt.Sprintf(" (%v)", stop.Reason)
		}
		stops = append(stops, text)
	}
	return strings.Join(stops, " | ")
}

// reach steps until where gives a text.
func reach(t testing.TB, s *Session, text string) {
	t.Helper()
	for where(t, s) != text {
		if s.Position().AtEnd {
			t.Fatalf("the run never reaches %q", text)
		}
		move(t, s, Into)
	}
}

// rows shows variables in one line, with "+" for those that have children.
func rows(variables []Variable) string {
	var texts []string
	for _, v := range variables {
		text := v.Name + "=" + v.Value
		if v.HasChildren {
			text += "+"
		}
		if v.Note != "" {
			text += "(" + v.Note + ")"
		}
		if v.Items != nil {
			text += "[" + rows(v.Items) + "]"
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, " ")
}

func named(t testing.TB, variables []Variable, name string) Variable {
	t.Helper()
	i := slices.IndexFunc(variables, func(v Variable) bool { return v.Name == name })
	if i < 0 {
		t.Fatalf("no %s in %s", name, rows(variables))
	}
	return variables[i]
}

func wantError(t testing.TB, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func verifies(t testing.TB, trace string) {
	t.Helper()
	verdict := must(Verify(t.Context(), trace))(t)
	if verdict.Difference != nil {
		t.Errorf("the trace does not verify: %+v", *verdict.Difference)
	} else if info := must(Describe(trace))(t); verdict.Steps != info.Steps {
		t.Errorf("%d steps of %d were verified", verdict.Steps, info.Steps)
	}
}
