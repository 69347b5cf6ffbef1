package layer

import (
	"bytes"
	"errors"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/wire"
)

// pageSize is the decoded size at which a page ends. It is a few KB in the file.
const pageSize = 32 << 10

var errOrder = errors.New("recording the trace: nodes are not in key order")

// A builder writes one layer after another, from entries in key order.
type builder struct {
	out *block.Writer

	bottom bool // there is no older layer, so nothing to hide
	layer  layer
	size   int64 // of the layer's keys and values
	last   []byte
	root   []byte // the outermost cut so far, while keys are under it
	err    error

	first               []byte // of the open page
	filled              int
	heads, keys, values []byte
}

func (b *builder) begin(bottom bool) {
	b.bottom, b.layer, b.size, b.last, b.root = bottom, layer{}, 0, b.last[:0], b.root[:0]
}

func (b *builder) add(key []byte, op Op, value []byte) {
	if b.bottom || len(b.root) > 0 && bytes.HasPrefix(key, b.root) {
		if op &= Set; op == Erase {
			return
		}
	} else if op&Cut != 0 {
		b.root = append(b.root[:0], key...)
		b.layer.hasCuts = true
	}
	shared := wire.Shared(b.last, key)
	if shared == len(key) || shared < len(b.last) && key[shared] < b.last[shared] {
		b.err = errOrder
		return
	}
	b.last = append(b.last[:shared], key[shared:]...)
	if b.filled == 0 {
		b.first, shared = bytes.Clone(key), 0
	}
	b.heads = wire.AppendUint(wire.AppendUint(b.heads, shared<<2|int(op)), len(key)-shared)
	b.keys = append(b.keys, key[shared:]...)
	b.filled += len(key)
	if op&Set != 0 {
		b.heads = wire.AppendUint(b.heads, len(value))
		b.values = append(b.values, value...)
		b.filled += len(value)
	}
	if b.filled >= pageSize {
		b.endPage()
	}
}

// share adds a page that is in the file already, and whose entries only set nodes.
func (b *builder) share(ref pageRef, filled int) {
	if b.filled > 0 {
		b.endPage()
	}
	b.layer.pages = append(b.layer.pages, ref)
	b.size += int64(filled)
	b.last = append(b.last[:0], ref.last...)
}

func (b *builder) endPage() {
	offset := b.out.Append(block.Page, b.heads, b.keys, b.values)
	b.layer.pages = append(b.layer.pages, pageRef{offset, b.first, bytes.Clone(b.last)})
	b.size += int64(b.filled)
	b.filled, b.heads, b.keys, b.values = 0, b.heads[:0], b.keys[:0], b.values[:0]
}

// end returns the layer's offset, unless it has no entry.
func (b *builder) end() (offset int64, ok bool) {
	if b.filled > 0 {
		b.endPage()
	}
	if len(b.layer.pages) == 0 {
		return 0, false
	}
	return b.out.Append(block.Layer, b.layer.encode()), true
}
