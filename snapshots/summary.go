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
// nodes, or has it on either side of an alias.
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

// A summarizer sums up chunks from their control streams.
type summarizer struct {
	sites, names idset.Builder
	pool         idset.Pool
}

// sum also finds the events that no reader would accept.
func (z *summarizer) sum(b *batch) (Summary, error) {
	z.sites.Allow(uint32(b.known.site))
	z.names.Allow(uint32(b.known.name))
	s := Summary{FirstStep: b.first, Steps: b.steps, MinDepth: math.MaxInt32}
	c, data := &b.control, b.streams[streamControl]
	c.known = b.known
	var site uint32
	for at := 0; at < len(data); {
		switch op := data[at]; {
		case op < opEvent:
			at++
			site += uint32(op) - stepBias
			c.check(z.sites.Add(site), undefinedSite)
			s.stepAt(c.level)
			continue
		case op >= opSetInt:
			at++
			c.check(op > opSetInt && z.names.Add(uint32(op-opSetInt)), undefinedName)
			s.kinds |= 1 << EventSet
			continue
		}
		kind, _, id, next := c.event(data, at)
		at = next
		s.kinds |= 1 << (kind % 32)
		switch kind {
		case EventStep:
			site = id
			z.sites.Add(site)
			s.stepAt(c.level)
		case EventAlias:
			z.names.Add(uint32(c.actual))
			fallthrough
		case EventSet, EventSetNode, EventKill, EventKillNode, EventKillValue, EventNew:
			z.names.Add(id)
		}
	}
	if s.Steps > 0 {
		s.kinds |= 1 << EventStep
	}
	s.MinDepth = min(s.MinDepth, s.MaxDepth)
	s.sites, s.names = z.sites.Take(z.pool), z.names.Take(z.pool)
	return s, c.err
}

func (s *Summary) stepAt(level int) {
	if level < s.MinDepth || level > s.MaxDepth {
		s.MinDepth, s.MaxDepth = min(s.MinDepth, level), max(s.MaxDepth, level)
	}
}
