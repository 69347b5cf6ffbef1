package snapshots

import (
	"iter"
	"math"

	"mrewind/snapshots/internal/idset"
	"mrewind/snapshots/internal/wire"
)

// Summary tells a search whether it can skip a chunk.
type Summary struct {
	FirstStep int64
	Steps     int
	// Open marks a chunk that was not finished: the last of a live or killed
	// recording. Only its steps are known. So its depths are 0 and the largest
	// int32, and Has, Hits and Writes say yes to everything.
	Open bool
	// MinDepth and MaxDepth bound the level of the top frame at the chunk's
	// steps, in whichever job was running. Has(EventSwitch) says if that
	// changed.
	MinDepth, MaxDepth int

	kinds        uint32 // a bit for each EventKind
	sites, names idset.Set
}

// Has reports whether the chunk has an event of a kind.
func (s Summary) Has(kind EventKind) bool { return s.Open || s.kinds>>kind&1 != 0 }

// Hits reports whether the chunk has a step at any site from first to last.
func (s Summary) Hits(first, last SiteID) bool {
	return s.Open || s.sites.Any(uint32(first), uint32(last))
}

// Writes reports whether the chunk sets, kills or hides a name or any of its
// nodes, notes something in it, or has it on either side of an Alias or a Bind.
func (s Summary) Writes(name Name) bool { return s.Open || s.names.Any(uint32(name), uint32(name)) }

// Sites yields the sites of the chunk's steps in rising order, or nothing if
// the chunk is Open.
func (s Summary) Sites() iter.Seq[SiteID] {
	return func(yield func(SiteID) bool) {
		s.sites.All()(func(n uint32) bool { return yield(SiteID(n)) })
	}
}

func (s Summary) end() int64 { return s.FirstStep + int64(s.Steps) }

func openSummary(first int64, steps int) Summary {
	return Summary{FirstStep: first, Steps: steps, Open: true, MaxDepth: math.MaxInt32}
}

// appendSummary gives only the steps of an open summary.
func appendSummary(b []byte, s Summary) []byte {
	b = wire.AppendUint(wire.AppendUint(b, s.FirstStep), s.Steps)
	if s.Open {
		return b
	}
	b = wire.AppendUint(wire.AppendUint(wire.AppendUint(b, s.MinDepth), s.MaxDepth), s.kinds)
	return wire.AppendString(wire.AppendString(b, string(s.sites)), string(s.names))
}

func readSummary(d *wire.Decoder, open bool, pool idset.Pool) Summary {
	first, steps := d.Offset(), d.Size()
	if open {
		return openSummary(first, steps)
	}
	set := func() idset.Set {
		b := d.Bytes()
		if _, known := pool[string(b)]; !known && !d.Spend(int64(len(b))) {
			return ""
		}
		return pool.Intern(b)
	}
	return Summary{first, steps, false, d.Size(), d.Size(), uint32(d.UpTo(math.MaxUint32)), set(), set()}
}

// A summarizer sums up the open chunk as its events come, which costs less than
// reading them again. It also finds the events that no reader would accept.
type summarizer struct {
	sites, names idset.Builder
	pool         idset.Pool
	kinds        uint32
	least, most  int
	control      control
	levelSince   int64 // the chunk's steps when the level last changed
	exitEnd      int   // the length of the control stream after an exit
}

func (z *summarizer) reset(state *State) {
	z.control.reset(state)
	z.kinds, z.least, z.most, z.levelSince = 0, math.MaxInt32, 0, 0
}

// leaveLevel comes before the level changes.
func (z *summarizer) leaveLevel(steps int64) {
	if steps != z.levelSince {
		z.levelSince, z.least, z.most = steps, min(z.least, z.control.level), max(z.most, z.control.level)
	}
}

// checkSwitch checks that no event has followed an exit.
func (z *summarizer) checkSwitch(controlLength int) {
	z.control.check(z.control.level != exited || controlLength == z.exitEnd, noSwitch)
}

func (z *summarizer) take(first, steps int64, controlLength int) (Summary, error) {
	z.checkSwitch(controlLength)
	z.leaveLevel(steps)
	s := Summary{first, int(steps), false, min(z.least, z.most), z.most, z.kinds, z.sites.Take(z.pool), z.names.Take(z.pool)}
	if steps > 0 {
		s.kinds |= 1 << EventStep
	}
	z.control.check(!z.sites.Refused, undefinedSite)
	z.control.check(!z.names.Refused && !s.Writes(0), undefinedName)
	return s, z.control.err
}
