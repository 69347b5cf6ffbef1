package device

import (
	"math"
	"slices"
	"testing"

	"mrewind/engine/host"
)

// permissive allows everything.
type permissive struct{}

func (permissive) Ask(host.Request) host.Reply { return host.Reply{} }

func TestOnlyHarmlessRequestsPass(t *testing.T) {
	harmless := []host.Op{host.OpNow, host.OpSleep, host.OpRandom, host.OpProcess, host.OpTerminal, host.OpEcho, host.OpInput, host.OpDatabase}
	for op := range host.Op(math.MaxUint8) {
		if got := (Sandbox{permissive{}}).Ask(host.Request{Op: op}); (got.Status == host.OK) != slices.Contains(harmless, op) {
			t.Errorf("answered %d with %+v", op, got)
		}
	}
}
