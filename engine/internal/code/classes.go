package code

import (
	"mrewind/engine/internal/objectscript/classfile"
	"mrewind/engine/internal/objectscript/grammar"
	"mrewind/engine/value"
)

// Blueprint is a compiled class.
type Blueprint struct {
	*classfile.Class
	Unit    *Unit
	Members map[string]*Member // its own; a parameter's name starts with "#"

	// The machine fills these in. Ancestry starts with the class itself, in the
	// order in which members are looked for; Lacking names the ancestors that
	// could not be found.
	Ancestry []*Blueprint
	Lacking  []string
}

// Member is a method, a property or a parameter.
type Member struct {
	Class    *Blueprint
	Method   *classfile.Method
	Property *classfile.Property
	// Line is the code of a method, or of a value that is no Constant: a
	// parameter's, or under the name "Property=" a property's first.
	Line     *Line
	Constant value.Value
}

// Invocation is the operand of Invoke.
type Invocation struct {
	Target   // only its actual parameters
	Of, Name Operand
	Access   grammar.Access
}
