package record

import (
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
)

func TestAStateThatNoChunkCanHoldEndsTheRun(t *testing.T) {
	for copies, fits := range map[string]bool{"100": true, "300": false} {
		m := engine.New(engine.Options{Host: host.Isolated()})
		start := func(line string) {
			if err := m.Start(engine.Program{Line: line}); err != nil {
				t.Fatal(err)
			}
		}
		start(`set x=$justify(1,1E6) for i=1:1:` + copies + ` set @("v"_i)=x`)
		m.Run()
		start("write 1")
		got := (&recorder{machine: m}).fits(m.State())
		if m.Run(); got != fits || (m.Outcome().Crash == nil) != fits {
			t.Errorf("%s copies: fits is %t, and the run ends with %+v", copies, got, m.Outcome())
		}
	}
}
