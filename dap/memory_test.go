package dap_test

import "testing"

func TestALaunchStopsAtItsMemoryLimit(t *testing.T) {
	c := newWorkspace(t, "p.m", "p for i=1:1 set big(i)=$justify(i,100000)\n").launched(object{"program": "p.m", "maxMemory": "32M"})
	stop := c.begin("exception")
	contains(t, "the stop", stop.Text+stop.Description, "MAXMEMORY")
	equal(t, "a watch there", c.watch("$length(big(1))"), "100000")
}
