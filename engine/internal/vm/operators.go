package vm

import (
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/pattern"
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

func (m *Machine) integer(operand code.Operand) int64 {
	if operand.IsInt() {
		return operand.RawInt()
	}
	return arith.ToInt(m.read(operand))
}

func (m *Machine) string(operand code.Operand) string {
	if operand.IsStr() {
		return operand.RawStr()
	}
	return m.spellOperand(operand)
}

func (m *Machine) spellOperand(operand code.Operand) string {
	v := m.read(operand)
	if v.IsStr() {
		return v.RawStr()
	}
	return m.joined.Spell(v)
}

// contains is strings.Contains, with no call for one byte in a few.
func contains(s, part string) bool {
	if len(part) != 1 || len(s) > 16 {
		return strings.Contains(s, part)
	}
	found := false
	for i := range len(s) {
		if s[i] == part[0] {
			found = true
		}
	}
	return found
}

// relate works out ], ]] and a match whose pattern is indirect.
func (m *Machine) relate(in *code.Instr) bool {
	switch in.Op {
	case code.IfFollows:
		return m.string(in.A) > m.string(in.B)
	case code.IfSortsAfter:
		return value.Collate(m.read(in.A), m.read(in.B)) > 0
	}
	subject := m.string(in.A)
	return m.patterns.parse(m.string(in.B), m.config.UTF8).Match(subject)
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
	(*c)[strings.Clone(source)] = p
	return p
}
