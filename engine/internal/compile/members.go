package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
)

// This file compiles the expressions that only ObjectScript has.

// invocation compiles the parts of a member, and returns the instruction that
// reads it, calls it, or, given A, sets it.
func (b *builder) invocation(m *syntax.Member, later syntax.Traits) code.Instr {
	later |= actualTraits(m.Actuals)
	parts := b.operands([]syntax.Expr{m.Of, m.Name}, later)
	call := &code.Invocation{Of: parts[0], Name: parts[1], Access: m.Access}
	if m.Access == syntax.OnSuper && b.script != nil && b.script.procedure != nil {
		call.Name = b.text(b.script.procedure.name)
	}
	call.Target = *b.target(&syntax.Call{HasActuals: m.HasActuals, Actuals: m.Actuals}, later)
	return code.Instr{Op: code.Invoke, X: call}
}

// member compiles a member; without a place for the result, as DO calls it.
func (b *builder) member(m *syntax.Member, result code.Operand) {
	live := b.temps
	in := b.invocation(m, 0)
	in.C = result
	b.emitCall(in, live)
}

// property compiles the reference to a property's storage.
func (b *builder) property(m *syntax.Member) code.Operand {
	in := b.invocation(&syntax.Member{Of: m.Of, Name: m.Name, Access: m.Access}, 0)
	in.Op, in.C = code.Property, b.temp()
	b.emit(in)
	return in.C
}

func (b *builder) discard(d *syntax.Discard) {
	b.when(d.Condition, func() {
		switch x := d.X.(type) {
		case *syntax.Member:
			b.member(x, nil)
		default:
			b.operand(x, syntax.Writes)
		}
	})
}

func (b *builder) cases(dst code.Operand, c *syntax.Case) {
	var done label
	defer b.place(&done)
	subject := b.operand(c.X, syntax.Writes)
	for i, x := range c.Values {
		var next label
		temps := b.temps
		b.emitTo(&next, code.Instr{Op: code.IfEqual, A: subject, B: b.operand(x, 0)})
		b.temps = temps
		b.into(dst, c.Results[i])
		b.jump(&done)
		b.place(&next)
	}
	if len(c.Results) > len(c.Values) {
		b.into(dst, c.Results[len(c.Values)])
		return
	}
	b.raiseHere(fault.IllegalValue, "no value of this $CASE matches; end it with :default")
}

// scriptApply compiles a function that has ObjectScript's forms of argument.
func (b *builder) scriptApply(dst code.Operand, x *syntax.Apply) {
	f, args, operands := x.Function, x.Args, &code.Operands{}
	if f.Shape == syntax.OnNode {
		operands.Refs, args = append(operands.Refs, b.ref(args[0].(*syntax.Variable), x.Traits)), args[1:]
	}
	for i, arg := range args {
		switch {
		case f.Outputs > 0 && i+len(x.Args)-len(args) >= f.Outputs:
			operands.Refs = append(operands.Refs, b.optionalRef(arg, syntax.Writes))
		case f.Name == "LISTBUILD" && b.plainLocal(arg) != nil:
			// An undefined variable makes an element with no value.
			item := b.temp()
			b.emit(code.Instr{Op: code.Get, X: b.ref(arg.(*syntax.Variable), 0), A: b.constant(code.Absent), C: item})
			operands.Args = append(operands.Args, item)
		default:
			operands.Args = append(operands.Args, b.operand(arg, x.Traits))
		}
	}
	b.emit(code.Instr{Op: code.Function, N: int32(f.Index), X: operands, C: dst})
}

// optionalRef is ref for a variable that may be left out.
func (b *builder) optionalRef(x syntax.Expr, later syntax.Traits) *code.Ref {
	if v, ok := x.(*syntax.Variable); ok {
		return b.ref(v, later)
	}
	return nil
}
