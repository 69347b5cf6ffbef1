package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
)

// whole compiles @x@(subscripts) or (@x) where that is a whole argument. As in
// GT.M, if x holds no name, its text with the subscripts added is an expression.
func (b *Builder) whole(dst code.Operand, v *syntax.Variable) {
	var other, done Label
	text, live := b.Operand(v.Indirect, syntax.TraitsOf(v.Subscripts...)), b.Temps
	base := b.Temp()
	b.EmitTo(&other, code.Instr{Op: code.Indirect, A: text, C: base, Live: uint8(live), X: &code.Indirection{Form: code.AsVariable, Optional: true}})
	b.Emit(code.Instr{Op: code.Load, X: &code.Ref{Base: base, Subscripts: b.Operands(v.Subscripts, 0)}, C: dst})
	b.Jump(&done)

	b.Place(&other)
	b.Temps = live + 1
	b.Emit(code.Instr{Op: code.Subscripted, A: text, X: &code.Operands{Args: b.Operands(v.Subscripts, 0)}, C: base})
	b.Emit(code.Instr{Op: code.Indirect, A: base, C: dst, Live: uint8(live), X: &code.Indirection{Form: code.AsExpression}})
	b.Place(&done)
}
