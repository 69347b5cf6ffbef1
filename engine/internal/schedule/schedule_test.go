package schedule

import (
	"slices"
	"testing"

	"mrewind/engine/host"
)

func at(now int64) func() int64 { return func() int64 { return now } }

func TestATimeoutCountsFromItsFirstUse(t *testing.T) {
	var w Wait
	if got := []int64{w.Remaining(50, at(100)), w.Remaining(50, at(130)), w.Remaining(50, at(999))}; !slices.Equal(got, []int64{50, 20, 0}) {
		t.Errorf("got %v", got)
	}
	if w.Remaining(host.Forever, nil) != host.Forever || w.Remaining(0, nil) != 0 {
		t.Error("these need no clock")
	}
}

func TestNext(t *testing.T) {
	var short, long, locked Wait
	short.Remaining(10, at(100))
	short.Sleep()
	long.Remaining(70, at(100))
	long.Sleep()
	locked.SleepUntilRelease(3)
	for _, c := range []struct {
		waits         []Wait
		now           int64
		releases, job int
		delay         int64
		asked         int
	}{
		{[]Wait{locked, {}, short}, 105, 3, 1, 0, 0},
		{[]Wait{long, short, locked}, 105, 3, -1, 5, 1},
		{[]Wait{long, short, locked}, 110, 3, 1, 0, 1},
		{[]Wait{long, short, locked}, 105, 4, 2, 0, 1},
		{[]Wait{locked}, 105, 3, -1, host.Forever, 0},
	} {
		asked := 0
		round := Round{Clock: func() int64 { asked++; return c.now }, Releases: c.releases}
		if job, delay := round.Next(slices.All(c.waits)); job != c.job || delay != c.delay || asked != c.asked {
			t.Errorf("%+v: job %d after %d, with %d looks at the clock", c, job, delay, asked)
		}
	}
}
