package dap_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const vistaCalls = `p write $$FMADD^XLFDT(3240228,2),!
 write $$FMTE^XLFDT(3240301.143),!
 write $$FMDIFF^XLFDT(3240301,3231225),!
 write $$UP^XLFSTR("time travel"),!
 write $$RJ^XLFSTR(42,6,"0"),!
 quit
`

// vistaResults are what GT.M V7.0-005 prints for vistaCalls.
var vistaResults = []string{"3240301", "Mar 01, 2024@14:30", "67", "TIME TRAVEL", "000042"}

// TestVistA records calls into VistA's libraries, deletes their sources, and
// steps back from the end. With -v it logs each step that is a QUIT or follows one.
func TestVistA(t *testing.T) {
	vista := os.Getenv("MREWIND_VISTA")
	if vista == "" {
		t.Skip("set MREWIND_VISTA to a folder of the routines of WorldVistA/VistA-M")
	}
	w := newWorkspace(t, "src/p.m", vistaCalls)
	library, err := filepath.Glob(filepath.Join(vista, "XLF*.m"))
	must(t, err)
	for _, path := range library {
		text, err := os.ReadFile(path)
		must(t, err)
		w.write("src/"+filepath.Base(path), string(text))
	}
	output := w.run("record", "src/p.m", "-o", "p.mtrace")
	equal(t, "the output", output, strings.Join(vistaResults, "\n")+"\n")
	must(t, os.RemoveAll(w.path("src")))

	c := w.launched(object{"trace": "p.mtrace"})
	c.begin("end")
	var transcript strings.Builder
	var results []string
	depth, returned := 1, ""
	for step := c.position().Step - 1; step >= 0; step-- {
		c.move("stepBack", "")
		frames := c.stack()
		top, place := frames[0], c.selection(frames[0])
		if len(frames) > depth {
			_, command, _ := strings.Cut(place, ": ")
			if !strings.HasPrefix(command, "Q") && command != "(end)" {
				t.Errorf("step %d came back into a frame at %s, which is no QUIT", step, place)
			}
			fmt.Fprintf(&transcript, "step %3d  %s%-16s %s", step, strings.Repeat("  ", len(frames)-2), top.Name, command)
			if returned != "" {
				fmt.Fprintf(&transcript, "  => %s", returned)
				_, argument, _ := strings.Cut(command, " ")
				if !strings.Contains(argument, "$$") {
					equal(t, "the argument of "+place, c.watch(argument), returned)
				}
			}
			transcript.WriteString("\n")
		}
		depth, returned = len(frames), ""
		if locals := c.scope(top, "Locals"); len(locals) > 0 && locals[0].Name == "(return value)" {
			returned = locals[0].Value
			if depth == 1 {
				results = slices.Insert(results, 0, strings.Trim(returned, `"`))
				fmt.Fprintf(&transcript, "step %3d  back in %s, line %s\n", step, top.Name, place)
			}
		}
	}
	equal(t, "the values returned", results, vistaResults)
	t.Logf("recorded, sources deleted, and stepped back from the end:\n%s", transcript.String())
}
