package causes

import (
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/answer/facts"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetypes"
)

// alias adds to an action a Bind, or the Note that makes a container of its last SET.
func (x *examiner) alias(a *facts.Action, e logwalk.Event) error {
	names := x.log.Timeline.Reader.Names()
	change := facts.Aliasing{Name: names[e.Name()], Container: e.Kind == snapshots.EventNote}
	switch sets := &a.Sets; {
	case replay.IsHandle(change.Name) || len(a.Aliases) == facts.MostItems:
		return nil
	case !change.Container:
		change.To = names[e.Actual()]
	case sets.Total == 0 || sets.Total > len(sets.First):
		return nil
	default:
		note, err := x.log.EventAt(e.Point)
		if err != nil {
			return err
		}
		sets.Total--
		change.Name, sets.First = sets.First[sets.Total].Name, sets.First[:sets.Total]
		change.To = observe.Handle + tracetypes.Value(note.Chunk.Value(note.Event)).String()
	}
	job, err := x.log.JobAt(e.Point)
	if err != nil {
		return err
	}
	if replay.IsHandle(change.To) {
		change.To = job.Text(job.NameFor(job.Depth(), observe.Name(x.log.Timeline.Name(change.To))))
	}
	a.Aliases = append(a.Aliases, change)
	return nil
}
