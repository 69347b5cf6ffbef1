package compile

import (
	"slices"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/objectscript/classfile"
	"mrewind/engine/internal/objectscript/macro"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// class compiles a class. Its methods are the labels of one unit, so that a run
// can start at one, and Main is at its top.
func (c *Compiler) class(routine *load.Routine, source *observe.Source) (*code.Unit, []Problem) {
	parsed, problems := classfile.Parse(source.Lines)
	b := c.beginScript(source)
	b.noteMacroProblems(problems)
	class := &code.Blueprint{Class: parsed, Unit: b.script.unit, Members: map[string]*code.Member{}}
	class.Unit.Class = class
	expander := c.expander(routine)
	for _, name := range parsed.Includes {
		if err := expander.Include(name); err != nil {
			b.noteMacroProblems([]macro.Problem{{Line: parsed.Line, Message: err.Error()}})
		}
	}

	b.addSite(observe.Site{Line: max(parsed.Line, 1)})
	b.raiseHere(fault.MethodMissing, "%s has no class method Main to start at; name one, as in Run^%s", parsed.Name, source.Name)
	top := entry{}
	entries := map[*code.Member]entry{}
	for _, p := range parsed.Parameters {
		member := &code.Member{Class: class}
		class.Members["#"+p.Name] = member
		b.firstValue(member, entries, expander, p.Line, p.Value)
	}
	for i, p := range parsed.Properties {
		member := &code.Member{Class: class, Property: &parsed.Properties[i]}
		class.Members[p.Name] = member
		initial := &code.Member{Class: class}
		b.firstValue(initial, entries, expander, p.Line, p.Initial)
		if _, computed := entries[initial]; computed {
			class.Members[p.Name+"="] = initial
		}
		member.Constant = initial.Constant
	}
	for i, method := range parsed.Methods {
		member := &code.Member{Class: class, Method: &parsed.Methods[i]}
		class.Members[method.Name] = member
		if entries[member] = b.method(member.Method, expander.Fork()); method.Name == "Main" && method.ClassMethod {
			top = entries[member]
		}
	}
	b.script.entries[1] = top

	unit, found := b.finishScript()
	for member, e := range entries {
		line := e.resolve(b.finished, source, e.Number)
		member.Line = &line
	}
	return unit, found
}

// expression parses the source of an expression that stands on a line of the class.
func (b *builder) expression(expander *macro.Expander, line int, source string) syntax.Expr {
	expanded, _ := expander.Expand(strings.Split(" "+source, "\n"), line)
	var text strings.Builder
	for _, part := range expanded {
		text.WriteString(part.Text + "\n")
	}
	x, err := b.Language.Expression(strings.TrimSpace(text.String()))
	if err != nil {
		b.script.problems = append(b.script.problems, Problem{line, &syntax.Error{Fault: err.Fault}})
		return &syntax.Failure{Err: &syntax.Error{Fault: err.Fault, Column: -1}}
	}
	return x
}

// firstValue compiles the value of a parameter, or the initial one of a property.
func (b *builder) firstValue(member *code.Member, entries map[*code.Member]entry, expander *macro.Expander, line int, source string) {
	if member.Constant = value.Str(""); source == "" {
		return
	}
	x := b.expression(expander, line, source)
	if v, ok := Constant(x); ok {
		member.Constant = v
		return
	}
	entries[member] = entry{at: len(b.instrs), Line: code.Line{Number: line}}
	b.script.scriptText = scriptText{}
	b.openSite(observe.Site{Line: line, End: len(b.script.unit.Source.Lines[line-1]), Command: "RETURN"})
	b.emit(code.Instr{Op: code.Return, A: b.operand(x, 0), Not: true})
	b.temps = 0
}

func (b *builder) method(m *classfile.Method, expander *macro.Expander) entry {
	s := b.script
	b.addLabel(m.Name, m.Line)
	s.procedure = &procedure{name: m.Name, public: m.PublicList, allPublic: !m.ProcedureBlock, privates: new([]*code.Symbol)}
	defer func() { s.procedure = nil }()

	heading := &syntax.Line{HasFormals: true}
	for _, formal := range m.Formals {
		var initial syntax.Expr
		if formal.Default != "" {
			initial = b.expression(expander, formal.At.Line, formal.Default)
		}
		heading.Formals, heading.Defaults = append(heading.Formals, syntax.Significant(formal.Name)), append(heading.Defaults, initial)
		heading.Variadic = formal.Variadic
	}
	b.line, s.scriptText = lineContext{}, scriptText{}
	e := b.prologue(heading, observe.Site{Line: m.Line}, s.procedure)
	e.Number = m.Line
	s.entries[m.Line] = e

	switch {
	case m.Language != "":
		b.refuseMethod(m, "is in the language "+m.Language)
	case m.CodeMode != "" && m.CodeMode != "expression":
		b.refuseMethod(m, "has CodeMode="+m.CodeMode+", which needs IRIS's class compiler")
	case m.CodeMode == "expression":
		b.expand(expander, bodyOf(m, s.unit.Source.Lines), m.Start.Line)
		x, err := b.Language.Expression(strings.TrimRight(s.text, " \t\r\n"))
		if err != nil {
			b.noteErrors(err)
			x = &syntax.Failure{Err: err}
		}
		b.openSite(b.scriptSite(len(s.text)-len(strings.TrimLeft(s.text, " \t\r\n")), len(s.text), "RETURN"))
		b.emit(code.Instr{Op: code.Return, A: b.operand(x, 0), Not: true})
		b.temps = 0
	default:
		b.expand(expander, bodyOf(m, s.unit.Source.Lines), m.Start.Line)
		lines, errs := b.Language.ScriptLines(s.text)
		b.noteErrors(errs...)
		b.scriptLines(lines, b.line)
		b.implicitQuit(len(s.text))
	}
	return e
}

func (b *builder) refuseMethod(m *classfile.Method, why string) {
	b.openSite(observe.Site{Line: m.Line, End: len(b.script.unit.Source.Lines[m.Line-1]), Command: "?"})
	b.raiseHere(fault.Unimplemented, "the method %s %s, and cannot run here", m.Name, why)
}

// bodyOf returns the lines of a method's body, with what comes before it blanked.
func bodyOf(m *classfile.Method, file []string) []string {
	body := slices.Clone(file[m.Start.Line-1 : m.End.Line])
	last := len(body) - 1
	body[last] = body[last][:m.End.Column]
	body[0] = strings.Repeat(" ", m.Start.Column) + body[0][m.Start.Column:]
	return body
}
