package engine_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
)

func started(t *testing.T, routine string, o engine.Options) *engine.Machine {
	o.Routines, o.Host = library{"t": routine}, host.NewSystem(host.Config{})
	m := engine.New(o)
	check(t, m.Start(engine.Program{Entry: "^t"}))
	return m
}

func TestEveryWayToFillMemoryEndsTheRun(t *testing.T) {
	const trap = `t set $etrap="write 9 set $ecode=""""" `
	var straight strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&straight, "\n set v%d=$justify(1,1E6)", i)
	}
	for name, test := range map[string]struct{ routine, largest string }{
		"locals":        {trap + "for i=1:1 set a(i)=i", "are a ("},
		"globals":       {trap + "for i=1:1 set ^g(i)=$justify(i,1E6)", "are ^g ("},
		"$ZTRAP":        {"t set $ztrap=\"goto a\"\na for  set a($increment(i))=$justify(i,1000)", "are a ("},
		"MERGE":         {trap + "set a(0)=1 for i=1:1 merge b=a merge a(i)=b", " a ("},
		"frames":        {trap + "do f(1)\nf(x) do f($justify(1,1E5))", "are x ("},
		"NEW":           {trap + "set x=1 for  new x", ""},
		"names":         {trap + `for i=1:1 set @("v"_i)=$justify(i,1E4)`, "are v"},
		"no loop":       {trap + straight.String(), "are v"},
		"a job":         {trap + "job a for  hang 0\na for i=1:1 set a(i)=$justify(i,1E4)", "are a ("},
		"a transaction": {trap + "tstart  for  set ^g=$justify(1,1E4),^h($increment(i))=^g", "are ^h ("},
	} {
		t.Run(name, func(t *testing.T) {
			var output strings.Builder
			var before runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&before)
			m := started(t, test.routine, engine.Options{Output: &output, MaxMemory: int64(before.HeapAlloc) + 16<<20})
			status, outcome := m.Run(), m.Outcome()
			if c := outcome.Crash; status != engine.Ended || outcome.ExitCode != 1 || output.Len() > 0 ||
				c == nil || c.Name != "MAXMEMORY" || !strings.Contains(c.Message, test.largest) {
				t.Errorf("status %d, output %q, and %+v", status, output.String(), c)
			}
		})
	}
}

// writerFunc is output that acts at once.
type writerFunc func(p []byte)

func (f writerFunc) Write(p []byte) (int, error) {
	f(p)
	return len(p), nil
}

func TestALongTabPausesAndGoesOn(t *testing.T) {
	for _, setting := range []string{"nowrap", "(width=80:wrap)"} {
		var outputs [2]strings.Builder
		var pauses [2]int
		for i := range outputs {
			var m *engine.Machine
			m = started(t, "t use $principal:"+setting+` write "a",?500000,$x," ",$y`, engine.Options{Output: writerFunc(func(p []byte) {
				if outputs[i].Write(p); i == 1 {
					m.Interrupt()
				}
			})})
			for m.Run() != engine.Ended {
				pauses[i]++
			}
		}
		if pauses[1] < 5 || outputs[0].String() != outputs[1].String() {
			t.Errorf("%s: with %d pauses there are %d bytes, and without %d", setting, pauses[1], outputs[1].Len(), outputs[0].Len())
		}
	}
}

func TestALongListingCanBeAbandoned(t *testing.T) {
	var m *engine.Machine
	written := 0
	m = started(t, "t for i=1:1:1000 set a(i)=$justify(i,1E4)\n zwrite a", engine.Options{Output: writerFunc(func(p []byte) {
		written += len(p)
		m.Abandon()
	})})
	if status := m.Run(); status != engine.Interrupted || written > 1e5 {
		t.Errorf("status %d, after %d bytes", status, written)
	}
}

func TestAliasesThatAreDroppedTakeNoMemory(t *testing.T) {
	for name, turn := range map[string]string{
		"names":      "set a=$justify(i,1E3),*b=a kill *a,*b",
		"frames":     "do frame",
		"results":    "set *a=$$made()",
		"containers": "set *c(1)=$$made(),*c(2,i)=c(1) kill c(2)",
		"cycles":     "set a=$justify(i,1E3),*a(1)=b,*b(1)=a kill *",
		"restarts":   "set *a=$$made() tstart (a) set *a(1)=$$made() kill *a trestart:'$trestart  tcommit",
	} {
		t.Run(name, func(t *testing.T) {
			routine := "t for i=1:1:30000 " + turn + "\n write i quit\n" +
				"frame new (i) set a=$justify(i,1E3),*b=a,*c(1)=a quit\nmade() new r set r=$justify(i,1E3) quit *r"
			var output strings.Builder
			var before runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&before)
			// The strings come to 30 MB or more.
			m := started(t, routine, engine.Options{Output: &output, MaxMemory: int64(before.HeapAlloc) + 8<<20})
			if m.Run(); output.String() != "30000" {
				t.Errorf("output %q, and %+v", output.String(), m.Outcome().Crash)
			}
		})
	}
}
