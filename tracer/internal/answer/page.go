package answer

import (
	"cmp"
	"fmt"
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

// point is an event's place in the log, and stands for the state just before
// it. Offset 0 is the step's own event. The events that lead up to step 0 have
// negative offsets.
type point struct {
	step   int64
	offset int
}

// stateOf is the point whose state is a step's.
func stateOf(step int64) point { return point{step, 1} }

func (p point) next() point { return point{p.step, p.offset + 1} }

func (p point) before(q point) bool {
	return p.step < q.step || p.step == q.step && p.offset < q.offset
}

// place is the running job's top frame at an event: before a push or a pop, and
// after a step. Its site is 0 while a call passes its parameters.
type place struct {
	job, depth int32
	calls      int32 // the frames above level 0 that are no dot block
	site       observe.SiteID
	frame      observe.FrameKind
	edited     bool // the event is of a what-if edit, and not of the command
}

// event is an event with its surroundings. Its chunk is valid until the
// timeline is next used.
type event struct {
	snapshots.Event
	point
	place
	chunk *snapshots.Chunk
}

// page gives the place of each of a chunk's events. It holds no variable, so it
// can be read backward.
type page struct {
	chunk  *snapshots.Chunk // the timeline's; nil if the page is empty
	index  int
	spots  []spot  // by event
	frames []place // with no site

	// How things stand after the last of the spots.
	stacks  map[int][]spot
	running int
	edit    int32 // the frame for the events of an edit, or 0
}

// spot is a place in a few bytes, since a chunk has very many events.
type spot struct {
	frame int32
	site  observe.SiteID
}

// push adds a frame to a job's stack.
func (p *page) push(stack []spot, job int, kind observe.FrameKind, site snapshots.SiteID) []spot {
	top := place{job: int32(job), depth: int32(len(stack)), frame: kind}
	if len(stack) > 0 {
		if top.calls = p.frames[stack[len(stack)-1].frame].calls; kind != observe.FrameBlock {
			top.calls++
		}
	}
	p.frames = append(p.frames, top)
	return append(stack, spot{int32(len(p.frames) - 1), observe.SiteID(site)})
}

func (p *page) start(c *snapshots.Chunk) {
	*p = page{index: c.Index, spots: p.spots[:0], frames: p.frames[:0], stacks: map[int][]spot{}, running: c.State.Running}
	for _, job := range c.State.Jobs {
		for _, f := range job.Frames {
			p.stacks[job.Number] = p.push(p.stacks[job.Number], job.Number, observe.FrameKind(f.Kind), f.Site)
		}
	}
}

// extend works out the places of the events that the chunk has gained.
func (p *page) extend() {
	p.spots = slices.Grow(p.spots, len(p.chunk.Events)-len(p.spots))
	stack := p.stacks[p.running]
	for _, e := range p.chunk.Events[len(p.spots):] {
		if e.Kind == snapshots.EventSwitch {
			p.stacks[p.running], p.running = stack, e.Job()
			stack = p.stacks[p.running]
		}
		if len(stack) == 0 {
			stack = p.push(stack, p.running, observe.FrameDo, 0)
		}
		top := &stack[len(stack)-1]
		switch e.Kind {
		case snapshots.EventStep, snapshots.EventPush:
			top.site, p.edit = observe.SiteID(e.Site()), 0
		case snapshots.EventExtension:
			if tag, _ := p.chunk.Extension(e); tag == tracetypes.TagEdit {
				p.edit, p.frames = int32(len(p.frames)), append(p.frames, p.frames[top.frame])
				p.frames[p.edit].edited = true
			}
		}
		p.spots = append(p.spots, spot{cmp.Or(p.edit, top.frame), top.site})
		if e.Kind == snapshots.EventPush {
			stack = p.push(stack, p.running, observe.FrameKind(e.Detail), 0)
		} else if e.Kind == snapshots.EventPop && len(stack) > 1 {
			stack = stack[:len(stack)-1]
		}
	}
	p.stacks[p.running] = stack
}

// load returns the page of a chunk. It is valid until the timeline is next used.
func (a *Answerer) load(index int) (*page, error) {
	c, err := a.Timeline.Chunk(index)
	if err != nil {
		return nil, err
	}
	if p := a.pages[0]; p.chunk == nil || p.index != index {
		a.pages[0], a.pages[1] = a.pages[1], p
	}
	p := a.pages[0]
	if p.chunk == nil || p.index != index {
		p.start(c)
	}
	if p.chunk = c; len(p.spots) < len(c.Events) {
		p.extend()
	}
	return p, nil
}

// locate returns the page that has a point, and the point's index in it.
func (a *Answerer) locate(at point) (*page, int, error) {
	reader := a.Timeline.Reader
	index, ok := reader.Find(at.step)
	if !ok {
		return nil, 0, fmt.Errorf("there is no step %d: %d have been recorded", at.step, reader.Steps())
	}
	p, err := a.load(index)
	if err != nil {
		return nil, 0, err
	}
	n := at.step - p.chunk.FirstStep
	if n < 0 || n >= int64(len(p.chunk.Steps)) {
		return nil, 0, fmt.Errorf("%w: a chunk lacks steps that the index gives it", snapshots.ErrDamaged)
	}
	return p, min(max(int(p.chunk.Steps[n])+at.offset, 0), len(p.chunk.Events)), nil
}

// event returns the event at an index, which is of the chunk's nth step.
func (p *page) event(i, n int) event {
	e := event{p.chunk.Events[i], point{p.chunk.FirstStep + int64(n), i - int(p.chunk.Steps[n])}, p.frames[p.spots[i].frame], p.chunk}
	e.site = p.spots[i].site
	return e
}

// eventAt returns the event at a point that has one.
func (a *Answerer) eventAt(at point) (event, error) {
	p, i, err := a.locate(at)
	if err != nil {
		return event{}, err
	}
	return p.event(min(i, len(p.spots)-1), int(at.step-p.chunk.FirstStep)), nil
}
