package overlay

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"mrewind/engine/host"
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// memory is one global, ^g, in a store of its own.
type memory struct {
	store.Memory
	g *store.Symbol
}

func newMemory() memory {
	s := &store.Store{Table: &store.Table{}}
	return memory{store.Memory{Store: s}, s.Symbol("^g")}
}

// database answers from such a memory.
type database struct {
	memory
	calls int
}

func (d *database) Ask(r host.Request) host.Reply {
	d.calls++
	fields, root := append(dbcall.Unpack(r.Text), "", ""), ledger.Place("^g", nil)
	_, text := ledger.Split(fields[0])
	key := []byte(text)
	var nodes []string
	for _, n := range d.g.Copy(nil) {
		nodes = append(nodes, root+string(n.Key))
	}
	seek := func(from, to string, depth int, backward bool) (reply host.Reply) {
		for _, node := range nodes {
			if from <= node && node < to && (reply.Text == "" || backward) {
				reply.Text, _ = ledger.Cut(node, depth)
			}
		}
		return reply
	}
	switch kind := dbcall.Kind(r.N); kind {
	case dbcall.Get, dbcall.GetNow:
		return host.Reply{Text: d.g.Get(key).String(), N: d.g.Data(key) % 2}
	case dbcall.Seek, dbcall.SeekBack:
		return seek(fields[0], fields[1], int(r.M), kind == dbcall.SeekBack)
	case dbcall.DataNow:
		return host.Reply{N: d.g.Data(key)}
	case dbcall.OrderNow:
		if found := d.g.Sibling(key, r.M < 0); found != nil {
			return seek(root+string(found), ledger.End, ledger.Depth(fields[0]), false)
		}
	case dbcall.QueryNow:
		if r.M < 0 {
			return seek(root, fields[0], ledger.Whole, true)
		}
		return seek(fields[0], ledger.End, ledger.Whole, false)
	case dbcall.WalkNow:
		var items []string
		for _, n := range d.g.Copy(key) {
			items = append(items, root+string(n.Key), n.Value.String())
		}
		return host.Reply{Text: dbcall.Pack(items...), N: 1}
	case dbcall.Set:
		d.Set(d.g, key, value.Str(fields[1]))
	case dbcall.Kill:
		d.Kill(d.g, key)
	case dbcall.KillValue:
		d.KillValue(d.g, key)
	}
	return host.Reply{}
}

type listener struct{ outside int }

func (*listener) Note(observe.Name, observe.Array, []byte, value.Value) {}
func (l *listener) Outside()                                            { l.outside++ }

type rig struct {
	*Overlay
	listener
	own memory
	db  database
}

func newRig(shared bool) *rig {
	r := &rig{own: newMemory(), db: database{memory: newMemory()}}
	r.own.Ledgers = &r.listener
	r.Overlay = New(r.own.Store, &r.db, shared, nil, false)
	return r
}

// An operation gives its result as text.
type operation func(store.Globals, *store.Symbol) string

func randomKey(random *rand.Rand, least int) (key []byte) {
	for range least + random.IntN(4-least) {
		key = value.AppendKey(key, value.Int(random.Int64N(3)))
	}
	return slices.Clip(key)
}

func randomWrite(random *rand.Rand) operation {
	key, kind, v := randomKey(random, min(random.IntN(20), 2)), random.IntN(6), value.Str(fmt.Sprint(random.IntN(9)))
	return func(globals store.Globals, g *store.Symbol) string {
		switch kind {
		case 0:
			globals.Kill(g, key)
		case 1:
			globals.KillValue(g, key)
		default:
			globals.Set(g, key, v)
		}
		return ""
	}
}

