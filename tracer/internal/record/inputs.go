package record

import (
	"errors"

	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

// loggedHost logs each of the world's replies.
type loggedHost struct {
	inner host.Host
	*recorder
}

func (h *loggedHost) Ask(request host.Request) host.Reply {
	if h.w != nil && mayWait(request.Op) {
		h.w.Flush()
	}
	reply := h.inner.Ask(request)
	if h.w == nil {
		h.holdBack(inputOf(request.Op, &reply))
	} else {
		h.w.Input(inputOf(request.Op, &reply))
		h.logged(len(reply.Text))
	}
	return reply
}

func inputOf(op host.Op, reply *host.Reply) snapshots.Input {
	return snapshots.Input{Op: uint8(op), Status: uint8(reply.Status), Text: reply.Text, N: reply.N, M: reply.M}
}

func (h *loggedHost) holdBack(in snapshots.Input) {
	h.early.events = append(h.early.events, func() { h.w.Input(in) })
}

func mayWait(op host.Op) bool {
	switch op {
	case host.OpSleep, host.OpInput, host.OpOpen, host.OpClose, host.OpCommand, host.OpReceive, host.OpAwait:
		return true
	}
	return false
}

// loggedRoutines logs each routine that could not be had. The others are in the
// trace as sources.
type loggedRoutines struct {
	inner load.Routines
	*recorder
}

// Unwrap lets the machine list the routine path.
func (l loggedRoutines) Unwrap() load.Routines { return l.inner }

func (l loggedRoutines) Find(name string) (*load.Routine, error) {
	routine, err := l.inner.Find(name)
	switch {
	case err == nil || l.w == nil:
	case errors.Is(err, load.ErrNoRoutine):
		l.w.Extension(tracetypes.TagNoRoutine, err.Error())
	default:
		l.w.Extension(tracetypes.TagBadRoutine, err.Error())
	}
	return routine, err
}
