package engine

import "mrewind/engine/host"

// scratchClock is an evaluator's host. A wait takes no time, and puts the clock
// ahead for the rest of that evaluation.
type scratchClock struct {
	host.Host
	ahead int64 // microseconds
}

// furthestAhead is about a thousand years, which keeps the clock from overflowing.
const furthestAhead = 1 << 55

func (c *scratchClock) Ask(r host.Request) host.Reply {
	if r.Op == host.OpSleep {
		if c.ahead += r.N; c.ahead > furthestAhead {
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
