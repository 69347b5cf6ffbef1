// Package compile turns syntax trees into bytecode.
//
// Compiling never fails for a routine: what is wrong becomes an instruction
// that raises the error. Names resolve to symbols here, once. The code of a
// line falls through to the next line of its level, so dot blocks cost nothing
// unless they are entered.
package compile

import (
	"unsafe"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Compiler compiles for one machine.
type Compiler struct {
	Space    *code.Space
	Language *syntax.Language
	// For ObjectScript: where include files come from, and whether typed lines
	// have the terminal's stack of levels.
	Include  func(name string) ([]string, error)
	Terminal bool
	// Private, if set, says which names of a debugger's code are private variables.
	Private func(name string) bool

	// Scratch, kept from one compilation to the next.
	instrs    []code.Instr
	siteOf    []int
	constants []value.Value
}

// builder gathers the code of one routine or string.
type builder struct {
	*Compiler
	temps int // how many are in use

	sites []observe.Site
	site  int // 1 + the index in sites of the command being compiled, or 0
	line  lineContext
	// eager is set inside a truth-valued expression that is evaluated in full.
	eager bool

	script   *script // nil for M, and for indirection
	terminal bool
	finished []code.Instr
}

// label is a place to jump to, which may not be known yet.
type label struct {
	at      int
	placed  bool
	pending []int
}

func (c *Compiler) begin() *builder {
	c.instrs, c.siteOf = c.instrs[:0], c.siteOf[:0]
	return &builder{Compiler: c}
}

func (b *builder) observed() bool { return b.Space.Observer != nil }

func (b *builder) emit(in code.Instr) {
	b.instrs = append(b.instrs, in)
	b.siteOf = append(b.siteOf, b.site)
}

// emitTo emits an instruction that jumps to l.
func (b *builder) emitTo(l *label, in code.Instr) {
	if l.placed {
		in.N = int32(l.at - len(b.instrs))
	} else {
		l.pending = append(l.pending, len(b.instrs))
	}
	b.emit(in)
}

func (b *builder) jump(l *label) { b.emitTo(l, code.Instr{Op: code.Jump}) }

func (b *builder) place(l *label) {
	l.at, l.placed = len(b.instrs), true
	for _, from := range l.pending {
		b.instrs[from].N = int32(l.at - from)
	}
}

// emitCall emits an instruction that opens a frame, and the step after it.
// Temporaries below live are kept meanwhile.
func (b *builder) emitCall(in code.Instr, live int) {
	in.Live = uint8(live)
	b.emit(in)
	b.returned()
}

func (b *builder) returned() {
	if b.observed() {
		b.emit(code.Instr{Op: code.Returned})
	}
}

func (b *builder) raise(err *syntax.Error) {
	if b.script != nil && err.Column >= 0 {
		offset, located := err.Column, *err
		located.Column, err = -1, &located
		if b.script.lines != nil {
			if line, column, _ := b.script.locate(offset, offset); line == b.sites[b.site-1].Line {
				located.Column = column
			}
		}
	}
	b.emit(code.Instr{Op: code.Raise, X: err})
}

// raiseHere emits an error that is about the whole command.
func (b *builder) raiseHere(kind *fault.Kind, format string, args ...any) {
	b.raise(&syntax.Error{Fault: kind.New(format, args...), Column: -1})
}

// openSite starts the code of a command or an implicit QUIT.
func (b *builder) openSite(site observe.Site) {
	b.addSite(site)
	b.step()
}

// addSite starts code that has a place, and no step.
func (b *builder) addSite(site observe.Site) {
	b.sites = append(b.sites, site)
	b.site = len(b.sites)
}

func (b *builder) step() {
	if b.observed() {
		b.emit(code.Instr{Op: code.Step, N: int32(b.Space.Sites) + int32(b.site)})
	}
}

// temp takes a temporary. It is given back by lowering b.temps.
func (b *builder) temp() code.Operand {
	if b.temps == code.MaxTemps {
		// What follows the error is never reached, so it can share one.
		b.raiseHere(fault.TooComplex, "this command holds more than %d values at once; split it up", code.MaxTemps)
		return &b.Space.Temps[0]
	}
	b.temps++
	b.Space.TempsUsed = max(b.Space.TempsUsed, b.temps)
	return &b.Space.Temps[b.temps-1]
}

func (b *builder) isTemp(operand code.Operand) bool {
	return uintptr(unsafe.Pointer(operand))-uintptr(unsafe.Pointer(&b.Space.Temps)) < unsafe.Sizeof(b.Space.Temps)
}

func (b *builder) constant(v value.Value) code.Operand {
	if len(b.constants) == cap(b.constants) {
		b.constants = make([]value.Value, 0, 32)
	}
	b.constants = append(b.constants, v)
	return &b.constants[len(b.constants)-1]
}

// finish returns the code. If there is a unit, it gives it the sites and
// reports its source.
func (b *builder) finish(unit *code.Unit) []code.Instr {
	instrs := append([]code.Instr(nil), b.instrs...)
	clear(b.instrs)
	b.finished = instrs
	if unit == nil {
		return instrs
	}
	source := unit.Source
	source.First, source.Sites = b.Space.Sites+1, b.sites
	b.Space.Sites += observe.SiteID(len(b.sites))
	sites := make([]code.Site, len(b.sites))
	for i := range sites {
		sites[i] = code.Site{Site: &source.Sites[i], Number: source.First + observe.SiteID(i), Unit: unit}
	}
	for i, site := range b.siteOf {
		// A jump over a block may come before the first command.
		instrs[i].Site = &sites[max(site, 1)-1]
	}
	if b.observed() {
		b.Space.Observer.DefineSource(source)
	}
	return instrs
}
