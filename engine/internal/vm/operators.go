package vm

import (
	"strings"
	"unsafe"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/pattern"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// read returns the value of an operand.
func (m *Machine) read(operand code.Operand) value.Value {
	if operand.IsDefined() {
		return *operand
	}
	return m.readShared(operand)
}

// readShared reads a local that has other names, or no value.
func (m *Machine) readShared(operand code.Operand) value.Value {
	symbol := code.SymbolAt(operand)
	if symbol.Shared != nil && symbol.Shared.Value.IsDefined() {
		return symbol.Shared.Value
	}
	return m.undefined(symbol, nil)
}

func (m *Machine) integer(operand code.Operand) int64 { return arith.ToInt(m.read(operand)) }

func (m *Machine) relate(in *code.Instr) bool {
	a := m.read(in.A)
	switch in.Op {
	case code.IfContains:
		return strings.Contains(a.String(), m.read(in.B).String())
	case code.IfFollows:
		return a.String() > m.read(in.B).String()
	case code.IfSortsAfter:
		return value.Collate(a, m.read(in.B)) > 0
	}
	if in.B != nil {
		return m.patterns.parse(m.read(in.B).String(), m.config.UTF8).Match(a.String())
	}
	return in.X.(*pattern.Pattern).Match(a.String())
}

// patternCache holds the patterns that indirection has supplied lately.
type patternCache map[string]*pattern.Pattern

func (c *patternCache) parse(source string, utf8 bool) *pattern.Pattern {
	if p := (*c)[source]; p != nil {
		return p
	}
	p, length, f := pattern.Parse(source, utf8)
	if f != nil {
		panic(f)
	}
	if length < len(source) {
		fault.ExtraCharacters.Raise("%q is more than a pattern", source)
	}
	if len(*c) == 0 || len(*c) >= 256 {
		*c = patternCache{}
	}
	(*c)[source] = p
	return p
}

// joiner makes the results of concatenation.
//
// It leaves room after a long result, and fills the room if that result is next
// extended. So building a string by appending takes linear time, while no byte
// of a string ever changes.
type joiner struct {
	scratch []byte
	growing [4][]byte
	next    int
}

// longString is the length from which a string is worth leaving room after.
const longString = 256

func (m *Machine) concatenate(args []code.Operand) value.Value {
	j := &m.joined
	first, joined := m.read(args[0]), j.scratch[:0]
	long := first.IsStr() && len(first.RawStr()) >= longString
	if !long {
		joined = first.Append(joined)
	}
	for _, arg := range args[1:] {
		joined = m.read(arg).Append(joined)
	}
	j.scratch = joined[:0]
	if long {
		return value.Str(j.extend(first.RawStr(), joined))
	}
	text.CheckLength(int64(len(joined)))
	return value.Str(string(joined))
}

func (j *joiner) extend(head string, tail []byte) string {
	length := len(head) + len(tail)
	text.CheckLength(int64(length))
	slot, room := j.next, 0
	for i, buffer := range j.growing {
		if len(buffer) == len(head) && &buffer[0] == unsafe.StringData(head) {
			slot, room = i, length/2
		}
	}
	if room == 0 {
		j.next = (j.next + 1) % len(j.growing)
	}
	buffer := j.growing[slot]
	if room == 0 || cap(buffer) < length {
		buffer = append(make([]byte, 0, length+room), head...)
	}
	buffer = append(buffer, tail...)
	j.growing[slot] = buffer
	return unsafe.String(&buffer[0], length)
}