func randomRead(random *rand.Rand) operation {
	key, edge, backward, kind := randomKey(random, 0), randomKey(random, 1), random.IntN(2) == 0, random.IntN(9)
	if random.IntN(3) == 0 {
		edge = append(edge[:store.ParentLength(edge)], store.EmptySubscript...)
	}
	return func(globals store.Globals, g *store.Symbol) (result string) {
		switch kind {
		case 0, 1:
			return fmt.Sprintf("get %x: %v", key, globals.Get(g, key))
		case 2, 3:
			return fmt.Sprintf("data %x: %v", key, globals.Data(g, key))
		case 4:
			found, ok := globals.Adjacent(g, slices.Clone(edge), backward)
			return fmt.Sprintf("query %x %v: %x %v", edge, backward, found, ok)
		case 5:
			globals.Walk(g, slices.Clip(edge[:store.ParentLength(edge)]), func(key []byte, v value.Value) bool {
				result += fmt.Sprintf(" %x=%v", key, v)
				return true
			})
			return "walk" + result
		}
		if found := globals.Sibling(g, slices.Clone(edge), backward); found != nil {
			subscript, _ := value.FirstSubscript(string(found[store.ParentLength(edge):]))
			result = subscript.String()
		}
		return fmt.Sprintf("order %x %v: %s", edge, backward, result)
	}
}

// afterwards runs a read as a debugger does, with no database.
func (r *rig) afterwards(read operation) (result string, known bool) {
	variables, scratch := map[string]*observe.Variable{}, newMemory()
	globals, _ := store.Describer{}.Running(r.own.Table)
	for _, b := range globals {
		variables[r.own.Symbols[b.Name-1].Name] = b.Variable
	}
	o := New(scratch.Store, host.Isolated(), false, nil, false)
	scratch.Borrow(variables)
	o.BeginEvaluation()
	known = fault.Catch(func() { result = read(o, scratch.g) }) == nil
	return result, known
}

func TestReadsAgreeWithMemoryAndAreKnownAfterwards(t *testing.T) {
	reads, unknown := 0, 0
	for seed := range uint64(300) {
		random, shared := rand.New(rand.NewPCG(seed, 0)), seed%2 == 1
		r, model, others := newRig(shared), newMemory(), 0
		other := func() {
			write := randomWrite(random)
			write(r.db.Memory, r.db.g)
			write(model.Memory, model.g)
		}
		for range 30 {
			other()
		}
		before := fmt.Sprint(r.db.g.Copy(nil))
		for n := range 120 {
			switch roll := random.IntN(10); {
			case roll == 0 && seed%4 == 3:
				other()
				others++
			case roll < 3:
				write := randomWrite(random)
				write(r, r.own.g)
				write(model.Memory, model.g)
			default:
				read := randomRead(random)
				want, got := read(model.Memory, model.g), read(r, r.own.g)
				again, known := r.afterwards(read)
				if reads++; got != want || known && again != want {
					t.Fatalf("seed %d, operation %d:\n got %s\nthen %s\nwant %s", seed, n, got, again, want)
				} else if !known {
					unknown++
				}
			}
		}
		if !shared && fmt.Sprint(r.db.g.Copy(nil)) != before || others == 0 && r.outside > 0 {
			t.Fatalf("seed %d: the database has changed, or seemed to %d times", seed, r.outside)
		}
	}
	// What $ORDER finds beside a node that was killed unread has no mark.
	if unknown > reads/20 {
		t.Errorf("%d of %d reads were not known afterwards", unknown, reads)
	}
}

func TestAQueueTakesTheSameWorkAtEachTurn(t *testing.T) {
	r := newRig(false)
	for n := range int64(500) {
		r.db.Set(r.db.g, value.AppendKey(nil, value.Int(n)), value.Int(n))
	}
	for range 500 {
		r.Kill(r.own.g, r.Sibling(r.own.g, []byte(store.EmptySubscript), false))
	}
	if marks := r.changed.Symbol.Nodes.Tree.Len(); marks > 2*longWay || r.db.calls > 600 || r.Data(r.own.g, []byte{}) != 0 {
		t.Errorf("%d marks after %d calls", marks, r.db.calls)
	}
}
