package overlay

import (
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file is for a debugger, whose globals and ledgers are borrowed from a trace.

// scratch is the state of one evaluation.
type scratch struct {
	kills store.Changes
	// lenient takes what was not read to be absent, and then sets missed.
	lenient, missed bool
}

// BeginEvaluation starts on another view.
func (o *Overlay) BeginEvaluation() {
	o.scratch, o.names, o.Quiet, o.walk = &scratch{}, nil, true, walk{}
}

// absent deals with a call for which there is no database.
func (o *Overlay) absent(kind dbcall.Kind, fields []string) {
	if o.scratch != nil && o.scratch.lenient {
		o.scratch.missed = true
		return
	}
	what := "this"
	switch kind {
	case dbcall.Get:
		what = ledger.Spell(fields[0], o.utf8)
	case dbcall.Seek, dbcall.SeekBack:
		if what = ledger.Spell(fields[0], o.utf8); fields[1] != ledger.Below(fields[0]) {
			what = "what lies next to " + ledger.Spell(fields[kind-dbcall.Seek], o.utf8)
		}
	case dbcall.Names:
		what = "the list of globals"
	}
	fault.NotRead.Raise("%s was not read by the run, so the trace does not have it", what)
}

// Kills lists what evaluated code killed in the database, each with the nodes that
// it then set there.
func (o *Overlay) Kills() (changes store.Changes) {
	for _, kill := range o.scratch.kills {
		if !o.masked(ledger.Place(kill.Name, []byte(kill.Key)), kill.Subtree) {
			continue // it was rolled back
		}
		changes = append(changes, kill)
		o.memory.Symbol(kill.Name).Walk([]byte(kill.Key), func(key []byte, v value.Value) bool {
			if kill.Subtree || len(key) == len(kill.Key) {
				changes.Set(kill.Name, key, v)
			}
			return kill.Subtree
		})
	}
	return changes
}

// Child is a global, or a node under another. It mirrors engine.Child.
type Child struct {
	Name, Key   string
	Value       value.Value
	Unread      bool
	HasChildren bool
}

// Children lists some children of a node, from a key on, or with no name the
// globals. It also reports whether it passed over something that was not read.
func (o *Overlay) Children(name, key, from string, most int) (children []Child, partial bool) {
	s := o.scratch
	s.lenient = true
	if name == "" {
		names := o.Names()
		if partial = s.missed; partial {
			names = o.existing(o.namesRead())
		}
		for _, name := range names {
			// One that cannot be read, as for its collation, must not hide the rest.
			child := Child{Name: name, Value: value.Undefined(), Unread: true}
			_ = fault.Catch(func() { child = o.child(o.memory.Symbol(name), ledger.Place(name, nil)) })
			children = append(children, child)
		}
		return children, partial
	}
	global, parent := o.memory.Symbol(name), ledger.Place(name, []byte(key))
	for place := max(ledger.Below(parent), ledger.Place(name, []byte(from))); len(children) < most; {
		s.missed = false
		node := o.first(global, place, ledger.Past(parent), ledger.Depth(parent)+1)
		if partial = partial || s.missed; node == "" {
			break
		}
		children, place = append(children, o.child(global, node)), ledger.Past(node)
	}
	return children, partial
}

func (o *Overlay) child(global *store.Symbol, node string) Child {
	c := Child{Name: global.Name, Key: string(keyOf(global, node))}
	o.scratch.missed = false
	c.Value = o.get(global, []byte(c.Key))
	c.Unread = o.scratch.missed
	c.HasChildren = o.first(global, ledger.Below(node), ledger.Past(node), ledger.Depth(node)) != ""
	return c
}

// namesRead lists the globals in which the run found a node.
func (o *Overlay) namesRead() (names []string) {
	for place := o.read.At("^").To; place != ledger.End; {
		name, _ := ledger.Split(place)
		root := ledger.Place(name, nil)
		if o.attested(root, ledger.Past(root)) {
			names = append(names, name)
		}
		place = o.read.At(max(ledger.Below(ledger.Past(root)), place)).To
	}
	return names
}

// Seen returns a global with all the values that the ledgers have for it.
func Seen(name string, own, changed, read *observe.Variable) *observe.Variable {
	lend := func(v *observe.Variable) *store.Symbol { return &store.Symbol{Name: name, Variable: store.Borrowed(v)} }
	s := &seen{global: lend(own)}
	s.open(lend(changed), lend(read), nil, s)
	return &observe.Variable{Value: s.Get(nil), Array: own.Array, Nodes: s}
}

// seen is an observe.Nodes, and a source that has nothing.
type seen struct {
	known
	global *store.Symbol
	missed bool // the source has been asked
}

func (s *seen) fetch(string, bool) value.Value {
	s.missed = true
	return value.Undefined()
}

func (s *seen) seek(string, string, int, bool, bool) string {
	s.missed = true
	return ""
}

func (*seen) crossed(string, string) {}

// Doubts is described at engine.Seen.
func (s *seen) Doubts(key string) (stored, unread, parent, childless bool) {
	s.missed = false
	s.Get([]byte(key))
	unread, s.missed = s.missed, false
	node := ledger.Place(s.global.Name, []byte(key))
	parent = s.first(s.global, ledger.Below(node), ledger.Past(node), ledger.Depth(node)) != ""
	return s.global.Get([]byte(key)).IsDefined(), unread, parent, !parent && !s.missed
}

func (s *seen) Get(key []byte) value.Value { return s.get(s.global, key) }

func (s *seen) AtOrAfter(key []byte) (string, value.Value, bool) {
	root := ledger.Place(s.global.Name, nil)
	return s.valued(max(root+string(key), ledger.Below(root)), ledger.Below, func(from string) string {
		return s.first(s.global, from, ledger.Past(root), ledger.Whole)
	})
}

func (s *seen) Before(key []byte) (string, value.Value, bool) {
	root := ledger.Place(s.global.Name, nil)
	return s.valued(root+string(key), ledger.Node, func(to string) string { return s.last(s.global, ledger.Below(root), to, ledger.Whole) })
}

// valued searches on from a place, past the nodes whose values were not seen.
func (s *seen) valued(place string, beyond, search func(string) string) (string, value.Value, bool) {
	for node := search(place); node != ""; node = search(beyond(node)) {
		if key := keyOf(s.global, node); s.Get(key).IsDefined() {
			return string(key), s.Get(key), true
		}
	}
	return "", value.Undefined(), false
}
