package compile

import (
	"cmp"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/objectscript/macro"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/load"
	"mrewind/engine/observe"
)

// Dialect is the name of the dialect that this file compiles.
const Dialect = "objectscript"

// scriptText is preprocessed ObjectScript, with the way back to the user's file.
type scriptText struct {
	text   string
	lines  []macro.Line
	starts []int // of each line in text
	first  int   // the number of the first line
}

// script is what a builder knows of the ObjectScript that it is in.
type script struct {
	scriptText
	unit      *code.Unit
	entries   map[int]entry // by line number
	procedure *procedure
	problems  []Problem
}

// entry is a code.Line whose code is not in place yet.
type entry struct {
	code.Line
	at    int
	owner int // 1 + the index of the instruction that opens its scope, or 0
}

// procedure is the procedure or method being compiled.
type procedure struct {
	name      string
	public    []string
	allPublic bool
	formals   []*code.Symbol
	privates  *[]*code.Symbol // the others
}

// expand preprocesses lines, and makes them the text being compiled.
func (b *builder) expand(expander *macro.Expander, lines []string, first int) {
	expanded, problems := expander.Expand(lines, first)
	b.noteMacroProblems(problems)
	t := scriptText{lines: expanded, first: first}
	var text strings.Builder
	for i, line := range expanded {
		if i > 0 {
			text.WriteByte('\n')
		}
		t.starts = append(t.starts, text.Len())
		text.WriteString(strings.ReplaceAll(line.Text, "\n", "\r"))
	}
	t.text = text.String()
	b.script.scriptText = t
}

func (b *builder) noteMacroProblems(problems []macro.Problem) {
	for _, p := range problems {
		b.script.problems = append(b.script.problems, Problem{p.Line, &syntax.Error{Fault: fault.CommandExpected.New("%s", p.Message), Column: p.Column}})
	}
}

func (b *builder) noteErrors(errs ...*syntax.Error) {
	for _, err := range errs {
		if line, column, _ := b.script.locate(err.Column, err.Column); !err.Valid {
			b.script.problems = append(b.script.problems, Problem{line, &syntax.Error{Fault: err.Fault, Column: column}})
		}
	}
}

// locate returns the place in the user's file of a span of the text. A span
// that goes on to later lines ends with its first.
func (t *scriptText) locate(start, end int) (line, from, to int) {
	i := sort.SearchInts(t.starts, start+1) - 1
	l := &t.lines[i]
	start, end = min(start-t.starts[i], len(l.Text)), min(end-t.starts[i], len(strings.TrimRight(l.Text, " \t")))
	from = l.Column(start, false)
	return t.first + i, from, max(from, l.Column(max(start, end), end > start))
}

func (c *Compiler) beginScript(source *observe.Source) *builder {
	source.Dialect = Dialect
	b := c.begin()
	unit := &code.Unit{Source: source, Lines: make([]code.Line, len(source.Lines)), Labels: map[string]int{}, Script: true}
	b.script = &script{unit: unit, entries: map[int]entry{}}
	return b
}

// expander returns the preprocessor for a file.
func (c *Compiler) expander(routine *load.Routine) *macro.Expander {
	return macro.New(c.Include, !strings.EqualFold(filepath.Ext(routine.Path), ".int"))
}

func (c *Compiler) scriptRoutine(routine *load.Routine, source *observe.Source) (*code.Unit, []Problem) {
	b := c.beginScript(source)
	b.expand(c.expander(routine), source.Lines, 1)
	b.script.unit.Uncounted = map[int]bool{}
	for i, line := range b.script.lines {
		if !line.Counted {
			b.script.unit.Uncounted[i] = true
		}
	}
	lines, errs := c.Language.ScriptLines(b.script.text)
	b.noteErrors(errs...)
	b.scriptLines(lines, lineContext{})
	b.implicitQuit(len(b.script.text))
	return b.finishScript()
}

