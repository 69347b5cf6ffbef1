package narrate_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"mrewind/engine/enginetest/mgen"
	"mrewind/tracer"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func tell(t *testing.T, path string, telling tracer.Telling) (story, output string) {
	var told, written strings.Builder
	s, err := tracer.Start(t.Context(), tracer.Launch{Program: path}, tracer.Options{Output: &written, SnapshotEvery: 97})
	check(t, err)
	check(t, s.Narrate(t.Context(), &told, telling))
	check(t, s.Close())
	return told.String(), written.String()
}

func routine(t *testing.T, lines ...string) string {
	path := filepath.Join(t.TempDir(), "t.m")
	check(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600))
	return path
}

func TestLessons(t *testing.T) {
	paths, _ := filepath.Glob("../../../examples/lessons/*.m")
	scripts, _ := filepath.Glob("../../../examples/lessons/*.mac")
	paths = append(paths, scripts...)
	if len(paths) == 0 {
		t.Fatal("there are no lessons")
	}
	answers, err := os.ReadFile("../../../examples/lessons/README.md")
	check(t, err)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			check(t, err)
			want, err := os.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".out")
			check(t, err)
			story, output := tell(t, path, tracer.Telling{})
			if output != strings.ReplaceAll(string(want), "\r\n", "\n") {
				t.Errorf("it writes %q, and should write %q", output, want)
			}
			answer := regexp.MustCompile(`\(` + regexp.QuoteMeta(filepath.Base(path)) + `\)[^#]*<summary>Answer`)
			if !strings.Contains(string(source), "Question: ") || !answer.Match(answers) {
				t.Error("it lacks a question or an answer")
			}
			if !strings.Contains(story, "(end)") || strings.Contains(story, "... steps") {
				t.Errorf("it is not told whole:\n%s", story)
			}
		})
	}
}

var (
	stepLine = regexp.MustCompile(`^ *(\d+)  (?:\| )*(?:\[\d+\] )?(.*\^t)?`)
	foldLine = regexp.MustCompile(`^[ |\[\]\d]*\.\.\. steps (\d+) to (\d+):`)
	spaces   = regexp.MustCompile(` +`)
)

// commands returns those that a story tells, having seen that it has each step once.
func commands(t *testing.T, story string, next int) (told map[string]bool, folds int) {
	told = map[string]bool{}
	for line := range strings.Lines(story) {
		var first, last string
		if m := foldLine.FindStringSubmatch(line); m != nil {
			first, last, folds = m[1], m[2], folds+1
		} else if m := stepLine.FindStringSubmatch(line); m != nil {
			first, last, told[spaces.ReplaceAllString(m[2], " ")] = m[1], m[1], true
		} else {
			continue
		}
		if first != strconv.Itoa(next) {
			t.Fatalf("step %d should be next, at %q", next, line)
		}
		next, _ = strconv.Atoi(last)
		next++
	}
	return told, folds
}

func TestFoldsLoseNoCommand(t *testing.T) {
	total := 0
	for seed := range 12 {
		path, from := routine(t, mgen.Routine("t", uint64(seed), mgen.Options{})...), seed%3*4
		folded, _ := tell(t, path, tracer.Telling{From: int64(from), To: new(int64(1000))})
		whole, _ := tell(t, path, tracer.Telling{From: int64(from), To: new(int64(1000)), All: true})
		got, folds := commands(t, folded, from)
		want, none := commands(t, whole, from)
		if total += folds; none != 0 || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
	}
	if total == 0 {
		t.Error("nothing was folded")
	}
}

func TestRepeatsAreShort(t *testing.T) {
	for name, test := range map[string]struct {
		lines []string
		says  string
	}{
		"FOR":          {[]string{" for i=1:1:1000 set x=i"}, "997 more turns of the loop\n"},
		"bare FOR":     {[]string{" for i=1:1:1000"}, "more turns of the loop"},
		"GOTO":         {[]string{" set i=0", "a set i=i+1 write i goto a:i<1000"}, "997 more turns of the loop, with output"},
		"nested":       {[]string{" for i=1:1:50 for j=1:1:50 set x=j"}, "47 more turns"},
		"rare turn":    {[]string{" for i=1:1:1000 set:i=500 rare=i"}, "rare=500"},
		"XECUTE":       {[]string{` for i=1:1:300 xecute "set x="_i`}, "more turns"},
		"recursion":    {[]string{" write $$f(500) quit", "f(n) quit:n=0 7 quit $$f(n-1)"}, "[501] quit:n=0 7"},
		"tree":         {[]string{" write $$f(15) quit", "f(n) quit:n<2 n quit $$f(n-1)+$$f(n-2)"}, "has returned 610"},
		"in dot block": {[]string{" do f(200) quit", "f(n) if n do", " . do f(n-1)", " quit"}, "the recursion comes back"},
		"jobs":         {[]string{" job a,a hang 0", "a for i=1:1:2000 set x=i", " quit"}, "-- job 1 runs --"},
	} {
		story, _ := tell(t, routine(t, test.lines...), tracer.Telling{})
		if _, folds := commands(t, story, 0); folds == 0 || strings.Count(story, "\n") > 200 || !strings.Contains(story, test.says) {
			t.Errorf("%s should be short and say %q:\n%.9000s", name, test.says, story)
		}
	}
}
