package text

import (
	"strings"
	"unsafe"

	"mrewind/engine/internal/arith/decimal"
	"mrewind/engine/value"
)

const (
	// Long is the length from which a string gets memory of its own.
	Long     = 256
	poolSize = 8 << 10
)

// Pool lays short strings one after another, which saves an allocation each. The
// collector frees a block of them when none is in use. The zero Pool is ready,
// and a function that takes one also takes nil, to allocate as usual.
type Pool struct {
	filled, last []byte
}

// Open returns the strings so far, with room after them for any short one.
func (p *Pool) Open() []byte {
	if cap(p.filled)-len(p.filled) < Long {
		p.filled, p.last = make([]byte, 0, poolSize), p.filled
	}
	return p.filled
}

// Keep takes what Open gave with more appended, and returns the bytes from an
// offset on as a string.
func (p *Pool) Keep(appended []byte, from int) string {
	if len(appended)-from >= Long {
		return string(appended[from:])
	}
	p.filled = p.filled[:len(appended)]
	return freeze(appended[from:])
}

// Spell is v.String.
func (p *Pool) Spell(v value.Value) string {
	if v.IsStr() {
		return v.RawStr()
	}
	return p.spellNumber(v)
}

func (p *Pool) spellNumber(v value.Value) string {
	if v.IsInt() && uint64(v.RawInt()) <= decimal.MostReady {
		return v.String()
	}
	filled := p.Open()
	return p.Keep(v.Append(filled), len(filled))
}

// Lasting returns a value that is fit to be kept for long: one node must not
// hold on to a whole block.
func (p *Pool) Lasting(v value.Value) value.Value {
	if v.IsStr() && (liesIn(v.RawStr(), p.filled) || liesIn(v.RawStr(), p.last)) {
		return value.Str(strings.Clone(v.RawStr()))
	}
	return v
}

func liesIn(s string, buffer []byte) bool {
	return uintptr(unsafe.Pointer(unsafe.StringData(s)))-uintptr(unsafe.Pointer(unsafe.SliceData(buffer))) < uintptr(len(buffer))
}

// take returns n bytes for the caller to fill, and then to freeze.
func (p *Pool) take(n int) []byte {
	if p == nil || n >= Long {
		return make([]byte, n)
	}
	start := len(p.Open())
	p.filled = p.filled[:start+n]
	return p.filled[start:]
}
