// Package overlay is the globals of a run on a database.
//
// A global's own storage has what the run wrote. Under it lies the ledger of what
// has changed, such as a subtree that was killed, and under that the ledger of what
// the run has read. The host is asked only about what none of them knows, and tells
// no more than the program asked. So a trace has what the program saw, and no more.
//
// In shared mode the database is asked and told everything, and the three layers
// only follow it, for a debugger.
package overlay

import (
	"slices"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Overlay implements store.Globals.
type Overlay struct {
	known
	// Shared says that the run takes part in the system. It may be cleared at any
	// time, and the run then goes on by itself.
	Shared bool
	// Quiet keeps the host from hearing of a write.
	Quiet bool
	// Restarts is the $TRESTART that the database last gave.
	Restarts int64

	memory   store.Memory
	host     host.Host
	utf8     bool
	cached   []string
	changing map[*store.Symbol]bool
	names    []string // the database's, once they are fixed
	key      []byte   // the last that was lent
	walk     walk
	scratch  *scratch // set for a debugger's code
}

// New returns the globals of a store whose host has a database. In shared mode the
// cached globals are read as in private mode.
func New(s *store.Store, h host.Host, shared bool, cached []string, utf8 bool) *Overlay {
	o := &Overlay{Shared: shared, memory: store.Memory{Store: s}, host: h, utf8: utf8, cached: cached, changing: map[*store.Symbol]bool{}}
	o.open(s.Symbol(observe.LedgerChanged), s.Symbol(observe.LedgerRead), s, o)
	return o
}

// local reports whether a node is none of the database's business: it is in a job's
// own global, or has a key that the machine is about to refuse.
func local(global *store.Symbol, key []byte) bool {
	last := byte(0)
	for _, b := range key {
		if last == 0 && b == store.EmptySubscript[0] {
			return true
		}
		last = b
	}
	return strings.HasPrefix(global.Name, store.PrivateGlobal)
}

// fresh reports whether each read of a global goes to the database.
func (o *Overlay) fresh(global *store.Symbol) bool {
	return o.Shared && !slices.Contains(o.cached, global.Name)
}

// Get implements store.Globals.
func (o *Overlay) Get(global *store.Symbol, key []byte) value.Value {
	switch {
	case o.walk.isAt(global, key) && !global.Get(key).IsDefined():
		return o.under(o.walk.node)
	case local(global, key):
		return global.Get(key)
	case o.fresh(global):
		return o.getNow(global, o.pool.Place(global.Name, key))
	}
	return o.get(global, key)
}

// Data implements store.Globals.
func (o *Overlay) Data(global *store.Symbol, key []byte) (data int64) {
	if local(global, key) {
		return global.Data(key)
	}
	node := o.pool.Place(global.Name, key)
	if o.fresh(global) {
		return o.dataNow(global, node)
	}
	below, past := o.pool.Below(node), o.pool.Past(node)
	if o.emptied(node, past) {
		return global.Data(key)
	}
	if o.first(global, node, below, ledger.Whole) != "" {
		data = 1
	}
	if o.first(global, below, past, ledger.Depth(node)) != "" {
		data += 10
	}
	return data
}

// start returns where $ORDER or $QUERY looks from. Going forward, that is the place
// that after gives, unless the last subscript is "".
func (o *Overlay) start(global *store.Symbol, key []byte, backward bool, after func(*ledger.Pool, string) string) string {
	switch parent := store.ParentLength(key); {
	case backward:
		return o.pool.Place(global.Name, store.LookBack(key))
	case string(key[parent:]) == store.EmptySubscript:
		return o.pool.Below(o.pool.Place(global.Name, key[:parent]))
	}
	return after(&o.pool, o.pool.Place(global.Name, key))
}

func keyOf(global *store.Symbol, node string) []byte {
	if len(node) <= len(global.Name)+1 {
		return nil
	}
	return []byte(node[len(global.Name)+1:])
}

// lend is keyOf for a key that is valid until the next call.
func (o *Overlay) lend(global *store.Symbol, node string) []byte {
	if len(node) <= len(global.Name)+1 {
		return nil
	}
	o.key = append(o.key[:0], node[len(global.Name)+1:]...)
	return o.key
}

// Sibling implements store.Globals.
func (o *Overlay) Sibling(global *store.Symbol, key []byte, backward bool) []byte {
	if !backward && o.walk.isAt(global, key) {
		if found, ok := o.walkOn(); ok {
			return o.lend(global, found)
		}
	}
	above := key[:store.ParentLength(key)]
	if local(global, above) {
		return global.Sibling(key, backward)
	}
	past := o.pool.Past(o.pool.Place(global.Name, above))
	parent := ledger.Node(past)
	if o.fresh(global) {
		node := o.pool.Place(global.Name, key)
		return o.lend(global, o.orderNow(global, node, parent, o.start(global, key, backward, (*ledger.Pool).Past), backward))
	}
	if o.emptied(parent, past) {
		return global.Sibling(key, backward)
	}
	from, depth := o.start(global, key, backward, (*ledger.Pool).Past), ledger.Depth(parent)+1
	if backward {
		return o.lend(global, o.last(global, o.pool.Below(parent), from, depth))
	}
	found := o.first(global, from, past, depth)
	o.walk = walk{global, found, parent, past, depth}
	return o.lend(global, found)
}

// Adjacent implements store.Globals.
func (o *Overlay) Adjacent(global *store.Symbol, key []byte, backward bool) ([]byte, bool) {
	if local(global, key[:store.ParentLength(key)]) {
		return global.Adjacent(key, backward)
	}
	var found string
	switch root, from := o.pool.Place(global.Name, nil), o.start(global, key, backward, (*ledger.Pool).Below); {
	case o.fresh(global):
		found = o.queryNow(global, root, from, backward)
	case backward:
		found = o.last(global, root, from, ledger.Whole)
	default:
		found = o.first(global, from, o.pool.Past(root), ledger.Whole)
	}
	return o.lend(global, found), found != ""
}

// Walk implements store.Globals.
func (o *Overlay) Walk(global *store.Symbol, key []byte, visit func([]byte, value.Value) bool) {
	switch top := ledger.Place(global.Name, key); {
	case local(global, key):
		global.Walk(key, visit)
	case o.fresh(global):
		o.walkNow(global, top, visit)
	default:
		end := ledger.Past(top)
		for node := o.first(global, top, end, ledger.Whole); node != ""; node = o.first(global, ledger.Below(node), end, ledger.Whole) {
			at := keyOf(global, node)
			if v := o.get(global, at); v.IsDefined() && !visit(at, v) {
				return
			}
		}
	}
}

// Names implements store.Globals.
func (o *Overlay) Names() []string {
	if o.Shared {
		return dbcall.Unpack(o.Ask(dbcall.NamesNow, 0).Text)
	}
	if o.names == nil {
		o.names = append([]string{}, dbcall.Unpack(o.Ask(dbcall.Names, 0).Text)...)
	}
	return o.existing(o.names)
}

// existing adds the run's own globals to some of the database's, and drops those
// that it has emptied.
func (o *Overlay) existing(theirs []string) []string {
	names := slices.DeleteFunc(slices.Clone(theirs), func(name string) bool {
		root := ledger.Place(name, nil)
		untouched := o.changed.At(root)
		return (untouched.Mark != ledger.Silent || untouched.To < ledger.Past(root)) && o.Data(o.memory.Symbol(name), nil) == 0
	})
	names = append(names, slices.DeleteFunc(o.memory.Names(), func(name string) bool { return name[1] == '|' })...)
	slices.Sort(names)
	return slices.Compact(names)
}
