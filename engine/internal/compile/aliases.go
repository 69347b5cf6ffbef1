package compile

import (
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
)

// alias compiles an argument of SET *, KILL * or QUIT *.
func (b *Builder) alias(command string, a *syntax.Alias) {
	switch {
	case command == "SET":
		b.setAlias(a)
	case command == "KILL" && a.Target == nil:
		b.Emit(code.Instr{Op: code.KillAlias})
	case command == "KILL":
		b.Emit(code.Instr{Op: code.KillAlias, X: b.probe(a.Target, 0)})
	case b.Context.Open.QuitTarget() != nil:
		b.quitValueInFor()
	default:
		ref, result := b.Ref(a.Source.(*syntax.Variable), 0), b.Temp()
		b.Emit(code.Instr{Op: code.OfferAlias, X: ref, C: result})
		b.Emit(code.Instr{Op: code.Quit, A: result})
	}
}

func (b *Builder) setAlias(a *syntax.Alias) {
	function, ok := a.Source.(*syntax.Extrinsic)
	if !ok {
		b.Emit(code.Instr{Op: code.SetAlias, X: b.refs([]*syntax.Variable{a.Target, a.Source.(*syntax.Variable)}, 0)})
		return
	}
	target, result := b.refs([]*syntax.Variable{a.Target}, function.Traits), b.Temp()
	b.call(function.Call, result)
	for i := range slices.Backward(b.instrs) {
		if in := &b.instrs[i]; in.Op == code.Call {
			in.Not = true
			break
		}
	}
	b.Emit(code.Instr{Op: code.SetAlias, X: target, A: result})
}

func (b *Builder) loading(l *syntax.Loading) {
	in := code.Instr{Op: code.SetLoading}
	if l.Target != nil {
		in.X = b.Ref(l.Target, syntax.TraitsOf(l.Value))
	}
	in.A = b.Operand(l.Value, 0)
	b.Emit(in)
}
