package console

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"mrewind/tracer"
	"mrewind/tracer/internal/sourcemap"
)

// backtraceFrames is the deepest stack that backtrace shows unfolded.
const backtraceFrames = 40

func (c *Console) height(job int) (int, error) {
	_, total, err := c.session.Stack(job, 0, 1)
	return total, err
}

func (c *Console) frameAt(id tracer.FrameID) (tracer.Frame, error) {
	total, err := c.height(id.Job)
	if err != nil {
		return tracer.Frame{}, err
	}
	if id.Depth >= total {
		return tracer.Frame{}, errors.New("that frame does not exist at this step")
	}
	frames, _, err := c.session.Stack(id.Job, total-1-id.Depth, 1)
	if err != nil {
		return tracer.Frame{}, err
	}
	return frames[0], nil
}

// showStack shows at most limit frames: the innermost, and the outermost two.
func (c *Console) showStack(p printer, job, limit int) error {
	const outermost = 2
	total, err := c.height(job)
	if err != nil {
		return err
	}
	if total <= limit {
		return c.showFrames(p, job, 0, total)
	}
	inner := limit - outermost - 1
	if err := c.showFrames(p, job, 0, inner); err != nil {
		return err
	}
	p.line("  ... %d more frames ...", total-inner-outermost)
	return c.showFrames(p, job, total-outermost, outermost)
}

func (c *Console) showFrames(p printer, job, start, count int) error {
	frames, _, err := c.session.Stack(job, start, count)
	selected := c.frameID()
	for i, frame := range frames {
		showFrame(p, start+i, frame, frame.ID == selected)
	}
	return err
}

func showFrame(p printer, number int, frame tracer.Frame, selected bool) {
	mark, at := " ", ""
	if selected {
		mark = "*"
	}
	if frame.Source != nil && frame.Source.Routine {
		at = " at " + sourcemap.Position(frame.Source, frame.Span)
	}
	p.line("%s #%d %s%s", mark, number, frame.Name, at)
}

func (r *call) backtrace() error {
	job := r.frameID().Job
	switch r.argument {
	case "":
		return r.showStack(r.out, job, backtraceFrames)
	case "all":
		return r.showStack(r.out, job, math.MaxInt)
	}
	n, err := r.count()
	if err != nil {
		return err
	}
	return r.showFrames(r.out, job, 0, n)
}

func (r *call) frame() error {
	if r.argument == "" {
		return r.pickFrame(func(present, _ int) int { return present })
	}
	n, err := strconv.Atoi(r.argument)
	if err != nil {
		return r.misuse()
	}
	return r.pickFrame(func(_, _ int) int { return n })
}

// shiftFrame goes as far as it can, and complains only if it cannot start.
func shiftFrame(direction int) func(*call) error {
	return func(r *call) error {
		n, err := r.count()
		if err != nil {
			return err
		}
		r.Again = r.command.name + " " + r.argument
		return r.pickFrame(func(present, total int) int {
			room := present
			if direction > 0 {
				room = total - 1 - present
			}
			return present + direction*max(1, min(n, room))
		})
	}
}

// pickFrame selects and shows the frame whose number choose returns.
func (r *call) pickFrame(choose func(present, total int) int) error {
	id := r.frameID()
	total, err := r.height(id.Job)
	if err != nil {
		return err
	}
	number := choose(total-1-id.Depth, total)
	if number < 0 || number >= total {
		return fmt.Errorf("there is no such frame; the innermost is #0 and the outermost is #%d", total-1)
	}
	id.Depth = total - 1 - number
	frame, err := r.frameAt(id)
	if err != nil {
		return err
	}
	r.SelectFrame(id)
	showFrame(r.out, number, frame, true)
	r.showLocation(r.out, frame.Location)
	return nil
}
