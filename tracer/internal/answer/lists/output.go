package lists

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
)

// tail is the end of what a device has been given, which a later write may
// complete a match with, and the step that wrote each of its bytes.
type tail struct {
	text  string
	steps []int64
}

// add calls found with the step at which each new match of text starts.
func (t *tail) add(step int64, written, text string, found func(step int64)) {
	all, from := t.text+written, 0
	stepAt := func(i int) int64 {
		if i < len(t.steps) {
			return t.steps[i]
		}
		return step
	}
	for i := strings.Index(all, text); i >= 0; i = strings.Index(all[from:], text) {
		found(stepAt(from + i))
		from += i + len(text)
	}
	from = max(from, len(all)-len(text)+1)
	steps := t.steps[:0]
	for i := from; i < len(all); i++ {
		steps = append(steps, stepAt(i))
	}
	t.text, t.steps = all[from:], steps
}

// FindOutput finds the latest place before a step where a text was written, to
// any device and by any number of commands. With none, it finds the first place.
func (l *Lister) FindOutput(ctx context.Context, text string, before int64) (facts.Printed, error) {
	if text == "" {
		return facts.Printed{}, errors.New("there is no text to look for")
	}
	reader := l.log.Timeline.Reader
	tails := map[string]*tail{}
	var p facts.Printed
	for index := range reader.Chunks() {
		summary := reader.Summary(index)
		if !summary.Has(snapshots.EventOutput) {
			continue
		}
		if err := logwalk.Proceed(ctx, summary.FirstStep, reader.Steps()); err != nil {
			return facts.Printed{}, err
		}
		err := reader.Outputs(index, func(step int64, out snapshots.Output) bool {
			if tails[out.Device] == nil {
				tails[out.Device] = &tail{}
			}
			tails[out.Device].add(max(step, 0), out.Text, text, func(step int64) {
				if p.Total++; p.Total == 1 || step < before {
					p.Step, p.Device, p.Number = step, out.Device, p.Total
				}
			})
			return true
		})
		if err != nil {
			return facts.Printed{}, err
		}
	}
	if p.Total == 0 {
		return facts.Printed{}, fmt.Errorf("the %d steps that have been recorded do not write %q", reader.Steps(), text)
	}
	step, err := l.log.EventAt(facts.Point{Step: p.Step})
	p.Moment = l.log.Moment(p.Step, step.Place)
	return p, err
}
