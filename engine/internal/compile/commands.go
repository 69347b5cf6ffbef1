package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
)

// command compiles any command that opens no scope.
func (b *Builder) command(c *syntax.Command) {
	if c.Name == "QUIT" && c.Args == nil && c.Condition != nil && b.Context.Open != nil && b.Context.Open.Exit != nil {
		b.Branch(c.Condition, true, b.Context.Open.Exit)
		return
	}
	b.When(c.Condition, func() { b.Action(c) })
}

// Action compiles what a command that opens no scope does, once its
// postconditional has been passed.
func (b *Builder) Action(c *syntax.Command) {
	switch {
	case c.Err != nil:
		b.Raise(c.Err)
	case c.Args == nil:
		b.anyArgument(c.Name, nil)
	default:
		b.arguments(c)
	}
}

func (b *Builder) arguments(c *syntax.Command) {
	for _, arg := range c.Args {
		b.anyArgument(c.Name, arg)
	}
}

// anyArgument compiles an argument, which may be faulty, indirect or a dialect's.
func (b *Builder) anyArgument(command string, arg syntax.Argument) {
	failure, _ := arg.(*syntax.Failure)
	indirect, _ := arg.(*syntax.Indirect)
	switch {
	case failure != nil:
		b.Raise(failure.Err)
	case b.extension != nil && b.extension.Argument(command, arg):
	case indirect != nil:
		b.indirectArgument(command, indirect)
	default:
		b.argument(command, arg)
	}
	b.Temps = 0
}

func (b *Builder) indirectArgument(command string, arg *syntax.Indirect) {
	if command == "QUIT" && b.Context.Open.QuitTarget() != nil {
		b.quitValueInFor()
		return
	}
	b.When(arg.Condition, func() { b.indirectCommand(arg.X, code.AsArguments, command) })
	if command == "IF" {
		b.EmitTo(b.Context.skip, code.Instr{Op: code.IfTest})
	}
}

// simple has the commands that are one instruction, with at most one operand.
var simple = map[string]code.Op{
	"HALT": code.Halt, "ZHALT": code.Halt, "HANG": code.Hang, "ZSYSTEM": code.ZSystem,
	"TCOMMIT": code.TCommit, "TROLLBACK": code.TRollback, "TRESTART": code.TRestart,
	"ZTSTART": code.ZTStart, "ZTCOMMIT": code.ZTCommit,
}

// listed has the commands whose argument is a list of values.
var listed = map[string]code.Op{"VIEW": code.View, "ZLINK": code.ZLink, "ZMESSAGE": code.ZMessage}

// argument compiles one argument of a command; arg is nil if there are none.
func (b *Builder) argument(command string, arg syntax.Argument) {
	switch arg := arg.(type) {
	case *syntax.Alias:
		b.alias(command, arg)
		return
	case *syntax.Loading:
		b.loading(arg)
		return
	}
	x, _ := arg.(syntax.Expr)
	switch command {
	case "SET":
		b.Set(arg.(*syntax.Assignment))
	case "IF", "ELSE":
		if x != nil {
			b.test(x, b.Context.skip)
		} else {
			b.EmitTo(b.Context.skip, code.Instr{Op: code.IfTest, Not: command == "ELSE"})
		}
	case "QUIT":
		b.quit(x)
	case "DO":
		b.do(arg)
	case "GOTO":
		call := arg.(*syntax.Call)
		b.When(call.Condition, func() { b.Emit(code.Instr{Op: code.Goto, X: b.Target(call, 0)}) })
	case "XECUTE":
		line := arg.(*syntax.Xecute)
		b.When(line.Condition, func() {
			b.EmitCall(code.Instr{Op: code.Xecute, A: b.Operand(line.Code, 0), X: &code.Indirection{Form: code.AsXecute, Script: b.extension != nil}}, 0)
		})
	case "BREAK":
		var condition syntax.Expr
		if line, ok := arg.(*syntax.Xecute); ok {
			condition = line.Condition
		}
		b.When(condition, func() { b.Emit(code.Instr{Op: code.Break}) })
	case "ZCONTINUE":
		// It ends the direct mode of a BREAK, and does nothing elsewhere.
	case "ZGOTO":
		b.zgoto(arg)
	case "JOB":
		b.job(arg.(*syntax.Job))
	case "KILL":
		b.kill(arg)
	case "ZKILL", "ZWITHDRAW":
		b.Emit(code.Instr{Op: code.KillValue, X: b.Ref(arg.(*syntax.Variable), 0)})
	case "NEW":
		b.hide(arg)
	case "MERGE":
		m := arg.(*syntax.Merge)
		both := b.refs([]*syntax.Variable{m.To, m.From}, 0)
		both.Refs[0].Open = true
		b.Emit(code.Instr{Op: code.Merge, X: both})
	case "LOCK", "ZALLOCATE", "ZDEALLOCATE":
		b.lock(arg, command != "LOCK")
	case "TSTART":
		b.startTransaction(arg)
	case "READ", "WRITE":
		b.readOrWrite(arg)
	case "OPEN":
		b.device(code.Open, command, arg.(*syntax.Device))
	case "USE":
		b.device(code.Use, command, arg.(*syntax.Device))
	case "CLOSE":
		b.device(code.Close, command, arg.(*syntax.Device))
	case "ZPRINT":
		b.zprint(arg)
	case "ZSHOW":
		b.zshow(arg)
	case "ZWRITE":
		b.zwrite(arg)
	case "VIEW", "ZLINK", "ZMESSAGE":
		operands := &code.Operands{}
		if list, ok := arg.(*syntax.List); ok {
			operands.Args = b.Operands(list.Items, 0)
		}
		b.Emit(code.Instr{Op: listed[command], X: operands})
	default:
		b.Emit(code.Instr{Op: simple[command], A: b.Operand(x, 0)})
	}
}
