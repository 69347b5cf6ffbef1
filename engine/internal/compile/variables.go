package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/value"
)

// ref compiles the parts of a reference. A naked one is resolved only by the
// instruction that uses it.
func (b *builder) ref(v *syntax.Variable, later syntax.Traits) *code.Ref {
	ref := &code.Ref{}
	switch {
	case v.Indirect != nil:
		ref.Base = b.indirect(v.Indirect, code.AsVariable)
	case v.Property != nil:
		ref.Base = b.property(v.Property)
	case v.Environment != nil:
		ref.Base = b.temp()
		operands := &code.Operands{Refs: []*code.Ref{{Symbol: b.Space.Symbol(v.Name)}}, Args: b.operands(v.Environment, 0)}
		b.emit(code.Instr{Op: code.Environment, N: int32(v.Bracket), X: operands, C: ref.Base})
	case v.Name != "":
		ref.Symbol = b.symbol(v.Name)
	}
	rest := v.Subscripts
	for ; len(rest) > 0; rest = rest[1:] {
		subscript, ok := Constant(rest[0])
		if !ok {
			break
		}
		ref.Prefix = value.AppendKey(ref.Prefix, subscript)
	}
	ref.Subscripts = b.operands(rest, later)
	ref.Plain = ref.Symbol != nil && ref.Symbol.Class == code.Local && ref.Prefix == nil
	return ref
}

// probe is ref for a reference that only asks what exists.
func (b *builder) probe(x syntax.Expr, later syntax.Traits) *code.Ref {
	ref := b.ref(x.(*syntax.Variable), later)
	ref.Probe = true
	return ref
}

// refs compiles references that are all used at the end.
func (b *builder) refs(vs []*syntax.Variable, later syntax.Traits) *code.Operands {
	for _, v := range vs {
		later |= v.Traits
	}
	operands := &code.Operands{}
	for _, v := range vs {
		operands.Refs = append(operands.Refs, b.ref(v, later))
	}
	return operands
}

// packed compiles a reference into a value.
func (b *builder) packed(v *syntax.Variable) code.Operand {
	ref := b.ref(v, 0)
	if ref.Base == nil && len(ref.Subscripts) == 0 {
		return b.constant(code.PackRef(ref.Symbol, ref.Prefix))
	}
	result := b.temp()
	b.emit(code.Instr{Op: code.Pack, X: ref, C: result})
	return result
}

// set compiles an argument of SET: first the subscripts and indirection of the
// targets, then the value, then each assignment.
func (b *builder) set(a *syntax.Assignment) {
	var later syntax.Traits
	if len(a.Targets) > 1 {
		later = syntax.Writes
	} else if symbol := b.plainLocal(a.Targets[0]); symbol != nil {
		first := len(b.instrs)
		b.into(&symbol.Value, a.Value)
		// $SELECT and a truth value have several instructions that may assign.
		for i := first; i < len(b.instrs) && b.observed(); i++ {
			if in := &b.instrs[i]; in.C == &symbol.Value {
				in.Sets = true
			}
		}
		return
	}
	stores := make([]code.Instr, len(a.Targets))
	for i, target := range a.Targets {
		stores[i] = b.store(target, later|syntax.TraitsOf(a.Value))
	}
	source := b.operand(a.Value, later)
	for _, store := range stores {
		store.A = source
		b.emitStore(store)
	}
}

// emitStore emits what store gave. Setting a property may call a method.
func (b *builder) emitStore(in code.Instr) {
	if in.Op == code.Invoke {
		b.emitCall(in, b.temps)
	} else {
		b.emit(in)
	}
}

// store compiles the parts of a target, and returns the instruction that assigns it.
func (b *builder) store(target syntax.Expr, later syntax.Traits) code.Instr {
	switch target := target.(type) {
	case *syntax.Variable:
		if target.Property != nil {
			return b.invocation(target.Property, later)
		}
		return code.Instr{Op: code.Store, X: b.ref(target, later)}
	case *syntax.Apply:
		if target.Function.Name == "LISTBUILD" {
			variables := &code.Operands{}
			for _, arg := range target.Args {
				variables.Refs = append(variables.Refs, b.optionalRef(arg, syntax.Writes))
			}
			return code.Instr{Op: code.StoreList, X: variables}
		}
		return code.Instr{Op: code.StorePart, N: int32(target.Function.Index), X: b.functionOperands(target, true, later)}
	case *syntax.SpecialVariable:
		return code.Instr{Op: code.StoreSpecial, N: int32(target.Index)}
	}
	return code.Instr{Op: code.Raise, X: target.(*syntax.Failure).Err}
}

func (b *builder) kill(arg syntax.Argument) {
	switch arg := arg.(type) {
	case *syntax.Variable:
		b.emit(code.Instr{Op: code.Kill, X: b.probe(arg, 0)})
	case *syntax.Exclusive:
		b.emit(code.Instr{Op: code.KillAll, X: b.refs(arg.Kept, 0)})
	default:
		b.emit(code.Instr{Op: code.KillAll, X: &code.Operands{}})
	}
}

func (b *builder) hide(arg syntax.Argument) {
	switch arg := arg.(type) {
	case *syntax.Variable:
		if arg.Indirect != nil {
			b.indirectCommand(arg.Indirect, code.AsArguments, "NEW")
			return
		}
		b.emit(code.Instr{Op: code.New, A: &b.symbol(arg.Name).Value})
	case *syntax.SpecialVariable:
		b.emit(code.Instr{Op: code.NewSpecial, N: int32(arg.Index)})
	case *syntax.Exclusive:
		b.emit(code.Instr{Op: code.NewAll, X: b.refs(arg.Kept, 0)})
	default:
		b.emit(code.Instr{Op: code.NewAll, X: &code.Operands{}})
	}
}

func (b *builder) lock(arg syntax.Argument, allocation bool) {
	l, ok := arg.(*syntax.Lock)
	if !ok {
		l = &syntax.Lock{}
	}
	names := b.refs(l.Names, syntax.TraitsOf(l.Timeout))
	for _, ref := range names.Refs {
		ref.Quiet = true
	}
	b.emit(code.Instr{Op: code.Lock, Not: allocation, N: int32(l.Sign), X: names, A: b.operand(l.Timeout, 0)})
}

func (b *builder) startTransaction(arg syntax.Argument) {
	t, ok := arg.(*syntax.Transaction)
	if !ok {
		t = &syntax.Transaction{}
	}
	in := code.Instr{Op: code.TStart, N: code.RestartNever, X: b.refs(t.Restored, 0)}
	switch {
	case t.All:
		in.N = code.RestartAll
	case t.Restartable:
		in.N = code.RestartListed
	}
	// Transactions are always serial, so the parameters only have side effects.
	b.parameters(t.Parameters, syntax.Writes)
	b.emit(in)
}
