package overlay

import (
	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// send passes a write on, if the run takes part in the system. It reports whether
// the write is to be made here too.
func (o *Overlay) send(kind dbcall.Kind, global *store.Symbol, key []byte, fields ...string) bool {
	switch {
	case local(global, nil):
	case o.Shared:
		o.Ask(kind, 0, append([]string{ledger.Place(global.Name, key)}, fields...)...)
		return o.mirrors(global, key)
	case !o.changing[global] && !o.Quiet:
		o.changing[global] = true
		o.Tell(dbcall.Changing, 0, global.Name)
	}
	return true
}

// mirrors reports whether a write that the database has made is needed here too. If
// not, it only moves the naked indicator.
func (o *Overlay) mirrors(global *store.Symbol, key []byte) bool {
	if o.follows() || !o.fresh(global) {
		return true
	}
	o.memory.Refer(global, key)
	return false
}

// Set implements store.Globals.
func (o *Overlay) Set(global *store.Symbol, key []byte, v value.Value) {
	if !o.Shared && o.changing[global] || o.send(dbcall.Set, global, key, v.String()) {
		o.memory.Set(global, key, v)
	}
}

// Kill implements store.Globals.
func (o *Overlay) Kill(global *store.Symbol, key []byte) {
	if o.send(dbcall.Kill, global, key) {
		o.memory.Kill(global, key)
		o.mask(global, key, true)
	}
}

// KillValue implements store.Globals.
func (o *Overlay) KillValue(global *store.Symbol, key []byte) {
	if o.send(dbcall.KillValue, global, key) {
		o.memory.KillValue(global, key)
		o.mask(global, key, false)
	}
}

// mask hides what the database has at a node, without reading it.
func (o *Overlay) mask(global *store.Symbol, key []byte, subtree bool) {
	node := o.pool.Place(global.Name, key)
	if local(global, nil) || o.masked(node, subtree) {
		return
	}
	if o.scratch != nil {
		o.scratch.kills = append(o.scratch.kills, store.Change{Name: global.Name, Key: string(key), Value: value.Undefined(), Subtree: subtree})
	}
	o.changed.Paint(node, o.endOf(node, subtree), ledger.Empty)
}

func (o *Overlay) masked(node string, subtree bool) bool {
	return o.emptied(node, o.endOf(node, subtree))
}

func (o *Overlay) endOf(node string, subtree bool) string {
	if subtree {
		return o.pool.Past(node)
	}
	return o.pool.Below(node)
}

// Increment implements store.Globals.
func (o *Overlay) Increment(global *store.Symbol, key []byte, by value.Value) value.Value {
	if !o.Shared || local(global, nil) {
		sum := store.Sum(o.Get(global, key), by)
		o.Set(global, key, sum)
		return sum
	}
	node, by := ledger.Place(global.Name, key), arith.Num(by)
	sum := arith.Num(value.Str(o.Ask(dbcall.Increment, 0, node, by.String()).Text))
	if !o.mirrors(global, key) {
		return sum
	}
	if old, sure := o.held(global, node); sure && !value.Equal(store.Sum(old, by), sum) {
		o.setByOther(global, node, arith.Sub(sum, by))
	}
	o.memory.Set(global, key, sum)
	return sum
}
