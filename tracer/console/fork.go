package console

import (
	"strconv"
	"strings"
)

const editHelp = `In a live session a change forks the timeline: the program goes on from this step with the new values,
and "timeline" leads back to the old future. A trace is never changed. The line itself reaches no file,
command or input, and what it hides by NEW comes back at its end.`

func (r *call) edit() error { return r.runEdit("") }
func (r *call) set() error  { return r.runEdit("set ") }
func (r *call) kill() error { return r.runEdit("kill ") }

// runEdit runs the argument after the start of a line of M.
func (r *call) runEdit(start string) error {
	if r.argument == "" {
		return r.misuse()
	}
	parent := r.session.Timeline()
	result, err := r.session.Edit(r.ctx, r.frameID(), start+r.argument)
	if result.Output != "" {
		r.out.lines(strings.TrimSuffix(result.Output, "\n"))
	}
	switch {
	case err != nil:
		return err
	case result.Timeline != 0:
		r.listing = nil
		r.out.line(`Timeline %d starts here, at step %d. "timeline %d" goes back to the old future.`, result.Timeline, r.session.Position().Step, parent)
	case result.Path != "" || result.HasChildren:
		err = r.showVariable(result.Variable, printNodes, "execute zwrite ")
	case result.Value != "":
		r.out.line("%s", result.Value)
	case start != "":
		r.out.line("That changes nothing.")
	}
	if result.Changed {
		r.out.line("What an expression changes is dropped. To keep it, make it part of a command.")
	}
	if result.Note != "" {
		r.out.line("%s", result.Note)
	}
	return err
}

func (r *call) timeline() error {
	if r.argument == "" {
		r.showTimelines()
		return nil
	}
	number, err := strconv.Atoi(r.argument)
	if err != nil {
		return r.misuse()
	}
	return r.arrive(r.session.SwitchTimeline(number))
}

func (r *call) showTimelines() {
	for _, t := range r.session.Timelines() {
		mark := " "
		if t.Present {
			mark = "*"
		}
		if t.Parent == 0 {
			r.out.line("%s %d  the first run, to step %d", mark, t.Number, t.Steps-1)
		} else {
			r.out.line("%s %d  from %d at step %d, to step %d: %s", mark, t.Number, t.Parent, t.Step, t.Steps-1, shorten(t.Edit))
		}
	}
}
