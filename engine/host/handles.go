package host

import (
	"errors"
	"fmt"
)

// held is what a Branch knows of an open file or command.
type held struct {
	path  string // "" for a command
	flags int64
	size  int64 // as far as this branch's own requests tell
	// sent counts the bytes that the run has asked to write. written may be ahead
	// of it, after a fork's Settle.
	sent, written int64
	// inherited says that it was opened before the fork, and not yet since.
	inherited bool
	lost      error // why it cannot be opened again
}

var errCommandLost = errors.New("it was started before this timeline forked, and stays with the old one; CLOSE it and OPEN it again")

func (op Op) takesHandle() bool {
	switch op {
	case OpRead, OpWrite, OpTruncate, OpClose, OpReceive, OpEndInput, OpHangUp, OpStarted:
		return true
	}
	return false
}

// without returns a write less its first bytes.
func (r Request) without(count int64) Request {
	count = min(max(count, 0), int64(len(r.Text)))
	if r.Text = r.Text[count:]; r.N >= 0 {
		r.N += count
	}
	return r
}

// track notes what a request has done to the handles.
func (b *Branch) track(r Request, reply Reply, past bool) {
	h := b.held[r.File]
	switch ok := reply.Status == OK; {
	case r.Op == OpOpen && ok:
		b.lastHandle = int(reply.N)
		b.held[b.lastHandle] = &held{path: b.path(r.Text), flags: r.N, size: reply.M, inherited: past}
	case r.Op == OpSpawn && ok:
		b.lastHandle = int(reply.N)
		b.held[b.lastHandle] = &held{inherited: past, lost: errCommandLost}
	case h == nil:
	case r.Op == OpClose:
		delete(b.held, r.File)
	case r.Op == OpTruncate && ok:
		h.size = r.N
	case r.Op == OpWrite:
		length := int64(len(r.Text))
		if h.sent += length; ok && r.N < 0 {
			h.size += length
		} else if ok {
			h.size = max(h.size, r.N+length)
		}
	}
}

// use makes a request of a handle, after opening it again if it is inherited.
func (b *Branch) use(h *held, r Request) Reply {
	if h.inherited && h.lost == nil {
		if err := b.reopen(r.File, h); err != nil {
			h.lost = fmt.Errorf("it was open when this timeline forked, and cannot be opened again (%s); CLOSE it and OPEN it anew", outcome(err).Text)
		}
	}
	switch {
	case !h.inherited:
		return b.System.Ask(r)
	case r.Op == OpClose:
		return Reply{}
	}
	return Reply{Status: Failed, N: ErrnoOther, Text: h.lost.Error()}
}

// reopen opens a file as it is now. If the program emptied it on opening, it
// is cut back to where it was at the fork, lest the old future's lines trail the
// new one's. Any other file may hold someone else's data, and loses nothing.
func (b *Branch) reopen(handle int, h *held) error {
	f, size, err := openFile(h.path, h.flags&^(OpenCreate|OpenTruncate))
	if err != nil {
		return err
	}
	switch {
	case !f.regular:
	case size < h.size:
		err = errors.New("it has since been cut short")
	case h.flags&OpenTruncate != 0 && h.flags&OpenWrite != 0:
		err = f.Truncate(h.size)
	}
	if err != nil {
		_ = f.close() // nothing has been written through it
		return err
	}
	b.files[handle], h.inherited = f, false
	return nil
}
