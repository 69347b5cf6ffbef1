package verify

import (
	"errors"
	"fmt"
	"strings"

	"mrewind/engine"
	"mrewind/snapshots"
	"mrewind/tracer/internal/compare"
)

// Where a run meets its memory limit depends on the system, and on what else the
// process holds. So that error is never expected again, and is no difference.

// errRanOut ends a comparison that has found no difference.
var errRanOut = errors.New("the recorded run met its memory limit")

// roomToVerify is more than a run has by default, since the trace is read besides.
// The trace has no say, as it may be a stranger's.
func roomToVerify() int64 { return engine.DefaultMaxMemory() / 2 * 3 }

func isMemoryLimit(e compare.Effect) bool {
	return e.Kind == snapshots.EventError && strings.HasPrefix(e.Name, ",ZMAXMEMORY,")
}

// stopAtMemoryLimit ends the comparison if that is why two effects differ.
func (c *Checker) stopAtMemoryLimit(want, got compare.Effect) {
	switch {
	case isMemoryLimit(want):
		c.err = fmt.Errorf("%w in step %d, and what follows that cannot be run again", errRanOut, c.Latest())
	case isMemoryLimit(got):
		c.err = fmt.Errorf("there is not enough memory to run the program again beyond step %d: %s", c.Latest(), got.Text)
	default:
		return
	}
	c.done = true
	c.machine.Abandon()
}
