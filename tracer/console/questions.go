package console

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"mrewind/engine/value"
	"mrewind/tracer"
)

const (
	pageLines = 20
	mostDents = 20 // the deepest level that the call tree shows by indenting

	whyHelp = `With a NAME it goes to the command that last assigned it, and shows what that command read.
Ask about one of those to follow the chain. A NAME is one of:
  x  a(i)  ^g(1)  ^(2)   a variable or a node; if it is undefined, why that is
  $$label  $$            a value that this command has had from an extrinsic
  $TEST  ^               what set $TEST, or the naked indicator`
	historyHelp = "The nodes below it count too. It follows the variable through calls by reference, and not into\n" +
		"a NEW of the same name. A change shows from the step after the one listed."
	callsHelp  = "Each line has the calling step, and the result with the callee's last step. LEVELS limits the depth."
	pageHelp   = `The list has all that is recorded, a page at a time. Add "from STEP" or "from here" to start later.`
	outputHelp = "It goes to the latest place before the present step, so again goes to the one before that.\n" +
		`With none before, it goes to the first. TEXT may be quoted as in M: "a "_$C(9).`
)

func (r *call) tell(sentences []string) {
	for _, sentence := range sentences {
		r.out.line("%s", sentence)
	}
}

func (r *call) why() error {
	if r.argument == "" {
		x, err := r.session.Why(r.ctx)
		if err == nil {
			r.tell(x.Sentences)
		}
		return err
	}
	origin, err := r.session.WhyValue(r.ctx, r.frameID(), r.argument)
	if err != nil {
		return err
	}
	if r.tell(origin.Sentences); origin.Step == tracer.NoStep {
		return nil
	}
	return r.arrive(r.session.Seek(r.ctx, origin.Step))
}

func (r *call) output() error {
	text := r.argument
	if quoted, rest, ok := value.Unquote(text); ok && rest == "" && strings.ContainsAny(text[:1], `"$`) {
		text = quoted.String()
	}
	if text == "" {
		return r.misuse()
	}
	p, err := r.session.FindOutput(r.ctx, text)
	if err != nil {
		return err
	}
	device := ""
	if p.Device != "" {
		device = " to " + p.Device
	}
	if p.Total == 1 {
		r.out.line("That was written%s once, by %s.", device, p.Moment)
	} else {
		r.out.line("That was written %d times. This is number %d, written%s by %s.", p.Total, p.Number, device, p.Moment)
	}
	r.Again = r.command.name + " " + r.argument
	return r.arrive(r.session.Seek(r.ctx, p.Step))
}

var fromClause = regexp.MustCompile(`(?:^|\s+)from\s+(here|\d+)$`)

// query takes any "from" clause off the argument.
func (r *call) query() (q tracer.Query) {
	q.Count = pageLines
	if parts := fromClause.FindStringSubmatch(r.argument); parts != nil {
		r.argument = strings.TrimSuffix(r.argument, parts[0])
		if q.From = r.session.Position().Step; parts[1] != "here" {
			q.From, _ = strconv.ParseInt(parts[1], 10, 64) // too big a number comes as the biggest
		}
	}
	return q
}

// list is a question whose answer comes in pages.
type list[T any] struct {
	fetch func(*call, tracer.Query) (tracer.Found[T], error)
	row   func(T) (at tracer.Moment, text string)
	empty string
}

// show writes one page, and leaves the next for "more".
func (l list[T]) show(r *call, q tracer.Query) error {
	r.nextPage = nil
	found, err := l.fetch(r, q)
	if err != nil {
		return err
	}
	if found.Note != "" {
		r.out.line("%s", found.Note)
	}
	if len(found.Items) == 0 {
		r.out.line("%s", l.empty)
		return nil
	}
	last, _ := l.row(found.Items[len(found.Items)-1])
	present, digits := r.session.Position().Step, len(strconv.FormatInt(last.Step, 10))
	for _, item := range found.Items {
		at, text := l.row(item)
		mark := " "
		if at.Step == present {
			mark = "*"
		}
		if at.Job != 0 {
			text += fmt.Sprintf(" (job %d)", at.Job)
		}
		r.out.line("%s step %-*d  %s", mark, digits, at.Step, text)
	}
	if found.Next != nil {
		r.out.line(`... "more" shows the next %d`, pageLines)
		timeline := r.session.Timeline()
		r.Again, r.nextPage = "more", func(r *call) error {
			if r.session.Timeline() != timeline {
				return errors.New("that list is of another timeline; ask again")
			}
			return l.show(r, *found.Next)
		}
	}
	return nil
}

