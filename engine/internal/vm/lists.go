package vm

import (
	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/objectscript/intrinsic"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/value"
)

// This file hands the arguments of ObjectScript's functions to package cos.

// listPositions says which arguments of a function are positions in its list.
var listPositions = map[string][2]int{"LIST": {1, 2}, "LISTGET": {1, 1}, "LISTDATA": {1, 1}, "LISTUPDATE": {1, 1}}

func libraryFunctions() []function {
	setters := map[string]func(*Machine, string, arguments, string) (string, bool){"LIST": setList, "BIT": setBit}
	var table []function
	for _, f := range intrinsic.Functions {
		positions, stars := listPositions[f.Name]
		row := function{script: true, Function: syntax.Function{
			Keyword: syntax.Keyword{Name: f.Name, Short: f.Short, Help: f.Help}, Min: f.Min, Max: f.Max, Gaps: true, Stars: stars,
			Settable: setters[f.Name] != nil || f.Name == "LISTBUILD",
		}, set: setters[f.Name]}
		row.run = func(_ *Machine, a arguments) value.Value {
			for i, v := range a.values {
				if v == code.Absent {
					a.values[i] = value.Undefined()
				} else if stars && positions[0] <= i && i <= positions[1] {
					a.values[i] = listPosition(v, a.text(0))
				}
			}
			return f.Run(a.values)
		}
		table = append(table, row)
	}
	next := syntax.Keyword{Name: "LISTNEXT", Help: "Gives the next element of a list, by a pointer that starts at 0."}
	return append(table, function{
		script: true, run: (*Machine).listNext, Function: syntax.Function{Keyword: next, Min: 3, Max: 3, Outputs: 1, Traits: syntax.Writes},
	})
}

// listPosition turns * into a number. One before the start stays so, since -1
// would mean the last.
func listPosition(v value.Value, list string) value.Value {
	if offset, ok := lastOffset(v); ok {
		return value.Int(max(int64(len(intrinsic.Items(list)))+offset, 0))
	}
	return v
}

func setList(_ *Machine, old string, a arguments, with string) (string, bool) {
	for i, v := range a.values {
		a.values[i] = listPosition(v, old)
	}
	from, to := a.bounds(0)
	element := value.Str(with)
	if number, ok := value.Canonical(with); ok {
		element = number
	}
	return intrinsic.SetList(old, from, to, len(a.values) > 1, element), true
}

func setBit(_ *Machine, old string, a arguments, with string) (string, bool) {
	return intrinsic.SetBit(old, a.integer(0, 0), arith.Truth(value.Str(with))), true
}

func (m *Machine) listNext(a arguments) value.Value {
	list, refs := a.text(0), a.refs()
	item, next, ok := intrinsic.Next(list, m.integer(new(m.load(refs[0]))))
	if m.assign(refs[0], value.Int(next)); ok && item.IsDefined() {
		m.assign(refs[1], item)
	} else if ok {
		m.removeValue(m.destination(refs[1]))
	}
	return value.Bool(ok)
}

// storeList runs SET $LISTBUILD. An element with no value sets nothing.
func (m *Machine) storeList(in *code.Instr) {
	items := intrinsic.Items(m.read(in.A).String())
	for i, ref := range in.X.(*code.Operands).Refs {
		if ref != nil && i < len(items) && items[i].IsDefined() {
			m.assign(ref, items[i])
		}
	}
}
