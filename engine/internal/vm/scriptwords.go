package vm

import (
	"slices"
	"strings"
	"sync"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/objectscript/grammar"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// ObjectScript has M's functions and special variables, with the rows here added
// or put in their place. Its strings are always UTF-8.

// ScriptLanguage returns the vocabulary of the objectscript dialect.
var ScriptLanguage = sync.OnceValue(func() *syntax.Language {
	language := grammar.NewLanguage()
	for i := range functions {
		language.Functions.Add(functions[i].Keyword, &functions[i].Function)
	}
	for i := range specials {
		language.Specials.Add(specials[i].Keyword, &specials[i].Special)
	}
	return language
})

func scriptFunctions() []function {
	row := func(name, short string, least, most int, help string, run func(*Machine, arguments) value.Value) function {
		keyword := syntax.Keyword{Name: name, Short: short, Help: help}
		return function{Function: syntax.Function{Keyword: keyword, Min: least, Max: most}, run: run, script: true}
	}
	shaped := func(shape syntax.Shape, f function) function {
		f.Shape = shape
		return f
	}
	// A last argument that is a variable gets the value of the node in question.
	fetching := func(f function, found func(*Machine, arguments) (result, fetched value.Value)) function {
		f.Shape, f.Outputs, f.Traits = syntax.OnNode, f.Max-1, syntax.Writes
		f.run = func(m *Machine, a arguments) value.Value {
			result, fetched := found(m, a)
			if refs := a.refs(); len(refs) > 1 && fetched.IsDefined() {
				m.assign(refs[1], fetched)
			}
			return result
		}
		return f
	}
	className := row("CLASSNAME", "", 0, 1, "The class of an object, or of $THIS.", (*Machine).className)
	now := row("NOW", "", 0, 1, "Is $HOROLOG, with a fraction of a second.", (*Machine).preciseHorolog)
	className.Gaps, now.Gaps = true, true
	table := []function{
		shaped(syntax.Cases, row("CASE", "", 2, many, "The result after the value that matches.", nil)),
		shaped(syntax.Reflection, row("METHOD", "", 2, many, "Calls a method by its name.", nil)),
		shaped(syntax.Reflection, row("CLASSMETHOD", "", 2, many, "Calls a class method by its name.", nil)),
		shaped(syntax.Reflection, row("PROPERTY", "", 2, many, "A property by its name.", nil)),
		shaped(syntax.Reflection, row("PARAMETER", "", 2, 2, "A class parameter by its name.", nil)),
		className,
		now,
		row("ISOBJECT", "", 1, 1, "Whether a value is an object.", func(m *Machine, a arguments) value.Value {
			return value.Bool(m.classOf(a.values[0]) != nil)
		}),
		fetching(row("DATA", "D", 1, 2, "Whether a node has a value or descendants.", nil), (*Machine).dataAndValue),
		fetching(row("ORDER", "O", 1, 3, "The next subscript, or with -1 the one before.", nil), (*Machine).orderAndValue),
		fetching(row("QUERY", "Q", 1, 3, "The name of the next node that has a value.", nil), (*Machine).queryAndValue),

		// These are for the classes in library.
		row("ZOBJNEW", "", 1, 1, "", (*Machine).instantiate),
		row("ZOBJPENDING", "", 1, 1, "", func(m *Machine, a arguments) value.Value {
			return value.Str(strings.Join(initializers(m.class(a.text(0))), ","))
		}),
		row("ZOBJSET", "", 3, 3, "", func(m *Machine, a arguments) value.Value {
			m.store(m.objects(), objectKey(a.values[0], a.values[1]), a.values[2])
			return a.values[2]
		}),
		row("ZOBJEXTENDS", "", 2, 2, "", func(m *Machine, a arguments) value.Value {
			class := m.class(a.text(0))
			return value.Bool(slices.Contains(class.Ancestry, m.classFor(a.text(1), nil)) || slices.Contains(class.Lacking, a.text(1)))
		}),
		row("REVERSE", "RE", 1, 1, "A string backward.", func(_ *Machine, a arguments) value.Value { return value.Str(text.UTF8.Reverse(a.pool(), a.text(0))) }),
	}
	for _, f := range stringFunctions {
		r := row(f.name, f.short, f.least, f.most, f.help, func(_ *Machine, a arguments) value.Value {
			return f.run(text.UTF8, a.withLast(f.name, a.text(0), 0))
		})
		if f.set != nil {
			r.Settable, r.Stars = true, true
			r.set = func(_ *Machine, old string, a arguments, with string) (string, bool) {
				return f.set(text.UTF8, old, a.withLast(f.name, old, -1), with)
			}
		}
		table = append(table, r)
	}
	for _, name := range strings.Fields(`BITLOGIC DECIMAL DOUBLE FACTOR ISVALIDDOUBLE PREFETCHON SEQUENCE SORTBEGIN SORTEND WASCII WCHAR XECUTE
		ZCRC ZCYC ZEXP ZF ZISWIDE ZLN ZLOG ZNAME ZOBJCLASS ZOBJCLASSMETHOD ZOBJMETHOD ZOBJPROPERTY ZSIN ZCOS ZTAN ZUTIL ZVERSION`) {
		f := row(name, "", 0, 0, "", nil)
		f.Missing = true
		table = append(table, f)
	}
	return append(table, libraryFunctions()...)
}

// lastOffset returns the offset of an argument that is a position such as *-1.
func lastOffset(v value.Value) (offset int64, ok bool) {
	if !v.IsStr() || !strings.HasPrefix(v.RawStr(), code.LastMark) {
		return 0, false
	}
	return arith.ToInt(value.Str(v.RawStr()[len(code.LastMark):])), true
}

// withLast turns each * among the arguments of $PIECE or $EXTRACT into a number.
// The subject is at an index of the values, or at -1 for SET.
func (a arguments) withLast(name, subject string, at int) arguments {
	for i := at + 1; i < len(a.values) && (name == "PIECE" || name == "EXTRACT"); i++ {
		if offset, ok := lastOffset(a.values[i]); ok && name == "PIECE" {
			a.values[i] = value.Int(text.UTF8.Count(subject, a.text(at+1)) + offset)
		} else if ok {
			a.values[i] = value.Int(text.UTF8.Length(subject) + offset)
		}
	}
	return a
}

func (m *Machine) className(a arguments) value.Value {
	of := a.values[0]
	if of == code.Absent {
		of = value.Str(m.stored(thisName, ""))
	}
	if class := m.classOf(of); class != nil {
		return value.Str(class.Name)
	}
	if a.values[0] != code.Absent {
		fault.InvalidOref.Raise("%s is no object, so it has no class", value.Quote(of, true))
	}
	return of
}

func (m *Machine) instantiate(a arguments) value.Value {
	class := m.class(a.text(0))
	if class.Abstract {
		fault.MethodMissing.Raise("%s is abstract, and can have no objects", class.Name)
	}
	return m.newObject(class)
}

func (m *Machine) dataAndValue(a arguments) (result, fetched value.Value) {
	symbol, key := m.resolve(a.ref())
	return value.Int(dataAt(symbol.Storage(), key)), valueAt(symbol.Storage(), key)
}

func (m *Machine) orderAndValue(a arguments) (result, fetched value.Value) {
	symbol, key := m.resolve(a.ref())
	parent := slices.Clone(key[:parentLength(key)])
	if result = m.neighbor(symbol, key, m.backward("$ORDER", a.values[0])); result.String() == "" {
		return result, value.Undefined()
	}
	return result, valueAt(symbol.Storage(), value.AppendKey(parent, result))
}

func (m *Machine) queryAndValue(a arguments) (result, fetched value.Value) {
	symbol, found, ok := m.queryNode(a)
	if !ok {
		return value.Str(""), value.Undefined()
	}
	return value.Str(m.format(symbol, found)), valueAt(symbol.Storage(), slices.Clone(found))
}

func scriptSpecials() []special {
	row := func(name, short, initial, help string) special {
		return special{Special: syntax.Special{Keyword: syntax.Keyword{Name: name, Short: short, Help: help}}, initial: initial, script: true}
	}
	zerror, namespace := row("ZERROR", "ZE", "", "The last error, such as <DIVIDE>label+1^routine."), row("NAMESPACE", "", "USER", "The one namespace.")
	zerror.Settable, namespace.Settable, namespace.Newable = true, true, true
	namespace.set = func(_ *Machine, v value.Value) {
		if !strings.EqualFold(v.String(), "USER") {
			fault.Unimplemented.Raise("there is no namespace %s: USER is the only one", v.String())
		}
	}
	ztrap := row("ZTRAP", "ZT", "", "The line to go to on an error.")
	ztrap.Settable, ztrap.symbol, ztrap.set = true, scriptTrap, (*Machine).setScriptTrap
	timestamp, elapsed := row("ZTIMESTAMP", "ZTS", "", "The date and time in UTC."), row("ZHOROLOG", "ZH", "", "A count of seconds.")
	timestamp.get = (*Machine).timestamp
	elapsed.get = func(m *Machine) value.Value { return value.Dec(m.now(), -6) }
	table := []special{
		zerror, namespace, ztrap, timestamp, elapsed,
		row("THIS", "", "", "The object, or the class, whose method is running."),
		row("ZNSPACE", "", "USER", "The one namespace."),
		row("USERNAME", "", "UnknownUser", "Is UnknownUser: nobody logs in."),
	}
	for _, name := range strings.Fields("HALT ROLES THROWOBJ ZCHILD ZNAME ZPARENT ZPI ZREFERENCE ZSTORAGE ZTIMEZONE") {
		s := row(name, "", "", "")
		s.Missing = true
		table = append(table, s)
	}
	return table
}
