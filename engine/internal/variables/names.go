package variables

import (
	"bytes"
	"strings"

	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// This file has the functions on the names of nodes.

// lastName is the node that $QUERY or $NAME gave last. A program nearly always
// hands that name straight back, and each is new, so no cache would have it.
type lastName struct {
	text   string
	symbol *store.Symbol // nil until there is one
	key    []byte
}

func (n *lastName) is(text string) bool { return text == n.text && n.symbol != nil }

// Recall returns the packed reference of a name, if it is the one given last.
func (vs *Variables) Recall(text string) (value.Value, bool) {
	if !vs.named.is(text) {
		return value.Value{}, false
	}
	return vs.pack(vs.named.symbol, vs.named.key), true
}

// nameFor is Format, for a name that the program will have.
func (vs *Variables) nameFor(symbol *store.Symbol, key []byte) value.Value {
	text := vs.Format(symbol, key)
	// The other kinds of name are not read back as they are spelt.
	if !vs.Scripted && (symbol.Class == store.Local || symbol.Class == store.Global && !strings.HasPrefix(symbol.Name, store.PrivateGlobal)) {
		vs.named = lastName{text, symbol, append(vs.named.key[:0], key...)}
	}
	return value.Str(text)
}

// NameOf is $NAME.
func (vs *Variables) NameOf(a builtin.Arguments) value.Value {
	depth := a.Integer(0, value.MaxInt)
	if depth < 0 {
		fault.NameDepth.Raise("$NAME cannot keep %d subscripts", depth)
	}
	symbol, key := vs.Name(a.Ref())
	end := 0
	for ; depth > 0 && end < len(key); depth-- {
		end += bytes.IndexByte(key[end:], 0) + 1
	}
	return vs.nameFor(symbol, key[:end])
}

// nameParts splits a name as $NAME spells it.
func (vs *Variables) nameParts(spelled string) (environment, name string, subscripts []value.Value) {
	if vs.named.is(spelled) {
		return "", vs.named.symbol.Name, value.Subscripts(string(vs.named.key))
	}
	refuse := func() {
		fault.NotAName.RaiseAbout(spelled, "%s is not a name as $NAME would spell it", value.Quote(value.Str(spelled), vs.UTF8))
	}
	plain := spelled
	if strings.HasPrefix(plain, "^|") || strings.HasPrefix(plain, "^[") {
		first, rest, ok := value.Unquote(plain[2:])
		if ok && strings.HasPrefix(rest, ",") {
			_, rest, ok = value.Unquote(rest[1:])
		}
		if !ok || rest == "" || rest[0] != '|' && rest[0] != ']' {
			refuse()
		}
		environment, plain = first.String(), "^"+rest[1:]
	}
	name, key, ok := vs.ParseName(plain)
	if !ok || !canonicalNumbers(plain) {
		refuse()
	}
	return environment, name, value.Subscripts(string(key))
}

// canonicalNumbers reports whether every subscript that is not a string is a
// canonical number.
func canonicalNumbers(name string) bool {
	_, rest, _ := strings.Cut(name, "(")
	for rest != "" {
		subscript, after, ok := value.Unquote(rest)
		if ok && rest[0] != '"' && rest[0] != '$' && rest[:len(rest)-len(after)] != subscript.String() {
			return false
		}
		if !ok || after == "" {
			break
		}
		rest = after[1:]
	}
	return true
}

// QLength is $QLENGTH.
func (vs *Variables) QLength(a builtin.Arguments) value.Value {
	_, _, subscripts := vs.nameParts(a.Text(0))
	return value.Int(int64(len(subscripts)))
}

// QSubscript is $QSUBSCRIPT.
func (vs *Variables) QSubscript(a builtin.Arguments) value.Value {
	environment, name, subscripts := vs.nameParts(a.Text(0))
	switch n := a.Integer(1, 0); {
	case n < -1:
		fault.NoSuchSubscript.Raise("$QSUBSCRIPT has no part %d: -1 is the environment, 0 the name, and the subscripts follow", n)
	case n == -1:
		return value.Str(environment)
	case n == 0:
		return value.Str(name)
	case n <= int64(len(subscripts)):
		return subscripts[n-1]
	}
	return value.Str("")
}
