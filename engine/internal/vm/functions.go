package vm

import (
	"slices"

	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/text"
	"mrewind/engine/internal/variables"
	"mrewind/engine/value"
)

// function is a row of the table of intrinsic functions. Those that need no
// machine are in package builtin.
type function = builtin.Function[*Machine]

func (m *Machine) arguments(operands *code.Operands) builtin.Arguments {
	if len(operands.Args) > len(m.values) {
		m.values = make([]value.Value, len(operands.Args))
	}
	values := m.values[:len(operands.Args)]
	for i, arg := range operands.Args {
		switch {
		case arg.IsDefined():
			values[i] = *arg
		case i < operands.Pieces && m.isEmptyRange(operands.Args[operands.Pieces:]):
			values[i] = value.Str("")
		default:
			values[i] = m.readOther(arg)
		}
	}
	m.calling.Operands = operands
	return builtin.Arguments{Call: &m.calling, Values: values}
}

// isEmptyRange reports whether an optional from and to hold no position.
func (m *Machine) isEmptyRange(bounds []code.Operand) bool {
	if len(bounds) == 0 {
		return false
	}
	from, to := m.integer(bounds[0]), m.integer(bounds[len(bounds)-1])
	return to < from || to < 1
}

// The first rows of each table are M's, and the rest ObjectScript's.
var (
	functions             []function
	specials              []special
	mFunctions, mSpecials int
)

func functionTable() []function {
	row := builtin.Row[*Machine]
	onVariables := func(name, short string, least, most int, help string, run func(*variables.Variables, builtin.Arguments) value.Value) function {
		if run == nil {
			return row(name, short, least, most, help, nil)
		}
		return row(name, short, least, most, help, func(m *Machine, a builtin.Arguments) value.Value { return run(&m.vars, a) })
	}
	onNode := func(name, short string, least, most int, help string, run func(*variables.Variables, builtin.Arguments) value.Value) function {
		return onVariables(name, short, least, most, help, run).Shaped(syntax.OnNode, 0)
	}
	increment := func(name, short string) function {
		return onVariables(name, short, 1, 2, "Adds to a node, and gives the sum.", (*variables.Variables).IncrementBy).
			Shaped(syntax.OnNode, syntax.Writes|syntax.Eager)
	}
	table := []function{
		onNode("DATA", "D", 1, 1, "Whether a node has a value (1), descendants (10), or both (11).", nil),
		onNode("GET", "G", 1, 2, "A node's value, or a default.", nil),
		increment("INCREMENT", "I"),
		increment("INCR", ""),
		onNode("NAME", "NA", 1, 2, "A node's name, with its subscripts evaluated.", (*variables.Variables).NameOf),
		onNode("NEXT", "N", 1, 1, "The next subscript, from -1 to -1.", (*variables.Variables).Next),
		onNode("ORDER", "O", 1, 2, "The next subscript, or with -1 the one before.", nil),
		onVariables("QLENGTH", "QL", 1, 1, "How many subscripts a name has.", (*variables.Variables).QLength),
		onVariables("QSUBSCRIPT", "QS", 2, 2, "One part of a name.", (*variables.Variables).QSubscript),
		onNode("QUERY", "Q", 1, 2, "The name of the next node that has a value.", (*variables.Variables).Query),
		row("RANDOM", "R", 1, 1, "A whole number from 0 to one less than the argument.", (*Machine).random),
		row("SELECT", "S", 2, builtin.Many, "The value after the first true condition.", nil).Shaped(syntax.Selection, syntax.Eager),
		row("STACK", "ST", 1, 2, "How a level of the stack began, or its PLACE, MCODE or ECODE.", (*Machine).stackFunction),
		row("TEXT", "T", 1, 1, "A line of a routine.", nil).Shaped(syntax.LineName, 0),
		row("VIEW", "V", 1, builtin.Many, "A setting of the system.", (*Machine).viewFunction),

		onNode("ZAHANDLE", "ZAH", 1, 1, "What tells a variable from all others, whatever its names.", (*variables.Variables).HandleOf),
		row("ZDATE", "ZD", 1, 4, "A $HOROLOG date, formatted.", date),
		onNode("ZDATA", "", 1, 1, "Is $DATA, plus 100 for an alias or a container.", (*variables.Variables).ZData),
		row("ZGETJPI", "", 2, 2, "A fact about a job.", (*Machine).jobInformation),
		increment("ZINCREMENT", "ZINCR"),
		row("ZJOBEXAM", "", 0, 2, "Writes the job's state to a file, and gives its path.", (*Machine).examine),
		row("ZMESSAGE", "ZM", 1, 1, "The mnemonic and text of an error number.", messageText),
		row("ZPARSE", "", 1, 5, "A file name, completed, or a part of it.", (*Machine).parsePath),
		onNode("ZPREVIOUS", "ZP", 1, 1, "The subscript before.", (*variables.Variables).Previous),
		row("ZSEARCH", "ZSEA", 1, 2, "The next file that matches a pattern.", (*Machine).search),
		row("ZSOCKET", "", 2, 4, "A fact about a SOCKET device, or one of its sockets.", (*Machine).socketFact),
		row("ZSIGPROC", "", 2, 2, "Sends a signal to a job: 10 interrupts it, and 15 ends it.", (*Machine).sendSignal).Shaped(syntax.Values, syntax.Anything),
		row("ZTRNLNM", "", 1, 6, "An environment variable.", (*Machine).environmentVariable),
	}
	return slices.Concat(table, builtin.Pure[*Machine](),
		builtin.Missing[*Machine](`ZATRANSFORM ZAUDITLOG ZCOLLATE ZPEEK ZQGBLMOD ZSYSLOG ZTRIGGER`))
}

var vocabulary syntax.Language

func init() {
	functions, specials = functionTable(), specialTable()
	mFunctions, mSpecials = len(functions), len(specials)
	functions, specials = append(functions, scriptFunctions()...), append(specials, scriptSpecials()...)
	for i := range functions {
		functions[i].Index = i
	}
	for i := range specials {
		specials[i].Index = i
	}
	addWords(&vocabulary, functions[:mFunctions], specials[:mSpecials])
}

func addWords(language *syntax.Language, functions []function, specials []special) {
	for i := range functions {
		language.Functions.Add(functions[i].Keyword, &functions[i].Function)
	}
	for i := range specials {
		language.Specials.Add(specials[i].Keyword, &specials[i].Special)
	}
}

// Language returns the vocabulary of the m dialect.
func Language(utf8 bool) *syntax.Language {
	language := vocabulary
	language.UTF8 = utf8
	return &language
}

func date(m *Machine, a builtin.Arguments) value.Value {
	const year2000 = 58074 // as a $HOROLOG day
	format := a.Text(1)
	if (format == "" || format == "1") && m.vars.Stored("$ZDATEFORM", "0") != "0" && a.Integer(0, 0) >= year2000 {
		format = "MM/DD/YEAR"
	}
	return value.Str(text.Date(a.Text(0), format, a.Text(2), a.Text(3)))
}
