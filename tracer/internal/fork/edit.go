package fork

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/replay"
)

// Edit is what a line that was typed at a step comes to.
type Edit struct {
	Step    int64
	Text    string
	Changes []engine.Change // in the names of the running job's top frame
	// Late says that no command can run after it: the run is at its end, or an
	// uncaught error has only frames left to remove.
	Late bool
}

// M has no SET $TEST, but a debugger needs one.
var setTest = regexp.MustCompile(`(?i)^s(?:et)? +\$t(?:est)?=(.*)$`)

// Try runs a line on a scratch copy of a frame, and returns what it wrote and
// what it would change.
func Try(in *inspect.Inspector, frame inspect.FrameID, text string) (output string, e Edit, err error) {
	e = Edit{Step: in.Step, Text: text}
	if match := setTest.FindStringSubmatch(text); match != nil && engine.IsExpression(match[1]) {
		text = "if " + match[1]
	}
	if _, err := in.Locals(frame); err != nil {
		return "", e, err // there is no such frame
	}
	view, err := in.Timeline.At(in.Step)
	if err != nil {
		return "", e, err
	}
	job, _ := view.Job(frame.Job)
	result, changes, err := in.Evaluator().Changes(text, in.View(job, frame.Depth))
	e.Changes = changes
	return result.Output, e, cmp.Or(job.Err(), err)
}

// Aim puts an edit that was tried in any frame into the terms of the running
// job's top frame, which is the only one that can write.
func (e *Edit) Aim(timeline *replay.Timeline, frame inspect.FrameID) error {
	view, err := timeline.At(e.Step)
	if err != nil {
		return err
	}
	state := view.State()
	job := state.Jobs[slices.IndexFunc(state.Jobs, func(j observe.Job) bool { return j.Number == frame.Job })]
	above := job.Frames[frame.Depth+1:]
	for i, c := range e.Changes {
		switch {
		case strings.HasPrefix(c.Name, "^"):
		case frame.Job != state.Running:
			return fmt.Errorf("%s cannot be changed here, since job %d is not the one running; go to one of its steps", c.Name, frame.Job)
		case c.Name == "$TEST":
			if slices.ContainsFunc(above, func(f observe.Frame) bool { return replay.Restores(f.Kind) }) {
				return errors.New("this frame's $TEST cannot be changed here, since a frame above has saved it; step out to this frame first")
			}
		default:
			name, ok := nameOnTop(job, above, observe.Name(timeline.Name(c.Name)), c.Name)
			if !ok {
				return fmt.Errorf("this frame's %s cannot be changed here, since a frame above hides it by NEW or as a parameter; step out to this frame first", c.Name)
			}
			if name != 0 {
				e.Changes[i].Name = view.Text(name)
			}
		}
	}
	e.Late, err = e.isLate(timeline)
	return err
}

// nameOnTop returns the top frame's name for the variable that a name means
// below some frames. It is 0 if that is the same name.
func nameOnTop(job observe.Job, above []observe.Frame, name observe.Name, text string) (observe.Name, bool) {
	for _, frame := range above {
		for _, h := range frame.Hidden {
			switch {
			case h.Name == 0 && !strings.HasPrefix(text, "$") && !slices.Contains(h.Kept, name):
				return 0, false
			case h.Name != 0 && h.Name == name:
				i := slices.IndexFunc(job.Bindings, func(b observe.Binding) bool { return b.Variable == h.Variable })
				if i < 0 {
					return 0, false
				}
				return job.Bindings[i].Name, true
			}
		}
	}
	return 0, true
}

func (e *Edit) isLate(timeline *replay.Timeline) (bool, error) {
	// A new trap can still catch an error that is unwinding.
	traps := slices.ContainsFunc(e.Changes, func(c engine.Change) bool { return c.Name == "$ETRAP" || c.Name == "$ZTRAP" })
	for n := e.Step; n < timeline.Reader.Steps(); n++ {
		if step, err := timeline.Step(n); err != nil || step.Kind != observe.StepUnwind || traps {
			return step.Kind == observe.StepEnd, err
		}
	}
	return false, nil
}
