package tracer

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// farColumn finds a WRITE ? that may take minutes in one step.
var farColumn = regexp.MustCompile(`(?i)\?[^ ,]*(\d{6}|E|\*|\$)`)

// FuzzSession runs any text, and asks about its steps. Recording must change no
// output, and no question may fail.
func FuzzSession(f *testing.F) {
	for _, file := range must(filepath.Glob("../examples/lessons/*.m*"))(f) {
		if extension := filepath.Ext(file); extension != ".md" {
			f.Add(string(must(os.ReadFile(file))(f)), extension == ".mac")
		}
	}
	f.Fuzz(func(t *testing.T, text string, script bool) {
		if farColumn.MatchString(text) {
			t.Skip()
		}
		l, ctx := program(t, text), t.Context()
		if l.Sandbox, l.MaxSteps, l.MaxDepth = true, 100, 30; script {
			l.Dialect = "objectscript"
		}
		var plain, recorded strings.Builder
		l.Output = &plain
		result, err := Run(ctx, l)
		if err != nil {
			t.Skip() // it cannot start
		}
		s := start(t, l, Options{Output: &recorded, SnapshotEvery: 16})
		seek(t, s, 1<<60)
		same, _ := s.Result()
		equal(t, "the exit code", same.ExitCode, result.ExitCode)
		equal(t, "the lines of output", strings.Count(recorded.String(), "\n"), strings.Count(plain.String(), "\n"))
		for step := range s.Position().Steps {
			seek(t, s, step)
			must(s.Why(ctx))(t)
			must(s.Control(s.Top()))(t)
			for _, v := range must(s.Locals(s.Top()))(t) {
				if step%5 == 0 && v.Path != "" && v.Path[0] != '$' {
					must(s.WhyValue(ctx, s.Top(), v.Path))(t)
				}
			}
		}
	})
}
