package dap

import (
	"sync"
	"time"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/messages"
)

// Output is gathered for a moment, since an event for each WRITE would swamp an
// editor.
const (
	outputDelay = 30 * time.Millisecond
	outputBatch = 32 << 10
)

// programOutput turns what the program writes into stdout events. The worker
// writes to it, and the loop and a timer flush it.
type programOutput struct {
	out     *messages.Writer
	mu      sync.Mutex
	pending []byte
	timer   *time.Timer // nil unless a flush is due
}

func (o *programOutput) Write(text []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.pending = append(o.pending, text...)
	if len(o.pending) >= outputBatch {
		o.send(wholeCharacters(o.pending))
	}
	if o.timer == nil {
		o.timer = time.AfterFunc(outputDelay, func() {
			o.mu.Lock()
			defer o.mu.Unlock()
			o.timer = nil
			o.send(wholeCharacters(o.pending))
		})
	}
	return len(text), nil
}

func (o *programOutput) flush() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.send(len(o.pending))
}

func (o *programOutput) send(n int) {
	if n > 0 {
		o.out.Event("output", protocol.OutputEventBody{Category: "stdout", Output: readable(o.pending[:n])})
		o.pending = append(o.pending[:0], o.pending[n:]...)
	}
}