// finishScript gives each line of the file its code: that of the next, if
// nothing starts on it.
func (b *builder) finishScript() (*code.Unit, []Problem) {
	s := b.script
	instrs := b.finish(s.unit)
	next := entry{at: len(instrs) - 1}
	for i := range slices.Backward(s.unit.Lines) {
		if e, ok := s.entries[i+1]; ok {
			next = e
		}
		s.unit.Lines[i] = next.resolve(instrs, s.unit.Source, i+1)
	}
	slices.SortStableFunc(s.problems, func(a, b Problem) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return s.unit, s.problems
}

func (e entry) resolve(instrs []code.Instr, source *observe.Source, number int) code.Line {
	line := e.Line
	line.Entry, line.Source, line.Number = &instrs[e.at], source, number
	if e.owner > 0 {
		line.Owner = &instrs[e.owner-1]
	}
	return line
}

// scriptSite returns the site of a span of the text.
func (b *builder) scriptSite(start, end int, command string) observe.Site {
	line, from, to := b.script.locate(start, end)
	return observe.Site{Line: line, Start: from, End: to, Command: command, Level: b.line.level, Within: b.line.open.within()}
}

func (b *builder) implicitQuit(at int) {
	b.openSite(b.scriptSite(at, at, ""))
	b.emit(code.Instr{Op: code.End})
}

// lineEnd returns the end of the line of text that an offset is on.
func (t *scriptText) lineEnd(at int) int {
	line, _, _ := strings.Cut(t.text[at:], "\n")
	return at + len(strings.TrimRight(line, " \t"))
}

// scriptLines compiles the lines of a routine or a block. Control falls out at
// their end.
func (b *builder) scriptLines(lines []*syntax.Line, context lineContext) {
	lines = slices.DeleteFunc(slices.Clone(lines), func(l *syntax.Line) bool { return l.Label == "" && l.Commands == nil })
	depth := func(i int) int {
		if i == len(lines) {
			return 0
		}
		return max(lines[i].Level-context.level, 0)
	}
	outer, starts := b.line, make([]label, len(lines)+1)
	if depth(0) > 0 {
		b.jump(&starts[slices.IndexFunc(append(slices.Clone(lines), &syntax.Line{}), func(l *syntax.Line) bool { return l.Level <= context.level })])
	}
	for i, line := range lines {
		own := context
		if own.block = nil; depth(i) > 0 {
			own = lineContext{level: context.level + depth(i)}
		}
		if depth(i+1) > depth(i) {
			own.block = &starts[i+1]
		}
		b.line = own
		b.place(&starts[i])
		b.enter(line)
		if line.Procedure != nil {
			continue
		}
		b.body(line.Commands, own)

		next := i + 1
		for depth(next) > depth(i) {
			next++
		}
		switch {
		// Reaching a label with parentheses returns.
		case depth(next) < depth(i), next < len(lines) && lines[next].HasFormals:
			b.implicitQuit(b.script.lineEnd(lines[next-1].Start))
		case next > i+1:
			b.jump(&starts[next])
		}
	}
	b.place(&starts[len(lines)])
	b.line = outer
}

// enter starts a line, and compiles the procedure that it heads, if any.
func (b *builder) enter(line *syntax.Line) {
	s := b.script
	number, _, _ := s.locate(line.Start, line.Start)
	if line.Label != "" {
		b.addLabel(line.Label, number)
	}
	if _, taken := s.entries[number]; taken && line.Label == "" {
		return
	}
	header := b.scriptSite(line.Start, line.Start, "")
	if line.Procedure == nil {
		s.entries[number] = b.prologue(line, header, nil)
		return
	}
	outer := s.procedure
	s.procedure = &procedure{name: line.Label, public: line.Procedure.Public, privates: new([]*code.Symbol)}
	e := b.prologue(line, header, s.procedure)
	e.Private = line.Procedure.Private
	s.entries[number] = e
	b.line = lineContext{}
	b.scriptLines(line.Procedure.Body, b.line)
	b.implicitQuit(line.Procedure.End)
	s.procedure = outer
}

func (b *builder) addLabel(name string, number int) {
	unit, key := b.script.unit, name
	if b.script.procedure != nil {
		key += "@" + b.script.procedure.name
	}
	if _, repeated := unit.Labels[key]; !repeated {
		unit.Labels[key] = number - 1
		unit.Source.Labels = append(unit.Source.Labels, observe.Label{Name: name, Line: number})
	}
}

// prologue compiles what runs before a line's first step: a procedure hides its
// variables, and formals get their defaults.
func (b *builder) prologue(line *syntax.Line, header observe.Site, starts *procedure) entry {
	e := entry{at: len(b.instrs), owner: b.line.open.owner(), Line: code.Line{HasFormals: line.HasFormals, Variadic: line.Variadic}}
	if b.script.procedure != nil {
		e.Procedure = b.script.procedure.name
	}
	if !line.HasFormals {
		return e
	}
	b.addSite(header)
	for _, name := range line.Formals {
		e.Formals = append(e.Formals, b.symbol(name))
	}
	if starts != nil {
		*starts.privates, starts.formals = nil, e.Formals // the call itself hides these
		b.emit(code.Instr{Op: code.Prologue, X: starts.privates})
	}
	for i, x := range line.Defaults {
		if x != nil {
			formal := &syntax.Variable{Name: line.Formals[i]}
			var given label
			data := b.temp()
			b.emit(code.Instr{Op: code.Data, X: b.ref(formal, 0), C: data})
			b.emitTo(&given, code.Instr{Op: code.IfTrue, A: data, Not: true})
			b.set(&syntax.Assignment{Targets: []syntax.Expr{formal}, Value: x})
			b.place(&given)
			b.temps = 0
		}
	}
	return e
}

// symbol returns the symbol that a name means here.
func (b *builder) symbol(name string) *code.Symbol {
	if b.Private != nil && b.Private(name) {
		return b.Space.Symbol(code.PrivateMark + name)
	}
	if b.script == nil || b.script.procedure == nil {
		return b.Space.Symbol(name)
	}
	p := b.script.procedure
	if p.allPublic || name[0] == '^' || name[0] == '%' || slices.Contains(p.public, name) {
		return b.Space.Symbol(name)
	}
	symbol := b.Space.Symbol(code.PrivateMark + name)
	if !slices.Contains(*p.privates, symbol) && !slices.Contains(p.formals, symbol) {
		*p.privates = append(*p.privates, symbol)
	}
	return symbol
}

// scriptFragment compiles a line of ObjectScript that was held in a string.
func (c *Compiler) scriptFragment(kind observe.SourceKind, text string) (*code.Fragment, *syntax.Error) {
	b := c.beginScript(&observe.Source{Kind: kind, Lines: []string{text}})
	b.expand(macro.New(nil, kind == observe.SourceLine), []string{text}, 1)
	line := c.Language.Body(b.script.text)
	if err := LineError(line); err != nil && kind != observe.SourceLine {
		return nil, err
	}
	b.terminal = c.Terminal && kind == observe.SourceLine
	b.script.entries[1] = entry{}
	b.body(line.Commands, lineContext{})
	b.implicitQuit(len(b.script.text))
	unit, _ := b.finishScript()
	return &code.Fragment{Entry: unit.Lines[0].Entry}, nil
}
