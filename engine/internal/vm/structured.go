package vm

import (
	"strings"

	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// structured returns a symbol that holds a structured system variable, such as
// ^$JOB, as it is now. It may hold only the part that matters for the key.
func (m *Machine) structured(symbol *store.Symbol, key []byte) *store.Symbol {
	result := &store.Symbol{Name: symbol.Name, Class: store.Structured}
	result.Value, result.Nodes = value.Undefined(), &store.Nodes{}
	add := func(v string, subscripts ...string) {
		var key []byte
		for _, subscript := range subscripts {
			key = value.AppendKey(key, value.Str(subscript))
		}
		result.Nodes.Tree.Set(key, value.Str(v))
	}
	name := strings.ToUpper(symbol.Name[len("^$"):])
	is := func(full string) bool { return name == full || name == full[:1] }
	switch {
	case is("CHARACTER"):
		add("", m.charsetName())
	case is("DEVICE"):
		for _, device := range m.devices.Names() {
			add(m.charsetName(), device, "CHARACTER")
		}
	case is("GLOBAL"):
		for _, global := range m.vars.Globals.Names() {
			add(m.charsetName(), global, "CHARACTER")
		}
	case is("JOB"):
		for _, j := range m.allJobs() {
			add(m.charsetName(), value.Int(m.processOf(j.number)).String(), "CHARACTER")
		}
	case is("LOCK"):
		for _, j := range m.allJobs() {
			for held := range m.locks.Held(j.number) {
				add(value.Int(m.processOf(j.number)).String(), m.lockName(held))
			}
		}
	case is("ROUTINE"):
		for _, routine := range m.routinesAround(key) {
			add(m.charsetName(), routine, "CHARACTER")
		}
	case is("SYSTEM"):
		add(m.charsetName(), "47,gtm_sysid", "CHARACTER")
	default:
		fault.GlobalNameExpected.Raise("%s is not a structured system variable", symbol.Name)
	}
	return result
}

// routinesAround returns the routine that a key's first subscript names, if it
// exists, and those just before and after it; for "", the first and the last.
func (m *Machine) routinesAround(key []byte) []string {
	var near []string
	subscript, _ := value.FirstSubscript(string(key))
	names, wanted := m.routineNames(), subscript.String()
	for i, name := range names {
		first, last := i == 0, i == len(names)-1
		if wanted == "" && (first || last) || (first || names[i-1] <= wanted) && (last || names[i+1] >= wanted) {
			near = append(near, name)
		}
	}
	return strings.Fields(m.fact(strings.Join(near, " ")))
}
