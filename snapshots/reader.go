package snapshots

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"sort"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/layer"
	"mrewind/snapshots/internal/wire"
)

const defaultLimit = 256 << 20

// ReaderOptions adjust a Reader.
type ReaderOptions struct {
	// Limit bounds the decompressed size of a chunk or any other block, in
	// bytes, and the reader's memory to a few times that. 0 means 256 MiB.
	Limit int
	// Scan checks every block, and gives only the part of the trace before any
	// damage. Without it, damage shows when a read fails with ErrDamaged.
	Scan bool
}

// Reader reads a trace. It and its chunks are for one goroutine at a time.
type Reader struct {
	blocks *block.Reader
	cache  layer.Cache
	live   *Writer // until it is closed

	format   int
	metadata map[string]string
	defs     definitions
	entries  []entry
	tails    []int64 // the blocks of the last entry, if that is open
	outcome  *Outcome
	complete bool
	warning  string

	raw     [sectionStreams + streamCount][]byte // the sections that were read last
	decoded int
}

func newReader(blocks *block.Reader) *Reader {
	r := &Reader{format: newestFormat, blocks: blocks, cache: layer.Cache{Reader: blocks}}
	r.forget()
	return r
}

// budget is the memory for what one chunk decodes to, or all the definitions.
func (r *Reader) budget() int64 { return 4 * int64(r.blocks.Limit) }

func (r *Reader) forget() {
	r.defs = definitions{names: []string{""}, budget: r.budget()}
	r.entries, r.tails, r.outcome = nil, nil, nil
}

// Open reads a trace's header, definitions and index. Without a sound index it
// gives all that comes before the first damage, which may be no chunk at all.
func Open(file io.ReaderAt, size int64, options ReaderOptions) (*Reader, error) {
	format, err := readPreamble(io.NewSectionReader(file, 0, size))
	if err != nil {
		return nil, err
	}
	limit := defaultLimit
	if options.Limit > 0 {
		limit = min(options.Limit, math.MaxInt32)
	}
	r := newReader(&block.Reader{File: file, Size: func() int64 { return size }, Limit: limit})
	r.format = format
	start, err := r.readHeader()
	if err != nil {
		return nil, err
	}
	problem := r.openIndexed()
	if problem != nil || options.Scan && !r.blocks.Intact(start) {
		if err := r.scan(start); err != nil {
			problem = err
		}
	}
	if r.complete = problem == nil; !r.complete {
		r.warning = fmt.Sprintf("the trace is incomplete, with %d steps that can be read: %v", r.Steps()-r.First(), problem)
	}
	return r, nil
}

// readPreamble returns the version of the format.
func readPreamble(file io.Reader) (int, error) {
	var preamble [preambleSize]byte
	n, err := io.ReadFull(file, preamble[:])
	version := binary.LittleEndian.Uint32(preamble[len(magic):])
	switch {
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
		return 0, fmt.Errorf("reading the trace: %w", err)
	case n == 0:
		return 0, fmt.Errorf("%w: the file is empty", ErrNotTrace)
	case string(preamble[:len(magic)]) != magic:
		return 0, ErrNotTrace
	case err != nil || version == 0:
		return 0, wire.Damaged("it has no format version")
	case version > newestFormat:
		return 0, fmt.Errorf("%w: it is format %d, and this mrewind reads up to format %d; use a newer release",
			ErrNewerFormat, version, newestFormat)
	}
	return int(version), nil
}

// Format returns the version of the format that the trace is in.
func (r *Reader) Format() int { return r.format }

// readHeader returns the offset of the next block.
func (r *Reader) readHeader() (int64, error) {
	b, err := r.blocks.Read(int64(preambleSize), block.Header)
	if err != nil {
		return 0, err
	}
	d := b.Decoder(0, r.budget())
	r.metadata = d.Pairs()
	return b.End, b.Wrap(d.End())
}

// Metadata returns the pairs of the header.
func (r *Reader) Metadata() map[string]string { return r.metadata }

// Complete reports whether the trace was closed, and its index is sound.
func (r *Reader) Complete() bool { return r.complete }

// Warning says why a trace that Open gave is not complete. Otherwise it is "".
func (r *Reader) Warning() string { return r.warning }

