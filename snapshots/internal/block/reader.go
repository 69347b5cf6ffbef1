package block

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"

	"mrewind/snapshots/internal/wire"
)

// maxSections leaves room for sections that a later release may add.
const maxSections = 64

var decoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
})

// Reader reads blocks. It is for one goroutine at a time.
type Reader struct {
	File  io.ReaderAt
	Size  func() int64 // of the file, which may be growing
	Limit int          // of a block's sections together, decompressed

	buffer []byte
	block  Block
}

// Block is a block whose checksum is right. It is valid until the next read.
type Block struct {
	Type        Type
	Offset, End int64
	sections    []section
}

type section struct {
	size   int
	stored []byte
}

// Read reads the block at offset, which must be of type t.
func (r *Reader) Read(offset int64, t Type) (*Block, error) {
	b, err := r.Any(offset)
	if err == nil && b.Type != t {
		return nil, wire.Damaged("the block at byte %d has type %q, not %q", offset, b.Type, t)
	}
	return b, err
}

// Any reads the block at offset.
func (r *Reader) Any(offset int64) (*Block, error) {
	r.buffer = r.buffer[:0]
	if err := r.extend(offset, HeadSize); err != nil {
		return nil, err
	}
	if err := r.extend(offset, int64(binary.LittleEndian.Uint32(r.buffer[4:]))); err != nil {
		return nil, err
	}
	if crc32.Checksum(r.buffer[4:], castagnoli) != binary.LittleEndian.Uint32(r.buffer) {
		return nil, wire.Damaged("the block at byte %d fails its checksum", offset)
	}
	b := &r.block
	*b = Block{Type(r.buffer[8]), offset, offset + int64(len(r.buffer)), b.sections[:0]}
	d := wire.Decoder{Data: r.buffer[HeadSize:]}
	var total int64
	for d.More() {
		s := section{d.Size(), d.Bytes()}
		b.sections = append(b.sections, s)
		d.Check(len(s.stored) <= s.size && len(b.sections) <= maxSections, "the sections are malformed")
		total += int64(s.size)
	}
	if d.Err == nil && total > int64(r.Limit) {
		return nil, r.tooLarge(offset, total)
	}
	return b, b.Wrap(d.Err)
}

// Intact reports whether every block from offset to the end of the file has the
// right checksum. It reads straight through, which is far quicker than Any.
func (r *Reader) Intact(offset int64) bool {
	in := bufio.NewReaderSize(io.NewSectionReader(r.File, offset, r.Size()-offset), 128<<10)
	for {
		head, err := in.Peek(HeadSize)
		if err != nil {
			return len(head) == 0 && errors.Is(err, io.EOF)
		}
		want, rest := binary.LittleEndian.Uint32(head), HeadSize-4+int64(binary.LittleEndian.Uint32(head[4:]))
		var sum uint32
		_, _ = in.Discard(4) // What has been peeked at cannot fail to go.
		for rest > 0 {
			part, err := in.Peek(int(min(rest, int64(in.Size()))))
			if err != nil {
				return false
			}
			sum, rest = crc32.Update(sum, castagnoli, part), rest-int64(len(part))
			_, _ = in.Discard(len(part))
		}
		if sum != want {
			return false
		}
	}
}

// extend reads n more bytes of the block at offset into the buffer.
func (r *Reader) extend(offset, n int64) error {
	have := len(r.buffer)
	if offset < 0 || n > r.Size()-offset-int64(have) {
		return wire.Damaged("the block at byte %d runs past the end of the file", offset)
	}
	if n > int64(r.Limit)+maxSections*2*binary.MaxVarintLen32 {
		return r.tooLarge(offset, n)
	}
	r.buffer = slices.Grow(r.buffer, int(n))[:have+int(n)]
	if got, err := r.File.ReadAt(r.buffer[have:], offset+int64(have)); got < int(n) {
		return fmt.Errorf("reading the trace at byte %d: %w", offset, err)
	}
	return nil
}

func (r *Reader) tooLarge(offset, size int64) error {
	return fmt.Errorf("%w: the block at byte %d takes %d bytes, and the limit is %d",
		wire.ErrTooLarge, offset, size, r.Limit)
}

// Wrap adds the block's place to an error, if there is one.
func (b *Block) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w, in the block at byte %d", err, b.Offset)
}

// Size returns the decompressed size of section i.
func (b *Block) Size(i int) int {
	if i >= len(b.sections) {
		return 0
	}
	return b.sections[i].size
}

// Append decompresses section i onto dst. A section that is missing is empty.
func (b *Block) Append(dst []byte, i int) ([]byte, error) {
	if i >= len(b.sections) {
		return dst, nil
	}
	s := b.sections[i]
	if len(s.stored) == s.size {
		return append(dst, s.stored...), nil
	}
	z, err := decoder()
	if err != nil {
		return dst, err
	}
	// The decoder is quicker with a little room past the end.
	const slack = 16
	dst = slices.Grow(dst, s.size+slack)
	end := len(dst) + s.size
	out, err := z.DecodeAll(s.stored, dst[len(dst):len(dst):end+slack])
	if err != nil || len(out) != s.size {
		return dst, b.Wrap(wire.Damaged("a section does not decompress"))
	}
	return append(dst, out...), nil
}

// Decoder returns a decoder of section i, which has failed already if the
// section does not decompress.
func (b *Block) Decoder(i int, budget int64) *wire.Decoder {
	data, err := b.Append(nil, i)
	return &wire.Decoder{Data: data, Budget: budget, Err: err}
}
