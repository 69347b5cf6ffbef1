package travel

import (
	"cmp"
	"context"
	"fmt"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/termtext"
)

// Data is something that a data breakpoint can be on. An ID means the variable
// itself, and is the same at whatever step and under whatever name it is taken.
type Data struct {
	ID          string // for the node and all below it
	ValueID     string // for the node's own value alone
	Description string // its name where it was asked for
	// Lasting says that the IDs mean the same in another run, since no NEW, formal
	// parameter or KILL * made the variable.
	Lasting bool
}

// Describe returns a target as Data.
func Describe(t replay.Target, name string) Data {
	if name == "" {
		return Data{}
	}
	d := Data{ValueID: t.ID(), Description: name, Lasting: t.Level == 0 && t.Since == replay.Instant{}}
	t.Subtree = true
	d.ID = t.ID()
	return d
}

// DataBreakpoint asks for a stop at each write to some Data. A KILL counts if it
// removes something, and the putting back of $TEST if it changes it.
type DataBreakpoint struct {
	ID string // of the Data
	Rule
}

func (b DataBreakpoint) point(p *Points, id int) (*point, error) {
	target, ok := replay.ParseTarget(b.ID)
	if !ok {
		return nil, fmt.Errorf("%q is not the ID of any data; set the breakpoint again from the variable", b.ID)
	}
	pt, err := p.newPoint(id, AtData, b.Rule)
	if err == nil {
		pt.trigger = &writes{target: target}
	}
	return pt, err
}

// writes is the trigger of a data breakpoint.
type writes struct {
	target replay.Target
	reader *inspect.Inspector
	watch  *replay.Watch
}

func (w *writes) rebase(reader *inspect.Inspector) {
	w.reader, w.watch = reader, reader.Timeline.Watch(w.target)
}

func (w *writes) in(ctx context.Context, index int) ([]replay.Contact, error) {
	return w.watch.In(ctx, index)
}

func (w *writes) wants(c replay.Contact) bool {
	return c.Kind == replay.Killed && !c.Same || c.Kind == replay.Set && (!c.Same || !replay.Restoring(observe.TestCause(c.Event.Detail)))
}

func (w *writes) arm(ctx context.Context, filter *record.Filter) error {
	filter.Tests = filter.Tests || w.target.Name == replay.Test
	names, err := w.watch.Names(ctx)
	for _, name := range names {
		filter.Names = filter.Names || name == 0
		filter.Writes = append(filter.Writes, record.Write{Name: observe.Name(name), Key: w.target.Key})
	}
	return err
}

// tell describes the first few writes of a hit: a MERGE can make any number.
func (w *writes) tell(ctx context.Context, hit int64) (string, error) {
	contacts, err := firings(ctx, w.reader.Timeline.Reader, w, hit)
	if err != nil || len(contacts) == 0 {
		return "", err
	}
	const most = 3
	text, outside := "", false
	for _, c := range contacts[:min(len(contacts), most)] {
		touch, err := w.watch.Describe(c)
		if err != nil {
			return "", err
		}
		text, outside = text+" "+w.sentence(touch), outside || touch.Outside
	}
	if more := len(contacts) - most; more > 0 && outside {
		text += fmt.Sprintf(" That step has %d more changes.", more)
	} else if more > 0 {
		text += fmt.Sprintf(" That command made %d more.", more)
	}
	return text[1:], nil
}

func (w *writes) sentence(t replay.Touch) string {
	name, how := w.reader.Format(w.target.Name, max(t.Key, w.target.Key)), ""
	switch written := w.reader.Format(cmp.Or(t.Name, w.target.Name), t.Key); {
	case len(t.Key) < len(w.target.Key):
		how = " with " + written
	case written != name:
		how = " as " + written
	}
	switch old := w.show(t.Old); {
	case t.Outside || t.Shifted || t.OldUnread:
		return w.databaseSentence(t, name, how)
	case t.Kind == replay.Killed && t.Old.IsDefined():
		return fmt.Sprintf("%s was killed%s; it was %s.", name, how, old)
	case t.Kind == replay.Killed:
		return fmt.Sprintf("%s was killed%s.", name, how)
	case t.Event.Kind == snapshots.EventTest:
		return testSentence(t.Contact)
	default:
		return fmt.Sprintf("%s was set to %s%s; it was %s.", name, w.show(t.New), how, old)
	}
}

// databaseSentence tells of a touch that only a run on a database can have.
func (w *writes) databaseSentence(t replay.Touch, name, how string) string {
	what, was := "set to "+w.show(t.New), "; it was "+w.show(t.Old)
	switch {
	case t.Kind == replay.Killed:
		what = "killed"
	case t.Shifted && t.Outside:
		what = "made"
	case t.Shifted && t.New.IsDefined():
		what = "put back to " + w.show(t.New)
	case t.Shifted:
		what = "put back as the database has it"
	}
	if t.OldUnread {
		was = "; what it held was not read"
	} else if !t.Old.IsDefined() && (t.Kind == replay.Killed || t.Shifted) {
		was = ""
	}
	if t.Outside {
		return fmt.Sprintf("%s had been %s%s by another process%s.", name, what, how, was)
	}
	return fmt.Sprintf("%s was %s%s%s.", name, what, how, was)
}

// longValue is where a value in a sentence is cut, in bytes.
const longValue = 80

// show spells a value, or the start of a long one.
func (w *writes) show(v value.Value) string {
	return termtext.Shorten(cmp.Or(w.reader.Quote(v), "undefined"), longValue)
}
