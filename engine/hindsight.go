package engine

import (
	"mrewind/engine/host"
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
)

// hindsight is an evaluator's host. A shared database has the run's own later writes,
// so an answer that they may have spoilt is taken to be not read.
type hindsight struct {
	host.Host
	later  func(name string) *observe.Variable // as in View
	places ledger.Pool
}

func (h *hindsight) Ask(r host.Request) host.Reply {
	reply, kind := h.Host.Ask(r), dbcall.Kind(r.N)
	if h.later == nil || r.Op != host.OpDatabase || kind > dbcall.SeekBack || reply.Status != host.OK {
		return reply
	}
	from, rest := dbcall.Next(r.Text)
	to, _ := dbcall.Next(rest)
	switch found := reply.Text; {
	case kind == dbcall.Get:
		to = ledger.Below(from)
	case found == "":
	case kind == dbcall.SeekBack:
		from = max(from, found)
	case r.M == ledger.Whole:
		to = min(to, ledger.Below(found))
	default:
		to = min(to, ledger.Past(found))
	}
	if h.changes(from, to) {
		return host.Reply{Status: dbcall.Absent}
	}
	return reply
}

// changes reports whether the run has by now set or killed anything between two places.
func (h *hindsight) changes(from, to string) bool {
	changed := ledger.Ledger{Pool: &h.places, Symbol: &store.Symbol{Variable: store.Borrowed(h.later(observe.LedgerChanged))}}
	if s := changed.At(from); s.Mark != ledger.Silent || s.To < to {
		return true
	}
	name, key := ledger.Split(from)
	own := h.later(name)
	if key == "" && own.Value.IsDefined() {
		return true
	}
	if own.Nodes == nil {
		return false
	}
	found, _, ok := own.Nodes.AtOrAfter([]byte(key))
	return ok && ledger.Place(name, []byte(found)) < to
}
