// Package builtin has the rows of the tables of intrinsic functions and special
// variables, the arguments that a function is given, and the functions that need
// nothing but those.
package builtin

import (
	"math"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// Many is the most arguments of a function that takes any number.
const Many = math.MaxInt

// Function is a row of a table of functions, which run on an M.
type Function[M any] struct {
	syntax.Function
	// Run is nil for a function that the compiler makes instructions of.
	Run func(M, Arguments) value.Value
	// Set makes the new value, for a function that SET can assign to.
	Set func(m M, old string, a Arguments, with string) (result string, changed bool)
}

// Row returns the row of a function whose arguments are values.
func Row[M any](name, short string, least, most int, help string, run func(M, Arguments) value.Value) Function[M] {
	keyword := syntax.Keyword{Name: name, Short: short, Help: help}
	return Function[M]{Function: syntax.Function{Keyword: keyword, Min: least, Max: most}, Run: run}
}

// Shaped returns a row whose arguments are read in another way.
func (f Function[M]) Shaped(shape syntax.Shape, traits syntax.Traits) Function[M] {
	f.Shape, f.Traits = shape, traits
	return f
}

// Missing returns the rows of some functions that are known, and not supported.
func Missing[M any](names string) (rows []Function[M]) {
	for name := range strings.FieldsSeq(names) {
		rows = append(rows, Function[M]{Function: syntax.Function{Keyword: syntax.Keyword{Name: name}, Missing: true}})
	}
	return rows
}

// Special is a row of a table of special variables.
//
// One that only holds what it was given lives in a symbol such as "$ETRAP", so
// NEW and the observer treat it as any variable. One that is worked out from a
// device or a job is copied to its symbol when it changes, for a debugger.
type Special[M any] struct {
	syntax.Special
	Symbol  string
	Initial string               // until it is set, if Get is nil
	Get     func(M) value.Value  // nil if it lives in its symbol
	Set     func(M, value.Value) // nil if it lives in its symbol, or cannot be set
	Hide    func(M)              // nil if NEW just keeps its value
}

// SpecialRow returns the row of a special variable that lives in its symbol.
func SpecialRow[M any](name, short, help, initial string) Special[M] {
	keyword := syntax.Keyword{Name: name, Short: short, Help: help}
	return Special[M]{Special: syntax.Special{Keyword: keyword}, Symbol: "$" + name, Initial: initial}
}

// MissingSpecials is Missing for special variables.
func MissingSpecials[M any](names string) (rows []Special[M]) {
	for name := range strings.FieldsSeq(names) {
		row := SpecialRow[M](name, "", "", "")
		row.Missing = true
		rows = append(rows, row)
	}
	return rows
}

// Call is what the functions of one machine share.
type Call struct {
	Pool     *text.Pool // where a short result goes
	Charset  text.Charset
	Operands *code.Operands // of the function that is running
}

// Arguments are those of the function that is running. They are four words, the
// most that Go keeps in registers.
type Arguments struct {
	*Call
	Values []value.Value
}

// Refs returns the arguments that are variables.
func (a Arguments) Refs() []*code.Ref { return a.Operands.Refs }

// Ref returns the first of them.
func (a Arguments) Ref() *code.Ref { return a.Operands.Refs[0] }

// Text returns an argument as a string, or "" if it was left out.
func (a Arguments) Text(i int) string {
	if i >= len(a.Values) {
		return ""
	}
	return a.Pool.Spell(a.Values[i])
}

// Integer returns an argument as a whole number, or otherwise if it was left out.
func (a Arguments) Integer(i int, otherwise int64) int64 {
	if i < len(a.Values) {
		return arith.ToInt(a.Values[i])
	}
	return otherwise
}

// Bounds returns the optional from and to that start at argument i.
func (a Arguments) Bounds(i int) (from, to int64) {
	from = a.Integer(i, 1)
	return from, a.Integer(i+1, from)
}
