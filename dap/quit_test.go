package dap_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// Each file in testdata/quit has a program, and what shows at each of its steps.
func TestSteppingBackThroughEachQuit(t *testing.T) {
	files, err := filepath.Glob("testdata/quit/*.txtar")
	must(t, err)
	if len(files) == 0 {
		t.Fatal("there are no cases")
	}
	for _, file := range files {
		archive, err := txtar.ParseFile(file)
		must(t, err)
		clean := func(i int) string { return strings.ReplaceAll(string(archive.Files[i].Data), "\r\n", "\n") }
		steps := strings.Split(strings.TrimSpace(clean(1)), "\n")
		t.Run(strings.TrimSuffix(filepath.Base(file), ".txtar"), func(t *testing.T) {
			inBothModes(t, clean(0), nil, func(t *testing.T, c *client) {
				check := func(how string, step int) {
					t.Helper()
					equal(t, fmt.Sprintf("the number of step %d %s", step, how), c.position().Step, step)
					equal(t, fmt.Sprintf("step %d %s", step, how), c.view(), steps[step])
				}
				last := len(steps) - 1
				if c.move("continue", "").Reason == "exception" {
					c.move("continue", "end")
				}
				equal(t, "the number of steps", c.position().Steps, len(steps))
				for step := last; step > 0; step-- {
					check("going back", step)
					c.move("stepBack", "")
				}
				for step := range last {
					check("going forward", step)
					c.move("stepIn", "")
				}
			})
		})
	}
}
