package utility_test

import (
	"testing"

	"mrewind/engine"
	"mrewind/engine/load"
)

func TestRoutinesAreWellFormed(t *testing.T) {
	for routine, err := range load.ReadRoutines("routines") {
		if err != nil {
			t.Fatal(err)
		}
		if _, problems := engine.Outline(routine); len(problems) > 0 {
			t.Errorf("%s: %v", routine.Name, problems)
		}
	}
}
