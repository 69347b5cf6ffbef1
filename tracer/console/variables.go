package console

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mrewind/tracer"
)

// How many nodes of one variable are shown.
const (
	printNodes = 100
	scopeNodes = 10
)

type topic struct {
	name, summary string
	show          func(*call) error
}

var topics = []topic{
	{"locals", "the variables that the selected frame sees", func(r *call) error {
		return r.showScope("locals")(r.session.Locals(r.frameID()))
	}},
	{"globals", "the globals", func(r *call) error { return r.showScope("globals")(r.session.Globals()) }},
	{"control", "what steers the selected frame: $TEST, FOR loops, what NEW hides", (*call).showControl},
	{"breakpoints", "the breakpoints, by number", (*call).showBreakpoints},
	{"jobs", "each job's stack", (*call).showJobs},
}

func topicNames() []string {
	var names []string
	for _, t := range topics {
		names = append(names, t.name)
	}
	return names
}

func topicHelp() string {
	var help strings.Builder
	for _, t := range topics {
		fmt.Fprintf(&help, "  %-13s%s\n", t.name, t.summary)
	}
	return help.String()
}

func (r *call) info() error {
	found := matches(r.argument, topicNames())
	if len(found) != 1 {
		return fmt.Errorf("usage: info %s", strings.Join(topicNames(), "|"))
	}
	return topics[slices.Index(topicNames(), found[0])].show(r)
}

func (r *call) showScope(noun string) func([]tracer.Variable, error) error {
	return func(variables []tracer.Variable, err error) error {
		if err != nil {
			return err
		}
		if len(variables) == 0 {
			r.out.line("No %s.", noun)
		}
		for _, v := range variables {
			v.Value = shorten(v.Value)
			if err := r.showVariable(v, scopeNodes, "print "); err != nil {
				return err
			}
		}
		return nil
	}
}

// showVariable writes a variable as ZWRITE does. If that is cut short, it
// names the command, less its argument, that shows more.
func (r *call) showVariable(v tracer.Variable, limit int, more string) error {
	whole, err := r.showTree(v, &limit)
	if !whole && err == nil {
		r.out.line(`... "%s%s" shows more`, more, cmp.Or(v.Path, v.Name))
	}
	return err
}

func (r *call) showTree(v tracer.Variable, left *int) (whole bool, err error) {
	if *left == 0 {
		return false, nil
	}
	switch name := cmp.Or(v.Path, v.Name); {
	case v.Value != "":
		r.out.line("%s=%s%s", name, v.Value, remark(v))
		*left--
	case v.Note != "":
		r.out.line("%s%s", name, remark(v))
	}
	if !v.HasChildren {
		return true, nil
	}
	children, next, err := r.session.Children(v.Node, tracer.Page{Count: *left + 1})
	if err != nil {
		return false, err
	}
	for _, child := range children {
		if whole, err := r.showTree(child, left); !whole {
			return false, err
		}
	}
	return next == "", nil
}

func remark(v tracer.Variable) string {
	if v.Note == "" {
		return ""
	}
	return " ; " + v.Note
}

func (r *call) showControl() error {
	rows, err := r.session.Control(r.frameID())
	r.showRows(rows, "")
	return err
}

func (r *call) showRows(rows []tracer.Variable, indent string) {
	for _, v := range rows {
		text := shorten(v.Value) + remark(v)
		if v.Value == "" {
			text = cmp.Or(v.Note, "(...)")
		}
		r.out.line("%s%s: %s", indent, v.Name, text)
		r.showRows(v.Items, indent+"  ")
	}
}

func (r *call) showJobs() error {
	for _, job := range r.session.Jobs() {
		state := "waiting"
		if job.Running {
			state = "running"
		}
		r.out.line("Job %d, %s", job.Number, state)
		if err := r.showStack(r.out, job.Number, stopFrames); err != nil {
			return err
		}
	}
	return nil
}

func (r *call) print() error {
	if r.argument == "" {
		return r.misuse()
	}
	result, err := r.session.EvaluateContext(r.ctx, r.frameID(), r.argument)
	if result.Output != "" {
		r.out.lines(strings.TrimSuffix(result.Output, "\n"))
	}
	switch {
	case err != nil:
		return err
	case result.Value == "" && !result.HasChildren:
		r.out.line("%s is undefined", cmp.Or(result.Path, r.argument))
	case result.Path != "" || result.HasChildren:
		err = r.showVariable(result.Variable, printNodes, "execute zwrite ")
	default:
		r.out.line("%s", result.Value)
	}
	if result.Changed {
		r.out.line("That ran on a scratch copy, and its changes were dropped.")
	}
	return err
}
