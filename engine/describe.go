package engine

import (
	"slices"
	"strings"

	"mrewind/engine/internal/objectscript/codegen"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/vm"
	"mrewind/engine/observe"
)

// Description is what a command reads, calls and assigns. A log has only
// effects, so an explanation takes the causes from here.
type Description struct {
	// Known is false if the command could not be read. The rest is then empty.
	Known     bool
	Condition *Expression // the postconditional
	Arguments []Argument  // for a FOR, its ranges
}

// Argument is one argument of a command.
type Argument struct {
	Condition *Expression // its own postconditional
	// Expression has the terms of all of it, and a text if it is an expression.
	Expression
	// Indirect says that the expression's value is the real arguments.
	Indirect bool
}

// Expression is an expression, reduced to its terms.
type Expression struct {
	// Text can be evaluated again, with no side effect, to the same value. It is
	// "" if no text can.
	Text  string
	Terms []Term // in the order of evaluation
}

// TermKind says what a Term does.
type TermKind uint8

// The kinds of term.
const (
	TermVariable TermKind = iota // reads a variable, a node or a special variable
	TermProbe                    // looks at a node with $DATA, $ORDER or their kin
	TermOutside                  // has a value that the state does not give, as $RANDOM does
	TermCall                     // calls a label, with DO or $$
	TermAssign                   // assigns a node
	TermChoice                   // evaluates Parts[0], Parts[2]... until one is true, and then the part after it
)

// Term is one thing that evaluation does.
type Term struct {
	Kind TermKind
	// Text is the variable, the probe, or the callee, as in "$$sum^stats". It is
	// "" for a variable or probe that cannot be evaluated again.
	Text string
	// Node is the variable that is read, probed or assigned, or "" as for Text.
	Node  string
	Naked bool   // Node is a naked reference
	Label string // of a call; "" if it is the routine's first line or indirect
	// Inner is what is evaluated first, such as subscripts.
	Inner []Term
	// Parts are the actual parameters of a call, or the arms of a choice.
	Parts []Expression
}

// Describe describes the command at a site of a source.
func Describe(source *observe.Source, site observe.Site) Description {
	if site.Line < 1 || site.Line > len(source.Lines) || site.Start < 0 || site.Start > site.End || site.End > len(source.Lines[site.Line-1]) {
		return Description{}
	}
	return DescribeText(source.Dialect, site.Command, source.Lines[site.Line-1][site.Start:site.End])
}

// DescribeText describes the text of one command, whose full name is given.
func DescribeText(dialect, command, text string) Description {
	// These have a condition as IF does, but do not parse without their blocks.
	if i := strings.IndexAny(text, " \t("); i > 0 && (command == "ELSEIF" || command == "WHILE") {
		command, text = "IF", "if "+strings.TrimSpace(text[i:])
	}
	c := parseCommand(dialect, text)
	if c == nil || c.Name != command {
		return Description{}
	}
	d := describer{text: text, script: dialect == codegen.Dialect}
	result := Description{Known: true, Condition: d.optional(c.Condition)}
	for _, argument := range c.Args {
		if loop, ok := argument.(*syntax.For); ok {
			result.Arguments = d.ranges(loop)
		} else {
			result.Arguments = append(result.Arguments, d.argument(command, argument))
		}
	}
	if d.strange {
		return Description{}
	}
	return result
}

// parseCommand returns nil unless text is one sound command. So a command that
// has a macro, or goes on in another line, gives nil.
func parseCommand(dialect, text string) *syntax.Command {
	language := vm.Language(false)
	if dialect == codegen.Dialect {
		language = vm.ScriptLanguage()
	}
	line := language.Body(text)
	if len(line.Commands) != 1 || line.Commands[0].Err != nil {
		return nil
	}
	return line.Commands[0]
}

// describer describes one command.
type describer struct {
	text    string
	script  bool
	strange bool // it has met what no term stands for, such as a method or a property
}

func (d *describer) optional(x syntax.Expr) *Expression {
	if x == nil {
		return nil
	}
	return new(d.expression(x))
}

func (d *describer) terms(list ...syntax.Expr) []Term {
	var terms []Term
	for _, x := range list {
		if x != nil {
			terms = append(terms, d.expression(x).Terms...)
		}
	}
	return terms
}

