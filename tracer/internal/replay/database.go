package replay

import (
	"cmp"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

// This file gives the globals of a run on a database. See observe.LedgerRead.

// lastRead is the ledger of what was read, as the trace's last step has it. So a node
// has its value also at the steps before the one that read it.
type lastRead struct {
	chunk    snapshots.Chunk
	steps    int64 // of the trace, when the chunk was loaded
	array    snapshots.Array
	err      error
	timeline *Timeline
	notes    notes // the latest that were looked at
}

// OnDatabase reports whether the run's globals were in a database.
func (t *Timeline) OnDatabase() bool { return t.Name(observe.LedgerRead) != 0 }

func (l *lastRead) nodes() tracetypes.Nodes {
	if reader := l.timeline.Reader; l.steps != reader.Steps() && l.err == nil {
		if l.steps, l.err = reader.Steps(), reader.Load(reader.Chunks()-1, &l.chunk); l.err == nil && l.array == 0 {
			l.array = arrayOf(&l.chunk, l.timeline.Name(observe.LedgerRead))
		}
	}
	if l.err != nil {
		l.array = 0 // which has no nodes
	}
	return tracetypes.Nodes{Stored: l.chunk.Nodes(l.array, len(l.chunk.Events))}
}

// arrayOf returns the array of a ledger, which has the same one all through a run.
func arrayOf(c *snapshots.Chunk, ledger snapshots.Name) (array snapshots.Array) {
	for _, b := range c.State.Globals {
		if b.Name == ledger && 0 <= b.Variable && b.Variable < len(c.State.Variables) {
			return c.State.Variables[b.Variable].Array
		}
	}
	if i := slices.IndexFunc(c.Events, func(e snapshots.Event) bool { return e.Kind == snapshots.EventNote && e.Name() == ledger }); i >= 0 {
		array, _ = c.Node(c.Events[i])
	}
	return array
}

func (l *lastRead) Get(key []byte) value.Value { return l.nodes().Get(key) }

func (l *lastRead) AtOrAfter(key []byte) (string, value.Value, bool) { return l.nodes().AtOrAfter(key) }

func (l *lastRead) Before(key []byte) (string, value.Value, bool) { return l.nodes().Before(key) }

func (l *lastRead) Err() error { return cmp.Or(l.err, l.chunk.Err()) }

func (v View) readLedger() *observe.Variable {
	return &observe.Variable{Value: value.Undefined(), Nodes: &v.page.timeline.read}
}

// global returns a global, with all that is known of it.
func (v View) global(name snapshots.Name) *observe.Variable {
	if !v.page.timeline.InDatabase(v.names[name]) {
		return v.variable(v.page.present.globals.get(name), nil)
	}
	return v.seen(v.names[name], v.changedLedger())
}

// Globals returns the globals. Some may be empty.
func (v View) Globals() (list []observe.Binding) {
	if !v.page.timeline.OnDatabase() {
		return v.Stored()
	}
	for name, text := range v.names {
		if strings.HasPrefix(text, "^") && !strings.HasPrefix(text, "^?") && !strings.HasPrefix(text, "^$") {
			list = append(list, observe.Binding{Name: observe.Name(name), Variable: v.global(snapshots.Name(name))})
		}
	}
	return list
}

// Stored returns the globals as a machine holds them, with any ledgers.
func (v View) Stored() []observe.Binding { return v.bindings(v.page.present.globals, nil) }

// Lend adds the globals to the variables of an engine.View.
func (v View) Lend(variables map[string]*observe.Variable) {
	for _, b := range v.Stored() {
		variables[v.Text(b.Name)] = b.Variable
	}
	if v.page.timeline.OnDatabase() {
		variables[observe.LedgerRead] = v.readLedger()
	}
}

// Unnamed returns the variable of a name that the state has no binding for.
func (v View) Unnamed(name string) *observe.Variable {
	if v.page.timeline.InDatabase(name) {
		return v.seen(name, v.changedLedger())
	}
	return &observe.Variable{Value: value.Undefined()}
}

// Own returns a global as a machine holds it, or a ledger.
func (v View) Own(name string) *observe.Variable {
	return v.variable(v.page.present.globals.get(v.page.timeline.Name(name)), nil)
}
