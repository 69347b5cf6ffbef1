package wording

import (
	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
)

func (t *teller) action(a *facts.Action) {
	if a.Reads != nil {
		t.out.add("This %s reads %s.", t.noun(), listReads(a.Reads))
	}
	t.effects(a)
	switch {
	case a.Call != nil && a.Call.Kind == observe.FrameBlock:
		t.out.add("%s runs the dot block below, and saves $TEST until it ends.", t.subject())
	case a.Call != nil && a.Call.Kind == observe.FrameXecute:
		t.out.add("%s runs its argument as a line of code%s.", t.subject(), with(a.Code))
	case a.Call != nil:
		t.out.add("%s calls %s.", t.subject(), Signature(Callee(*a.Call), a.Call.Parameters))
	case a.Pending:
		t.out.add("%s has not run yet, so the log does not have its effects.", t.subject())
	case a.SavesTest:
		t.out.add("This THEN saves $TEST, which comes back when control leaves the line.")
	case a.Halts:
		t.out.add("This %s ends the %s.", t.Command, t.whole())
	default:
		t.next(a.Next)
	}
}

// effects says what the command hides, removes, assigns and writes.
func (t *teller) effects(a *facts.Action) {
	hidden := a.Hides
	if a.HidesAll {
		hidden = append([]string{"every local that it does not name"}, hidden...)
	}
	if hidden != nil {
		t.out.add("%s hides %s until this frame ends.", t.subject(), enumerate(hidden, len(hidden)))
	}
	if a.Kills.Total > 0 {
		t.out.add("%s removes %s.", t.subject(), writes(a.Kills))
	}
	if a.Sets.Total > 0 {
		t.out.add("%s sets %s.", t.subject(), writes(a.Sets))
	}
	if a.Uncovers.Total > 0 {
		t.out.add("%s puts back the database's %s.", t.subject(), writes(a.Uncovers))
	}
	t.aliases(a.Aliases)
	if a.Output != nil {
		t.out.add("%s writes %s.", t.subject(), output(a.Output))
	}
	switch a.InTime {
	case facts.Yes:
		t.out.add("%s does not time out, so $TEST becomes 1.", t.subject())
	case facts.No:
		t.out.add("%s times out, so $TEST becomes 0.", t.subject())
	}
}

func writes(w facts.Writes) string {
	items := make([]string, len(w.First))
	for i, h := range w.First {
		items[i] = holding(h)
	}
	return enumerate(items, w.Total)
}

func output(o *facts.Output) string {
	switch {
	case !o.NewLine:
		return brief(o.Line)
	case o.Line == "":
		return "a new line"
	}
	return brief(o.Line) + " and a new line"
}
