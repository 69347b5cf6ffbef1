package dap

import (
	"strconv"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/messages"
)

// progress turns how far a task has come into events. It belongs to the worker
// until the task is over. A task that has nothing to report sends none.
type progress struct {
	out     *messages.Writer // nil if the client shows no progress
	id      string
	title   string
	started bool
	percent int
}

func (s *server) newProgress(r *request, title string) *progress {
	p := &progress{id: strconv.Itoa(r.Seq), title: title}
	if s.client.SupportsProgressReporting {
		p.out = s.out
	}
	return p
}

// reportProgress is called on the worker.
func (s *server) reportProgress(done, total int64) {
	p, percent := s.progress.Load(), int(100*min(max(float64(done)/float64(max(total, 1)), 0), 1))
	switch {
	case p.out == nil:
	case !p.started && percent < 100:
		p.started = true
		p.out.Event("progressStart", protocol.ProgressStartEventBody{ProgressId: p.id, Title: p.title, Cancellable: true, Percentage: percent})
	case p.started && percent != p.percent:
		p.out.Event("progressUpdate", protocol.ProgressUpdateEventBody{ProgressId: p.id, Percentage: percent})
	}
	p.percent = percent
}

func (p *progress) end() {
	if p.started {
		p.out.Event("progressEnd", protocol.ProgressEndEventBody{ProgressId: p.id})
	}
}
