package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"mrewind/tracer"
	"mrewind/tracer/console"
)

// progress shows a long load on one line of a terminal.
type progress struct {
	due   time.Time
	width int // of what is on the line
}

// progressEvery is also how long a load lasts before anything shows.
const progressEvery = 200 * time.Millisecond

// newProgress returns nil if standard error is no terminal.
func newProgress() *progress {
	if !isTerminal(os.Stderr) {
		return nil
	}
	return &progress{due: time.Now().Add(progressEvery)}
}

func (p *progress) loading(now tracer.Progress) {
	if now.Done >= now.Total {
		p.clear()
		return
	}
	p.show("Loading %.40s: %d%%", console.Printable(filepath.Base(now.Path)), now.Done*100/now.Total)
}

func (p *progress) show(format string, args ...any) {
	if p == nil || time.Now().Before(p.due) {
		return
	}
	text := fmt.Sprintf(format, args...)
	fmt.Fprintf(os.Stderr, "\r%-*s", p.width, text)
	p.due, p.width = time.Now().Add(progressEvery), max(p.width, len(text))
}

func (p *progress) clear() {
	if p != nil && p.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%s\r", strings.Repeat(" ", p.width))
		p.width = 0
	}
}
