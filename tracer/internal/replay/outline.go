package replay

import (
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
)

// Step is all that a move needs to know of a step. It is found from the control
// events alone, with no variable touched.
type Step struct {
	Site  observe.SiteID
	Job   int32
	Depth int32 // the frames below the top one
	Stack int32 // $STACK, which leaves out error handlers
	Calls int32 // of those, the ones that are no dot block
	Kind  observe.StepKind
	Flags Flags
}

// Flags are facts about a step, and about what came just before it.
type Flags uint8

// The flags of a step.
const (
	InHandler  Flags = 1 << iota // the top frame is an error handler's
	AfterBreak                   // a BREAK has run
	AfterCall                    // a DO, extrinsic or XECUTE has gone
	AfterExit                    // the job of the previous step has exited
	FirstOfJob                   // the job has just started
	Again                        // the previous step had the same site, in the same frame
)

// outline works out the steps of a chunk.
type outline struct {
	steps   []Step
	scanned int // events
	stacks  map[int]*stack
	running *stack
	pending Flags // for the next step
	joined  bool  // the first step has the flags that the chunk before left for it
}

// stack is the kinds of a job's frames above level 0, and the step that they make.
type stack struct {
	kinds []observe.FrameKind
	step  Step
}

func (s *stack) count(kind observe.FrameKind, change int32) {
	s.step.Depth += change
	if kind != observe.FrameTrap {
		s.step.Stack += change
		if kind != observe.FrameBlock {
			s.step.Calls += change
		}
	}
	s.step.Flags = 0
	if n := len(s.kinds); n > 0 && s.kinds[n-1] == observe.FrameTrap {
		s.step.Flags = InHandler
	}
}

func (s *stack) push(kind observe.FrameKind) {
	s.kinds = append(s.kinds, kind)
	s.count(kind, 1)
}

func (o *outline) switchTo(job int) {
	if o.stacks[job] == nil {
		o.stacks[job] = &stack{step: Step{Job: int32(job)}}
		o.pending |= FirstOfJob
	}
	o.running = o.stacks[job]
}

func (o *outline) start(snapshot *snapshots.State) {
	o.stacks = map[int]*stack{}
	for _, job := range snapshot.Jobs {
		o.switchTo(job.Number)
		for i := 1; i < len(job.Frames); i++ {
			o.running.push(observe.FrameKind(job.Frames[i].Kind))
		}
	}
	o.switchTo(snapshot.Running)
	o.pending = 0
}

// extend takes in the events that the chunk has gained.
func (o *outline) extend(c *snapshots.Chunk) error {
	if o.stacks == nil {
		o.start(c.State)
	}
	o.steps = slices.Grow(o.steps, len(c.Steps)-len(o.steps))
	for ; o.scanned < len(c.Events); o.scanned++ {
		switch e, s := c.Events[o.scanned], o.running; e.Kind {
		case snapshots.EventStep:
			step := s.step
			step.Site, step.Kind = observe.SiteID(e.Site()), observe.StepKind(e.Detail)
			if n := len(o.steps); n > 0 {
				step.follow(o.steps[n-1], o.pending)
			}
			o.steps, o.pending = append(o.steps, step), 0
		case snapshots.EventPush:
			s.push(observe.FrameKind(e.Detail))
		case snapshots.EventPop:
			top := len(s.kinds) - 1
			if top < 0 {
				return malformed("level 0 is popped")
			}
			kind, calls := s.kinds[top], s.step.Calls
			s.kinds = s.kinds[:top]
			if s.count(kind, -1); s.step.Calls < calls {
				o.pending |= AfterCall
			}
		case snapshots.EventBreak:
			o.pending |= AfterBreak
		case snapshots.EventSwitch:
			o.switchTo(e.Job())
		case snapshots.EventExit:
			delete(o.stacks, int(s.step.Job))
			o.pending |= AfterExit
		}
	}
	return nil
}

func (s *Step) follow(previous Step, pending Flags) {
	s.Flags |= pending
	if s.Site == previous.Site && s.Depth == previous.Depth && s.Job == previous.Job {
		s.Flags |= Again
	}
}

func (t *Timeline) outlined(step int64) (*page, error) {
	p, err := t.page(step)
	if err != nil {
		return nil, err
	}
	return p, p.outline.extend(&p.chunk)
}

// Steps returns all the steps of the chunk that has a step, and the number of
// the first. They are valid until the timeline is next used.
func (t *Timeline) Steps(step int64) (steps []Step, first int64, err error) {
	p, err := t.outlined(step)
	if err != nil {
		return nil, 0, err
	}
	if !p.outline.joined && t.dependsOnPrevious(p) {
		before, err := t.outlined(p.chunk.FirstStep - 1)
		if err != nil {
			return nil, 0, err
		}
		p.outline.steps[0].follow(before.outline.steps[len(before.outline.steps)-1], before.outline.pending)
	}
	p.outline.joined = true
	return p.outline.steps, p.chunk.FirstStep, nil
}

// dependsOnPrevious reports whether a move could care what came just before a
// chunk's first step, which only the chunk before it says.
func (t *Timeline) dependsOnPrevious(p *page) bool {
	if p.chunk.Index == 0 {
		return false
	}
	step, before := p.outline.steps[0], t.Reader.Summary(p.chunk.Index-1)
	_, site := t.Code.Site(step.Site)
	return step.Kind == observe.StepReturn || site.Command == "FOR" ||
		before.Has(snapshots.EventBreak) || before.Has(snapshots.EventSwitch)
}

// Step returns one step.
func (t *Timeline) Step(step int64) (Step, error) {
	steps, first, err := t.Steps(step)
	if err != nil {
		return Step{}, err
	}
	return steps[step-first], nil
}
