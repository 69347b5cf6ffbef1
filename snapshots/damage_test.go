package snapshots

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math/rand/v2"
	"strings"
	"testing"

	"mrewind/snapshots/internal/block"
)

// smallTrace has every type of block, and a merge, in a few KB.
func smallTrace(t testing.TB) (*script, []byte) {
	s := newScript(t, 3, shape{steps: 24, chunkSteps: 2, names: 3, sites: 4, fan: 3})
	for range 7 {
		s.advance()
		must(t, s.w.Sync())
	}
	return s, s.finish(t)
}

func tryOpen(data []byte, options ReaderOptions) (*Reader, error) {
	return Open(bytes.NewReader(data), int64(len(data)), options)
}

// checkChunk fails the test if a chunk gives wrong data, rather than an error.
func (s *script) checkChunk(t *testing.T, r *Reader, index int, c *Chunk) error {
	t.Helper()
	if err := r.Load(index, c); err != nil {
		return err
	}
	s.checkEvents(t, c, 0)
	return s.checkNodes(t, c, len(c.Events))
}

func TestTruncationKeepsWhatCameBefore(t *testing.T) {
	s, data := smallTrace(t)
	var c Chunk
	var steps int64
	sawTail := false
	for size := range len(data) {
		r, err := tryOpen(data[:size], ReaderOptions{})
		if err != nil {
			if steps > 0 || !errors.Is(err, ErrNotTrace) && !errors.Is(err, ErrDamaged) {
				t.Fatalf("%d bytes: %v", size, err)
			}
			continue
		}
		if r.Complete() || !strings.Contains(r.Warning(), "incomplete") || r.Steps() < steps {
			t.Fatalf("%d bytes give %d steps after %d, with the warning %q", size, r.Steps(), steps, r.Warning())
		}
		if r.Steps() > steps || steps > 0 && size%16 == 0 {
			steps = r.Steps()
			must(t, s.checkChunk(t, r, r.Chunks()-1, &c))
			sawTail = sawTail || r.Summary(r.Chunks()-1).Open
		}
	}
	same(t, "steps without the trailer, and a tail seen", []any{steps, sawTail}, []any{int64(len(s.steps)), true})
}

// blocksOf returns the offset of each block that seems to be whole, and the end.
func blocksOf(data []byte) []int {
	offsets := []int{preambleSize}
	for at := preambleSize; at+block.HeadSize <= len(data); {
		length := binary.LittleEndian.Uint32(data[at+4:])
		if int64(length) > int64(len(data)-at-block.HeadSize) {
			break
		}
		at += block.HeadSize + int(length)
		offsets = append(offsets, at)
	}
	return offsets
}

func TestFlippedBitsNeverGiveWrongData(t *testing.T) {
	s, data := smallTrace(t)
	var c Chunk
	late := 0
	offsets := blocksOf(data)
	for i, start := range offsets[1 : len(offsets)-1] {
		before := open(t, data[:start]).Steps()
		// The checksum, the length, the type, and two places in the sections.
		end := offsets[i+2]
		for _, at := range []int{start + i%4, start + 4 + i%4, start + 8, start + 9 + s.random.IntN(end-start-9), end - 1} {
			bad := bytes.Clone(data)
			bad[at] ^= 1 << s.random.IntN(8)
			r := open(t, bad)
			for index := range r.Chunks() {
				if err := s.checkChunk(t, r, index, &c); err != nil {
					if late++; !errors.Is(err, ErrDamaged) || !r.Complete() {
						t.Fatalf("byte %d: %v", at, err)
					}
				}
			}
			r, err := tryOpen(bad, ReaderOptions{Scan: true})
			must(t, err)
			same(t, "steps and completeness of a scan", []any{r.Steps(), r.Complete()}, []any{before, false})
		}
	}
	if late == 0 {
		t.Error("no damage was found behind a sound index")
	}
}

