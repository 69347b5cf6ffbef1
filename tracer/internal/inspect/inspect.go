// Package inspect reads the state at a step as a debugger shows it: frames,
// scopes, pages of arrays, and the values of expressions. It changes nothing.
package inspect

import (
	"context"
	"fmt"
	"strings"

	"mrewind/engine"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// Inspector answers questions about one step of a timeline.
type Inspector struct {
	Timeline *replay.Timeline
	Step     int64
	// Path has the routines that evaluated code can call besides the trace's.
	// It may be nil.
	Path load.Routines

	setup     tracetypes.Setup
	evaluator *engine.Evaluator
	ahead     *replay.Timeline // for the newest step, while Timeline is at another
	ctx       context.Context  // nil unless Within
}

// New returns an inspector at step 0.
func New(timeline *replay.Timeline, path load.Routines) *Inspector {
	return &Inspector{Timeline: timeline, Path: path, setup: tracetypes.SetupOf(timeline.Reader.Metadata())}
}

// FrameID names a frame at the present step. The zero FrameID is the first
// job's level 0.
type FrameID struct {
	Job   int
	Depth int // the number of frames below it
}

// Frame is one frame of a stack.
type Frame struct {
	ID FrameID
	// Name is for display: "calc+3^tax", "calc+5^tax (block, level 2)".
	Name  string
	Kind  string // "do", "block", "extrinsic", "xecute" or "trap"
	Level int    // the dot level
	sourcemap.Location
}

// Job is a job that exists at the present step.
type Job struct {
	Number  int // 0 for the first
	Running bool
	// Serving is, for a job on a socket, its peer and the start of the latest
	// request: `127.0.0.1:52144 "GET / HTTP/1.1"`.
	Serving string
}

// ServedBy returns a job's peer and the start of the latest request, or "".
func ServedBy(timeline *replay.Timeline, job replay.Job) string {
	return Serving(job.Variable(job.Depth(), observe.Name(timeline.Name(observe.Connection))).Value.String())
}

// SplitConnection reads the value of observe.Connection. A job that has yet to read
// has only its peer.
func SplitConnection(connection string) (peer, start string, asked bool) {
	return strings.Cut(connection, "\n")
}

// Serving spells the value of observe.Connection, which may have any bytes.
func Serving(connection string) string {
	peer, start, _ := SplitConnection(connection)
	if start == "" {
		return peer
	}
	return peer + " " + value.Quote(value.Str(start), false)
}

// job returns the job that has a frame.
func (in *Inspector) job(id FrameID) (replay.Job, error) {
	view, err := in.Timeline.At(in.Step)
	if err != nil {
		return replay.Job{}, err
	}
	job, ok := view.Job(id.Job)
	if !ok {
		return job, fmt.Errorf("there is no job %d at step %d", id.Job, in.Step)
	}
	if id.Depth < 0 || id.Depth > job.Depth() {
		return job, fmt.Errorf("there is no frame at depth %d at step %d", id.Depth, in.Step)
	}
	return job, nil
}

// Jobs lists the jobs, and gives the innermost frame of the running one.
func (in *Inspector) Jobs() (jobs []Job, top FrameID, err error) {
	view, err := in.Timeline.At(in.Step)
	if err != nil {
		return nil, top, err
	}
	running, _ := view.Running()
	for _, job := range view.Jobs() {
		jobs = append(jobs, Job{job.Number(), job.Number() == running.Number(), ServedBy(in.Timeline, job)})
	}
	return jobs, FrameID{running.Number(), running.Depth()}, nil
}

// Stack returns some of a job's frames, innermost first, and how many it has.
func (in *Inspector) Stack(number, start, count int) (frames []Frame, total int, err error) {
	job, err := in.job(FrameID{Job: number})
	if err != nil {
		return nil, 0, err
	}
	for depth := job.Depth() - max(start, 0); depth >= 0 && (count <= 0 || len(frames) < count); depth-- {
		frame := job.Frame(depth)
		source, site := in.Timeline.Code.Site(frame.Site)
		frames = append(frames, describe(FrameID{number, depth}, frame.Kind, source, site))
	}
	return frames, job.Depth() + 1, nil
}

func describe(id FrameID, kind observe.FrameKind, source *sourcemap.Source, site observe.Site) Frame {
	f := Frame{ID: id, Kind: tracetypes.FrameWord(kind), Location: sourcemap.At(source, site), Level: level(kind, site)}
	switch {
	case source == nil:
		f.Name = "(starting)"
	case !source.Routine:
		f.Name = source.Name
	case kind == observe.FrameBlock:
		f.Name = fmt.Sprintf("%s (block, level %d)", f.Place, f.Level)
	case kind == observe.FrameTrap:
		f.Name = f.Place + " (trap)"
	default:
		f.Name = f.Place
	}
	return f
}

// level returns a frame's dot level. Only a block has one: the implicit QUIT of
// a routine may be at the end of a line that has dots.
func level(kind observe.FrameKind, site observe.Site) int {
	if kind != observe.FrameBlock {
		return 0
	}
	return site.Level
}

// Routine returns the routine of the innermost frame that is in one, or nil.
func (in *Inspector) Routine() *sourcemap.Source {
	view, err := in.Timeline.At(in.Step)
	if err != nil {
		return nil
	}
	source, _ := in.Timeline.Code.Site(in.Timeline.Place(view))
	if source == nil || !source.Routine {
		return nil
	}
	return source
}
