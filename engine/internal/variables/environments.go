package variables

import (
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// foreignName is the parts of a global's name that has an environment.
type foreignName struct {
	environment string
	symbol      *store.Symbol
}

// Environment makes the reference ^|"environment"|name.
func (vs *Variables) Environment(in *code.Instr) value.Value {
	operands := in.X.(*code.Operands)
	symbol := operands.Refs[0].Symbol
	if symbol.Class == store.Structured {
		return code.PackRef(symbol, nil)
	}
	var parts []string
	for _, arg := range operands.Args {
		parts = append(parts, value.Quote(vs.Read(arg), vs.UTF8))
	}
	brackets := "||"
	if in.N == '[' {
		brackets = "[]"
	}
	foreign := vs.Symbol("^" + brackets[:1] + strings.Join(parts, ",") + brackets[1:] + symbol.Name[1:])
	if vs.foreign == nil {
		vs.foreign = map[*store.Symbol]foreignName{}
	}
	vs.foreign[foreign] = foreignName{vs.Read(operands.Args[0]).String(), symbol}
	return code.PackRef(foreign, nil)
}

// Native returns the global that a name with an environment means. There is
// one set of globals, so the environment must be the default one.
func (vs *Variables) Native(symbol *store.Symbol) *store.Symbol {
	name := vs.foreign[symbol]
	if name.environment != "" && name.environment != vs.Stored("$ZGBLDIR", DefaultDirectory) {
		fault.NoEnvironment.Raise("there is no environment %q: only one set of globals is supported", name.environment)
	}
	return name.symbol
}

// DefaultDirectory is what $ZGBLDIR starts as.
const DefaultDirectory = "mumps.gld"
