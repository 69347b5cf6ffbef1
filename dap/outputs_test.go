package dap_test

import (
	"os"
	"testing"
)

func TestALaunchReplacesAnotherKindOfFileOnlyByForce(t *testing.T) {
	for _, output := range []string{"record", "saveGlobals"} {
		w := newWorkspace(t, "p.m", calls, "notes.txt", "mine\n")
		c := w.initialized()
		c.fails("launch", object{"program": "p.m", output: "notes.txt"}, "--force")
		notes, err := os.ReadFile(w.path("notes.txt"))
		must(t, err)
		equal(t, "the notes", string(notes), "mine\n")
		c.call("launch", object{"program": "p.m", output: "notes.txt", "force": true})
	}
}

func TestALaunchSaysWhatAFoundSettingsFileMakesItWrite(t *testing.T) {
	c := newWorkspace(t, "p.m", calls, "mrewind.yaml", "save-globals: after.zwr\n").launched(object{"program": "p.m"})
	c.awaitOutput("console", "this run writes after.zwr")
}
