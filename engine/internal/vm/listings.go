package vm

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// This file has ZWRITE and ZSHOW.

func sortByName(symbols []*code.Symbol) []*code.Symbol {
	slices.SortFunc(symbols, func(a, b *code.Symbol) int { return cmp.Compare(a.Name, b.Name) })
	return symbols
}

func (m *Machine) zwrite(in *code.Instr) {
	listing, ok := in.X.(*code.Listing)
	switch {
	case !ok:
		m.writeLine(in.B.String() + value.Quote(m.read(in.A), m.config.UTF8))
	case listing.Globals:
		for _, symbol := range sortByName(m.globals()) {
			if listing.Names.Match(symbol.Name[1:]) {
				m.list(symbol, nil, listing, m.writeLine)
			}
		}
	case listing.Ref == nil:
		m.listLocals(listing, m.writeLine)
	default:
		symbol, key := m.resolve(listing.Ref)
		key = bytes.Clone(key)
		// It is an error to name one node, or a whole variable, that is not there.
		node, rest := m.narrow(bytes.Clone(key), listing.Filters)
		if len(rest) == 0 && (len(listing.Filters) == 0 || !listing.Deeper) && dataAt(symbol.Storage(), node) == 0 {
			m.undefined(symbol, node)
		}
		m.list(symbol, key, listing, m.writeLine)
	}
}

// listLocals lists the locals by name. As in GT.M, a variable with several
// names is listed under the first, and the others point to that.
func (m *Machine) listLocals(listing *code.Listing, line func(string)) {
	firstName := map[*code.Variable]string{}
	for _, symbol := range sortByName(m.visible(m.localsExcept(nil))) {
		if listing.Names != nil && !listing.Names.Match(symbol.Name) {
			continue
		}
		if first, ok := firstName[symbol.Storage()]; ok {
			line("*" + symbol.Name + "=" + first)
			continue
		}
		firstName[symbol.Storage()] = symbol.Name
		m.list(symbol, nil, listing, line)
	}
}

// list gives a line for each node under root that a listing picks.
func (m *Machine) list(symbol *code.Symbol, root []byte, listing *code.Listing, line func(string)) {
	root, filters := m.narrow(root, listing.Filters)
	walk(symbol.Storage(), root, func(key []byte, v value.Value) bool {
		subscripts := value.Subscripts(string(key[len(root):]))
		if len(subscripts) < len(filters) || len(subscripts) > len(filters) && !listing.Deeper {
			return true
		}
		for i, filter := range filters {
			if !m.picks(filter, subscripts[i]) {
				return true
			}
		}
		text := m.format(symbol, key) + "=" + value.Quote(v, m.config.UTF8)
		if len(key) == 0 && symbol.Shared != nil {
			text += " ;*"
		}
		line(text)
		return true
	})
}

// narrow moves the leading filters that pick one subscript into a key.
func (m *Machine) narrow(key []byte, filters []code.Filter) ([]byte, []code.Filter) {
	for ; len(filters) > 0 && filters[0].Exact != nil; filters = filters[1:] {
		key = value.AppendKey(key, m.read(filters[0].Exact))
	}
	return key, filters
}

func (m *Machine) picks(f code.Filter, subscript value.Value) bool {
	return (f.Exact == nil || value.Equal(m.read(f.Exact), subscript)) &&
		(f.From == nil || value.Collate(subscript, m.read(f.From)) >= 0) &&
		(f.To == nil || value.Collate(subscript, m.read(f.To)) <= 0) &&
		(f.Pattern == nil || f.Pattern.Match(subscript.String()))
}

func (m *Machine) zshow(in *code.Instr) {
	codes := strings.ReplaceAll(strings.ToUpper(m.read(in.A).String()), "*", "IVDLS")
	if codes == "" {
		codes = "S"
	}
	sections := make([][]string, len(codes))
	for i := range codes {
		if strings.IndexByte(codes, codes[i]) == i {
			sections[i] = m.section(codes[i])
		}
	}
	into, ok := in.X.(*code.Ref)
	if !ok {
		for _, line := range slices.Concat(sections...) {
			m.writeLine(line)
		}
		return
	}
	symbol, root := m.destination(into)
	for i, lines := range sections {
		if strings.IndexByte(codes, codes[i]) < i {
			continue
		}
		section := value.AppendKey(bytes.Clone(root), value.Str(codes[i:i+1]))
		m.remove(symbol, section)
		first := int64(1)
		if codes[i] == 'L' {
			first = 0 // the line of counts
		}
		for n, line := range lines {
			m.store(symbol, value.AppendKey(section, value.Int(first+int64(n))), value.Str(line))
		}
	}
}

// section returns the lines of one code of ZSHOW.
func (m *Machine) section(letter byte) (lines []string) {
	switch letter {
	case 'S', 'R':
		return m.stackLines()
	case 'D':
		return m.devices.Show()
	case 'V':
		m.listLocals(&code.Listing{Deeper: true}, func(line string) { lines = append(lines, line) })
	case 'L':
		lines = append(lines, fmt.Sprintf("MLG:%d,MLT:0", m.locks.claims))
		for _, name := range m.locks.newestFirst() {
			spelled, c := m.format(name.symbol, []byte(name.key)), m.locks.held[name]
			if c.count > 0 {
				lines = append(lines, fmt.Sprintf("LOCK %s LEVEL=%d", spelled, c.count))
			}
			if c.allocated {
				lines = append(lines, "ZAL "+spelled)
			}
		}
	case 'I':
		for i := range specials {
			if s := &specials[i]; !s.Missing && !s.script {
				lines = append(lines, s.symbol+"="+value.Quote(m.readSpecial(s), m.config.UTF8))
			}
		}
	case 'A', 'B', 'C', 'G', 'T':
		// Relinking, ZBREAK, external calls and database statistics: there are none.
	default:
		fault.ShowCode.Raise("ZSHOW has no code %q", letter)
	}
	return lines
}
