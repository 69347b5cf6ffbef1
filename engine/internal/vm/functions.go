package vm

import (
	"cmp"
	"math"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// function is a row of the table of intrinsic functions.
type function struct {
	syntax.Function
	// run is nil for a function that the compiler makes instructions of.
	run func(*Machine, arguments) value.Value
	// set makes the new value, for a function that SET can assign to.
	set    func(m *Machine, old string, a arguments, with string) (result string, changed bool)
	script bool // only ObjectScript has it
}

// arguments are those of the function that is running. They are four words, the
// most that Go keeps in registers.
type arguments struct {
	m      *Machine
	values []value.Value
}

func (m *Machine) arguments(operands *code.Operands) arguments {
	if len(operands.Args) > len(m.values) {
		m.values = make([]value.Value, len(operands.Args))
	}
	values := m.values[:len(operands.Args)]
	for i, arg := range operands.Args {
		values[i] = m.read(arg)
	}
	m.operands = operands
	return arguments{m, values}
}

// refs returns the arguments that are variables.
func (a arguments) refs() []*code.Ref { return a.m.operands.Refs }

func (a arguments) ref() *code.Ref { return a.refs()[0] }

// pool is where a short result goes.
func (a arguments) pool() *text.Pool { return &a.m.joined.Pool }

// text returns an argument as a string, or "" if it was left out.
func (a arguments) text(i int) string {
	switch {
	case i >= len(a.values):
		return ""
	case a.values[i].IsStr():
		return a.values[i].RawStr()
	}
	return a.m.joined.Spell(a.values[i])
}

func (a arguments) integer(i int, otherwise int64) int64 {
	if i < len(a.values) {
		return arith.ToInt(a.values[i])
	}
	return otherwise
}

// bounds returns the optional from and to that start at argument i.
func (a arguments) bounds(i int) (from, to int64) {
	from = a.integer(i, 1)
	return from, a.integer(i+1, from)
}

var functions []function

const many = math.MaxInt

func functionTable() []function {
	row := func(name, short string, least, most int, help string, run func(*Machine, arguments) value.Value) function {
		return function{Function: syntax.Function{Keyword: syntax.Keyword{Name: name, Short: short, Help: help}, Min: least, Max: most}, run: run}
	}
	shaped := func(shape syntax.Shape, traits syntax.Traits, f function) function {
		f.Shape, f.Traits = shape, traits
		return f
	}
	onNode := func(f function) function { return shaped(syntax.OnNode, 0, f) }
	increment := func(name, short string) function {
		return shaped(syntax.OnNode, syntax.Writes|syntax.Eager,
			row(name, short, 1, 2, "Adds to a node, and gives the sum.", (*Machine).increment))
	}
	table := []function{
		onNode(row("DATA", "D", 1, 1, "Whether a node has a value (1), descendants (10), or both (11).", nil)),
		row("FNUMBER", "FN", 2, 3, "A number with signs, commas and decimals.", (*Machine).fnumber),
		onNode(row("GET", "G", 1, 2, "A node's value, or a default.", nil)),
		increment("INCREMENT", "I"),
		increment("INCR", ""),
		onNode(row("NAME", "NA", 1, 2, "A node's name, with its subscripts evaluated.", (*Machine).nameOf)),
		onNode(row("NEXT", "N", 1, 1, "The next subscript, from -1 to -1.", (*Machine).next)),
		onNode(row("ORDER", "O", 1, 2, "The next subscript, or with -1 the one before.", nil)),
		row("QLENGTH", "QL", 1, 1, "How many subscripts a name has.", (*Machine).qlength),
		row("QSUBSCRIPT", "QS", 2, 2, "One part of a name.", (*Machine).qsubscript),
		onNode(row("QUERY", "Q", 1, 2, "The name of the next node that has a value.", (*Machine).query)),
		row("RANDOM", "R", 1, 1, "A whole number from 0 to one less than the argument.", (*Machine).random),
		row("REVERSE", "RE", 1, 1, "A string backward.", (*Machine).reverse),
		shaped(syntax.Selection, syntax.Eager, row("SELECT", "S", 2, many, "The value after the first true condition.", nil)),
		row("STACK", "ST", 1, 2, "How a level of the stack began, or its PLACE, MCODE or ECODE.", (*Machine).stackFunction),
		shaped(syntax.LineName, 0, row("TEXT", "T", 1, 1, "A line of a routine.", nil)),
		row("VIEW", "V", 1, many, "A setting of the system.", (*Machine).viewFunction),

		row("ZBITAND", "", 2, 2, "The bits set in both bit strings.", bitwise(text.BitAnd)),
		row("ZBITCOUNT", "", 1, 1, "How many bits are set.", measure(text.BitCount)),
		row("ZBITFIND", "", 2, 3, "The position after the next such bit.", bitFind),
		row("ZBITGET", "", 2, 2, "One bit.", bitGet),
		row("ZBITLEN", "", 1, 1, "How many bits there are.", measure(text.BitLength)),
		row("ZBITNOT", "", 1, 1, "A bit string inverted.", bitNot),
		row("ZBITOR", "", 2, 2, "The bits set in either bit string.", bitwise(text.BitOr)),
		row("ZBITSET", "", 3, 3, "A bit string with one bit changed.", bitSet),
		row("ZBITSTR", "", 1, 2, "A new bit string.", bitString),
		row("ZBITXOR", "", 2, 2, "The bits set in just one bit string.", bitwise(text.BitXor)),
		row("ZCONVERT", "ZCO", 2, 3, "A string in upper, lower or title case.", (*Machine).convert),
		row("ZDATE", "ZD", 1, 4, "A $HOROLOG date, formatted.", date),
		onNode(row("ZDATA", "", 1, 1, "Is $DATA, plus 100 for a variable with other names.", (*Machine).zdata)),
		row("ZGETJPI", "", 2, 2, "A fact about a job.", (*Machine).jobInformation),
		increment("ZINCREMENT", "ZINCR"),
		row("ZMESSAGE", "ZM", 1, 1, "The mnemonic of an error number.", messageText),
		row("ZPARSE", "", 1, 5, "A file name, completed, or a part of it.", (*Machine).parsePath),
		onNode(row("ZPREVIOUS", "ZP", 1, 1, "The subscript before.", (*Machine).previous)),
		row("ZSEARCH", "ZSEA", 1, 2, "The next file that matches a pattern.", (*Machine).search),
		row("ZSUBSTR", "ZSUB", 2, 3, "Whole characters within a range of bytes.", (*Machine).substring),
		row("ZTRNLNM", "", 1, 6, "An environment variable.", (*Machine).environmentVariable),
		row("ZWIDTH", "ZW", 1, 1, "How many columns a string takes.", (*Machine).width),
		row("ZWRITE", "", 1, 2, "A value as ZWRITE shows it, or with 1 the reverse.", (*Machine).quoted),
	}

	// Each has a twin that counts bytes.
	for _, f := range stringFunctions {
		plain := row(f.name, f.short, f.least, f.most, f.help, func(m *Machine, a arguments) value.Value { return f.run(m.charset, a) })
		twin := row("Z"+f.name, f.twinShort, f.least, f.most, "Is $"+f.name+", in bytes.",
			func(_ *Machine, a arguments) value.Value { return f.run(text.Bytes, a) })
		if f.set != nil {
			plain.Settable, twin.Settable = true, true
			plain.set = func(m *Machine, old string, a arguments, with string) (string, bool) {
				return f.set(m.charset, old, a, with)
			}
			twin.set = func(_ *Machine, old string, a arguments, with string) (string, bool) {
				return f.set(text.Bytes, old, a, with)
			}
		}
		table = append(table, plain, twin)
	}

	for _, name := range strings.Fields(`ZAHANDLE ZATRANSFORM ZAUDITLOG ZCOLLATE ZJOBEXAM ZPEEK ZQGBLMOD ZSIGPROC ZSOCKET ZSYSLOG ZTRIGGER`) {
		table = append(table, function{Function: syntax.Function{Keyword: syntax.Keyword{Name: name}, Missing: true}})
	}
	return table
}

var vocabulary syntax.Language

func init() {
	functions, specials = append(functionTable(), scriptFunctions()...), append(specialTable(), scriptSpecials()...)
	for i := range functions {
		f := &functions[i].Function
		if f.Index = i; !functions[i].script {
			vocabulary.Functions.Add(f.Keyword, f)
		}
	}
	for i := range specials {
		s := &specials[i].Special
		s.Index, specials[i].symbol = i, cmp.Or(specials[i].symbol, "$"+s.Name)
		if !specials[i].script {
			vocabulary.Specials.Add(s.Keyword, s)
		}
	}
}

// Language returns the vocabulary of the m dialect.
func Language(utf8 bool) *syntax.Language {
	language := vocabulary
	language.UTF8 = utf8
	return &language
}
