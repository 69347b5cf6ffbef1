package overview

import (
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
)

// scanner draws chunks exactly, from their events.
type scanner struct {
	reader *snapshots.Reader
	labels labels
	chunk  snapshots.Chunk

	canvas  *canvas
	jobs    map[int]*job
	running *job
	open    []box // the frames that the latest step had
	same    int   // how many of them are still on the running job's stack
	test    Test  // the stretch that the latest step was in
}

type job struct {
	number int32
	frames []origin
	test   int
}

func newScanner(reader *snapshots.Reader, catalog *sourcemap.Catalog) *scanner {
	return &scanner{reader: reader, labels: labels{catalog: catalog, known: map[origin]*Label{}, shared: map[Label]*Label{}}}
}

func digit(truth bool) int {
	if truth {
		return 1
	}
	return 0
}

// draw draws the chunks from first to last.
func (s *scanner) draw(c *canvas, first, last int) error {
	s.canvas, s.open, s.test = c, s.open[:0], Test{Value: Unknown}
	for index := first; index <= last; index++ {
		if err := s.reader.Load(index, &s.chunk); err != nil {
			return err
		}
		if index == first {
			s.start(s.chunk.State)
		}
		s.scan()
	}
	end := s.chunk.FirstStep + int64(len(s.chunk.Steps))
	s.same = 0
	s.close(end)
	c.test(s.test.From, end, s.test.Value)
	return nil
}

func (s *scanner) start(state *snapshots.State) {
	s.jobs = map[int]*job{}
	for _, from := range state.Jobs {
		s.switchTo(from.Number)
		s.running.test = digit(from.Test)
		for i := 1; i < len(from.Frames); i++ {
			s.running.push(from.Frames[i].Kind, from.Frames[i-1].Site, from.Frames[i].Site)
		}
	}
	s.switchTo(state.Running)
}

func (s *scanner) switchTo(number int) {
	if s.jobs[number] == nil {
		s.jobs[number] = &job{number: int32(number), frames: []origin{{job: int32(number), main: true}}, test: 1}
	}
	s.running, s.same = s.jobs[number], 0
}

func (j *job) push(kind uint8, caller, site snapshots.SiteID) {
	if observe.FrameKind(kind) == observe.FrameBlock {
		site = caller
	}
	j.frames = append(j.frames, origin{site: site, job: j.number, kind: kind})
}

func (s *scanner) scan() {
	step := s.chunk.FirstStep - 1
	for _, e := range s.chunk.Events {
		switch j := s.running; e.Kind {
		case snapshots.EventStep:
			if step++; s.same != len(j.frames) || s.same != len(s.open) {
				s.restack(step, e.Site())
			}
			if j.test != s.test.Value {
				s.canvas.test(s.test.From, step, s.test.Value)
				s.test = Test{From: step, Value: j.test}
			}
		case snapshots.EventPush:
			j.push(e.Detail, e.Site(), 0)
		case snapshots.EventPop:
			j.frames = j.frames[:max(len(j.frames)-1, 1)]
			s.same = min(s.same, len(j.frames))
		case snapshots.EventTest:
			j.test = digit(e.Truth())
		case snapshots.EventSwitch:
			s.switchTo(e.Job())
		case snapshots.EventExit:
			delete(s.jobs, int(j.number))
		case snapshots.EventOutput:
			if out := s.chunk.Output(e); out.Device == "" {
				s.canvas.mark(step, outputMark, out.Text)
			}
		case snapshots.EventError:
			s.canvas.mark(step, errorMark, s.chunk.Raised(e).Name)
		}
	}
}

// restack ends the frames that have gone before a step, and starts the new ones.
func (s *scanner) restack(step int64, site snapshots.SiteID) {
	s.close(step)
	frames := s.running.frames
	if top := &frames[len(frames)-1]; top.site == 0 && !top.main {
		top.site = site
	}
	for _, frame := range frames[s.same:max(s.same, min(len(frames), MostRows))] {
		s.open = append(s.open, box{from: step, label: s.labels.of(frame)})
	}
	s.same = len(s.open)
}

func (s *scanner) close(step int64) {
	for depth := s.same; depth < len(s.open); depth++ {
		s.open[depth].to = step
		s.canvas.frame(depth, s.open[depth])
	}
	s.open = s.open[:s.same]
}
