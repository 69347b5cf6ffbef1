package compile

import (
	"slices"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// operand compiles x, and returns where its value is. Later has the traits of
// what runs before the value is used: a local is read in place, unless that
// might change it. A nil x gives nil.
func (b *builder) operand(x syntax.Expr, later syntax.Traits) code.Operand {
	return b.operandIn(nil, x, later)
}

// operandIn is operand, using spare if that is a temporary.
func (b *builder) operandIn(spare code.Operand, x syntax.Expr, later syntax.Traits) code.Operand {
	if x == nil {
		return nil
	}
	if v, ok := Constant(x); ok {
		return b.constant(v)
	}
	if symbol := b.plainLocal(x); symbol != nil && later&syntax.Writes == 0 {
		return &symbol.Value
	}
	if !b.isTemp(spare) {
		spare = b.temp()
	}
	b.into(spare, x)
	return spare
}

// operands compiles expressions from left to right.
func (b *builder) operands(xs []syntax.Expr, later syntax.Traits) []code.Operand {
	lastWriter := -1
	for i, x := range xs {
		if syntax.TraitsOf(x)&syntax.Writes != 0 {
			lastWriter = i
		}
	}
	operands := make([]code.Operand, len(xs))
	for i, x := range xs {
		if i < lastWriter {
			operands[i] = b.operand(x, syntax.Writes)
		} else {
			operands[i] = b.operand(x, later)
		}
	}
	return operands
}

// Constant returns the value of a literal, with any minus before a number.
func Constant(x syntax.Expr) (value.Value, bool) {
	switch x := x.(type) {
	case *syntax.Literal:
		return x.Value, true
	case *syntax.Omitted:
		return code.Absent, true
	case *syntax.Unary:
		if literal, ok := x.X.(*syntax.Literal); ok && x.Op == '-' && literal.Value.IsNum() {
			return arith.Neg(literal.Value), true
		}
	}
	return value.Value{}, false
}

// plainLocal returns the symbol of an unsubscripted local, and otherwise nil.
func (b *builder) plainLocal(x syntax.Expr) *code.Symbol {
	if v, ok := x.(*syntax.Variable); ok && v.Name != "" && v.Name[0] != '^' && v.Subscripts == nil {
		return b.symbol(v.Name)
	}
	return nil
}

// into compiles x so that its value goes to dst, a temporary or a local.
// Writing dst is the last thing that the code does, if it is a local.
func (b *builder) into(dst code.Operand, x syntax.Expr) {
	defer func(temps int) { b.temps = temps }(b.temps)
	if _, constant := Constant(x); constant || b.plainLocal(x) != nil {
		b.emit(code.Instr{Op: code.Move, A: b.operand(x, 0), C: dst})
		return
	}
	if isTruth(x) {
		b.truthInto(dst, x)
		return
	}
	switch x := x.(type) {
	case *syntax.Variable:
		b.emit(code.Instr{Op: code.Load, X: b.ref(x, 0), C: dst})
	case *syntax.Unary:
		b.unary(dst, x)
	case *syntax.Binary:
		b.binary(dst, x)
	case *syntax.Apply:
		b.apply(dst, x)
	case *syntax.SpecialVariable:
		b.emit(code.Instr{Op: code.Intrinsic, N: int32(x.Index), C: dst})
	case *syntax.Text:
		if x.Indirect != nil {
			b.emit(code.Instr{Op: code.Move, A: b.indirect(x.Indirect, code.AsLineName), C: dst})
		} else {
			b.emit(code.Instr{Op: code.Text, X: b.target(&syntax.Call{Entry: x.Entry}, 0), C: dst})
		}
	case *syntax.Extrinsic, *syntax.Member:
		if !b.isTemp(dst) {
			// The step after the call comes before the assignment.
			b.emit(code.Instr{Op: code.Move, A: b.operand(x, 0), C: dst})
		} else if extrinsic, ok := x.(*syntax.Extrinsic); ok {
			b.call(extrinsic.Call, dst)
		} else {
			b.member(x.(*syntax.Member), dst)
		}
	case *syntax.Case:
		b.cases(dst, x)
	case *syntax.Last:
		b.emit(code.Instr{Op: code.Concatenate, X: &code.Operands{Args: []code.Operand{b.text(code.LastMark), b.operand(x.Offset, 0)}}, C: dst})
	case *syntax.Failure:
		b.raise(x.Err)
	}
}

func (b *builder) unary(dst code.Operand, x *syntax.Unary) {
	if call, ok := x.X.(*syntax.Apply); ok && x.Op == '+' && call.Function.Name == "JUSTIFY" && len(call.Args) == 3 {
		// M's way to round needs no string, unless padding comes before the number.
		if width, ok := Constant(call.Args[1]); ok && value.Equal(width, value.Int(0)) {
			args := b.operands(call.Args, 0)
			b.emit(code.Instr{Op: code.Round, A: args[0], B: args[2], C: dst})
			return
		}
	}
	op := code.Numeric
	if x.Op == '-' {
		op = code.Negate
	}
	b.emit(code.Instr{Op: op, A: b.operandIn(dst, x.X, 0), C: dst})
}

// longestJoin bounds the operands of one Concatenate, and so its temporaries.
const longestJoin = 16

func (b *builder) binary(dst code.Operand, x *syntax.Binary) {
	if x.Op != syntax.Concatenate {
		left := b.operandIn(dst, x.X, syntax.TraitsOf(x.Y))
		b.emit(code.Instr{Op: code.Add + code.Op(x.Op-syntax.Add), A: left, B: b.operand(x.Y, 0), C: dst})
		return
	}
	first, rest := x.X, []syntax.Expr{x.Y}
	for len(rest) < longestJoin {
		inner, ok := first.(*syntax.Binary)
		if !ok || inner.Op != syntax.Concatenate {
			break
		}
		first, rest = inner.X, append(rest, inner.Y)
	}
	slices.Reverse(rest)
	args := []code.Operand{b.operandIn(dst, first, syntax.TraitsOf(rest...))}
	b.emit(code.Instr{Op: code.Concatenate, X: &code.Operands{Args: append(args, b.operands(rest, 0)...)}, C: dst})
}

// apply compiles an intrinsic function. The commonest have an instruction.
func (b *builder) apply(dst code.Operand, x *syntax.Apply) {
	f := x.Function
	if f.Gaps || f.Outputs > 0 && len(x.Args) > f.Outputs || slices.ContainsFunc(x.Args, func(arg syntax.Expr) bool {
		_, last := arg.(*syntax.Last)
		return last
	}) {
		b.scriptApply(dst, x)
		return
	}
	switch f.Name {
	case "SELECT":
		b.selection(dst, x.Args)
		return
	case "DATA":
		b.emit(code.Instr{Op: code.Data, X: b.probe(x.Args[0], 0), C: dst})
		return
	case "GET":
		b.get(dst, x.Args)
		return
	case "ORDER":
		b.order(dst, x.Args)
		return
	case "PIECE":
		if b.piece(dst, x.Args) {
			return
		}
	case "EXTRACT":
		args := b.operands([]syntax.Expr{x.Args[0], argumentOr(x.Args, 1, value.Int(1)), x.Args[len(x.Args)-1]}[:max(2, len(x.Args))], 0)
		b.emit(code.Instr{Op: code.Extract, Not: b.Language.UTF8, A: args[0], B: args[1], X: args[len(args)-1], C: dst})
		return
	case "ASCII":
		args := b.operands([]syntax.Expr{x.Args[0], argumentOr(x.Args, 1, value.Int(1))}, 0)
		b.emit(code.Instr{Op: code.Ascii, Not: b.Language.UTF8, A: args[0], B: args[1], C: dst})
		return
	case "CHAR":
		if len(x.Args) == 1 {
			b.emit(code.Instr{Op: code.Char, Not: b.Language.UTF8, A: b.operandIn(dst, x.Args[0], 0), C: dst})
			return
		}
	case "LENGTH":
		if len(x.Args) == 1 {
			b.emit(code.Instr{Op: code.Length, Not: b.Language.UTF8, A: b.operandIn(dst, x.Args[0], 0), C: dst})
			return
		}
	case "TRANSLATE":
		if b.translate(dst, x.Args) {
			return
		}
	}
	operands := b.functionOperands(x, x.Function.Shape == syntax.OnNode, 0)
	if x.Function.Name == "NAME" {
		operands.Refs[0].Quiet = true
	}
	b.emit(code.Instr{Op: code.Function, N: int32(x.Function.Index), X: operands, C: dst})
}

func (b *builder) functionOperands(x *syntax.Apply, onNode bool, later syntax.Traits) *code.Operands {
	if !onNode {
		return &code.Operands{Args: b.operands(x.Args, later)}
	}
	ref := b.ref(x.Args[0].(*syntax.Variable), later|syntax.TraitsOf(x.Args[1:]...))
	return &code.Operands{Refs: []*code.Ref{ref}, Args: b.operands(x.Args[1:], later)}
}

// argumentOr returns an argument that may be left out.
func argumentOr(args []syntax.Expr, i int, otherwise value.Value) syntax.Expr {
	if i < len(args) {
		return args[i]
	}
	return &syntax.Literal{Value: otherwise}
}

// get compiles $GET, which reads its variable and then evaluates its default.
func (b *builder) get(dst code.Operand, args []syntax.Expr) {
	ref, fallback := b.probe(args[0], 0), argumentOr(args, 1, value.Str(""))
	if syntax.TraitsOf(fallback)&(syntax.Writes|syntax.Globals) == 0 {
		b.emit(code.Instr{Op: code.Get, X: ref, A: b.operand(fallback, 0), C: dst})
		return
	}
	found := b.temp()
	b.emit(code.Instr{Op: code.Get, X: ref, A: b.constant(code.Absent), C: found})
	b.emit(code.Instr{Op: code.Default, A: found, B: b.operand(fallback, 0), C: dst})
}

// order compiles $ORDER, whose variable moves the naked indicator before its
// direction does.
func (b *builder) order(dst code.Operand, args []syntax.Expr) {
	direction := argumentOr(args, 1, value.Int(1))
	ref := b.ref(args[0].(*syntax.Variable), syntax.TraitsOf(direction))
	ref.Probe = len(args) == 1
	if syntax.TraitsOf(direction)&syntax.Globals != 0 {
		base := b.temp()
		b.emit(code.Instr{Op: code.Pack, N: 1, X: ref, C: base})
		ref = &code.Ref{Base: base, Quiet: true}
	}
	b.emit(code.Instr{Op: code.Order, X: ref, A: b.operand(direction, 0), C: dst})
}

// piece compiles $PIECE if it asks for one piece.
func (b *builder) piece(dst code.Operand, args []syntax.Expr) bool {
	if len(args) > 3 {
		return false
	}
	n, ok := Constant(argumentOr(args, 2, value.Int(1)))
	if !ok || !n.IsInt() || int64(int32(n.RawInt())) != n.RawInt() {
		operands := b.operands(args, 0)
		b.emit(code.Instr{Op: code.PieceAt, Not: b.Language.UTF8, A: operands[0], B: operands[1], X: &code.PieceNumber{Number: operands[2]}, C: dst})
		return true
	}
	s := b.operandIn(dst, args[0], syntax.TraitsOf(args[1]))
	b.emit(code.Instr{Op: code.Piece, Not: b.Language.UTF8, A: s, B: b.operand(args[1], 0), N: int32(n.RawInt()), C: dst})
	return true
}

// translate compiles $TRANSLATE if its table is made of constants.
func (b *builder) translate(dst code.Operand, args []syntax.Expr) bool {
	from, fixedFrom := Constant(argumentOr(args, 1, value.Str("")))
	to, fixedTo := Constant(argumentOr(args, 2, value.Str("")))
	if !fixedFrom || !fixedTo {
		return false
	}
	table := text.Charset(b.Language.UTF8).Translation(from.String(), to.String())
	b.emit(code.Instr{Op: code.Translate, A: b.operandIn(dst, args[0], 0), X: table, C: dst})
	return true
}

func (b *builder) selection(dst code.Operand, args []syntax.Expr) {
	defer func(eager bool) { b.eager = eager }(b.eager)
	b.eager = false
	var done label
	defer b.place(&done)
	for i := 0; i < len(args); i += 2 {
		if v, ok := Constant(args[i]); ok && v.IsInt() && v.RawInt() != 0 {
			b.into(dst, args[i+1])
			return
		}
		var next label
		b.branch(args[i], false, &next)
		b.into(dst, args[i+1])
		b.jump(&done)
		b.place(&next)
	}
	b.raiseHere(fault.SelectFalse, "no condition of this $SELECT is true; end it with 1:value")
}
