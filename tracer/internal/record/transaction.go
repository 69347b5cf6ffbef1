package record

import (
	"fmt"
	"time"

	"mrewind/engine"
)

// A live machine is not left paused inside a transaction of a database, where it
// would hold up other processes or be bound to restart. It runs on to the end of the
// transaction, and the debugger then stops among steps that are already in the log.

// longestRunOn is how long it does so. If a stop comes after that, the transaction
// is rolled back.
const longestRunOn = 2 * time.Second

// runOn takes the status of a machine that has returned, and gives its last.
func (r *Recording) runOn(status engine.Status) engine.Status {
	r.paused, r.ranOn = r.recorder.w.Steps(), false
	if !r.run.InTransaction() {
		return status
	}
	deadline := time.Now().Add(longestRunOn)
	defer time.AfterFunc(longestRunOn, r.run.Interrupt).Stop()
	for status != engine.Ended && r.run.InTransaction() && !r.full && r.Err() == nil && time.Now().Before(deadline) {
		r.filtered.set(Filter{Step: r.recorder.w.Steps()})
		status = r.run.Machine.Run()
	}
	r.ranOn = !r.run.InTransaction()
	return status
}

// Paused returns how many steps there were when Advance first had cause to return.
func (r *Recording) Paused() int64 { return r.paused }

// restDatabase is the database's share of Rest.
func (r *Recording) restDatabase() {
	if r.ranOn && r.run.Notice != nil {
		r.run.Notice(fmt.Sprintf("so as not to stop inside the database's transaction, the program has run on to its end, at step %d", r.recorder.w.Steps()-1))
	}
	if r.ranOn = false; r.run.Server != nil {
		r.run.Server.Rest()
	}
}
