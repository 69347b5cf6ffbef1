package observe

import "mrewind/engine/value"

// A run on a database keeps two ledgers, which a State lists among its globals.
// The globals themselves then hold only what the run has written, or has seen
// another process change. engine.Seen puts the three together.
const (
	// LedgerRead has what the run found when it first looked at each node or gap.
	// Its entries hold for every step, so a later state of it is the better one.
	LedgerRead = "^?read"
	// LedgerChanged has the ranges in which LedgerRead no longer holds, as after a KILL.
	LedgerChanged = "^?changed"
)

// Database is what an Observer also implements, to follow a run on a database.
type Database interface {
	// Note sets an entry of a ledger, or with Undefined removes it. Unlike a write
	// to a global it is no Reference.
	Note(ledger Name, array Array, key []byte, v value.Value)
	// Outside says that the next write is a change by another process, which the
	// run has just come upon. If the run did not see the new value, a Note of its node
	// stands for the write.
	Outside()
}
