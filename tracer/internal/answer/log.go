package answer

import (
	"context"
	"fmt"
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/code"
	"mrewind/tracer/internal/convert"
	"mrewind/tracer/internal/replay"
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

// event is an event with its surroundings. Its chunk is valid until the next
// use of the answerer's pages.
type event struct {
	snapshots.Event
	point
	place
	chunk *snapshots.Chunk
}

// page is a chunk, and the place of each of its events. It holds no variable,
// so it can be read backward.
type page struct {
	chunk   snapshots.Chunk
	loaded  bool
	places  []place
	stacks  map[int][]place
	running int
	editing bool
}

func (p *page) push(job int, frame observe.FrameKind, site snapshots.SiteID) {
	stack := p.stacks[job]
	top := place{job: int32(job), depth: int32(len(stack)), site: observe.SiteID(site), frame: frame}
	if len(stack) > 0 {
		if top.calls = stack[len(stack)-1].calls; frame != observe.FrameBlock {
			top.calls++
		}
	}
	p.stacks[job] = append(stack, top)
}

func (p *page) start() {
	p.places, p.stacks, p.running, p.editing = p.places[:0], map[int][]place{}, p.chunk.State.Running, false
	for _, job := range p.chunk.State.Jobs {
		for _, f := range job.Frames {
			p.push(job.Number, observe.FrameKind(f.Kind), f.Site)
		}
	}
}

// extend works out the places of the events that the chunk has gained.
func (p *page) extend() {
	p.places = slices.Grow(p.places, len(p.chunk.Events)-len(p.places))
	stack := p.stacks[p.running]
	for _, e := range p.chunk.Events[len(p.places):] {
		if e.Kind == snapshots.EventSwitch || len(stack) == 0 {
			if p.stacks[p.running] = stack; e.Kind == snapshots.EventSwitch {
				p.running = e.Job()
			}
			if len(p.stacks[p.running]) == 0 {
				p.push(p.running, observe.FrameDo, 0)
			}
			stack = p.stacks[p.running]
		}
		top := &stack[len(stack)-1]
		switch e.Kind {
		case snapshots.EventStep, snapshots.EventPush:
			top.site, p.editing = observe.SiteID(e.Site()), false
		case snapshots.EventExtension:
			tag, _ := p.chunk.Extension(e)
			p.editing = p.editing || tag == convert.TagEdit
		}
		here := *top
		here.edited = p.editing
		p.places = append(p.places, here)
		if e.Kind == snapshots.EventPush {
			above := place{job: here.job, depth: here.depth + 1, calls: here.calls, frame: observe.FrameKind(e.Detail)}
			if above.frame != observe.FrameBlock {
				above.calls++
			}
			stack = append(stack, above)
		} else if e.Kind == snapshots.EventPop && len(stack) > 1 {
			stack = stack[:len(stack)-1]
		}
	}
	p.stacks[p.running] = stack
}

// load returns the page of a chunk.
func (a *Answerer) load(index int) (*page, error) {
	if p := a.pages[0]; !p.loaded || p.chunk.Index != index {
		a.pages[0], a.pages[1] = a.pages[1], p
	}
	p := a.pages[0]
	fresh := !p.loaded || p.chunk.Index != index
	p.loaded = false
	if err := a.Timeline.Reader.Load(index, &p.chunk); err != nil {
		return nil, err
	}
	if p.loaded = true; fresh {
		p.start()
	}
	if len(p.places) < len(p.chunk.Events) {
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
	return event{p.chunk.Events[i], point{p.chunk.FirstStep + int64(n), i - int(p.chunk.Steps[n])}, p.places[i], &p.chunk}
}

// eventAt returns the event at a point that has one.
func (a *Answerer) eventAt(at point) (event, error) {
	p, i, err := a.locate(at)
	if err != nil {
		return event{}, err
	}
	return p.event(min(i, len(p.places)-1), int(at.step-p.chunk.FirstStep)), nil
}

// search is a walk over events. Its visit must not use the answerer's pages.
type search struct {
	// wants says whether a chunk may matter. It is not asked about the first.
	wants func(index int, s snapshots.Summary) bool
	// visit returns false to end the walk.
	visit func(e *event) bool
}

func having(kind snapshots.EventKind) func(int, snapshots.Summary) bool {
	return func(_ int, s snapshots.Summary) bool { return s.Has(kind) }
}

// backward visits the events before a point, the latest first.
func (a *Answerer) backward(ctx context.Context, from point, s search) error {
	p, end, err := a.locate(from)
	if err != nil {
		return err
	}
	var e event
	for n := int(from.step - p.chunk.FirstStep); ; n, end = len(p.chunk.Steps)-1, len(p.places) {
		for i := end - 1; i >= 0 && n >= 0; i-- {
			if n > 0 && i < int(p.chunk.Steps[n]) {
				n--
			}
			if e = p.event(i, n); !s.visit(&e) {
				return nil
			}
		}
		index := p.chunk.Index - 1
		for index >= 0 && !s.wants(index, a.Timeline.Reader.Summary(index)) {
			index--
		}
		if index < 0 {
			return nil
		}
		if err := proceed(ctx, from.step-a.Timeline.Reader.Summary(index+1).FirstStep, from.step); err != nil {
			return err
		}
		if p, err = a.load(index); err != nil {
			return err
		}
	}
}

// forward visits the events from a point on, as far as they are recorded.
func (a *Answerer) forward(ctx context.Context, from point, s search) error {
	reader := a.Timeline.Reader
	if from.step >= reader.Steps() {
		return nil
	}
	p, start, err := a.locate(from)
	if err != nil {
		return err
	}
	var e event
	for n := int(from.step - p.chunk.FirstStep); ; n, start = 0, 0 {
		for i := start; i < len(p.places) && n < len(p.chunk.Steps); i++ {
			if n+1 < len(p.chunk.Steps) && i >= int(p.chunk.Steps[n+1]) {
				n++
			}
			if e = p.event(i, n); !s.visit(&e) {
				return nil
			}
		}
		index := p.chunk.Index + 1
		for index < reader.Chunks() && !s.wants(index, reader.Summary(index)) {
			index++
		}
		if index >= reader.Chunks() {
			return nil
		}
		if err := proceed(ctx, reader.Summary(index).FirstStep-from.step, reader.Steps()-from.step); err != nil {
			return err
		}
		if p, err = a.load(index); err != nil {
			return err
		}
	}
}

// last returns the latest event before a point that passes a test.
func (a *Answerer) last(ctx context.Context, from point, wants func(int, snapshots.Summary) bool, test func(*event) bool) (found event, ok bool, err error) {
	err = a.backward(ctx, from, search{wants, func(e *event) bool {
		if ok = test(e); ok {
			found = *e
		}
		return !ok
	}})
	return found, ok, err
}

// staysWithin reports whether all of a chunk surely runs inside one frame at a
// depth. A chunk's last events can pop what its steps do not show, and after an
// error a handler can take a frame's depth with no step between.
func (a *Answerer) staysWithin(index int, depth int32) bool {
	reader := a.Timeline.Reader
	if index+1 >= reader.Chunks() {
		return false
	}
	s := reader.Summary(index)
	return min(s.MinDepth, reader.Summary(index+1).MinDepth) >= int(depth) && !s.Has(snapshots.EventSwitch) &&
		!s.Has(snapshots.EventError) && !reader.Summary(max(index-1, 0)).Has(snapshots.EventError)
}

// opening returns the push of the frame that an event is in.
func (a *Answerer) opening(ctx context.Context, in event) (event, bool, error) {
	return a.last(ctx, in.point, func(index int, _ snapshots.Summary) bool { return !a.staysWithin(index, in.depth) },
		func(e *event) bool { return e.Kind == snapshots.EventPush && e.job == in.job && e.depth < in.depth })
}

// stepOf returns the step whose command made an event. That is the one that it
// follows, unless other jobs have run in the middle of the command.
func (a *Answerer) stepOf(ctx context.Context, of event) (event, error) {
	if of.offset <= 0 {
		return a.eventAt(point{step: of.step})
	}
	step, ok, err := a.last(ctx, of.point, having(snapshots.EventStep),
		func(e *event) bool { return e.Kind == snapshots.EventStep && e.job == of.job })
	if !ok && err == nil {
		return a.eventAt(point{step: of.step})
	}
	return step, err
}

// jobAt returns the running job in the state before a point. It is valid until
// the timeline is next used.
func (a *Answerer) jobAt(at point) (replay.Job, error) {
	var view replay.View
	if at.offset == 1 {
		var err error
		if view, err = a.Timeline.At(at.step); err != nil {
			return replay.Job{}, err
		}
	} else {
		p, index, err := a.locate(at)
		if err != nil {
			return replay.Job{}, err
		}
		if at.step > 0 {
			index -= int(p.chunk.Steps[at.step-p.chunk.FirstStep])
		}
		cursor, err := a.Timeline.From(at.step)
		for ; err == nil && index > 0; index-- {
			err = cursor.Pass()
		}
		if err != nil {
			return replay.Job{}, err
		}
		view = cursor.View
	}
	job, ok := view.Running()
	if !ok {
		return job, fmt.Errorf("no job is running at step %d", at.step)
	}
	return job, nil
}

// moment describes a step at a place.
func (a *Answerer) moment(step int64, at place) Moment {
	source, site := a.Timeline.Code.Site(at.site)
	m := Moment{Step: step, Job: int(at.job), Depth: int(at.depth), Location: code.At(source, site)}
	if source != nil {
		m.Text = source.Line(site.Line)[site.Start:site.End]
	}
	return m
}

// momentOf describes the command that made an event.
func (a *Answerer) momentOf(ctx context.Context, e event) (Moment, error) {
	step, err := a.stepOf(ctx, e)
	return a.moment(step.step, step.place), err
}
