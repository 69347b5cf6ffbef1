package compile

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
)

// command compiles any command that opens no scope.
func (b *builder) command(c *syntax.Command) {
	if c.Name == "QUIT" && c.Args == nil && c.Condition != nil && b.script == nil && b.line.open != nil && b.line.open.exit != nil {
		b.branch(c.Condition, true, b.line.open.exit)
		return
	}
	b.when(c.Condition, func() {
		if c.Name == "NEW" && b.terminal {
			b.emit(code.Instr{Op: code.NewLevel})
		}
		switch {
		case c.Err != nil:
			b.raise(c.Err)
		case c.Args == nil:
			b.argument(c.Name, nil)
			b.temps = 0
		default:
			b.arguments(c)
		}
	})
}

func (b *builder) arguments(c *syntax.Command) {
	for _, arg := range c.Args {
		switch arg := arg.(type) {
		case *syntax.Failure:
			b.raise(arg.Err)
		case *syntax.Indirect:
			b.indirectArgument(c.Name, arg)
		default:
			b.argument(c.Name, arg)
		}
		b.temps = 0
	}
}

func (b *builder) indirectArgument(command string, arg *syntax.Indirect) {
	if target := b.line.open.quitTarget(); command == "QUIT" && target != nil {
		b.quitValueIn(target)
		return
	}
	b.when(arg.Condition, func() { b.indirectCommand(arg.X, code.AsArguments, command) })
	if command == "IF" {
		b.emitTo(b.line.skip, code.Instr{Op: code.IfTest})
	}
}

// simple has the commands that are one instruction, with at most one operand.
var simple = map[string]code.Op{
	"HALT": code.Halt, "ZHALT": code.Halt, "HANG": code.Hang, "ZSYSTEM": code.ZSystem,
	"THROW": code.Throw, "TCOMMIT": code.TCommit, "TROLLBACK": code.TRollback, "TRESTART": code.TRestart,
}

// listed has the commands whose argument is a list of values.
var listed = map[string]code.Op{"VIEW": code.View, "ZLINK": code.ZLink, "ZMESSAGE": code.ZMessage}

// argument compiles one argument of a command; arg is nil if there are none.
func (b *builder) argument(command string, arg syntax.Argument) {
	x, _ := arg.(syntax.Expr)
	switch command {
	case "SET":
		b.set(arg.(*syntax.Assignment))
	case "IF", "ELSE":
		if x != nil {
			b.test(x, b.line.skip)
		} else {
			b.emitTo(b.line.skip, code.Instr{Op: code.IfTest, Not: command == "ELSE"})
		}
	case "QUIT":
		b.quit(x)
	case "RETURN":
		b.exit(code.Return, x)
	case "CONTINUE":
		b.continueLoop()
	case "DO":
		b.do(arg)
	case "GOTO":
		call := arg.(*syntax.Call)
		b.when(call.Condition, func() { b.emit(code.Instr{Op: code.Goto, X: b.target(call, 0)}) })
	case "XECUTE":
		line := arg.(*syntax.Xecute)
		b.when(line.Condition, func() {
			b.emitCall(code.Instr{Op: code.Xecute, A: b.operand(line.Code, 0), X: &code.Indirection{Form: code.AsXecute, Script: b.Language.Script}}, 0)
		})
	case "BREAK":
		var condition syntax.Expr
		if line, ok := arg.(*syntax.Xecute); ok {
			condition = line.Condition
		}
		b.when(condition, func() { b.emit(code.Instr{Op: code.Break}) })
	case "ZGOTO":
		b.zgoto(arg)
	case "JOB":
		b.job(arg.(*syntax.Job))
	case "KILL":
		b.kill(arg)
	case "ZKILL", "ZWITHDRAW":
		b.emit(code.Instr{Op: code.KillValue, X: b.ref(arg.(*syntax.Variable), 0)})
	case "NEW":
		b.hide(arg)
	case "MERGE":
		m := arg.(*syntax.Merge)
		b.emit(code.Instr{Op: code.Merge, X: b.refs([]*syntax.Variable{m.To, m.From}, 0)})
	case "LOCK", "ZALLOCATE", "ZDEALLOCATE":
		b.lock(arg, command != "LOCK")
	case "TSTART":
		b.startTransaction(arg)
	case "READ", "WRITE":
		if arg == nil {
			b.zwrite(nil)
		}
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
			operands.Args = b.operands(list.Items, 0)
		}
		b.emit(code.Instr{Op: listed[command], X: operands})
	default:
		b.emit(code.Instr{Op: simple[command], A: b.operand(x, 0)})
	}
}
