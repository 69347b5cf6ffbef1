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
	form    code.Form
	command string
	script  bool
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
		*in.C = fragment.Result
		return in.Next()
	}
	if m.top().kind == indirectFrame {
		m.checkIndirection()
	}
	m.push(indirectFrame, in)
	return fragment.Entry
}

// maxIndirection is how deeply indirection can nest within one frame.
const maxIndirection = 500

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
		kind := cacheKind{at.Form, at.Command, at.Script}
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
	if err != nil {
		err.Kind.Raise("in %s, at column %d: %s", value.Quote(value.Str(text), utf8.ValidString(text)), err.Column+1, err.Message)
	}
	return fragment
}
