package vm

import (
	"strings"
	"unsafe"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

const (
	// longString is the length from which a string gets memory of its own.
	longString = 256
	poolSize   = 8 << 10
)

// joiner makes the results of concatenation. No byte of a string ever changes,
// but a string that has room after it can be extended where it lies. So building
// one by appending takes linear time.
type joiner struct {
	// Short results lie one after another in pool, which saves an allocation
	// each. The collector frees a pool when none of its strings is in use.
	pool, lastPool []byte
	// growing are the latest long results.
	growing [4][]byte
	next    int
}

func endsAt(s string, buffer []byte) bool {
	return uintptr(unsafe.Pointer(unsafe.StringData(s)))+uintptr(len(s)) ==
		uintptr(unsafe.Pointer(unsafe.SliceData(buffer)))+uintptr(len(buffer)) && len(s) <= len(buffer)
}

func liesIn(s string, buffer []byte) bool {
	return uintptr(unsafe.Pointer(unsafe.StringData(s)))-uintptr(unsafe.Pointer(unsafe.SliceData(buffer))) < uintptr(len(buffer))
}

// lasting returns a value that is fit to be kept for long: one node must not
// hold on to a whole pool.
func (j *joiner) lasting(v value.Value) value.Value {
	if v.IsStr() && (liesIn(v.RawStr(), j.pool) || liesIn(v.RawStr(), j.lastPool)) {
		return value.Str(strings.Clone(v.RawStr()))
	}
	return v
}

// makeRoom sees to it that the pool has room for any short string.
func (j *joiner) makeRoom() {
	if cap(j.pool)-len(j.pool) < longString {
		j.pool, j.lastPool = make([]byte, 0, poolSize), j.pool
	}
}

// keep returns what has been appended to the pool, and keeps it there if it is short.
func (j *joiner) keep(appended []byte) value.Value {
	s := view(appended[len(j.pool):])
	if len(s) >= longString {
		return value.Str(strings.Clone(s))
	}
	j.pool = j.pool[:len(appended)]
	return value.Str(s)
}

// pack is code.PackRef.
func (j *joiner) pack(symbol *code.Symbol, key []byte) value.Value {
	j.makeRoom()
	return j.keep(code.AppendRef(j.pool, symbol, key))
}

func (m *Machine) concatenate(args []code.Operand) value.Value {
	j := &m.joined
	j.makeRoom()
	// The operands are put after the pool's strings, which costs nothing if the
	// result turns out not to belong there.
	first, pool := m.read(args[0]), j.pool
	var head string
	if first.IsStr() && (len(first.RawStr()) >= longString || endsAt(first.RawStr(), pool)) {
		head = first.RawStr()
	} else {
		pool = first.Append(pool)
	}
	for _, arg := range args[1:] {
		if v := m.read(arg); v.IsStr() && len(v.RawStr()) == 1 {
			pool = append(pool, v.RawStr()[0])
		} else {
			pool = v.Append(pool)
		}
	}
	tail := pool[len(j.pool):]
	if len(head)+len(tail) >= longString {
		return value.Str(j.extend(head, tail))
	}
	start := len(j.pool) - len(head)
	j.pool = j.pool[:len(pool)]
	return value.Str(view(pool[start:]))
}

func (j *joiner) extend(head string, tail []byte) string {
	length := len(head) + len(tail)
	text.CheckLength(int64(length))
	slot, room := j.next, 0
	for i := range j.growing {
		if buffer := j.growing[i]; len(buffer) == len(head) && len(head) > 0 && &buffer[0] == unsafe.StringData(head) {
			slot, room = i, length/2
		}
	}
	if room == 0 {
		j.next = (j.next + 1) % len(j.growing)
	}
	if room == 0 || cap(j.growing[slot]) < length {
		j.growing[slot] = append(make([]byte, 0, length+room), head...)
	}
	j.growing[slot] = append(j.growing[slot], tail...)
	return view(j.growing[slot])
}
