package tracer

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	return string(must(os.ReadFile(path))(t))
}

func TestLaunch(t *testing.T) {
	l := program(t, `t quit`, `go read x write x,$zcmdline,^g,$$^u,$length("é"),! set ^g=2`)
	write(t, filepath.Join(l.Dir, "u.m"), `u() quit "own"`)
	elsewhere := t.TempDir()
	write(t, filepath.Join(elsewhere, "u.m"), `u() quit "other"`)
	write(t, filepath.Join(l.Dir, "g.zwr"), `^g=1`)
	write(t, filepath.Join(l.Dir, "in.txt"), `line`)
	var out strings.Builder
	l.Program, l.Entry, l.Routines, l.Args, l.Charset = "t.m", "go", []string{elsewhere}, []string{"a", "b"}, "utf-8"
	l.Globals, l.SaveGlobals, l.Input, l.Output = []string{"g.zwr"}, "saved.zwr", "in.txt", &out
	equal(t, "result", must(Run(t.Context(), l))(t), Result{})
	equal(t, "output", out.String(), "linea b1own1\n")
	equal(t, "saved", strings.Contains(contents(t, filepath.Join(l.Dir, "saved.zwr")), "\n^g="), true)

	trace := filepath.Join(t.TempDir(), "t.mtrace")
	equal(t, "steps", must(Record(t.Context(), l, trace, Keep{}))(t).Steps > 4, true)
	if err := os.RemoveAll(l.Dir); err != nil {
		t.Fatal(err)
	}
	verifies(t, trace)
}

func TestAFailedStartNamesItsCauseAndSparesTheTrace(t *testing.T) {
	good := program(t, `t quit`)
	trace := write(t, filepath.Join(good.Dir, "old.mtrace"), "precious")
	write(t, filepath.Join(good.Dir, "bad.zwr"), `^a=1`, `^b=(`)
	for want, spoil := range map[string]func(*Launch){
		"none.m":         func(l *Launch) { l.Program = "none.m" },
		"nolabel":        func(l *Launch) { l.Entry = "nolabel" },
		"^absent":        func(l *Launch) { l.Program, l.Entry = "", "^absent" },
		"nothing to run": func(l *Launch) { l.Program = "" },
		"not both":       func(l *Launch) { l.Line = "quit" },
		"routines: ":     func(l *Launch) { l.Routines = []string{"nowhere"} },
		"bad.zwr:2":      func(l *Launch) { l.Globals = []string{"bad.zwr"} },
		"input: ":        func(l *Launch) { l.Input = "none.txt" },
		"save-globals: ": func(l *Launch) { l.SaveGlobals = "nowhere/g.zwr" },
		"cwd: ":          func(l *Launch) { l.Dir = l.Program },
		"dialect: ":      func(l *Launch) { l.Dialect = "cobol" },
		"charset: ":      func(l *Launch) { l.Charset = "ebcdic" },
		"clock: ":        func(l *Launch) { l.Clock = "fast" },
	} {
		l := good
		spoil(&l)
		_, err := Record(t.Context(), l, trace, Keep{})
		wantError(t, err, want)
		_, err = Start(t.Context(), l, Options{Record: trace})
		wantError(t, err, want)
		equal(t, "the old trace, after "+want, contents(t, trace), "precious\n")
	}
	_, err := Record(t.Context(), good, good.Program, Keep{})
	wantError(t, err, "t.m", "uses this file")
	_, err = Record(t.Context(), good, filepath.Join(good.Dir, "nowhere", "t.mtrace"), Keep{})
	wantError(t, err, "trace: ", "nowhere")
}

func TestSavedGlobalsReplaceNoInputButAnExtract(t *testing.T) {
	l := program(t, `t set ^a=^a+1`)
	l.Input = write(t, filepath.Join(l.Dir, "in.txt"), "typed")
	l.Globals = []string{write(t, filepath.Join(l.Dir, "db.zwr"), "^a=1")}
	for _, l.SaveGlobals = range []string{"t.m", "in.txt"} {
		_, err := Run(t.Context(), l)
		wantError(t, err, "save-globals: ", l.SaveGlobals, "uses this file")
	}
	l.SaveGlobals = "db.zwr"
	must(Run(t.Context(), l))(t)
	equal(t, "the extract is brought up to date", strings.Contains(contents(t, l.Globals[0]), `^a="2"`), true)
}

