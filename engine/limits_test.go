package engine_test

import (
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
)

func TestLimitsEndARun(t *testing.T) {
	for _, test := range []struct {
		name, routine string
		options       engine.Options
		output, err   string
		frames        int
	}{
		{"the last step is free", "t write 1 write 2 quit", engine.Options{MaxSteps: 3}, "12", "", 0},
		{"steps", "t write 1 write 2 write 3", engine.Options{MaxSteps: 2}, "12", "MAXSTEPS", 1},
		{"steps are not trapped", "t set $etrap=\"write 9\" do a\na do  quit\n . for", engine.Options{MaxSteps: 50}, "", "MAXSTEPS", 3},
		{"steps in a job", "t job a do b\nb for  hang 0\na for", engine.Options{MaxSteps: 50}, "", "MAXSTEPS", 1},
		{"steps in indirection", "t write @\"$$f\"\nf() for", engine.Options{MaxSteps: 50}, "", "MAXSTEPS", 2},
		{"steps in a transaction", "t tstart  for  set ^a=1", engine.Options{MaxSteps: 50}, "", "MAXSTEPS", 1},
		{"indirection", `t set x="@x" write @x`, engine.Options{}, "", "STACKCRIT", 1},
		{"a handler has room", "t set $etrap=\"do h\"\na do a\nh write $stack halt", engine.Options{MaxDepth: 50}, "51", "", 0},
		{"a handler fills the room", `t set $etrap="do t" do t`, engine.Options{MaxDepth: 50}, "", "STACKOFLOW", 151},
		{"labels from nested strings", "t set x=\"do a xecute:$stack<4 x\" xecute x quit\na write $stack quit", engine.Options{}, "2345", "", 0},
		{"sandboxed files", `t open "f":newversion`, engine.Options{Sandbox: true}, "", "RESTRICTEDOP", 1},
		{"sandboxed environment", `t write $ztrnlnm("PATH")`, engine.Options{Sandbox: true}, "", "RESTRICTEDOP", 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			var output strings.Builder
			o := test.options
			o.Routines, o.Output, o.Host = library{"t": test.routine}, &output, host.NewSystem(host.Config{Directory: t.TempDir()})
			m := engine.New(o)
			check(t, m.Start(engine.Program{Entry: "^t"}))
			status, crash := m.Run(), m.Outcome().Crash
			if crash == nil {
				crash = &engine.Crash{}
			}
			if status != engine.Ended || output.String() != test.output || crash.Name != test.err || len(crash.Stack) != test.frames {
				t.Errorf("status %d, output %q, and %q in %d frames", status, output.String(), crash.Name, len(crash.Stack))
			}
		})
	}
}

func TestLimitsOfSyntax(t *testing.T) {
	for _, dialect := range []string{"", "objectscript"} {
		for _, test := range []struct {
			head, repeated, tail string
			most                 int
			message              string
		}{
			{" write a", "+a", "", 20_000, "operators"},
			{" write ", "-", "1", 499, "nest"},
			{" ", "for i=1 ", "write 1", 500, "FOR commands"},
			{` write "`, "a", `"`, 1<<20 - len(` write ""`), "line is longer"},
		} {
			problems := func(n int) []engine.Problem {
				line := test.head + strings.Repeat(test.repeated, n) + test.tail
				_, found := engine.Outline(&load.Routine{Name: "t", Dialect: dialect, Lines: []string{line, " quit"}})
				return found
			}
			if found := problems(test.most); found != nil {
				t.Errorf("%s: %q at the limit: %v", dialect, test.repeated, found)
			}
			if found := problems(test.most + 1); len(found) != 1 || !strings.Contains(found[0].Message, test.message) {
				t.Errorf("%s: %q past the limit: %v", dialect, test.repeated, found)
			}
		}
	}
}
