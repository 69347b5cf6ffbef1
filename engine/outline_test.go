package engine_test

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/load"
	"mrewind/engine/observe"
)

func outline(text string) (*observe.Source, []engine.Problem) {
	return engine.Outline(&load.Routine{Name: "t", Lines: strings.Split(text, "\n")})
}

const outlined = `t for i=1:1:2 w:i>1 "a b" do  ; comment
 . S x=1
next(a) q`

func TestOutlineListsLabelsAndSites(t *testing.T) {
	source, problems := outline(outlined)
	equal(t, "problems", len(problems), 0)
	equal(t, "labels", fmt.Sprint(source.Labels), "[{t 1} {next 3}]")
	var sites strings.Builder
	for _, s := range source.Sites {
		if s.Command == "" && s.Level == 0 {
			continue // a place where control could leave the routine
		}
		fmt.Fprintf(&sites, "line %d level %d within %d %s [%s]\n", s.Line, s.Level, s.Within, s.Command, source.Lines[s.Line-1][s.Start:s.End])
	}
	compare(t, sites.String(), `line 1 level 0 within 0 FOR [for i=1:1:2]
line 1 level 0 within 1 WRITE [w:i>1 "a b"]
line 1 level 0 within 1 DO [do]
line 2 level 1 within 0 SET [S x=1]
line 2 level 1 within 0  []
line 3 level 0 within 0 QUIT [q]
`)
}

func TestOutlineAgreesWithARun(t *testing.T) {
	w := &watcher{}
	start(t, outlined, engine.Options{Observer: w})
	if source, _ := outline(outlined); !reflect.DeepEqual(source, w.sources[0]) {
		t.Errorf("Outline gives\n%+v\nand a run\n%+v", source, w.sources[0])
	}
}

func TestOutlinePointsAtEachProblem(t *testing.T) {
	for _, test := range []struct{ before, after, message string }{
		{" write 1+", "", "expected an expression"},
		{" write (1", " quit", `expected ")"`},
		{" set x", " write 1", `expected "="`},
		{" write 1 ", "wrote 2", "wrote is not a command"},
		{" write ", "$nope(1)", "$nope is not a function"},
		{" write ", `"open`, "no closing quote"},
		{" else ", "write 1", "a second space"},
		{"f(a,", "a) quit", "listed twice"},
		{"", "t quit", "label t"},
		{" write 2", "\u20131", "en dash"},
	} {
		line := test.before + test.after
		_, problems := outline("t quit\n" + line)
		if len(problems) != 1 || problems[0].Line != 2 || problems[0].Column != len(test.before) || !strings.Contains(problems[0].Message, test.message) {
			t.Errorf("%q: got %v, want %q at line 2, column %d", line, problems, test.message, len(test.before))
		}
	}
}

// FuzzOutline shows that any text compiles, and that every place reported is in it.
func FuzzOutline(f *testing.F) {
	for _, test := range languageTests(f, shared) {
		routine, err := load.ReadRoutine(filepath.Join(test.folder, test.name+".m"))
		if errors.Is(err, fs.ErrNotExist) {
			continue // it is ObjectScript, which has targets of its own
		}
		check(f, err)
		// Cases are comments where they stand.
		f.Add(strings.ReplaceAll(strings.Join(routine.Lines, "\n"), "\n ;;", "\n "))
	}
	f.Add(" write " + strings.Repeat("(", 2000))
	f.Add(" " + strings.Repeat("for  if 1 ", 300))
	f.Add(" write $char(" + strings.Repeat("$$f,", 400) + "1)")
	f.Fuzz(func(t *testing.T, text string) {
		source, problems := outline(text)
		inText := func(line, start, end int) bool {
			return 1 <= line && line <= len(source.Lines) && 0 <= start && start <= end && end <= len(source.Lines[line-1])
		}
		for i, site := range source.Sites {
			if !inText(site.Line, site.Start, site.End) || site.Within > i || site.Within > 0 && source.Sites[site.Within-1].Command != "FOR" {
				t.Errorf("site %d is %+v", i, site)
			}
		}
		for _, problem := range problems {
			if !inText(problem.Line, problem.Column, problem.Column) || problem.Message == "" {
				t.Errorf("a problem is %+v", problem)
			}
		}
	})
}
