package vm

import (
	"slices"
	"strings"
	"unicode/utf8"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// cacheKind says which cache holds the code of a string.
type cacheKind struct {
	form             code.Form
	command          string
	script, optional bool
}

// indirect runs the text of an indirection.
func (m *Machine) indirect(in *code.Instr) *code.Instr {
	indirection, text := in.X.(*code.Indirection), m.read(in.A)
	if indirection.Form == code.AsWord && !strings.HasPrefix(text.String(), "@") {
		*in.C = text
		return in.Next()
	}
	if indirection.Form == code.AsVariable && text.IsStr() {
		if packed, ok := m.vars.Recall(text.RawStr()); ok {
			*in.C = packed
			return in.Next()
		}
	}
	fragment := m.fragment(indirection, text.String())
	if fragment.Entry == nil {
		if fragment == &noName {
			return in.At(in.N)
		}
		*in.C = fragment.Result
		return in.Next()
	}
	if m.top().kind == indirectFrame {
		m.checkIndirection()
	}
	m.push(indirectFrame, in)
	return fragment.Entry
}

// noName is the code of a text that is no variable's name, where that is allowed.
var noName code.Fragment

// subscripted runs the instruction of that name.
func (m *Machine) subscripted(in *code.Instr) value.Value {
	text := m.read(in.A).String()
	for _, subscript := range in.X.(*code.Operands).Args {
		if open, has := strings.CutSuffix(text, ")"); has {
			text = open + ","
		} else {
			text += "("
		}
		text += value.Quote(m.read(subscript), m.config.UTF8) + ")"
	}
	return value.Str(text)
}

// maxIndirection is how deeply indirection can nest within one frame.
const maxIndirection = 2000

func (m *Machine) checkIndirection() {
	// An indirection has the level of the frame below it, so most stacks need no search.
	first := len(m.frames) - maxIndirection
	if first > 0 && m.frames[first].level == m.top().level &&
		!slices.ContainsFunc(m.frames[first:], func(f frame) bool { return f.kind != indirectFrame }) {
		fault.StackFull.Raise("indirection nests more than %d deep; look for a value that leads back to itself", maxIndirection)
	}
}

// yield ends the code of an indirection.
func (m *Machine) yield(in *code.Instr) *code.Instr {
	var result value.Value
	if in.A != nil {
		result = m.read(in.A)
	}
	caller := m.drop().caller
	if caller.C != nil {
		*caller.C = result
	}
	return caller.Next()
}

// fragment returns the code of a string, compiling it if it is not in a cache.
func (m *Machine) fragment(at *code.Indirection, text string) *code.Fragment {
	if at.Fragment != nil && at.Text == text {
		return at.Fragment
	}
	if at.Cache == nil {
		kind := cacheKind{at.Form, at.Command, at.Script, at.Optional}
		if m.caches[kind] == nil {
			m.caches[kind] = &code.Cache{}
		}
		at.Cache = m.caches[kind]
	}
	fragment := at.Cache.Get(text)
	if fragment == nil {
		text = strings.Clone(text) // lest the cache hold on to the memory around it
		fragment = m.compileFragment(at, text)
		at.Cache.Put(text, fragment)
	}
	at.Text, at.Fragment = text, fragment
	return fragment
}

func (m *Machine) compileFragment(at *code.Indirection, text string) *code.Fragment {
	if at.Form == code.AsVariable {
		// Most names are built with literal subscripts, and need no compiler.
		if name, key, ok := m.vars.ParseName(text); ok {
			return &code.Fragment{Result: code.PackRef(m.space.Symbol(name), key)}
		}
	}
	fragment, err := m.compilerFor(at.Script).Fragment(at.Form, at.Command, text)
	if err != nil && at.Optional {
		return &noName
	}
	if err != nil {
		err.Kind.Raise("in %s, at column %d: %s", value.Quote(value.Str(text), utf8.ValidString(text)), err.Column+1, err.Message)
	}
	return fragment
}
