package record

import (
	"runtime"

	"mrewind/engine/observe"
	"mrewind/snapshots"
)

// A chunk ends only between two steps, and a reader takes none above 256 MiB. So
// a command, or a state, that would make one too large ends the run while its
// trace can still be opened.
const (
	largestChunk = 192 << 20
	lookEvery    = 1 << 20 // bytes logged between two looks at the chunk
	eventSize    = 8       // about what an event takes besides its strings
)

const tooLarge = "what this command does, with the variables that have no subscripts, is more than the 192M that a trace can hold for one step; " +
	"work in smaller parts, keep long strings in arrays, or use run"

// logged notes an event, of a kind that one command can have without number.
func (r *recorder) logged(bytes int) {
	if r.unseen += bytes + eventSize; r.unseen > lookEvery {
		r.look()
	}
}

func (r *recorder) look() {
	if r.unseen = 0; r.w.Pending() > largestChunk {
		r.machine.Exhaust(tooLarge)
	}
}

// fits reports whether a state can start a chunk, and ends the run if it cannot.
// A snapshot has a copy of a string for each variable that holds it.
func (r *recorder) fits(state *observe.State) bool {
	size := 0
	for variable := range variablesOf(state) {
		if variable.Value.IsStr() {
			size += len(variable.Value.RawStr())
		}
	}
	if size > largestChunk {
		r.machine.Exhaust(tooLarge)
	}
	return size <= largestChunk
}

// weigh looks at memory while a snapshot is in it. One of many NEWs is several
// times their size, and has gone by the time that the machine looks.
func (r *recorder) weigh(snapshot *snapshots.State) {
	if err := r.machine.CheckMemory(); err != nil {
		r.machine.Exhaust(err.Error())
	}
	runtime.KeepAlive(snapshot)
}
