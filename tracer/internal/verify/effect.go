package verify

import (
	"fmt"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/convert"
	"mrewind/tracer/internal/replay"
)

// effect is an event without the numbers that a run hands out, so that it means
// the same in any run.
type effect struct {
	kind   snapshots.EventKind
	detail uint8
	number int // a truth value or a job
	place  place
	name   string // of a variable, a device or an error
	text   string // a key, output, a message, or other names
	value  value.Value
}

// place is a site.
type place struct {
	source *observe.Source
	site   observe.Site
}

func (p place) same(other place) bool {
	if p.source == nil || other.source == nil {
		return p.source == other.source
	}
	return p.site == other.site && p.source.Name == other.source.Name
}

func (p place) String() string {
	if p.source == nil || p.site.Line > len(p.source.Lines) {
		return "an unknown place"
	}
	text := fmt.Sprintf("%q", p.source.Lines[p.site.Line-1][p.site.Start:p.site.End])
	if p.site.Command == "" {
		text = "the implicit QUIT"
	}
	if at := p.source.Place(p.site.Line); at != "" {
		text += " at " + at
	}
	return text
}

func (e *effect) same(other *effect) bool {
	return e.kind == other.kind && e.detail == other.detail && e.number == other.number && e.name == other.name &&
		e.text == other.text && value.Equal(e.value, other.value) && e.place.same(other.place)
}

func truth(b bool) int { return int(value.Bool(b).RawInt()) }

func list[Name ~uint32](names []Name, texts []string) string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = texts[name]
	}
	return strings.Join(list, ",")
}

// recorded returns the effect of an event of a trace.
func recorded(timeline *replay.Timeline, event replay.Event) effect {
	e, c, names := event.Event, event.Chunk, timeline.Reader.Names()
	r := effect{kind: e.Kind}
	switch e.Kind {
	case snapshots.EventStep, snapshots.EventPush:
		r.detail = e.Detail
		r.place.source, r.place.site = timeline.Code.Observed(observe.SiteID(e.Site()))
	case snapshots.EventPop:
		r.detail, r.value = e.Detail, convert.Value(c.Value(e))
	case snapshots.EventTest:
		r.detail, r.number = e.Detail, truth(e.Truth())
	case snapshots.EventSet:
		r.name, r.value = names[e.Name()], convert.Value(c.Value(e))
	case snapshots.EventSetNode:
		r.name, r.value = names[e.Name()], convert.Value(c.Value(e))
		_, r.text = c.Node(e)
	case snapshots.EventKill, snapshots.EventNew:
		r.name = names[e.Name()]
	case snapshots.EventKillNode, snapshots.EventKillValue, snapshots.EventReference:
		r.name = names[e.Name()]
		_, r.text = c.Node(e)
	case snapshots.EventNewAll:
		r.text = list(c.Kept(e), names)
	case snapshots.EventAlias:
		r.name, r.text = names[e.Name()], names[e.Actual()]
	case snapshots.EventOutput:
		r.name, r.text = c.Output(e).Device, c.Output(e).Text
	case snapshots.EventInput:
		r.detail = c.Input(e).Op
	case snapshots.EventError:
		r.name, r.text = c.Raised(e).Code, c.Raised(e).Message
	case snapshots.EventSwitch:
		r.number = e.Job()
	case snapshots.EventExtension:
		_, r.text = c.Extension(e)
	}
	return r
}

// words describes an effect.
func (e *effect) words(utf8 bool) string {
	node := func() string { return value.FormatName(e.name, e.text, utf8) }
	switch e.kind {
	case snapshots.EventStep:
		return fmt.Sprintf("step (%s) on %s", convert.StepWord(observe.StepKind(e.detail)), e.place)
	case snapshots.EventPush:
		return fmt.Sprintf("push (%s) from %s", convert.FrameWord(observe.FrameKind(e.detail)), e.place)
	case snapshots.EventPop:
		if e.value.IsDefined() {
			return fmt.Sprintf("pop (%s) with %s", convert.PopWord(observe.PopReason(e.detail)), value.Quote(e.value, utf8))
		}
		return fmt.Sprintf("pop (%s)", convert.PopWord(observe.PopReason(e.detail)))
	case snapshots.EventTest:
		return fmt.Sprintf("$TEST=%d (%s)", e.number, convert.TestWord(observe.TestCause(e.detail)))
	case snapshots.EventSet, snapshots.EventSetNode:
		return "set " + node() + "=" + value.Quote(e.value, utf8)
	case snapshots.EventKill, snapshots.EventKillNode:
		return "kill " + node()
	case snapshots.EventKillValue:
		return "zkill " + node()
	case snapshots.EventReference:
		return "reference to " + node()
	case snapshots.EventNew:
		return "new " + e.name
	case snapshots.EventNewAll:
		return "new (" + e.text + ")"
	case snapshots.EventAlias:
		return "pass ." + e.text + " as " + e.name
	case snapshots.EventOutput:
		return strings.TrimSpace("write " + value.Quote(value.Str(e.text), utf8) + " " + e.name)
	case snapshots.EventInput:
		return "input (" + convert.OpWord(host.Op(e.detail)) + ")"
	case snapshots.EventError:
		return fmt.Sprintf("error %s %q", e.name, e.text)
	case snapshots.EventBreak:
		return "break"
	case snapshots.EventSwitch:
		return fmt.Sprint("switch to job ", e.number)
	case snapshots.EventExit:
		return "the job's exit"
	}
	return fmt.Sprintf("note %q", e.text)
}
