package dap

import (
	"slices"
	"time"

	protocol "github.com/google/go-dap"
)

// endedBy reports whether a request is one that ends the task.
func (t *task) endedBy(r *request) bool {
	var arguments protocol.CancelArguments
	if r.Command == "cancel" {
		return r.Fault == nil && r.decode(&arguments) == nil && t.namedBy(arguments)
	}
	return r.Fault == nil && (r.Command == "pause" || r.Command == "disconnect") || mannerOf(r) == supersedes
}

// interject serves a request during a move. It may have to wait for the session,
// which the move cannot lend in the middle of a breakpoint's condition. So the
// server is handed to another goroutine, and this one only listens for a request
// that ends the move.
func (s *server) interject(t *task, r *request) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		s.handle(r)
	}()
	clock := time.NewTimer(slowAfter)
	defer clock.Stop()
	var came []*request
	for stuck, ending := false, slices.ContainsFunc(s.waiting, t.endedBy); ; {
		if stuck && ending {
			t.long = true // so that what ended it is served next
			t.cancel()
		}
		select {
		case <-done:
			for _, next := range came {
				s.admit(next)
			}
			return
		case next := <-s.incoming:
			came, ending = append(came, next), ending || t.endedBy(next)
		case <-t.interrupts:
			t.cancel()
		case <-clock.C:
			stuck = true
		}
	}
}
