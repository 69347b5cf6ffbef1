package variables

import (
	"bytes"
	"fmt"
	"strings"

	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file has the commands and functions of GT.M's aliases.

// loaded is Destination for a reference that may have one of the $ZWRTAC names.
func (vs *Variables) loaded(ref *code.Ref) (*store.Symbol, []byte) {
	if strings.HasPrefix(ref.Symbol.Name, store.LoadingPrefix) {
		vs.Loading(ref.Symbol)
	}
	return vs.Destination(ref)
}

// AliasSource returns a name for the variable that a name means, or that a container holds.
func (vs *Variables) AliasSource(ref *code.Ref) *store.Symbol {
	symbol, key := vs.loaded(ref)
	if len(key) == 0 {
		return symbol
	}
	held := vs.Contained(symbol, key)
	if held == nil {
		if !vs.Get(symbol, key).IsDefined() {
			vs.Undefined(symbol, key)
		}
		fault.AliasExpected.Raise("%s is not a container; only a whole variable, or a node that SET * has made, can be given another name", vs.Format(symbol, key))
	}
	return held.Handle
}

// AssignAlias runs an argument of SET *.
func (vs *Variables) AssignAlias(in *code.Instr) {
	refs := in.X.(*code.Operands).Refs
	var source *store.Symbol
	if in.A == nil {
		source = vs.AliasSource(refs[1])
		vs.refuseSameContainer(refs[0], refs[1])
	} else if source = vs.Offered(*in.A); source == nil {
		fault.AliasExpected.Raise("SET * needs a variable, and the function returned a value; end it with QUIT *")
	}
	if symbol, key := vs.loaded(refs[0]); len(key) == 0 {
		vs.SetAlias(symbol, source)
	} else {
		vs.SetContainer(symbol, key, source)
	}
	if in.A != nil {
		vs.Withdraw()
	}
}

// refuseSameContainer fails as GT.M does, which empties the target before it reads the source.
func (vs *Variables) refuseSameContainer(target, source *code.Ref) {
	from, key := vs.Name(source)
	fromKey := string(key)
	if to, key := vs.Name(target); len(key) > 0 && string(key) == fromKey && to.Storage() == from.Storage() {
		vs.Set(to, key, value.Str(""))
		fault.AliasExpected.Raise("SET * cannot copy the container %s to itself, and has left it an ordinary node", vs.Format(to, key))
	}
}

// AssignLoading runs SET $ZWRTAC, with or without a number.
func (vs *Variables) AssignLoading(in *code.Instr) {
	v := vs.Read(in.A)
	if ref, numbered := in.X.(*code.Ref); numbered {
		symbol, key := vs.loaded(ref)
		vs.Set(symbol, key, v)
	} else {
		vs.EndLoading()
	}
}

// RemoveAlias runs KILL * of a name or a node.
func (vs *Variables) RemoveAlias(ref *code.Ref) {
	if symbol, key := vs.Destination(ref); len(key) == 0 {
		vs.KillAlias(symbol)
	} else {
		vs.Kill(symbol, key)
	}
}

// emptyContainers makes ordinary nodes of a node and its ancestors, down to a length
// of key. GT.M's MERGE does so to its target, and to all that it passes through on the
// way to a node of a global.
func (vs *Variables) emptyContainers(symbol *store.Symbol, key []byte, least int) {
	for ; len(key) >= max(least, 1); key = key[:store.ParentLength(key)] {
		if vs.Contained(symbol, key) != nil {
			vs.Set(symbol, bytes.Clone(key), value.Str(""))
		}
	}
}

// ZData is $ZDATA.
func (vs *Variables) ZData(a builtin.Arguments) value.Value {
	symbol, key := vs.Resolve(a.Ref())
	data := vs.Data(symbol, key)
	if len(key) == 0 && vs.IsAlias(symbol) || vs.Contained(symbol, key) != nil {
		data += 100
	}
	return value.Int(data)
}

// HandleOf is $ZAHANDLE. GT.M's is an address, so this looks like one, and never like a number.
func (vs *Variables) HandleOf(a builtin.Arguments) value.Value {
	symbol, key := vs.Resolve(a.Ref())
	if symbol.Class != store.Local {
		fault.NameExpected.Raise("$ZAHANDLE takes a local variable, and %s is a global", symbol.Name)
	}
	variable := vs.Contained(symbol, key)
	switch {
	case len(key) == 0:
		variable = vs.Alias(symbol)
	case variable == nil && !vs.Get(symbol, key).IsDefined():
		return vs.Undefined(symbol, key)
	case variable == nil:
		return value.Str("")
	}
	return value.Str(fmt.Sprintf("A%011X", variable.Number))
}

// MakeFirstAliases makes those that observe.FirstAliases lists. That may come from a
// stranger's trace, so an entry that is not of two locals is passed over.
func (vs *Variables) MakeFirstAliases() {
	list := vs.Lookup(observe.FirstAliases)
	if list == nil {
		return
	}
	local := func(text string) *store.Symbol {
		number, nameless := strings.CutPrefix(text, store.LoadingPrefix)
		if name, _, _ := vs.ParseName(text); nameless && number != "" && strings.Trim(number, "0123456789") == "" || text != "" && name == text && text[0] != '^' {
			return vs.Symbol(text)
		}
		return nil
	}
	var used []*store.Symbol
	for _, n := range list.Copy(nil) {
		subscripts := value.Subscripts(string(n.Key))
		if len(subscripts) < 2 {
			continue
		}
		var key []byte
		for _, subscript := range subscripts[2:] {
			key = value.AppendKey(key, subscript)
		}
		symbol, other := local(subscripts[1].String()), local(n.Value.String())
		switch {
		case symbol == nil || other == nil:
			continue
		case key == nil:
			vs.SetAlias(symbol, other)
		default:
			vs.SetContainer(symbol, key, other)
		}
		used = append(used, symbol, other)
	}
	for _, symbol := range used {
		if strings.HasPrefix(symbol.Name, store.LoadingPrefix) && symbol.InUse() {
			vs.KillAlias(symbol)
		}
	}
}
