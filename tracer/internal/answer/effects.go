package answer

import (
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
)

// tally is a list of which only the start is kept.
type tally struct {
	items []string
	total int
}

// effects says what the command assigns, removes, hides and writes.
func (x *explainer) effects() error {
	var sets, kills, hides tally
	var output strings.Builder
	names := x.Timeline.Reader.Names()
	for _, e := range x.step.effects {
		if e.Kind == snapshots.EventPush {
			break
		}
		switch {
		case e.Kind == snapshots.EventTest && observe.TestCause(e.Detail) == observe.TestTimeout:
			x.Test = new(e.Truth())
		case e.Kind == snapshots.EventNew:
			hides = tally{append(hides.items, sourcemap.Spoken(names[e.Name()])), hides.total + 1}
		case e.Kind == snapshots.EventNewAll:
			hides = tally{[]string{"every local that it does not name"}, 1}
		case e.Kind == snapshots.EventOutput && output.Len() <= longValue:
			fresh, err := x.eventAt(e.point)
			if err != nil {
				return err
			}
			output.WriteString(fresh.chunk.Output(fresh.Event).Text)
		case isWrite(e) && (x.Command == "SET" || !strings.HasPrefix(names[e.Name()], "$")):
			list := &kills
			if isSet(e) {
				list = &sets
			}
			if list.total++; list.total <= longList {
				text, err := x.spell(e)
				if list.items = append(list.items, text); err != nil {
					return err
				}
			}
		}
	}
	for _, kind := range []struct {
		tally
		format string
	}{{hides, "%s hides %s until this frame ends."}, {kills, "%s removes %s."}, {sets, "%s sets %s."}} {
		if kind.total > 0 {
			x.out.add(kind.format, x.subject(), enumerate(kind.items, kind.total))
		}
	}
	if output.Len() > 0 {
		x.out.add("%s writes %s.", x.subject(), x.spellOutput(output.String()))
	}
	if x.Test != nil && *x.Test {
		x.out.add("%s does not time out, so $TEST becomes 1.", x.subject())
	} else if x.Test != nil {
		x.out.add("%s times out, so $TEST becomes 0.", x.subject())
	}
	return nil
}

func (a *Answerer) spellOutput(text string) string {
	line, ends := strings.CutSuffix(text, "\n")
	switch quoted := brief(a.inspector.Quote(value.Str(line))); {
	case !ends:
		return quoted
	case line == "":
		return "a new line"
	default:
		return quoted + " and a new line"
	}
}

// spell gives a write as "x(1)=5", or just its node if it is a KILL.
func (a *Answerer) spell(e event) (string, error) {
	w, err := a.written(e)
	text := brief(a.format(w.name, w.key))
	if w.value.IsDefined() {
		text += "=" + brief(a.inspector.Quote(w.value))
	}
	return text, err
}