func TestOpenNamesTheProblem(t *testing.T) {
	_, data := smallTrace(t)
	with := func(at int, b byte) []byte {
		changed := bytes.Clone(data)
		changed[at] = b
		return changed
	}
	for name, test := range map[string]struct {
		data []byte
		want error
	}{
		"empty":      {nil, ErrNotTrace},
		"a routine":  {[]byte("tax ; not a trace at all\n"), ErrNotTrace},
		"format 3":   {with(len(magic), 3), ErrNewerFormat},
		"format 0":   {with(len(magic), 0), ErrDamaged},
		"bad header": {with(preambleSize+block.HeadSize+3, '!'), ErrDamaged},
		"sound":      {data, nil},
	} {
		if r, err := tryOpen(test.data, ReaderOptions{Scan: true}); !errors.Is(err, test.want) || err == nil && !r.Complete() {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
	}
}

func TestLimit(t *testing.T) {
	key := append(bytes.Repeat([]byte("k"), 1<<10), 0)
	for name, record := range map[string]func(w *Writer){
		"a long string":          func(w *Writer) { w.Set(1, text(strings.Repeat("x", 1<<17))) },
		"many events":            func(w *Writer) { repeat(1<<15, w.Break) },
		"a key that is repeated": func(w *Writer) { repeat(1<<10, func() { w.Reference(1, key) }) },
	} {
		file := new(memory)
		w := newTestWriter(t, file, 0, 1, 1)
		must(t, w.Start(plainState(), nil))
		w.Step(0, 1)
		record(w)
		must(t, w.Close(Outcome{}))
		must(t, open(t, file.Bytes()).Load(0, new(Chunk)))
		r, err := tryOpen(file.Bytes(), ReaderOptions{Limit: 1 << 16})
		must(t, err)
		if err := r.Load(0, new(Chunk)); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func repeat(n int, do func()) {
	for range n {
		do()
	}
}

// readForged gives each block the right checksum, as a forger would, and then
// reads all there is. It checks what the reader promises of any trace.
func readForged(t *testing.T, data []byte) {
	data = bytes.Clone(data)
	offsets := blocksOf(data)
	for i, end := range offsets[1:] {
		sum := crc32.Checksum(data[offsets[i]+4:end], crc32.MakeTable(crc32.Castagnoli))
		binary.LittleEndian.PutUint32(data[offsets[i]:], sum)
	}
	r, err := tryOpen(data, ReaderOptions{Limit: 1 << 18})
	if err != nil {
		return
	}
	r.Outcome()
	var c Chunk
	for index := range r.Chunks() {
		summary := r.Summary(index)
		summary.Hits(2, 3)
		inChunk := func(step int64) bool {
			if step < summary.FirstStep-1 || step >= summary.end() {
				t.Fatalf("step %d is not in chunk %d", step, index)
			}
			return true
		}
		_ = r.Outputs(index, func(step int64, _ Output) bool { return inChunk(step) })
		if r.Load(index, &c) != nil {
			continue
		}
		same(t, "steps", len(c.Steps), summary.Steps)
		for _, e := range c.Events {
			if got := callOf(&c, e); got.Kind == EventSet && (got.ID == 0 || int(got.ID) >= len(r.Names())) {
				t.Fatalf("name %d is set but not defined", got.ID)
			}
		}
		for _, v := range c.State.Variables {
			walkForged(t, c.Nodes(v.Array, len(c.Events)))
		}
	}
}

func walkForged(t *testing.T, view Nodes) {
	for from := ""; ; {
		key, _, ok := view.AtOrAfter([]byte(from))
		if !ok {
			return
		}
		if before, _, ok := view.Before([]byte(key)); key < from || ok && before >= key {
			t.Fatalf("keys are out of order around %q", key)
		}
		view.Get([]byte(key))
		from = key + "\x00"
	}
}

func TestForgedTraces(t *testing.T) {
	_, data := smallTrace(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		bad := bytes.Clone(data[:len(data)-random.IntN(2)])
		for range 1 + random.IntN(12) {
			bad[random.IntN(len(bad))] += byte(random.IntN(7) - 3)
		}
		readForged(t, bad)
	}
}

func FuzzReader(f *testing.F) {
	_, data := smallTrace(f)
	f.Add(data)
	f.Add(data[:len(data)/4])
	f.Add(newScript(f, 1, shape{steps: 6, chunkSteps: 2, names: 2, sites: 2, fan: 1}).finish(f))
	f.Fuzz(readForged)
}
