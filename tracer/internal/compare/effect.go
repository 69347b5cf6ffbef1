// Package compare puts events in a form in which two runs can be compared.
package compare

import (
	"fmt"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// Effect is an event without the numbers that a run hands out, so that it means
// the same in any run.
type Effect struct {
	Kind   snapshots.EventKind
	Detail uint8
	Number int // a truth value or a job
	Place  Place
	Name   string // of a variable, a device or an error
	Text   string // a key, output, a message, or other names
	Value  value.Value
}

// Place is a site.
type Place struct {
	Source *observe.Source
	Site   observe.Site
}

func (p Place) same(other Place) bool {
	if p.Source == nil || other.Source == nil {
		return p.Source == other.Source
	}
	return p.Site == other.Site && p.Source.Name == other.Source.Name
}

func (p Place) String() string {
	if p.Source == nil || p.Site.Line > len(p.Source.Lines) {
		return "an unknown place"
	}
	text := fmt.Sprintf("%q", p.Source.Lines[p.Site.Line-1][p.Site.Start:p.Site.End])
	if p.Site.Command == "" {
		text = "the implicit QUIT"
	}
	if at := p.Source.Place(p.Site.Line); at != "" {
		text += " at " + at
	}
	return text
}

// Same reports whether two effects are alike in every part.
func (e *Effect) Same(other *Effect) bool {
	return e.Kind == other.Kind && e.Detail == other.Detail && e.Number == other.Number && e.Name == other.Name &&
		e.Text == other.Text && value.Equal(e.Value, other.Value) && e.Place.same(other.Place)
}

// Truth returns the Number of a value of $TEST.
func Truth(b bool) int { return int(value.Bool(b).RawInt()) }

// List returns the Text of some names.
func List[Name ~uint32](names []Name, texts []string) string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = texts[name]
	}
	return strings.Join(list, ",")
}

// Of returns the effect of an event of a trace.
func Of(timeline *replay.Timeline, event replay.Event) Effect {
	e, c, names := event.Event, event.Chunk, timeline.Reader.Names()
	r := Effect{Kind: e.Kind}
	switch e.Kind {
	case snapshots.EventStep, snapshots.EventPush:
		r.Detail = e.Detail
		r.Place.Source, r.Place.Site = timeline.Code.Observed(observe.SiteID(e.Site()))
	case snapshots.EventPop:
		r.Detail, r.Value = e.Detail, tracetypes.Value(c.Value(e))
	case snapshots.EventTest:
		r.Detail, r.Number = e.Detail, Truth(e.Truth())
	case snapshots.EventSet:
		r.Name, r.Value = names[e.Name()], tracetypes.Value(c.Value(e))
	case snapshots.EventSetNode, snapshots.EventNote:
		r.Name, r.Value = names[e.Name()], tracetypes.Value(c.Value(e))
		_, r.Text = c.Node(e)
	case snapshots.EventKill, snapshots.EventNew:
		r.Name = names[e.Name()]
	case snapshots.EventKillNode, snapshots.EventKillValue, snapshots.EventReference:
		r.Name = names[e.Name()]
		_, r.Text = c.Node(e)
	case snapshots.EventNewAll:
		r.Text = List(c.Kept(e), names)
	case snapshots.EventAlias, snapshots.EventBind:
		r.Name, r.Text = names[e.Name()], names[e.Actual()]
	case snapshots.EventOutput:
		r.Name, r.Text = c.Output(e).Device, c.Output(e).Text
	case snapshots.EventInput:
		r.Detail = c.Input(e).Op
	case snapshots.EventError:
		r.Name, r.Text = c.Raised(e).Code, c.Raised(e).Message
	case snapshots.EventSwitch:
		r.Number = e.Job()
	case snapshots.EventExtension:
		_, r.Text = c.Extension(e)
	}
	return r
}

// Words describes an effect.
func (e *Effect) Words(utf8 bool) string {
	node := func() string { return sourcemap.Spell(e.Name, e.Text, utf8) }
	switch e.Kind {
	case snapshots.EventStep:
		return fmt.Sprintf("step (%s) on %s", tracetypes.StepWord(observe.StepKind(e.Detail)), e.Place)
	case snapshots.EventPush:
		return fmt.Sprintf("push (%s) from %s", tracetypes.FrameWord(observe.FrameKind(e.Detail)), e.Place)
	case snapshots.EventPop:
		if e.Value.IsDefined() {
			return fmt.Sprintf("pop (%s) with %s", tracetypes.PopWord(observe.PopReason(e.Detail)), value.Quote(e.Value, utf8))
		}
		return fmt.Sprintf("pop (%s)", tracetypes.PopWord(observe.PopReason(e.Detail)))
	case snapshots.EventTest:
		return fmt.Sprintf("$TEST=%d (%s)", e.Number, tracetypes.TestWord(observe.TestCause(e.Detail)))
	case snapshots.EventSet, snapshots.EventSetNode:
		return "set " + node() + "=" + value.Quote(e.Value, utf8)
	case snapshots.EventNote:
		return "note " + node() + "=" + value.Quote(e.Value, utf8)
	case snapshots.EventKill, snapshots.EventKillNode:
		return "kill " + node()
	case snapshots.EventKillValue:
		return "zkill " + node()
	case snapshots.EventReference:
		return "reference to " + node()
	case snapshots.EventNew:
		return "new " + e.Name
	case snapshots.EventNewAll:
		return "new (" + e.Text + ")"
	case snapshots.EventAlias:
		return "pass ." + e.Text + " as " + e.Name
	case snapshots.EventBind:
		if e.Text == "" {
			return "kill *" + e.Name
		}
		return "set *" + e.Name + "=" + e.Text
	case snapshots.EventOutput:
		return strings.TrimSpace("write " + value.Quote(value.Str(e.Text), utf8) + " " + e.Name)
	case snapshots.EventInput:
		return "input (" + tracetypes.OpWord(host.Op(e.Detail)) + ")"
	case snapshots.EventError:
		return fmt.Sprintf("error %s %q", e.Name, e.Text)
	case snapshots.EventBreak:
		return "break"
	case snapshots.EventSwitch:
		return fmt.Sprint("switch to job ", e.Number)
	case snapshots.EventExit:
		return "the job's exit"
	}
	return fmt.Sprintf("note %q", e.Text)
}
