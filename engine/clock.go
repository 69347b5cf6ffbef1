package engine

import "mrewind/engine/host"

// scratchClock is an evaluator's host. A wait takes no time, and puts the clock
// ahead for the rest of that evaluation.
type scratchClock struct {
	host.Host
	ahead int64 // microseconds
	waits int
}

const (
	// furthestAhead is about a thousand years, which keeps the clock from overflowing.
	furthestAhead = 1 << 55
	// mostWaits soon ends a loop that polls for what no other job will ever do.
	mostWaits = 100_000
)

func (c *scratchClock) Ask(r host.Request) host.Reply {
	if r.Op == host.OpSleep {
		c.ahead, c.waits = c.ahead+r.N, c.waits+1
		if c.ahead > furthestAhead || c.waits > mostWaits {
			return host.Reply{Status: host.Interrupted}
		}
		return host.Reply{}
	}
	reply := c.Host.Ask(r)
	if r.Op == host.OpNow {
		reply.N += c.ahead
	}
	return reply
}
