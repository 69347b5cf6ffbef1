package record

import (
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Mark is a set of facts about a site.
type Mark uint8

// The facts that a Filter can ask about.
const (
	Watched Mark = 1 << iota // a breakpoint may stop here
	MidLine                  // the site is not the first command of its line
)

// AnyJob is the Job of a filter that follows the machine from job to job.
const AnyJob = -1

// Filter says at which steps a move might stop. Besides those that it names, a
// live machine pauses after a BREAK, after a routine has been loaded, and after
// Job has exited.
type Filter struct {
	// Step is the number of a step to pause at, whatever it is.
	Step int64
	// Each step of Job with at most Depth frames below its own is a candidate,
	// and so is the first step of an error handler that is one frame deeper.
	Job, Depth int
	// Lines leaves out of those the commands at MidLine sites.
	Lines bool
	// Marks is indexed by site. A site beyond it has none.
	Marks []Mark
}

// filtered is the observer of a live session.
type filtered struct {
	*recorder
	Filter
	left   int64       // steps before a pause
	limit  int         // Depth while Job is running, and otherwise -1
	depth  int         // of the running job
	depths map[int]int // of the others
}

func (f *filtered) set(filter Filter) {
	f.Filter, f.left = filter, filter.Step-f.w.Steps()
	f.follow()
}

func (f *filtered) follow() {
	f.limit = -1
	if f.Job == AnyJob || f.Job == f.job {
		f.limit = f.Depth
	}
}

func (f *filtered) Step(kind observe.StepKind, site observe.SiteID) bool {
	failed := f.recorder.Step(kind, site)
	var mark Mark
	if int(site) < len(f.Marks) {
		mark = f.Marks[site]
	}
	f.left--
	pause := f.left < 0 || mark&Watched != 0 ||
		f.depth <= f.limit && (!f.Lines || mark&MidLine == 0 || kind != observe.StepCommand)
	// The machine has nothing to do after the last step but to say so.
	return failed || pause && kind != observe.StepEnd
}

func (f *filtered) DefineSource(source *observe.Source) {
	f.recorder.DefineSource(source)
	if source.Kind == observe.SourceRoutine {
		f.left = 0
	}
}

func (f *filtered) Push(kind observe.FrameKind, caller observe.SiteID) {
	f.recorder.Push(kind, caller)
	if kind == observe.FrameTrap && f.depth <= f.limit {
		f.left = 0
	}
	f.depth++
}

func (f *filtered) Pop(reason observe.PopReason, result value.Value) {
	f.recorder.Pop(reason, result)
	f.depth--
}

func (f *filtered) Break() {
	f.recorder.Break()
	f.left = 0
}

func (f *filtered) Switch(job int) {
	if f.depth > 0 {
		f.depths[f.job] = f.depth
	}
	f.depth = f.depths[job]
	delete(f.depths, job)
	f.recorder.Switch(job)
	f.follow()
}

func (f *filtered) Exit() {
	f.recorder.Exit()
	f.depth = 0
	if f.job == f.Job {
		f.left = 0
	}
}
