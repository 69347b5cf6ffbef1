package narrate

import (
	"context"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
)

// step is what folding needs to know of a step.
type step struct {
	site       observe.SiteID
	job, depth int32
	starts     bool // a command starts here
	inBlock    bool // its frame is a dot block
	writes     bool
	isNew      bool
}

// shape is what makes two steps alike. The values in them do not count.
type shape struct {
	site, next observe.SiteID
	kind       observe.StepKind
	effects    uint32 // a bit for each kind of event
	// sets counts the first few plain variables that are set, which tells a SET
	// that runs from one that is skipped when the FOR's turn comes in the same step.
	sets uint8
}

const mostSets = 8

// skim reads the steps from first to last.
func skim(ctx context.Context, t *replay.Timeline, first, last int64) ([]step, error) {
	cursor, err := t.From(first)
	if err != nil {
		return nil, err
	}
	steps := make([]step, 0, last-first+1)
	seen := map[shape]bool{}
	latest := map[int32]*pending{} // each job's step that has no next yet
	var present *pending
	for {
		e, ok, err := cursor.Peek()
		if err != nil {
			return nil, err
		}
		if !ok || e.Kind == snapshots.EventStep && cursor.Step == last {
			break
		}
		if err := cursor.Pass(); err != nil {
			return nil, err
		}
		if e.Kind != snapshots.EventStep {
			if present != nil {
				present.note(e, steps)
			}
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		job, _ := cursor.Running()
		kind := observe.StepKind(e.Detail)
		s := step{
			site: observe.SiteID(e.Site()), job: int32(job.Number()), depth: int32(job.Depth()),
			starts: kind == observe.StepCommand, inBlock: job.Frame(job.Depth()).Kind == observe.FrameBlock, isNew: true,
		}
		// A loop may XECUTE a fresh string at each turn, which is nothing new.
		site := s.site
		if source, _ := t.Code.Site(site); source != nil && !source.Routine && source.ID > 1 {
			site = 0
		}
		if present = latest[s.job]; present == nil {
			present = &pending{}
			latest[s.job] = present
		} else {
			present.next = site
			steps[present.index].isNew, seen[present.shape] = !seen[present.shape], true
		}
		*present = pending{len(steps), shape{site: site, kind: kind}}
		steps = append(steps, s)
	}
	return steps, nil
}

// pending is a step whose shape is not all known.
type pending struct {
	index int
	shape
}

// note adds an event of the step's.
func (p *pending) note(e replay.Event, steps []step) {
	switch e.Kind {
	case snapshots.EventOutput:
		steps[p.index].writes = true
	case snapshots.EventSet:
		p.sets = min(p.sets+1, mostSets)
	}
	// When the scheduler takes its turn says nothing about the command, nor does
	// whether a database's node is read for the first time.
	if e.Kind != snapshots.EventSwitch && e.Kind != snapshots.EventInput && e.Kind != snapshots.EventNote {
		p.effects |= 1 << e.Kind
	}
}