// Outcome returns how the run ended, if the trace says. An ErrorStep that is
// not one of the trace's steps comes as NoStep.
func (r *Reader) Outcome() (Outcome, bool) {
	if r.outcome == nil {
		return Outcome{ErrorStep: NoStep}, false
	}
	outcome := *r.outcome
	if _, ok := r.Find(outcome.ErrorStep); !ok {
		outcome.ErrorStep = NoStep
	}
	return outcome, true
}

// Names returns the text of each name, indexed by Name; entry 0 is "".
func (r *Reader) Names() []string { return r.defs.names }

// Sources returns the sources in the order of their definition.
func (r *Reader) Sources() []*Source { return r.defs.sources }

// Site returns a site and its source, or two nils if there is no such site.
func (r *Reader) Site(id SiteID) (*Source, *Site) { return r.defs.find(id) }

// First returns the first step that the trace has. It is above 0 if only the last
// stretch of the run was kept.
func (r *Reader) First() int64 {
	if r.live != nil || len(r.entries) == 0 {
		return 0
	}
	return r.entries[0].FirstStep
}

// Steps returns the number of steps, counting those before First.
func (r *Reader) Steps() int64 {
	switch {
	case r.live != nil:
		return r.live.Steps()
	case len(r.entries) == 0:
		return 0
	}
	return r.entries[len(r.entries)-1].end()
}

// Chunks returns the number of chunks, counting one that is still open.
func (r *Reader) Chunks() int {
	if r.live != nil {
		return r.live.chunks()
	}
	return len(r.entries)
}

// firstStep takes Chunks too, for which it gives Steps.
func (r *Reader) firstStep(index int) int64 {
	switch {
	case index == r.Chunks():
		return r.Steps()
	case r.live != nil:
		return r.live.firsts[index]
	}
	return r.entries[index].FirstStep
}

// Find returns the index of the chunk that has a step, if any has.
func (r *Reader) Find(step int64) (index int, ok bool) {
	if step < r.First() || step >= r.Steps() {
		return 0, false
	}
	return sort.Search(r.Chunks(), func(i int) bool { return r.firstStep(i) > step }) - 1, true
}

// Summary sums up a chunk without decoding it. The index must be below Chunks.
func (r *Reader) Summary(index int) Summary {
	if !r.growing(index) {
		if e, err := r.entry(index); err == nil {
			return e.Summary
		}
	}
	first := r.firstStep(index)
	return openSummary(first, int(r.firstStep(index+1)-first))
}

// read decompresses some sections of a chunk into r.raw.
func (r *Reader) read(index, from, to int) error {
	e, err := r.entry(index)
	if err != nil {
		return err
	}
	t, offsets := block.Chunk, []int64{e.offset}
	if e.Open {
		t, offsets = block.Tail, r.tails
	}
	for i := range r.raw {
		r.raw[i] = r.raw[i][:0]
	}
	size := 0
	for _, offset := range offsets {
		b, err := r.blocks.Read(offset, t)
		if err != nil {
			return err
		}
		if !e.Open {
			if summary := b.Decoder(sectionSummary, 0); string(summary.Data) != string(appendSummary(nil, e.Summary)) {
				return b.Wrap(wire.Damaged("a chunk is not the one that the index lists"))
			}
		}
		for i := from; i < to; i++ {
			if b.Size(i) > r.blocks.Limit-size {
				return b.Wrap(ErrTooLarge)
			}
			size += b.Size(i)
			if r.raw[i], err = b.Append(r.raw[i], i); err != nil {
				return err
			}
		}
	}
	return nil
}

// Outputs calls yield for each output of a chunk, with its step, until yield
// returns false. It decodes nothing else of the chunk.
func (r *Reader) Outputs(index int, yield func(step int64, out Output) bool) error {
	// The stream is our own, since yield may use the reader or the writer.
	d := &wire.Decoder{Budget: r.budget()}
	if section := sectionStreams + streamOutput; r.growing(index) {
		d.Data = append(d.Data, r.live.streams[streamOutput]...)
	} else if err := r.read(index, section, section+1); err != nil {
		return inChunk(index, err)
	} else {
		d.Data, r.raw[section] = r.raw[section], nil
	}
	step, last := r.firstStep(index)-1, r.firstStep(index+1)-1
	for d.More() {
		step += int64(d.UpTo(uint64(last - step)))
		if out := readOutput(d); d.Err != nil || !yield(step, out) {
			break
		}
	}
	return inChunk(index, d.Err)
}

func inChunk(index int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("chunk %d: %w", index, err)
}
