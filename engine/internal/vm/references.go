package vm

import (
	"bytes"
	"encoding/binary"
	"strconv"
	"strings"
	"unsafe"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/shortkey"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/value"
)

// emptySubscript is the key of the subscript "".
const emptySubscript = "\x01\x00"

// maxGlobalKey is the longest key of a global node. It is about GT.M's limit.
const maxGlobalKey = 1019

// keySlack is the room kept after a key: for a naked reference's parent, and
// because package array reads short keys a word at a time.
const keySlack = 256

// view reads a key as a string, for as long as the key does not change.
func view(key []byte) string { return unsafe.String(unsafe.SliceData(key), len(key)) }

// parentLength returns the length of a key without its last subscript.
func parentLength(key []byte) int {
	n := len(key) - 1
	for n > 0 && key[n-1] != 0 {
		n--
	}
	return max(n, 0)
}

// spell builds a reference as it is written: the symbol is nil if it is naked.
// The key is valid until the next reference is built.
func (m *Machine) spell(ref *code.Ref) (*code.Symbol, []byte) {
	symbol, key := ref.Symbol, m.key[:0]
	if ref.Base != nil {
		var base string
		symbol, base = m.space.UnpackRef(*ref.Base)
		key = append(key, base...)
	}
	if len(ref.Prefix) > 0 {
		key = append(key, ref.Prefix...)
	}
	for _, subscript := range ref.Subscripts {
		if !subscript.IsDefined() && ref.Probe && symbol != nil && symbol.Class == code.Local && dataAt(symbol.Storage(), key) < 10 {
			key = value.AppendKey(key, code.SymbolAt(subscript).Storage().Value)
			continue
		}
		key = value.AppendKey(key, m.read(subscript))
	}
	if len(key)+keySlack > cap(m.key) {
		m.key = make([]byte, 0, 2*(len(key)+keySlack))
	}
	if ref.Base != nil && len(key) > 2*syntax.MaxSubscripts {
		checkSubscripts(key)
	}
	return symbol, key
}

func checkSubscripts(key []byte) {
	if bytes.Count(key, []byte{0}) > syntax.MaxSubscripts {
		fault.TooManySubscripts.Raise("a variable can have at most %d subscripts", syntax.MaxSubscripts)
	}
}

// name returns the node that a reference names, and does not go to it.
func (m *Machine) name(ref *code.Ref) (*code.Symbol, []byte) {
	symbol, key := m.spell(ref)
	if symbol != nil {
		return symbol, key
	}
	if m.reference == nil || len(m.referenceKey) == 0 {
		fault.NakedUndefined.Raise("this naked reference has nothing to go by: it needs an earlier reference to a subscripted global")
	}
	parent := m.referenceKey[:parentLength(m.referenceKey)]
	whole := append(key, parent...) //nolint:gocritic // key is then moved up within whole
	copy(whole[len(parent):], whole[:len(key)])
	copy(whole, parent)
	if len(whole) > 2*syntax.MaxSubscripts {
		checkSubscripts(whole)
	}
	return m.reference, whole
}

// shortKey returns the key of a reference that is Plain, if its subscripts
// fit in a word, and otherwise nil.
func (m *Machine) shortKey(ref *code.Ref) []byte {
	var key uint64
	var used uint
	for _, subscript := range ref.Subscripts {
		var word uint64
		var bits uint
		if subscript.IsInt() {
			word, bits = shortkey.Of(uint64(subscript.RawInt()))
		} else if subscript.IsStr() {
			word, bits = shortkey.OfText(subscript.RawStr())
		}
		if key, used = key|word>>(used%64), used+bits; bits == 0 || used > 64 {
			return nil
		}
	}
	binary.BigEndian.PutUint64(m.word[:], key)
	return m.word[:used/8]
}

// resolve returns the node that a read refers to, and moves the naked indicator.
func (m *Machine) resolve(ref *code.Ref) (*code.Symbol, []byte) {
	if ref.Plain {
		if key := m.shortKey(ref); key != nil {
			return ref.Symbol, key
		}
	}
	symbol, key := m.name(ref)
	if symbol.Class < code.Global {
		return symbol, key
	}
	switch symbol.Class {
	case code.Structured:
		return m.structured(symbol, key), key
	case code.Foreign:
		symbol = m.native(symbol)
	}
	if m.number > 0 {
		symbol = m.ownCopy(symbol)
	}
	if len(m.work.levels) > 0 {
		m.work.use(symbol)
	}
	if !ref.Quiet {
		m.refer(symbol, key)
	}
	return symbol, key
}

// destination returns the node that a write refers to. The write itself moves
// the naked indicator.
func (m *Machine) destination(ref *code.Ref) (*code.Symbol, []byte) {
	if ref.Plain {
		if key := m.shortKey(ref); key != nil {
			return ref.Symbol, key
		}
	}
	symbol, key := m.name(ref)
	if symbol.Class < code.Global {
		return symbol, key
	}
	switch symbol.Class {
	case code.Structured:
		fault.GlobalNameExpected.Raise("%s describes the system, and cannot be changed", symbol.Name)
	case code.Foreign:
		symbol = m.native(symbol)
	}
	if m.number > 0 {
		symbol = m.ownCopy(symbol)
	}
	m.checkGlobal(symbol, key)
	return symbol, key
}

