package snapshots

import (
	"encoding/binary"
	"errors"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/idset"
	"mrewind/snapshots/internal/wire"
)

// trailerSize is a block with one section of eight bytes.
const trailerSize = block.HeadSize + 2 + 8

// An entry is a chunk's summary and the offset of its block. The blocks of an
// open chunk are in Reader.tails.
type entry struct {
	Summary
	offset int64
}

// An index has the offsets of all blocks that opening a trace needs.
type index struct {
	outcome     int64
	definitions []int64
	entries     []entry
}

// The offsets of each list rise, and are stored as differences.
func (x index) encode() []byte {
	var last int64
	offset := func(b []byte, at int64) []byte {
		b, last = wire.AppendUint(b, at-last), at
		return b
	}
	b := wire.AppendList(wire.AppendUint(nil, x.outcome), x.definitions, offset)
	last = 0
	return wire.AppendList(b, x.entries, func(b []byte, e entry) []byte {
		return appendSummary(offset(b, e.offset), e.Summary)
	})
}

func readIndex(d *wire.Decoder, end int64) index {
	var last int64
	offset := func() int64 {
		previous := last
		last += d.Offset()
		d.Check(previous < last && last < end, "an offset is out of order")
		return last
	}
	x := index{outcome: d.Offset(), definitions: wire.List(d, offset)}
	last = 0
	pool := idset.Pool{}
	x.entries = wire.List(d, func() entry { return entry{offset: offset(), Summary: readSummary(d, false, pool)} })
	for i, e := range x.entries {
		d.Check(follows(x.entries[:i], e.Summary), chunkOutOfOrder)
	}
	return x
}

const chunkOutOfOrder = "a chunk does not start where the one before it ends"

// follows reports whether a chunk can come after those of entries.
func follows(entries []entry, s Summary) bool {
	if len(entries) == 0 {
		return s.FirstStep == 0 || s.FirstStep < 1<<62 && s.Steps > 0
	}
	last := entries[len(entries)-1]
	return s.FirstStep == last.end() && s.Steps > 0 && last.Steps > 0
}

var errNoIndex = errors.New("it has no index, so the recording was killed or the file was cut short")

// openIndexed reads the index and all that it lists, but for the chunks.
func (r *Reader) openIndexed() error {
	end := r.blocks.Size() - trailerSize
	b, err := r.blocks.Read(end, block.Trailer)
	if err != nil || b.End != end+trailerSize || b.Size(0) != 8 {
		return errNoIndex
	}
	trailer, err := b.Append(nil, 0)
	if err != nil {
		return err
	}
	if b, err = r.blocks.Read(int64(binary.LittleEndian.Uint64(trailer)), block.Index); err != nil {
		return err
	}
	d := b.Decoder(0, r.budget())
	d.Check(b.End == end, "the index is not the last block")
	x := readIndex(d, b.Offset)
	if err := d.End(); err != nil {
		return b.Wrap(err)
	}
	if err := r.readDefinitions(x.definitions); err != nil {
		return err
	}
	if b, err = r.blocks.Read(x.outcome, block.Outcome); err != nil {
		return err
	}
	r.entries = x.entries
	return r.readOutcome(b)
}

func (r *Reader) readDefinitions(offsets []int64) error {
	for _, offset := range offsets {
		b, err := r.blocks.Read(offset, block.Definitions)
		if err != nil {
			return err
		}
		if err := r.defs.read(b); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reader) readOutcome(b *block.Block) error {
	d := b.Decoder(0, r.budget())
	outcome := readOutcome(d)
	if d.End() == nil {
		r.outcome = outcome
	}
	return b.Wrap(d.Err)
}

// scan takes in the blocks from offset on, until the end or the first damage.
func (r *Reader) scan(offset int64) error {
	r.forget()
	pool, budget := idset.Pool{}, r.budget()
	for offset < r.blocks.Size() {
		b, err := r.blocks.Any(offset)
		if err != nil {
			return err
		}
		switch b.Type {
		case block.Definitions:
			err = r.defs.read(b)
		case block.Outcome:
			err = r.readOutcome(b)
		case block.Chunk, block.Tail:
			d := b.Decoder(sectionSummary, budget)
			err = b.Wrap(r.scanChunk(b, readSummary(d, b.Type == block.Tail, pool), d))
			budget = d.Budget
		}
		if err != nil {
			return err
		}
		offset = b.End
	}
	return nil
}

// scanChunk adds a chunk or a tail, either of which replaces an open chunk.
func (r *Reader) scanChunk(b *block.Block, s Summary, d *wire.Decoder) error {
	finished := r.entries
	if len(r.tails) > 0 {
		finished = finished[:len(finished)-1]
	}
	d.Check(follows(finished, s), chunkOutOfOrder)
	if err := d.End(); err != nil {
		return err
	}
	r.entries = append(finished, entry{s, b.Offset}) //nolint:gocritic // finished is a prefix of r.entries
	if r.tails = append(r.tails, b.Offset); !s.Open {
		r.tails = r.tails[:0]
	}
	return nil
}
