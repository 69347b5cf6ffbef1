package variables

import (
	"bytes"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// This file has the lines of ZWRITE.

// List gives the lines of a ZWRITE of some globals, or of one variable.
func (vs *Variables) List(listing *code.Listing, line func(string)) {
	if listing.Globals {
		for _, name := range vs.Globals.Names() {
			if listing.Names.Match(name[1:]) {
				vs.list(vs.Symbol(name), nil, listing, line)
			}
		}
		return
	}
	symbol, key := vs.Resolve(listing.Ref)
	key = bytes.Clone(key)
	// It is an error to name one node, or a whole variable, that is not there.
	node, rest := vs.narrow(bytes.Clone(key), listing.Filters)
	if len(rest) == 0 && (len(listing.Filters) == 0 || !listing.Deeper) && vs.Data(symbol, node) == 0 {
		vs.Undefined(symbol, node)
	}
	vs.list(symbol, key, listing, line)
}

// ListLocals lists some locals by name. As in GT.M, a variable with several
// names is listed under the first, and the others point to that.
func (vs *Variables) ListLocals(locals []*store.Symbol, listing *code.Listing, line func(string)) {
	firstName := map[*store.Variable]string{}
	for _, symbol := range store.SortByName(locals) {
		if listing.Names != nil && !listing.Names.Match(symbol.Name) {
			continue
		}
		if first, ok := firstName[symbol.Storage()]; ok {
			line("*" + symbol.Name + "=" + first)
			continue
		}
		firstName[symbol.Storage()] = symbol.Name
		vs.list(symbol, nil, listing, line)
	}
}

// list gives a line for each node under root that a listing picks.
func (vs *Variables) list(symbol *store.Symbol, root []byte, listing *code.Listing, line func(string)) {
	root, filters := vs.narrow(root, listing.Filters)
	vs.Walk(symbol, root, func(key []byte, v value.Value) bool {
		subscripts := value.Subscripts(string(key[len(root):]))
		if len(subscripts) < len(filters) || len(subscripts) > len(filters) && !listing.Deeper {
			return true
		}
		for i, filter := range filters {
			if !vs.picks(filter, subscripts[i]) {
				return true
			}
		}
		text := vs.Format(symbol, key) + "=" + value.Quote(v, vs.UTF8)
		if len(key) == 0 && symbol.Shared != nil {
			text += " ;*"
		}
		line(text)
		return true
	})
}

// narrow moves the leading filters that pick one subscript into a key.
func (vs *Variables) narrow(key []byte, filters []code.Filter) ([]byte, []code.Filter) {
	for ; len(filters) > 0 && filters[0].Exact != nil; filters = filters[1:] {
		key = value.AppendKey(key, vs.Read(filters[0].Exact))
	}
	return key, filters
}

func (vs *Variables) picks(f code.Filter, subscript value.Value) bool {
	return (f.Exact == nil || value.Equal(vs.Read(f.Exact), subscript)) &&
		(f.From == nil || value.Collate(subscript, vs.Read(f.From)) >= 0) &&
		(f.To == nil || value.Collate(subscript, vs.Read(f.To)) <= 0) &&
		(f.Pattern == nil || f.Pattern.Match(subscript.String()))
}