// privateGlobal starts the name of a global that each job has for itself.
const privateGlobal = "^||"

// ownCopy returns the running job's copy of such a global, which has the job's
// number in its name.
func (m *Machine) ownCopy(symbol *code.Symbol) *code.Symbol {
	if !strings.HasPrefix(symbol.Name, privateGlobal) || strings.Contains(symbol.Name, "#") {
		return symbol
	}
	return m.space.Symbol(symbol.Name + "#" + strconv.Itoa(m.number))
}

// refer sets the last global reference. A nil symbol clears it.
func (m *Machine) refer(symbol *code.Symbol, key []byte) {
	if m.observer != nil && (symbol != m.reference || !bytes.Equal(key, m.referenceKey)) {
		if symbol == nil {
			m.observer.Reference(0, nil)
		} else {
			m.observer.Reference(symbol.Number, key)
		}
	}
	m.reference, m.referenceKey = symbol, append(m.referenceKey[:0], key...)
}

// checkGlobal refuses a key that no global can have. A node that exists has
// passed already, so a read checks only when it finds nothing.
func (m *Machine) checkGlobal(symbol *code.Symbol, key []byte) {
	if symbol.Class != code.Global {
		return
	}
	if len(key)+len(symbol.Name) > maxGlobalKey {
		fault.KeyTooLong.Raise("the subscripts of this node of %s are longer than %d bytes", symbol.Name, maxGlobalKey)
	}
	start := true
	for _, b := range key {
		if start && b == emptySubscript[0] {
			fault.EmptySubscript.Raise("a global cannot have an empty subscript: %s", m.format(symbol, key))
		}
		start = b == 0
	}
}

// format spells a node as $NAME does.
func (m *Machine) format(symbol *code.Symbol, key []byte) string {
	name := strings.TrimPrefix(symbol.Name, code.PrivateMark)
	if name == objectsName {
		object, rest := value.FirstSubscript(view(key))
		property, rest := value.FirstSubscript(rest)
		name, key = object.String()+"."+property.String(), key[len(key)-len(rest):]
	} else if strings.HasPrefix(name, privateGlobal) {
		name, _, _ = strings.Cut(name, "#")
	}
	return value.FormatName(name, view(key), m.config.UTF8 || m.scripts != nil)
}

func (m *Machine) undefined(symbol *code.Symbol, key []byte) value.Value {
	m.checkGlobal(symbol, key)
	switch {
	case m.tolerant:
	case symbol.Class < code.Global:
		fault.UndefinedLocal.Raise("this local variable has no value: %s", m.format(symbol, key))
	default:
		fault.UndefinedGlobal.Raise("this global node has no value: %s", m.format(symbol, key))
	}
	return value.Str("")
}

func (m *Machine) pack(in *code.Instr) value.Value {
	if in.N == 1 {
		return m.joined.pack(m.resolve(in.X.(*code.Ref)))
	}
	return m.joined.pack(m.spell(in.X.(*code.Ref)))
}

func (m *Machine) touch(in *code.Instr) {
	ref := in.X.(*code.Ref)
	if ref.Base != nil {
		if symbol, _ := m.space.UnpackRef(*ref.Base); symbol != nil && symbol.Class == code.Local {
			return
		}
	}
	m.resolve(ref)
}

// local returns the symbol of a reference that must be just a local's name.
func (m *Machine) local(ref *code.Ref) *code.Symbol {
	symbol, key := m.spell(ref)
	if symbol == nil || symbol.Class != code.Local {
		fault.VariableExpected.Raise("this indirection gives a global, where only a local variable can be")
	}
	if len(key) > 0 {
		fault.ExtraCharacters.Raise("this indirection gives %s, where only a name without subscripts can be", m.format(symbol, key))
	}
	return symbol
}

// foreignName is the parts of a global's name that has an environment.
type foreignName struct {
	environment string
	symbol      *code.Symbol
}

// environment makes the reference ^|"environment"|name.
func (m *Machine) environment(in *code.Instr) value.Value {
	operands := in.X.(*code.Operands)
	symbol := operands.Refs[0].Symbol
	if symbol.Class == code.Structured {
		return code.PackRef(symbol, nil)
	}
	var parts []string
	for _, arg := range operands.Args {
		parts = append(parts, value.Quote(m.read(arg), m.config.UTF8))
	}
	brackets := "||"
	if in.N == '[' {
		brackets = "[]"
	}
	foreign := m.space.Symbol("^" + brackets[:1] + strings.Join(parts, ",") + brackets[1:] + symbol.Name[1:])
	if m.foreign == nil {
		m.foreign = map[*code.Symbol]foreignName{}
	}
	m.foreign[foreign] = foreignName{m.read(operands.Args[0]).String(), symbol}
	return code.PackRef(foreign, nil)
}

// native returns the global that a name with an environment means. There is
// one set of globals, so the environment must be the default one.
func (m *Machine) native(symbol *code.Symbol) *code.Symbol {
	name := m.foreign[symbol]
	if name.environment != "" && name.environment != m.stored("$ZGBLDIR", defaultDirectory) {
		fault.NoEnvironment.Raise("there is no environment %q: only one set of globals is supported", name.environment)
	}
	return name.symbol
}

// defaultDirectory is what $ZGBLDIR starts as.
const defaultDirectory = "mumps.gld"
