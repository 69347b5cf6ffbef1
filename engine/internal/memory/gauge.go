// Package memory says how much memory a process may have, and whether it has
// taken more than a limit.
//
// What is measured is the live heap of the whole process, since the system
// counts a recorder's and a debugger's memory along with the program's.
package memory

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync"
	"time"
)

// Gauge compares the heap with a limit. The zero Gauge has the default one.
type Gauge struct {
	Limit int64
	// Owed counts as in use, though it has yet to be taken.
	Owed int64
	// calm is the heap, garbage included, below which there is no need to
	// collect. It keeps a program just under the limit from collecting all the time.
	calm int64
	// grace stands in for the limit after that has been passed, so that a shell
	// has room to look at its variables and to kill some.
	grace int64
	room  int64 // at the last look
}

// Passed reports whether more than the limit is in use. It is quick unless the
// heap with its garbage is that large.
func (g *Gauge) Passed() bool {
	if g.Limit <= 0 {
		g.Limit = Default()
	}
	if g.room = max(g.Limit, g.calm) - Heap() - g.Owed; g.room >= 0 {
		return false
	}
	runtime.GC()
	live, slack := read("/gc/heap/live:bytes")+g.Owed, g.Limit/8
	passed := live > max(g.Limit, g.grace)
	switch {
	case live <= g.Limit:
		g.grace = 0
	case g.grace == 0:
		g.grace = live + slack
	}
	if g.calm = live + slack; passed {
		g.calm = g.grace
	}
	return passed
}

// Respite returns how long it is safe not to look. Each look wakes a thread, which
// a program with room to spare need not pay for.
func (g *Gauge) Respite() time.Duration {
	const quickest = 16 << 20 // bytes that a program can take in a millisecond
	return time.Duration(min(max(g.room/quickest, 2), 100)) * time.Millisecond
}

// Heap returns the bytes in use, and those of garbage that is yet to be collected.
func Heap() int64 { return read("/memory/classes/heap/objects:bytes") }

// sample is kept, so that looking at memory takes none.
var sample struct {
	sync.Mutex
	one [1]metrics.Sample
}

func read(name string) int64 {
	sample.Lock()
	defer sample.Unlock()
	sample.one[0].Name = name
	metrics.Read(sample.one[:])
	return int64(sample.one[0].Value.Uint64())
}

// Spell writes a size as a setting does, such as 1.5G.
func Spell(bytes int64) string {
	size, units := float64(bytes)/1024, "KMGT"
	for ; size >= 1000 && len(units) > 1; units = units[1:] {
		size /= 1024
	}
	return fmt.Sprintf("%.3g%c", size, units[0])
}
