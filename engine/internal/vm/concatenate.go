package vm

import (
	"unsafe"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/store"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// joiner makes the results of concatenation. No byte of a string ever changes,
// but a string that has room after it can be extended where it lies. So building
// one by appending takes linear time.
type joiner struct {
	// growing are the latest long results.
	growing [4][]byte
	next    int
}

func endsAt(s string, buffer []byte) bool {
	return uintptr(unsafe.Pointer(unsafe.StringData(s)))+uintptr(len(s)) ==
		uintptr(unsafe.Pointer(unsafe.SliceData(buffer)))+uintptr(len(buffer)) && len(s) <= len(buffer)
}

func (m *Machine) concatenate(args []code.Operand) value.Value {
	// The operands are put after the pool's strings, which costs nothing if the
	// result turns out not to belong there.
	j := &m.joined
	first, pool := m.read(args[0]), m.vars.Pool.Open()
	filled := len(pool)
	var head string
	if first.IsStr() && (len(first.RawStr()) >= text.Long || endsAt(first.RawStr(), pool)) {
		head, args = first.RawStr(), args[1:]
	}
	for _, arg := range args {
		switch v := m.read(arg); {
		case !v.IsStr():
			pool = v.Append(pool)
		case len(v.RawStr()) == 1:
			pool = append(pool, v.RawStr()[0])
		default:
			pool = append(pool, v.RawStr()...)
		}
	}
	if tail := pool[filled:]; len(head)+len(tail) >= text.Long {
		return value.Str(j.extend(head, tail))
	}
	return value.Str(m.vars.Pool.Keep(pool, filled-len(head)))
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
	return store.View(j.growing[slot])
}