func (d *describer) argument(command string, argument syntax.Argument) (a Argument) {
	switch x := argument.(type) {
	case *syntax.Indirect:
		return Argument{d.optional(x.Condition), d.expression(x.X), true}
	case *syntax.Call:
		a.Condition, a.Terms = d.optional(x.Condition), []Term{d.call("", x)}
	case *syntax.Xecute:
		a.Condition, a.Expression = d.optional(x.Condition), d.expression(x.Code)
		a.Terms = append(a.Terms, Term{Kind: TermCall})
	case *syntax.Assignment:
		a.Terms = d.assignment(x)
	case *syntax.Alias:
		a.Terms = d.alias(x)
	case *syntax.Loading:
		a.Terms = d.terms(x.Value)
	case *syntax.Merge:
		from := d.variable(x.From)
		from.Kind = TermProbe
		from.Text = join("$DATA(", from.Node, ")")
		a.Terms = []Term{from, d.target(x.To)}
	case *syntax.Read:
		a.Terms = append(d.terms(x.Limit, x.Timeout), d.target(x.Target))
	case *syntax.Format:
		a.Terms = d.terms(x.Tab)
	case *syntax.Character:
		a.Terms = d.terms(x.X)
	case *syntax.Device:
		a.Terms = d.terms(x.Name, x.Timeout)
	case *syntax.List:
		a.Terms = d.terms(x.Items...)
	case *syntax.Unwind:
		a.Condition, a.Terms = d.optional(x.Condition), d.terms(x.Level)
	case syntax.Expr:
		if !slices.Contains([]string{"KILL", "NEW", "ZKILL", "ZWITHDRAW"}, command) {
			a.Expression = d.expression(x)
		} else if v, ok := x.(*syntax.Variable); ok && command != "NEW" {
			a.Terms = []Term{d.target(v)}
		}
	}
	return a
}

// ranges makes an argument of each of a FOR's ranges. A single value has a text.
func (d *describer) ranges(loop *syntax.For) (list []Argument) {
	for _, r := range loop.Ranges {
		a := Argument{Expression: d.expression(r.Start)}
		if r.Step != nil {
			a.Text = ""
		}
		a.Terms = append(append(a.Terms, d.terms(r.Step, r.Limit)...), d.target(loop.Variable))
		list = append(list, a)
	}
	return list
}

func (d *describer) target(v *syntax.Variable) Term {
	term := d.variable(v)
	term.Kind = TermAssign
	return term
}

// assignment puts the subscripts of the targets first, as M evaluates them.
func (d *describer) assignment(a *syntax.Assignment) []Term {
	var subscripts []Term
	terms := d.terms(a.Value)
	for _, target := range a.Targets {
		switch x := target.(type) {
		case *syntax.Variable:
			term := d.target(x)
			subscripts, term.Inner = append(subscripts, term.Inner...), nil
			terms = append(terms, term)
		case *syntax.SpecialVariable:
			terms = append(terms, Term{Kind: TermAssign, Text: "$" + x.Name, Node: "$" + x.Name})
		case *syntax.Apply:
			terms = append(terms, d.update(x)...)
		default:
			d.strange = true
		}
	}
	return append(subscripts, terms...)
}

// alias gives the terms of an argument that starts with "*". It reads no value of
// its source.
func (d *describer) alias(a *syntax.Alias) (terms []Term) {
	if v, ok := a.Source.(*syntax.Variable); ok {
		terms = d.terms(v.Subscripts...)
	} else {
		terms = d.terms(a.Source)
	}
	if a.Target == nil {
		return terms
	}
	target := d.target(a.Target)
	subscripts := target.Inner
	target.Inner = nil
	return append(append(subscripts, terms...), target)
}

// update gives the terms of a function that reads its variable and assigns it.
func (d *describer) update(f *syntax.Apply) []Term {
	v, ok := f.Args[0].(*syntax.Variable)
	if !ok || f.Function.Outputs > 0 {
		d.strange = true
		return nil
	}
	old := d.variable(v)
	return append(d.terms(f.Args[1:]...), old, Term{Kind: TermAssign, Text: old.Text, Node: old.Node})
}

func (d *describer) call(prefix string, c *syntax.Call) Term {
	e := c.Entry
	term := Term{Kind: TermCall, Text: prefix + e.Label, Label: e.Label, Inner: d.terms(e.LabelFrom, e.Offset, e.RoutineFrom)}
	if e.Routine != "" {
		term.Text += "^" + e.Routine
	}
	for _, actual := range c.Actuals {
		var part Expression
		if actual.Value != nil {
			part = d.expression(actual.Value)
		}
		term.Parts = append(term.Parts, part)
	}
	return term
}
