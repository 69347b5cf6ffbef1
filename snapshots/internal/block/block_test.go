package block

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"testing"

	"mrewind/snapshots/internal/wire"
)

const preamble = "start"

func reader(file []byte) *Reader {
	return &Reader{File: bytes.NewReader(file), Size: func() int64 { return int64(len(file)) }, Limit: 1 << 20}
}

type written struct {
	offset   int64
	sections [][]byte
}

// sampleFile has blocks of sections that are empty, compressible or neither.
func sampleFile(t *testing.T, blocks, longest int) ([]byte, []written) {
	random := rand.New(rand.NewPCG(1, 1))
	var file bytes.Buffer
	w, list := NewWriter(&file, []byte(preamble)), make([]written, blocks)
	for i := range list {
		for range i % 4 {
			section, spread := make([]byte, random.IntN(longest)), 1<<(8*random.IntN(2))
			for j := range section {
				section[j] = byte(random.IntN(spread))
			}
			list[i].sections = append(list[i].sections, section)
		}
		list[i].offset = w.Append(Chunk, list[i].sections...)
	}
	if err := w.Flush(); err != nil || w.Size() != int64(file.Len()) {
		t.Fatalf("%d bytes of %d were counted: %v", w.Size(), file.Len(), err)
	}
	return file.Bytes(), list
}

func TestBlocksComeBack(t *testing.T) {
	file, list := sampleFile(t, 60, 40000) // several times the writer's buffer
	r, offset := reader(file), int64(len(preamble))
	for _, want := range list {
		b, err := r.Read(offset, Chunk)
		if err != nil || offset != want.offset {
			t.Fatalf("the block at %d should be at %d: %v", offset, want.offset, err)
		}
		for i, section := range append(want.sections, nil) {
			if got, err := b.Append([]byte("x"), i); err != nil || string(got) != "x"+string(section) || b.Size(i) != len(section) {
				t.Errorf("section %d at %d differs: %v", i, offset, err)
			}
		}
		offset = b.End
	}
	if offset != int64(len(file)) || !r.Intact(list[0].offset) {
		t.Errorf("the blocks end at %d of %d, or are not intact", offset, len(file))
	}
	if _, err := r.Read(list[0].offset, Page); !errors.Is(err, wire.ErrDamaged) {
		t.Errorf("the wrong type gives %v", err)
	}
}

func TestDamageIsFoundInItsOwnBlock(t *testing.T) {
	file, list := sampleFile(t, 6, 120)
	owner := 0
	for at := list[0].offset; at < int64(len(file)); at++ {
		if owner+1 < len(list) && at == list[owner+1].offset {
			owner++
		}
		flipped := bytes.Clone(file)
		flipped[at] ^= 1 << (at % 8)
		for i, b := range list {
			if _, err := reader(flipped).Any(b.offset); errors.Is(err, wire.ErrDamaged) != (i == owner) {
				t.Fatalf("with byte %d changed, block %d gives %v", at, i, err)
			}
			if _, err := reader(file[:at]).Any(b.offset); errors.Is(err, wire.ErrDamaged) != (i >= owner) {
				t.Fatalf("cut at byte %d, block %d gives %v", at, i, err)
			}
		}
		if reader(flipped).Intact(list[0].offset) || reader(file[:at]).Intact(list[0].offset) != (at == list[owner].offset) {
			t.Fatalf("Intact is wrong about byte %d", at)
		}
	}
}

// sealed gives any body a head whose checksum is right.
func sealed(body []byte) []byte {
	rest := append(append(binary.LittleEndian.AppendUint32(nil, uint32(len(body))), byte(Chunk)), body...)
	return append(binary.LittleEndian.AppendUint32(nil, crc32.Checksum(rest, castagnoli)), rest...)
}

func TestAChecksumDoesNotExcuseABadBody(t *testing.T) {
	section := func(size int, stored string) []byte { return wire.AppendString(wire.AppendUint(nil, size), stored) }
	for name, c := range map[string]struct {
		body []byte
		want error
	}{
		"cut short":          {section(3, "abc")[:4], wire.ErrDamaged},
		"longer when stored": {section(2, "abc"), wire.ErrDamaged},
		"too many sections":  {bytes.Repeat(section(0, ""), maxSections+1), wire.ErrDamaged},
		"not compressed":     {section(9, "abc"), wire.ErrDamaged},
		"over the limit":     {bytes.Repeat(section(1<<19+1, "abc"), 2), wire.ErrTooLarge},
	} {
		b, err := reader(sealed(c.body)).Any(0)
		if err == nil {
			err = b.Decoder(0, 0).Err
		}
		if !errors.Is(err, c.want) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

// stingy takes half of each write, and reports no error.
type stingy struct{ writes int }

func (s *stingy) Write(b []byte) (int, error) {
	s.writes++
	return len(b) / 2, nil
}

func TestNothingIsWrittenAfterAnError(t *testing.T) {
	var file stingy
	w := NewWriter(&file, nil)
	for range 2 {
		w.Append(Chunk, []byte("abc"))
		if err := w.Flush(); !errors.Is(err, io.ErrShortWrite) || file.writes != 1 {
			t.Fatalf("after %d writes it gives %v", file.writes, err)
		}
	}
}
