package dap

import (
	"path/filepath"
	"sync"
	"time"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/wire"
	"mrewind/tracer"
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
	out     *wire.Writer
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

// loadProgress turns the loading of globals into progress events. It belongs to
// the worker until the launch is over.
type loadProgress struct {
	out     *wire.Writer
	started bool
	percent int
}

const loadProgressID = "globals"

func (p *loadProgress) report(progress tracer.Progress) {
	if !p.started {
		p.started = true
		p.out.Event("progressStart", protocol.ProgressStartEventBody{ProgressId: loadProgressID, Title: "Loading globals"})
	}
	if percent := int(100 * progress.Done / max(1, progress.Total)); percent != p.percent {
		p.percent = percent
		name := filepath.Base(progress.Path)
		p.out.Event("progressUpdate", protocol.ProgressUpdateEventBody{ProgressId: loadProgressID, Message: name, Percentage: percent})
	}
}

func (p *loadProgress) end() {
	if p.started {
		p.out.Event("progressEnd", protocol.ProgressEndEventBody{ProgressId: loadProgressID})
	}
}
