package builtin

import (
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// Counting is a function that counts characters.
type Counting struct {
	Name, Short, TwinShort string
	Least, Most            int
	Help                   string
	Run                    func(text.Charset, Arguments) value.Value
	Set                    func(c text.Charset, old string, a Arguments, with string) (string, bool)
}

// CountingFunctions are those of both dialects.
var CountingFunctions = []Counting{
	{"ASCII", "A", "ZA", 1, 2, "The code of a character.", ascii, nil},
	{"CHAR", "C", "ZCH", 1, Many, "The characters with these codes.", char, nil},
	{"EXTRACT", "E", "ZE", 1, 3, "Some characters of a string.", extract, setExtract},
	{"FIND", "F", "ZF", 2, 3, "The position after a substring, or 0.", find, nil},
	{"JUSTIFY", "J", "ZJ", 2, 3, "A value padded on the left, and perhaps rounded.", justify, nil},
	{"LENGTH", "L", "ZL", 1, 2, "How many characters or pieces a string has.", length, nil},
	{"PIECE", "P", "ZPI", 2, 4, "Some pieces of a delimited string.", piece, setPiece},
	{"TRANSLATE", "TR", "ZTR", 1, 3, "A string with characters replaced or removed.", translate, nil},
}

// Pure returns the rows of M's functions that need nothing but their arguments.
func Pure[M any]() []Function[M] {
	row := func(name, short string, least, most int, help string, run func(Arguments) value.Value) Function[M] {
		return Row(name, short, least, most, help, func(_ M, a Arguments) value.Value { return run(a) })
	}
	table := []Function[M]{
		row("FNUMBER", "FN", 2, 3, "A number with signs, commas and decimals.", fnumber),
		row("REVERSE", "RE", 1, 1, "A string backward.", reverse),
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
		row("ZCONVERT", "ZCO", 2, 3, "A string in upper, lower or title case.", convert),
		row("ZSUBSTR", "ZSUB", 2, 3, "Whole characters within a range of bytes.", substring),
		row("ZWIDTH", "ZW", 1, 1, "How many columns a string takes.", width),
		row("ZWRITE", "", 1, 2, "A value as ZWRITE shows it, or with 1 the reverse.", quoted),
		row("ZYHASH", "", 1, 2, "A hash of 128 bits, in hexadecimal.", hash),
		row("ZYSUFFIX", "ZYSU", 1, 1, "A hash of 22 letters and digits, for the end of a name.", suffix),
	}

	// Each has a twin that counts bytes.
	for _, f := range CountingFunctions {
		plain := Row(f.Name, f.Short, f.Least, f.Most, f.Help, func(_ M, a Arguments) value.Value { return f.Run(a.Charset, a) })
		twin := Row("Z"+f.Name, f.TwinShort, f.Least, f.Most, "Is $"+f.Name+", in bytes.",
			func(_ M, a Arguments) value.Value { return f.Run(text.Bytes, a) })
		if f.Set != nil {
			plain.Settable, twin.Settable = true, true
			plain.Set = func(_ M, old string, a Arguments, with string) (string, bool) { return f.Set(a.Charset, old, a, with) }
			twin.Set = func(_ M, old string, a Arguments, with string) (string, bool) { return f.Set(text.Bytes, old, a, with) }
		}
		table = append(table, plain, twin)
	}
	return table
}
