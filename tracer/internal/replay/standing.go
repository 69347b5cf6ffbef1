package replay

import (
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

// This file says what is known of a node in a database, and finds the changes to it
// that no write spells out.

// Standing is what is known of a node. Outside a database all is known.
type Standing struct {
	Value value.Value // Undefined also if it is Unread
	// Unread says that the node may have a value, which the run did not read.
	Unread bool
	// Parent says that it has descendants, and Childless that it has none.
	Parent, Childless bool
	// Fetched says that the node is the database's, and that the run has stored no value there.
	Fetched bool
}

// Valueless reports whether the node is known to have no value.
func (s Standing) Valueless() bool { return !s.Value.IsDefined() && !s.Unread }

// Gone reports whether nothing is known to be there, nor with subtree below it.
func (s Standing) Gone(subtree bool) bool { return s.Valueless() && (!subtree || s.Childless) }

// InDatabase reports whether a name is that of a global in the run's database.
func (t *Timeline) InDatabase(name string) bool {
	return strings.HasPrefix(name, "^") && !strings.HasPrefix(name, "^||") && !strings.HasPrefix(name, "^$") && t.OnDatabase()
}

// StandingIn returns what a variable has at a key.
func StandingIn(v *observe.Variable, key string) Standing {
	s := Standing{Value: valueAt(v, key), Childless: true}
	switch nodes := v.Nodes.(type) {
	case nil:
	case interface {
		Doubts(key string) (stored, unread, parent, childless bool)
	}:
		var stored bool
		stored, s.Unread, s.Parent, s.Childless = nodes.Doubts(key)
		s.Fetched = !stored
	default:
		found, _, ok := nodes.AtOrAfter([]byte(key + "\x00"))
		s.Parent = ok && strings.HasPrefix(found, key)
		s.Childless = !s.Parent
	}
	return s
}

// Standing returns what is known of a node, as a frame sees it. The trace need not
// have its name.
func (j Job) Standing(depth int, name, key string) Standing {
	if t := j.page.timeline; !t.InDatabase(name) {
		return StandingIn(j.Variable(depth, observe.Name(t.Name(name))), key)
	}
	return StandingIn(j.seen(name, j.changedLedger()), key)
}

// Shift is a change to a database's node that is logged as something else. A rollback
// removes the run's own value, or its note of a KILL, and so uncovers the database's
// nodes. And $DATA or $ORDER can find another process's new node, but not its value.
type Shift struct {
	Name, Key string
	Outside   bool
	Standing  // afterwards
}

// ByOutside reports whether the event at a position is another process's doing.
func ByOutside(c *snapshots.Chunk, position int) bool {
	return position > 0 && c.Events[position-1].Kind == snapshots.EventOutside
}

// Noted returns the node that an event is about, if it is a note of what has changed.
// The entry may be for the place below or past the node, and then exact is false.
func (t *Timeline) Noted(c *snapshots.Chunk, e snapshots.Event) (name, key string, exact bool) {
	if e.Kind != snapshots.EventNote || e.Name() != t.Name(observe.LedgerChanged) {
		return "", "", false
	}
	_, place := c.Node(e)
	if exact = !strings.HasSuffix(place, "\xff") && !strings.HasSuffix(place, "\x00\x00"); !exact {
		place = place[:len(place)-1]
	}
	name, key, _ = strings.Cut(place, "\x00")
	return name, key, exact
}

// notes is a stretch of a chunk's events that are all notes. Only the states at its
// two ends mean anything.
type notes struct {
	chunk, from, to int
	// finds says that they tell of a node that was found, and not of a KILL or its undoing.
	finds bool
}

// leastFound is the lowest mark of a ledger that says that there is a node.
const leastFound = 3

// notesAround returns the stretch that has a position, or the empty one there.
func (p *page) notesAround(position int) notes {
	n, events := &p.timeline.read.notes, p.chunk.Events
	if n.chunk == p.chunk.Index && n.from <= position && position < n.to {
		return *n
	}
	*n = notes{chunk: p.chunk.Index, from: position, to: position}
	for n.from > 0 && events[n.from-1].Kind == snapshots.EventNote {
		n.from--
	}
	for n.to < len(events) && events[n.to].Kind == snapshots.EventNote {
		n.to++
	}
	for _, e := range events[n.from:n.to] {
		mark := tracetypes.Value(p.chunk.Value(e))
		n.finds = n.finds || mark.IsDefined() && (mark.IsStr() || mark.RawInt() >= leastFound)
	}
	return *n
}

// changedAt returns the ledger of what has changed, as it is before a position.
func (v View) changedAt(array snapshots.Array, position int) *observe.Variable {
	return &observe.Variable{Value: value.Undefined(), Nodes: tracetypes.Nodes{Stored: v.page.chunk.Nodes(array, position)}}
}

// Shift returns the shift that the view's latest event makes, if it makes one. Where
// that is to an ancestor of the node with a key, it is asked about that node instead.
func (v View) Shift(key string) (s Shift, ok bool) {
	p, position := v.page, v.page.applied-1
	e, t := p.chunk.Events[position], p.timeline
	s.Outside = ByOutside(&p.chunk, position)
	if e.Kind == snapshots.EventKillValue && !s.Outside && t.InDatabase(v.names[e.Name()]) {
		s.Name, s.Key = v.names[e.Name()], keyOf(&p.chunk, e)
		s.Standing = StandingIn(v.seen(s.Name, v.changedLedger()), s.Key)
		// A ZKILL goes on to note that the database's value is hidden.
		if n := p.notesAround(position + 1); n.to > n.from && !s.Valueless() && p.chunk.Events[n.from].Name() == t.Name(observe.LedgerChanged) {
			array, _ := p.chunk.Node(p.chunk.Events[n.from])
			s.Standing = StandingIn(v.seen(s.Name, v.changedAt(array, n.to)), s.Key)
		}
		return s, !s.Valueless()
	}
	var exact bool
	if s.Name, s.Key, exact = t.Noted(&p.chunk, e); s.Name == "" || !exact && !s.Outside {
		return s, false
	}
	if strings.HasPrefix(key, s.Key) && !s.Outside {
		s.Key = key
	}
	array, _ := p.chunk.Node(e)
	n := p.notesAround(position)
	if n.finds && !s.Outside {
		return s, false
	}
	s.Standing = StandingIn(v.seen(s.Name, v.changedAt(array, n.to)), s.Key)
	before := StandingIn(v.seen(s.Name, v.changedAt(array, n.from)), s.Key)
	return s, s.Outside || before.Valueless() && !s.Valueless() || before.Childless && !s.Childless
}

// seen returns a database's global, under some state of the ledger of what has changed.
func (v View) seen(name string, changed *observe.Variable) *observe.Variable {
	return engine.Seen(name, v.Own(name), changed, v.readLedger())
}

func (v View) changedLedger() *observe.Variable {
	return v.Own(observe.LedgerChanged)
}

// shiftAt returns the shift that the event at a position makes to a watch's target.
func (w *Watch) shiftAt(p *page, position int) (s Shift, ok bool, err error) {
	if e := p.chunk.Events[position]; e.Kind == snapshots.EventNote {
		if name, key, _ := w.timeline.Noted(&p.chunk, e); name != w.Name || !w.Affected(snapshots.EventKillNode, key) {
			return s, false, nil
		}
	} else if e.Kind != snapshots.EventKillValue || !w.timeline.InDatabase(w.Name) {
		return s, false, nil
	}
	job, err := w.before(p, position+1)
	if err != nil {
		return s, false, err
	}
	s, ok = job.Shift(w.Key)
	return s, ok && w.Affected(snapshots.EventSetNode, s.Key) && !s.Gone(w.Subtree), job.Err()
}
