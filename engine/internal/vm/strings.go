package vm

import (
	"unicode/utf8"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// This file hands the arguments of the string functions to package text.

func ascii(c text.Charset, a arguments) value.Value {
	return value.Int(c.Ascii(a.text(0), a.integer(1, 1)))
}

var everyByte = func() (all [256]byte) {
	for i := range all {
		all[i] = byte(i)
	}
	return all
}()

// character is $CHAR of one code.
func character(c text.Charset, code int64) value.Value {
	if uint64(code) < utf8.RuneSelf || c == text.Bytes && uint64(code) < uint64(len(everyByte)) {
		return value.Str(view(everyByte[code : code+1]))
	}
	return value.Str(string(c.AppendChar(nil, code)))
}

func char(c text.Charset, a arguments) value.Value {
	var buffer [32]byte
	s := buffer[:0]
	for i := range a.values {
		s = c.AppendChar(s, a.integer(i, 0))
	}
	return value.Str(string(s))
}

func extract(c text.Charset, a arguments) value.Value {
	from, to := a.bounds(1)
	return value.Str(c.Extract(a.text(0), from, to))
}

func setExtract(c text.Charset, old string, a arguments, with string) (string, bool) {
	from, to := a.bounds(0)
	return c.SetExtract(a.pool(), old, from, to, with)
}

func piece(c text.Charset, a arguments) value.Value {
	from, to := a.bounds(2)
	return value.Str(c.Piece(a.text(0), a.text(1), from, to))
}

func setPiece(c text.Charset, old string, a arguments, with string) (string, bool) {
	from, to := a.bounds(1)
	return c.SetPiece(a.pool(), old, a.text(0), from, to, with)
}

func find(c text.Charset, a arguments) value.Value {
	return value.Int(c.Find(a.text(0), a.text(1), a.integer(2, 1)))
}

func justify(c text.Charset, a arguments) value.Value {
	if len(a.values) == 3 {
		return value.Str(c.Justify(a.pool(), arith.Fixed(a.values[0], a.integer(2, 0)), a.integer(1, 0)))
	}
	return value.Str(c.Justify(a.pool(), a.text(0), a.integer(1, 0)))
}

func length(c text.Charset, a arguments) value.Value {
	if len(a.values) == 2 {
		return value.Int(c.Count(a.text(0), a.text(1)))
	}
	return value.Int(c.Length(a.text(0)))
}

func translate(c text.Charset, a arguments) value.Value {
	return value.Str(c.Translate(a.pool(), a.text(0), a.text(1), a.text(2)))
}

func (m *Machine) reverse(a arguments) value.Value {
	return value.Str(m.charset.Reverse(a.pool(), a.text(0)))
}
func (m *Machine) width(a arguments) value.Value { return value.Int(m.charset.Width(a.text(0))) }

func (m *Machine) fnumber(a arguments) value.Value {
	return value.Str(arith.FNumber(a.values[0], a.text(1), a.integer(2, 0), len(a.values) == 3))
}

func (m *Machine) substring(a arguments) value.Value {
	return value.Str(m.charset.Substring(a.text(0), a.integer(1, 1), a.integer(2, text.MaxLength)))
}

func (m *Machine) convert(a arguments) value.Value {
	if len(a.values) == 3 {
		fault.NotSupported.Raise("$ZCONVERT between character sets is not supported")
	}
	return value.Str(m.charset.Convert(a.text(0), a.text(1)))
}

// quoted is $ZWRITE.
func (m *Machine) quoted(a arguments) value.Value {
	if a.integer(1, 0) == 0 {
		s := value.Quote(a.values[0], m.config.UTF8)
		text.CheckLength(int64(len(s)))
		return value.Str(s)
	}
	unquote := value.Unquote
	if m.config.UTF8 {
		unquote = value.UnquoteUTF8
	}
	if v, rest, ok := unquote(a.text(0)); ok && rest == "" {
		return v
	}
	return value.Str("")
}

func date(m *Machine, a arguments) value.Value {
	const year2000 = 58074 // as a $HOROLOG day
	format := a.text(1)
	if format == "" && m.stored("$ZDATEFORM", "0") != "0" && a.integer(0, 0) >= year2000 {
		format = "MM/DD/YEAR"
	}
	return value.Str(text.Date(a.text(0), format, a.text(2), a.text(3)))
}

func bitwise(combine func(a, b string) string) func(*Machine, arguments) value.Value {
	return func(_ *Machine, a arguments) value.Value { return value.Str(combine(a.text(0), a.text(1))) }
}

func measure(count func(string) int64) func(*Machine, arguments) value.Value {
	return func(_ *Machine, a arguments) value.Value { return value.Int(count(a.text(0))) }
}

func bitNot(_ *Machine, a arguments) value.Value { return value.Str(text.BitNot(a.text(0))) }

func bitFind(_ *Machine, a arguments) value.Value {
	return value.Int(text.BitFind(a.text(0), a.integer(1, 0), a.integer(2, 1)))
}

func bitGet(_ *Machine, a arguments) value.Value {
	return value.Int(text.BitGet(a.text(0), a.integer(1, 0)))
}

func bitSet(_ *Machine, a arguments) value.Value {
	return value.Str(text.BitSet(a.text(0), a.integer(1, 0), a.integer(2, 0)))
}

func bitString(_ *Machine, a arguments) value.Value {
	return value.Str(text.BitString(a.integer(0, 0), a.integer(1, 0)))
}

// stringFunctions are those that count characters.
var stringFunctions = []struct {
	name, short, twinShort string
	least, most            int
	help                   string
	run                    func(text.Charset, arguments) value.Value
	set                    func(c text.Charset, old string, a arguments, with string) (string, bool)
}{
	{"ASCII", "A", "ZA", 1, 2, "The code of a character.", ascii, nil},
	{"CHAR", "C", "ZCH", 1, many, "The characters with these codes.", char, nil},
	{"EXTRACT", "E", "ZE", 1, 3, "Some characters of a string.", extract, setExtract},
	{"FIND", "F", "ZF", 2, 3, "The position after a substring, or 0.", find, nil},
	{"JUSTIFY", "J", "ZJ", 2, 3, "A value padded on the left, and perhaps rounded.", justify, nil},
	{"LENGTH", "L", "ZL", 1, 2, "How many characters or pieces a string has.", length, nil},
	{"PIECE", "P", "ZPI", 2, 4, "Some pieces of a delimited string.", piece, setPiece},
	{"TRANSLATE", "TR", "ZTR", 1, 3, "A string with characters replaced or removed.", translate, nil},
}
