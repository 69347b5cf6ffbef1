package code

import (
	"strings"
	"unsafe"

	"mrewind/engine/internal/array"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Variable is the storage of a variable.
type Variable struct {
	Value value.Value
	Nodes *Nodes // nil until it gets a subscripted node
}

// Empty reports whether there is nothing in v to hide or kill.
func (v *Variable) Empty() bool { return !v.Value.IsDefined() && v.Nodes == nil }

// Nodes are the subscripted nodes of a variable.
type Nodes struct {
	Tree array.Tree
	// Borrowed stands in for Tree until the first write. It lets a debugger
	// evaluate code against a large array without loading it.
	Borrowed observe.Nodes
	Number   observe.Array
}

// Class says what kind of thing a name is.
type Class uint8

// The classes of name. Those from Global on start with "^".
const (
	Local      Class = iota
	Special          // "$ECODE"
	Global           // "^x"
	Structured       // "^$JOB"
	Foreign          // a global in an environment: `^|"other"|x`
)

// Symbol is a name, with the variable that it means now.
//
// Instructions point straight at Value. While the variable has other names it
// lives in Shared, and Value is undefined; so the test for an undefined operand
// also catches a shared one, and only then is the symbol looked at.
type Symbol struct {
	Variable
	Shared *Variable
	Name   string
	Number observe.Name
	Class  Class
}

// Storage returns the variable that the name means now.
func (s *Symbol) Storage() *Variable {
	if s.Shared != nil {
		return s.Shared
	}
	return &s.Variable
}

// SymbolAt returns the symbol of an operand that is a variable. An operand that
// is undefined always is one: constants and temporaries never are.
func SymbolAt(operand *value.Value) *Symbol { return (*Symbol)(unsafe.Pointer(operand)) }

// MaxTemps is how many temporaries one command can need at once.
const MaxTemps = 255

// Space is everything that the code of one machine points at.
type Space struct {
	// Temps serve all frames: a call saves those that are live.
	Temps [MaxTemps]value.Value
	// TempsUsed bounds the temporaries that any code uses.
	TempsUsed int
	// Symbols has every symbol, at its number less one.
	Symbols []*Symbol
	Locals  []*Symbol
	// Observer, if not nil, is told of each new name and source, and makes the
	// compiler add the instructions that report steps and writes.
	Observer observe.Observer
	// Sites is how many sites have been numbered.
	Sites observe.SiteID

	byName map[string]*Symbol
	// recent spares the map for the special variables, which the machine asks for by name.
	recent [32]*Symbol
}

// Lookup returns the symbol of a name, or nil if it has never been mentioned.
func (s *Space) Lookup(name string) *Symbol {
	if len(name) < 3 {
		return s.byName[name]
	}
	slot := &s.recent[(uint(name[1])+3*uint(name[2])+uint(len(name)))%uint(len(s.recent))]
	if *slot == nil || (*slot).Name != name {
		symbol := s.byName[name]
		if symbol == nil {
			return nil
		}
		*slot = symbol
	}
	return *slot
}

// Symbol returns the one symbol of a name.
func (s *Space) Symbol(name string) *Symbol {
	if symbol := s.Lookup(name); symbol != nil {
		return symbol
	}
	if s.byName == nil {
		s.byName = map[string]*Symbol{}
	}
	symbol := &Symbol{Name: strings.Clone(name), Number: observe.Name(len(s.Symbols) + 1), Class: classOf(name)}
	symbol.Value = value.Undefined()
	s.byName[symbol.Name] = symbol
	s.Symbols = append(s.Symbols, symbol)
	if symbol.Class == Local {
		s.Locals = append(s.Locals, symbol)
	}
	if s.Observer != nil {
		s.Observer.DefineName(symbol.Number, symbol.Name)
	}
	return symbol
}

func classOf(name string) Class {
	switch {
	case name[0] == '$':
		return Special
	case name[0] != '^':
		return Local
	case name[1] == '$':
		return Structured
	case strings.HasPrefix(name, "^||"):
		return Global
	case name[1] == '|' || name[1] == '[':
		return Foreign
	}
	return Global
}
