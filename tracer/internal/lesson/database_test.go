package lesson_test

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"mrewind/engine/enginetest/gtm"
	"mrewind/tracer"
)

func TestThePageOfARunOnADatabase(t *testing.T) {
	system, err := gtm.New(t.Context(), t.TempDir())
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	}
	check(t, err)
	check(t, system.Command(t.Context(), "%XCMD", "set ^a(1)=1,^a(2)=2,^a(3)=3,^b(1)=4").Run())
	const line = "if ^a(1)+^a(2)+^b(1) tstart  kill ^a(1),^b set ^a(2)=5 trollback  quit"
	s, err := tracer.Start(t.Context(), tracer.Launch{Line: line, Database: system.Direct()}, tracer.Options{})
	check(t, err)
	defer func() { check(t, s.Close()) }()
	p, rows := read(t, s, tracer.Telling{}), map[string]string{}
	const first = "map[^a(1):1 ^a(2):2 ^b(1):4]"
	for step, want := range []string{first, first, first, "map[^a(2):2]", "map[^a(2):5]", first} {
		if p.apply(rows, step); fmt.Sprint(rows) != want {
			t.Errorf("step %d shows %v, want %s", step, rows, want)
		}
	}
}