func TestTracesArePrivateAndTemporaryOnesGo(t *testing.T) {
	l := program(t, `t quit`)
	trace := filepath.Join(l.Dir, "t.mtrace")
	if err := os.WriteFile(trace, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	must(Record(t.Context(), l, trace, Keep{}))(t)
	if runtime.GOOS != "windows" {
		equal(t, "mode", must(os.Stat(trace))(t).Mode().Perm(), 0o600)
	}
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Setenv("TMP", temporary)
	s := must(Start(t.Context(), l, Options{}))(t)
	equal(t, "closing", s.Close(), nil)
	equal(t, "files left", len(must(os.ReadDir(temporary))(t)), 0)
	_, err := s.Move(t.Context(), Into)
	wantError(t, err, "ended")
}

// canceller ends a context at the program's first output.
type canceller struct{ cancel func() }

func (c canceller) Write(p []byte) (int, error) {
	c.cancel()
	return len(p), nil
}

func TestAnInterruptedRecordingIsClosedProperly(t *testing.T) {
	for _, rest := range []string{"hang 1000", "hang .001 for  set x=$increment(x)"} {
		l := program(t, `t open "f.txt":newversion write 1 `+rest)
		ctx, cancel := context.WithCancel(t.Context())
		l.Clock, l.Output, l.SaveGlobals = "real", canceller{cancel}, "saved.zwr"
		trace := filepath.Join(l.Dir, "t.mtrace")
		equal(t, "interrupted", must(Record(ctx, l, trace, Keep{}))(t).Interrupted, true)
		info := must(Describe(trace))(t)
		equal(t, "complete", info.Complete, true)
		equal(t, "outcome", info.Outcome, "interrupted")
		_, err := os.Stat(filepath.Join(l.Dir, "saved.zwr"))
		equal(t, "half-done globals are not saved", os.IsNotExist(err), true)
		verifies(t, trace)
	}
}

func TestAnUncaughtErrorIsAResult(t *testing.T) {
	l := program(t, `t do down(30)`, "down(n)\tdo:n down(n-1) write 1/0")
	result := must(Run(t.Context(), l))(t)
	equal(t, "exit code", result.ExitCode, 1)
	lines := strings.Split(result.Failure.Report(), "\n")
	equal(t, "first line", strings.HasPrefix(lines[0], "t.m:2:24: M9: "), true)
	equal(t, "source, caret, code and top frame", strings.Join(lines[1:5], "\n"),
		"    down(n) do:n down(n-1) write 1/0\n                           ^\n$ECODE is ,M9,Z150373210,\n  at down^t  t.m:2:24")
	equal(t, "folded", lines[16], "  ... 14 more frames")
	trace := filepath.Join(l.Dir, "t.mtrace")
	equal(t, "recorded", must(Record(t.Context(), l, trace, Keep{}))(t).Failure.Report(), result.Failure.Report())
	equal(t, "reopened", open(t, trace, Options{}).Failure().Report(), result.Failure.Report())
}

func TestAReportCutsALongLine(t *testing.T) {
	filler := strings.Repeat(" set a=1", 5000)
	lines := strings.Split(must(Run(t.Context(), program(t, "t"+filler+" write 1/0"+filler)))(t).Failure.Report(), "\n")
	equal(t, "length", len(lines[1]), 1010)
	equal(t, "at the caret", lines[1][len(lines[2])-1:][:9], "write 1/0")
}

func TestShellKeepsVariablesBetweenLines(t *testing.T) {
	var out strings.Builder
	shell := must(NewShell(t.Context(), Launch{Output: &out}))(t)
	must(shell.Execute(t.Context(), "set x=2"))(t)
	equal(t, "error", must(shell.Execute(t.Context(), "write y"))(t).Failure.Name, "M6")
	must(shell.Execute(t.Context(), "write x*2,!"))(t)
	equal(t, "closing", shell.Close(), nil)
	equal(t, "output", out.String(), "4\n")
}

func TestShellAbandonsAnInterruptedLine(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	l := program(t, `t new x set x=2 write 1 hang 1000 write "never"`)
	l.Clock, l.Output = "real", canceller{cancel}
	shell := must(NewShell(t.Context(), l))(t)
	equal(t, "interrupted", must(shell.Execute(ctx, "set x=1 do ^t"))(t).Interrupted, true)
	result := must(shell.Execute(t.Context(), "hang .001 zhalt $stack*10+x"))(t)
	equal(t, "$STACK, then x", result.ExitCode, 1)
	equal(t, "closing", shell.Close(), nil)
}

func TestObjectScriptPromptShowsItsLevels(t *testing.T) {
	shell := must(NewShell(t.Context(), Launch{Dialect: "objectscript"}))(t)
	var prompts []string
	for _, line := range []string{"NEW", "NEW", "NEW", "NEW", "WRITE $STACK", "RETURN 2", "RETURN", ""} {
		prompts = append(prompts, shell.Prompt())
		must(shell.Execute(t.Context(), line))(t)
	}
	equal(t, "prompts", strings.Join(prompts, ""), "USER>USER 1S1>USER 2N1>USER 3N1>USER 4N1>USER 4N1>USER 2N1>USER>")
	equal(t, "closing", shell.Close(), nil)
}
