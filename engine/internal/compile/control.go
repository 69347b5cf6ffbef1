package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/observe"
)

// lineContext is what a command needs to know of the line that it is on.
type lineContext struct {
	number, level int
	block         *label // the dot block below, if there is one
	skip          *label // where a false IF goes: the end of the innermost scope
	open          *construct
}

// body compiles commands that run to the end of a line or of a scope. FOR and
// THEN each open a scope, which takes the rest.
func (b *builder) body(commands []*syntax.Command, context lineContext) {
	outer := b.line
	var end label
	context.skip = &end
	b.line = context
	for i, c := range commands {
		if b.script != nil {
			b.openSite(b.scriptSite(c.Start, c.End, c.Name))
		} else {
			b.openSite(observe.Site{
				Line: context.number, Start: c.Start, End: c.End, Command: c.Name, Level: context.level, Within: context.open.within(),
			})
		}
		if c.Clauses != nil {
			b.when(c.Condition, func() { b.blocks(c) })
			continue
		}
		if c.Name == "FOR" {
			b.loop(c, commands[i+1:])
			break
		}
		if c.Name == "THEN" {
			b.then(commands[i+1:])
			break
		}
		b.command(c)
	}
	b.place(&end)
	b.line = outer
}

func (b *builder) then(rest []*syntax.Command) {
	site := b.site
	b.emit(code.Instr{Op: code.Then})
	b.body(rest, b.inside(construct{name: "THEN", opener: len(b.instrs)}))
	b.site = site
	b.emit(code.Instr{Op: code.EndScope})
}

func (b *builder) loop(c *syntax.Command, rest []*syntax.Command) {
	var top, turn, exit label
	site, open := b.site, construct{name: "FOR", exit: &exit, next: &turn}
	repeated := func() {
		b.place(&top)
		sites := len(b.sites)
		if c.Clauses != nil {
			b.braced(c.Clauses[0].Body, open)
		} else {
			b.body(rest, b.inside(open))
		}
		if b.site = site; len(b.sites) == sites {
			b.step() // so that a loop with no commands can be paused
		}
		b.place(&turn)
	}
	if c.Args == nil {
		repeated()
		b.emitTo(&top, code.Instr{Op: code.Loop})
		b.place(&exit)
		return
	}

	arg := c.Args[0].(*syntax.For)
	next := code.Instr{Op: code.ForNext}
	symbol := b.plainLocal(arg.Variable)
	if symbol != nil {
		next.A = &symbol.Value
		b.emit(code.Instr{Op: code.ForBegin})
	} else {
		b.emit(code.Instr{Op: code.ForBegin, A: b.packed(arg.Variable)})
		b.temps = 0
	}
	open.opener = len(b.instrs)
	if len(arg.Ranges) == 1 && arg.Ranges[0].Step != nil {
		b.startRange(arg.Ranges[0], symbol, &exit)
		repeated()
		b.emitTo(&top, next)
	} else {
		// With a list, the body is a subroutine of each item.
		for _, item := range arg.Ranges {
			var again, done label
			b.startRange(item, symbol, &done)
			b.place(&again)
			b.emitTo(&top, code.Instr{Op: code.ForBody})
			if item.Step != nil {
				b.emitTo(&again, next)
			}
			b.place(&done)
		}
		b.jump(&exit)
		repeated()
		b.emit(code.Instr{Op: code.ForResume})
	}
	b.place(&exit)
	b.emit(code.Instr{Op: code.EndScope})
}

func (b *builder) startRange(r syntax.Range, symbol *code.Symbol, empty *label) {
	parts := b.operands([]syntax.Expr{r.Start, r.Step, r.Limit}, 0)
	b.temps = 0
	if r.Step == nil {
		b.emit(code.Instr{Op: code.ForValue, A: parts[0], X: symbol})
		return
	}
	b.emitTo(empty, code.Instr{Op: code.ForRange, A: parts[0], B: parts[1], C: parts[2], X: symbol})
}

// when compiles code that runs only if a postconditional is absent or true.
func (b *builder) when(condition syntax.Expr, compile func()) {
	var skip label
	if condition != nil {
		b.branch(condition, false, &skip)
	}
	compile()
	b.place(&skip)
}

func (b *builder) do(arg syntax.Argument) {
	if call, ok := arg.(*syntax.Call); ok {
		b.when(call.Condition, func() { b.call(call, nil) })
	} else if expression, ok := arg.(*syntax.Discard); ok {
		b.discard(expression)
	} else if b.line.block != nil {
		b.emitTo(b.line.block, code.Instr{Op: code.Block})
		b.returned()
	}
}

// call compiles a DO argument, or an extrinsic if it has a place for the result.
func (b *builder) call(call *syntax.Call, result code.Operand) {
	if call.Err != nil {
		b.raise(call.Err)
		return
	}
	live := b.temps
	if result != nil && live > 0 && result == &b.Space.Temps[live-1] {
		live--
	}
	target := b.target(call, 0)
	target.HasActuals = call.HasActuals || result != nil && !b.Language.Script
	b.emitCall(code.Instr{Op: code.Call, X: target, C: result}, live)
}

// target compiles an entry reference and its actual parameters, in that order.
func (b *builder) target(call *syntax.Call, later syntax.Traits) *code.Target {
	e := call.Entry
	t := &code.Target{Label: e.Label, Routine: e.Routine, Whole: e.Whole, HasActuals: call.HasActuals}
	t.Fixed = e.LabelFrom == nil && e.Offset == nil && e.RoutineFrom == nil
	if e.LabelFrom != nil {
		t.LabelFrom = b.indirect(e.LabelFrom, code.AsWord)
	}
	t.Offset = b.operand(e.Offset, syntax.Writes)
	if e.RoutineFrom != nil {
		t.RoutineFrom = b.indirect(e.RoutineFrom, code.AsWord)
	}
	for i, actual := range call.Actuals {
		var compiled code.Actual
		switch v := actual.Reference; {
		case v == nil:
			compiled.Value = b.operand(actual.Value, later|actualTraits(call.Actuals[i+1:]))
		case v.Indirect != nil:
			compiled.Base = b.indirect(v.Indirect, code.AsVariable)
		default:
			compiled.Symbol, compiled.Spread = b.symbol(v.Name), actual.Spread
			t.Spreads = t.Spreads || actual.Spread
		}
		t.Actuals = append(t.Actuals, compiled)
	}
	return t
}

func actualTraits(actuals []syntax.Actual) (traits syntax.Traits) {
	for _, actual := range actuals {
		traits |= syntax.TraitsOf(actual.Value)
		if actual.Reference != nil {
			traits |= actual.Reference.Traits
		}
	}
	return traits
}

func (b *builder) entry(e *syntax.Entry) *code.Target {
	if e == nil {
		return nil
	}
	return b.target(&syntax.Call{Entry: *e}, 0)
}

func (b *builder) zgoto(arg syntax.Argument) {
	u, ok := arg.(*syntax.Unwind)
	if !ok {
		u = &syntax.Unwind{}
	}
	b.when(u.Condition, func() {
		b.emit(code.Instr{Op: code.ZGoto, A: b.operand(u.Level, syntax.Writes), X: b.entry(u.Entry)})
	})
}

func (b *builder) job(j *syntax.Job) {
	if j.Call.Err != nil {
		b.raise(j.Call.Err)
		return
	}
	launch := &code.Launch{Target: *b.target(j.Call, syntax.Writes)}
	launch.Parameters = *b.parameters(j.Parameters, syntax.Writes)
	b.emit(code.Instr{Op: code.Job, X: launch, A: b.operand(j.Timeout, 0)})
}
