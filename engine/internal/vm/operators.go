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
	(*c)[strings.Clone(source)] = p
	return p
}
