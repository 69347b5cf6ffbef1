package answer

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mrewind/snapshots"
)

// Printed is a place where the program wrote a text.
type Printed struct {
	Moment        // the command that wrote its first character
	Device string // "" for the principal device
	// It is occurrence Number, from 1, of the Total that have been recorded.
	Number, Total int
}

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
func (a *Answerer) FindOutput(ctx context.Context, text string, before int64) (Printed, error) {
	if text == "" {
		return Printed{}, errors.New("there is no text to look for")
	}
	reader := a.Timeline.Reader
	tails := map[string]*tail{}
	var p Printed
	for index := range reader.Chunks() {
		summary := reader.Summary(index)
		if !summary.Has(snapshots.EventOutput) {
			continue
		}
		if err := proceed(ctx, summary.FirstStep, reader.Steps()); err != nil {
			return Printed{}, err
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
			return Printed{}, err
		}
	}
	if p.Total == 0 {
		return Printed{}, fmt.Errorf("the %d steps that have been recorded do not write %q", reader.Steps(), text)
	}
	step, err := a.eventAt(point{step: p.Step})
	p.Moment = a.moment(p.Step, step.place)
	return p, err
}
