package transaction

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"mrewind/engine/internal/lock"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

type rig struct {
	Manager
	variables store.Store
	locks     lock.Table
	g, h      *store.Symbol
}

func newRig() *rig {
	r := &rig{variables: store.Store{Table: &store.Table{}}}
	r.Manager, r.g, r.h = NewManager(&r.variables, &r.locks), r.variables.Symbol("^g"), r.variables.Symbol("^h")
	return r
}

func (r *rig) turn(job int) {
	r.Suspend()
	r.variables.Number = job
	r.Resume()
}

func (r *rig) nodes() string { return fmt.Sprint(r.g.Copy(nil)) }

func (r *rig) scribble(random *rand.Rand) {
	for range 8 {
		var key []byte
		for range random.IntN(3) {
			key = value.AppendKey(key, value.Int(random.Int64N(3)))
		}
		switch random.IntN(5) {
		case 0:
			r.variables.Kill(r.g, key)
		case 1:
			r.variables.KillValue(r.g, key)
		default:
			r.variables.Set(r.g, key, value.Int(random.Int64N(100)))
		}
	}
}

func TestEachLevelUndoesToItsStartAndOtherJobsSeeNone(t *testing.T) {
	for seed := range uint64(200) {
		r, random := newRig(), rand.New(rand.NewPCG(seed, 0))
		var starts []string
		for range 3 {
			r.scribble(random)
			starts = append(starts, r.nodes())
			r.Start(Level{})
		}
		r.scribble(random)
		inside := r.nodes()
		if r.turn(1); r.nodes() != starts[0] || r.Open() {
			t.Fatalf("seed %d: another job sees %s", seed, r.nodes())
		}
		if r.turn(0); r.nodes() != inside {
			t.Fatalf("seed %d: resumed with %s, not %s", seed, r.nodes(), inside)
		}
		for level, want := range slices.Backward(starts) {
			r.Undo(level)
			if r.Close(level); r.nodes() != want {
				t.Fatalf("seed %d: level %d undone to %s, not %s", seed, level, r.nodes(), want)
			}
		}
		if r.variables.Journal != nil {
			t.Fatal("the journal still listens")
		}
	}
}

func TestOnlyACommittedWriteToAUsedGlobalConflicts(t *testing.T) {
	for name, c := range map[string]struct {
		other     func(*rig)
		conflicts bool
	}{
		"plain":     {func(r *rig) { r.variables.Set(r.g, nil, value.Int(1)) }, true},
		"elsewhere": {func(r *rig) { r.variables.Set(r.h, nil, value.Int(1)) }, false},
		"committed": {func(r *rig) { r.Start(Level{}); r.variables.Set(r.g, nil, value.Int(1)); r.Commit() }, true},
		"undone":    {func(r *rig) { r.Start(Level{}); r.variables.Set(r.g, nil, value.Int(1)); r.Undo(0); r.Close(0) }, false},
	} {
		r := newRig()
		r.Start(Level{})
		r.Reading(r.g)
		r.turn(1)
		c.other(r)
		if r.turn(0); (r.Conflict == r.g) != c.conflicts {
			t.Errorf("%s: the conflict is %v", name, r.Conflict)
		}
	}
}

func TestARestartGivesBackLocks(t *testing.T) {
	r := newRig()
	r.locks.Take(0, lock.Name{Symbol: r.g}, false)
	r.Start(Level{})
	r.Start(Level{})
	r.locks.Take(0, lock.Name{Symbol: r.h}, false)
	r.Undo(0)
	if r.Again(); len(r.Levels) != 1 || r.Restarts != 1 || !maps.Equal(r.locks.Held(0), r.LockedBefore()) || len(r.LockedBefore()) != 1 {
		t.Errorf("%+v holds %v", r.Transaction, r.locks.Held(0))
	}
}
