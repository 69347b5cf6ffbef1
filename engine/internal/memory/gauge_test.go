package memory

import (
	"runtime"
	"testing"
)

func TestOnlyWhatIsInUseCounts(t *testing.T) {
	const unit = 1 << 20
	g := Gauge{Limit: 32 * unit}
	var held [][]byte
	for i, step := range []struct {
		units  int
		passed bool
	}{
		{20, false}, {20, false}, {40, true},
		{40, false}, {42, false}, {60, true}, {60, true}, // a little room, once
		{1, false}, {40, true},
	} {
		held = append(held[:0], make([]byte, step.units*unit))
		if got := g.Passed(); got != step.passed {
			t.Errorf("step %d, with %dM: passed is %t", i, step.units, got)
		}
		runtime.KeepAlive(held)
	}
}

func TestSpell(t *testing.T) {
	for bytes, want := range map[int64]string{64 << 10: "64K", 100 << 20: "100M", 1020 << 20: "0.996G", 3 << 29: "1.5G"} {
		if got := Spell(bytes); got != want {
			t.Errorf("%d is %s, want %s", bytes, got, want)
		}
	}
}
