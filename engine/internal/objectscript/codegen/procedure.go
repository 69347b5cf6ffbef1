package codegen

import (
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/compile"
	"mrewind/engine/internal/objectscript/grammar"
	"mrewind/engine/internal/store"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/observe"
)

// procedure is the procedure or method being compiled.
type procedure struct {
	name      string
	public    []string
	allPublic bool
	formals   []*store.Symbol
	privates  *[]*store.Symbol // the others
}

// prologue compiles what runs before a line's first step: a procedure hides its
// variables, and formals get their defaults.
func (b *builder) prologue(line *grammar.Line, header observe.Site, starts *procedure) entry {
	e := entry{at: b.Here(), owner: b.Context.Open.Owner(), Line: code.Line{HasFormals: line.HasFormals, Variadic: line.Variadic}}
	if b.procedure != nil {
		e.Procedure = b.procedure.name
	}
	if !line.HasFormals {
		return e
	}
	b.AddSite(header)
	for _, name := range line.Formals {
		e.Formals = append(e.Formals, b.Symbol(name))
	}
	if starts != nil {
		*starts.privates, starts.formals = nil, e.Formals // the call itself hides these
		b.Emit(code.Instr{Op: code.Prologue, X: starts.privates})
	}
	for i, x := range line.Defaults {
		if x != nil {
			formal := &syntax.Variable{Name: line.Formals[i]}
			var given compile.Label
			data := b.Temp()
			b.Emit(code.Instr{Op: code.Data, X: b.Ref(formal, 0), C: data})
			b.EmitTo(&given, code.Instr{Op: code.IfTrue, A: data, Not: true})
			b.Set(&syntax.Assignment{Targets: []syntax.Expr{formal}, Value: x})
			b.Place(&given)
			b.Temps = 0
		}
	}
	return e
}

// Symbol returns the symbol that a name means here.
func (b *builder) Symbol(name string) *store.Symbol {
	p := b.procedure
	if p == nil || p.allPublic || name[0] == '^' || name[0] == '%' || slices.Contains(p.public, name) {
		return b.Space.Symbol(name)
	}
	symbol := b.Space.Symbol(store.PrivateMark + name)
	if !slices.Contains(*p.privates, symbol) && !slices.Contains(p.formals, symbol) {
		*p.privates = append(*p.privates, symbol)
	}
	return symbol
}
