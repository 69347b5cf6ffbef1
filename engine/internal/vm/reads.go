package vm

import (
	"bytes"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// This file has the functions that look at variables.

func (m *Machine) load(ref *code.Ref) value.Value {
	symbol, key := m.resolve(ref)
	if v := valueAt(symbol.Storage(), key); v.IsDefined() {
		return v
	}
	return m.undefined(symbol, key)
}

func (m *Machine) get(in *code.Instr) value.Value {
	symbol, key := m.resolve(in.X.(*code.Ref))
	v, otherwise := valueAt(symbol.Storage(), key), m.read(in.A)
	if v.IsDefined() {
		return v
	}
	m.checkGlobal(symbol, key)
	return otherwise
}

func (m *Machine) orDefault(in *code.Instr) value.Value {
	if otherwise := m.read(in.B); *in.A == code.Absent {
		return otherwise
	}
	return *in.A
}

func (m *Machine) data(in *code.Instr) value.Value {
	symbol, key := m.resolve(in.X.(*code.Ref))
	data := dataAt(symbol.Storage(), key)
	if data == 0 {
		m.checkGlobal(symbol, key)
	}
	return value.Int(data)
}

func (m *Machine) zdata(a arguments) value.Value {
	symbol, key := m.resolve(a.ref())
	data := dataAt(symbol.Storage(), key)
	if len(key) == 0 && symbol.Shared != nil {
		data += 100
	}
	return value.Int(data)
}

func (m *Machine) increment(a arguments) value.Value {
	by := value.Int(1)
	if len(a.values) > 0 {
		by = a.values[0]
	}
	symbol, key := m.destination(a.ref())
	sum := valueAt(symbol.Storage(), key)
	if !sum.IsDefined() {
		sum = value.Int(0)
	}
	sum = arith.Add(sum, by)
	m.store(symbol, key, sum)
	return sum
}

func (m *Machine) order(in *code.Instr) value.Value {
	symbol, key := m.resolve(in.X.(*code.Ref))
	return m.neighbor(symbol, key, m.backward("$ORDER", m.read(in.A)))
}

func (m *Machine) backward(function string, direction value.Value) bool {
	backward := value.Equal(direction, value.Int(-1))
	if !backward && !value.Equal(direction, value.Int(1)) {
		fault.OrderDirection.Raise("the direction of %s must be 1 or -1, not %s", function, value.Quote(direction, m.config.UTF8))
	}
	return backward
}

func (m *Machine) previous(a arguments) value.Value {
	symbol, key := m.resolve(a.ref())
	return m.neighbor(symbol, key, true)
}

// next is $NEXT, the old $ORDER that starts and ends with -1.
func (m *Machine) next(a arguments) value.Value {
	symbol, key := m.resolve(a.ref())
	if len(key) == 0 {
		fault.VariableExpected.Raise("$NEXT needs a variable with subscripts")
	}
	parent := parentLength(key)
	if last, _ := value.FirstSubscript(view(key[parent:])); value.Equal(last, value.Int(-1)) {
		key = append(key[:parent], emptySubscript...)
	}
	if found := m.neighbor(symbol, key, false); found.String() != "" {
		return found
	}
	return value.Int(-1)
}

// neighbor returns the subscript after or before a node's last, or "".
func (m *Machine) neighbor(symbol *code.Symbol, key []byte, backward bool) value.Value {
	if len(key) == 0 {
		return m.neighborName(symbol, backward)
	}
	nodes, parent := symbol.Storage().Nodes, parentLength(key)
	var found []byte
	switch {
	case !backward:
		found, _ = atOrAfter(nodes, append(key, 0xFF))
	case string(key[parent:]) == emptySubscript:
		found = before(nodes, append(key[:parent], 0xFF))
	default:
		found = before(nodes, key)
	}
	if len(found) <= parent || !bytes.Equal(found[:parent], key[:parent]) {
		m.checkGlobal(symbol, key[:parent])
		return value.Str("")
	}
	subscript, _ := value.FirstSubscript(view(found[parent:]))
	if subscript.IsStr() {
		return value.Str(strings.Clone(subscript.RawStr()))
	}
	return subscript
}

// neighborName is $ORDER of a name: the next local or global that exists.
func (m *Machine) neighborName(from *code.Symbol, backward bool) value.Value {
	best := ""
	for _, s := range m.space.Symbols {
		if s.Class == from.Class && s != from && s.Name[:1] != code.PrivateMark && (s.Name < from.Name) == backward &&
			(best == "" || (s.Name > best) == backward) && dataAt(s.Storage(), nil) != 0 {
			best = s.Name
		}
	}
	return value.Str(best)
}

// query is $QUERY. The direction is YottaDB's.
func (m *Machine) query(a arguments) value.Value {
	if symbol, found, ok := m.queryNode(a); ok {
		return m.spellNode(symbol, found)
	}
	return value.Str("")
}

func (m *Machine) queryNode(a arguments) (symbol *code.Symbol, found []byte, ok bool) {
	backward := len(a.values) > 0 && m.backward("$QUERY", a.values[0])
	symbol, key := m.resolve(a.ref())
	variable, parent := symbol.Storage(), parentLength(key)
	m.checkGlobal(symbol, key[:parent])
	switch {
	case !backward:
		found, _ = atOrAfter(variable.Nodes, append(key, 0))
	case string(key[parent:]) == emptySubscript:
		found = before(variable.Nodes, append(key[:parent], 0xFF))
	default:
		found = before(variable.Nodes, key)
	}
	return symbol, found, found != nil || backward && len(key) > 0 && variable.Value.IsDefined()
}

// nameOf is $NAME.
func (m *Machine) nameOf(a arguments) value.Value {
	depth := a.integer(0, value.MaxInt)
	if depth < 0 {
		fault.NameDepth.Raise("$NAME cannot keep %d subscripts", depth)
	}
	symbol, key := m.name(a.ref())
	end := 0
	for ; depth > 0 && end < len(key); depth-- {
		end += bytes.IndexByte(key[end:], 0) + 1
	}
	return m.spellNode(symbol, key[:end])
}

// nameParts splits a name as $NAME spells it.
func (m *Machine) nameParts(spelled string) (environment, name string, subscripts []value.Value) {
	if m.spelled.is(spelled) {
		return "", m.spelled.symbol.Name, value.Subscripts(string(m.spelled.key))
	}
	refuse := func() {
		fault.NotAName.Raise("%s is not a name as $NAME would spell it", value.Quote(value.Str(spelled), m.config.UTF8))
	}
	plain := spelled
	if strings.HasPrefix(plain, "^|") || strings.HasPrefix(plain, "^[") {
		first, rest, ok := value.Unquote(plain[2:])
		if ok && strings.HasPrefix(rest, ",") {
			_, rest, ok = value.Unquote(rest[1:])
		}
		if !ok || rest == "" || rest[0] != '|' && rest[0] != ']' {
			refuse()
		}
		environment, plain = first.String(), "^"+rest[1:]
	}
	name, key, ok := m.parseName(plain)
	if !ok || !canonicalNumbers(plain) {
		refuse()
	}
	return environment, name, value.Subscripts(string(key))
}

// canonicalNumbers reports whether every subscript that is not a string is a
// canonical number.
func canonicalNumbers(name string) bool {
	_, rest, _ := strings.Cut(name, "(")
	for rest != "" {
		subscript, after, ok := value.Unquote(rest)
		if ok && rest[0] != '"' && rest[0] != '$' && rest[:len(rest)-len(after)] != subscript.String() {
			return false
		}
		if !ok || after == "" {
			break
		}
		rest = after[1:]
	}
	return true
}

func (m *Machine) qlength(a arguments) value.Value {
	_, _, subscripts := m.nameParts(a.text(0))
	return value.Int(int64(len(subscripts)))
}

func (m *Machine) qsubscript(a arguments) value.Value {
	environment, name, subscripts := m.nameParts(a.text(0))
	switch n := a.integer(1, 0); {
	case n < -1:
		fault.NoSuchSubscript.Raise("$QSUBSCRIPT has no part %d: -1 is the environment, 0 the name, and the subscripts follow", n)
	case n == -1:
		return value.Str(environment)
	case n == 0:
		return value.Str(name)
	case n <= int64(len(subscripts)):
		return subscripts[n-1]
	}
	return value.Str("")
}