func (r *call) more() error {
	if r.nextPage == nil {
		return errors.New("there is no more; history, calls, hits and log each start a list")
	}
	return r.nextPage(r)
}

func placeOf(m tracer.Moment) string {
	if m.Source == nil {
		return "(unknown)"
	}
	return cmp.Or(m.Place, m.Source.Name)
}

func (r *call) history() error {
	q, frame := r.query(), r.frameID()
	name := r.argument
	if name == "" {
		return r.misuse()
	}
	return list[tracer.Change]{
		func(r *call, q tracer.Query) (tracer.Found[tracer.Change], error) {
			return r.session.History(r.ctx, frame, name, q)
		},
		func(c tracer.Change) (tracer.Moment, string) { return c.Moment, describeChange(c) },
		"No change to " + name + " is recorded.",
	}.show(r, q)
}

func describeChange(c tracer.Change) string {
	by := cmp.Or(c.Command, "the implicit QUIT") + " at " + placeOf(c.Moment)
	if c.Alias != "" {
		by += ", under the name " + c.Alias
	}
	assigned := c.Name + "=" + shorten(c.Value)
	if c.Value == "" {
		assigned = c.Name + " removed"
	}
	switch c.How {
	case "hidden":
		return c.Name + " made new by " + by
	case "killed":
		return c.Name + " removed by " + by
	case "ended":
		return c.Name + " gone with its frame, at " + placeOf(c.Moment)
	case "edit":
		return assigned + " by an edit after this step"
	case "outside":
		return assigned + " by another process, as found by " + by
	case "parameter":
		return assigned + " passed by " + by
	case "restored":
		return assigned + " put back after " + by
	default:
		return assigned + " by " + by
	}
}

func (r *call) calls() error {
	q, levels := r.query(), 0
	if r.argument != "" {
		var err error
		if levels, err = r.count(); err != nil {
			return err
		}
	}
	return list[tracer.Call]{
		func(r *call, q tracer.Query) (tracer.Found[tracer.Call], error) {
			return r.session.Calls(r.ctx, levels, q)
		},
		func(c tracer.Call) (tracer.Moment, string) { return c.Moment, describeCall(c) },
		"No call is recorded.",
	}.show(r, q)
}

func describeCall(c tracer.Call) string {
	text := strings.Repeat("  ", min(c.Level, mostDents))
	if c.Level > mostDents {
		text += fmt.Sprintf("[%d] ", c.Level)
	}
	switch text += c.Signature(); {
	case c.End == tracer.NoStep:
		return text + " has not ended"
	case c.Reason != "quit" && c.Reason != "return" && c.Reason != "end":
		return fmt.Sprintf("%s was ended by %s at step %d", text, popPhrases[c.Reason], c.End)
	case c.Value != "":
		return fmt.Sprintf("%s returned %s at step %d", text, shorten(c.Value), c.End)
	}
	return fmt.Sprintf("%s ended at step %d", text, c.End)
}

const neverRan = "No visit to that place is recorded."

func (r *call) hits() error {
	q := r.query()
	at, err := r.locate(r.argument)
	if err != nil {
		return err
	}
	return list[tracer.Visit]{
		func(r *call, q tracer.Query) (tracer.Found[tracer.Visit], error) {
			return r.session.Hits(r.ctx, at.source, at.Line, at.Column, q)
		},
		func(v tracer.Visit) (tracer.Moment, string) {
			return v.Moment, placeOf(v.Moment) + "  " + shorten(v.Text)
		},
		neverRan,
	}.show(r, q)
}

func (r *call) log() error {
	q := r.query()
	place, expression := split(r.argument)
	if expression == "" {
		return r.misuse()
	}
	at, err := r.locate(place)
	if err != nil {
		return err
	}
	return list[tracer.Visit]{
		func(r *call, q tracer.Query) (tracer.Found[tracer.Visit], error) {
			return r.session.Log(r.ctx, at.source, at.Line, at.Column, expression, q)
		},
		func(v tracer.Visit) (tracer.Moment, string) { return v.Moment, shorten(cmp.Or(v.Value, v.Failure)) },
		neverRan,
	}.show(r, q)
}
