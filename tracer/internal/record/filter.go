package record

import (
	"bytes"
	"slices"
	"strings"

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

	// The rest name events. The machine pauses at the step after one.

	// Writes are those that may touch a node, or change the names of its variable.
	Writes []Write
	// Names is the first use of any name.
	Names bool
	// Tests are the assignments to $TEST, and Flips those that may change it.
	Tests, Flips bool
	Pops, Errors bool
}

// Write stands for the writes under a name to a key, above it or below it.
type Write struct {
	Name observe.Name
	Key  string
}

// filtered is the observer of a live session.
type filtered struct {
	*recorder
	Filter
	left   int64       // steps before a pause
	limit  int         // Depth while Job is running, and otherwise -1
	depth  int         // of the running job
	depths map[int]int // of the others
	paused bool        // the machine is at a step, and not interrupted after one
	test   int8        // the running job's $TEST as 1 or -1, or 0 if it is not known

	changed observe.Name // the ledger
	globals map[string]observe.Name
}

func (f *filtered) set(filter Filter) {
	f.Filter, f.left = filter, filter.Step-f.w.Steps()
	// What has happened since the last step may be an event that this filter names.
	f.pauseIf(!f.paused)
	f.paused = false
	f.follow()
}

func (f *filtered) pauseIf(wanted bool) {
	if wanted {
		f.left = min(f.left, 0)
	}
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
	f.paused = failed || pause && kind != observe.StepEnd
	return f.paused
}

func (f *filtered) DefineName(name observe.Name, text string) {
	f.recorder.DefineName(name, text)
	f.pauseIf(f.Names)
	if text == observe.LedgerChanged {
		f.changed = name
	} else if strings.HasPrefix(text, "^") {
		if f.globals == nil {
			f.globals = map[string]observe.Name{}
		}
		f.globals[text] = name
	}
}

func (f *filtered) wrote(name observe.Name, key []byte) {
	for i := range f.Writes {
		if w := &f.Writes[i]; w.Name == name {
			n := min(len(key), len(w.Key))
			f.pauseIf(string(key[:n]) == w.Key[:n])
		}
	}
}

func (f *filtered) Set(name observe.Name, v value.Value) {
	for i := range f.Writes {
		f.pauseIf(f.Writes[i] == Write{Name: name})
	}
	f.recorder.Set(name, v)
}

func (f *filtered) SetNode(name observe.Name, array observe.Array, key []byte, v value.Value) {
	f.wrote(name, key)
	f.recorder.SetNode(name, array, key, v)
}

func (f *filtered) Kill(name observe.Name) {
	f.wrote(name, nil)
	f.recorder.Kill(name)
}

func (f *filtered) KillNode(name observe.Name, array observe.Array, key []byte) {
	f.wrote(name, key)
	f.recorder.KillNode(name, array, key)
}

func (f *filtered) KillValue(name observe.Name, array observe.Array, key []byte) {
	f.wrote(name, key)
	f.recorder.KillValue(name, array, key)
}

// Note allows for a rollback or another process, which may change a node by a note alone.
func (f *filtered) Note(ledger observe.Name, array observe.Array, key []byte, v value.Value) {
	f.recorder.Note(ledger, array, key, v)
	if len(f.Writes) > 0 && ledger == f.changed {
		global, below, _ := bytes.Cut(key, []byte{0})
		if bytes.HasSuffix(key, []byte{0, 0}) {
			below = below[:len(below)-1]
		}
		f.wrote(f.globals[string(global)], below)
	}
}

func (f *filtered) Alias(formal, actual observe.Name) {
	f.pauseIf(slices.ContainsFunc(f.Writes, func(w Write) bool { return w.Name == actual }))
	f.recorder.Alias(formal, actual)
}

func (f *filtered) Bind(name, other observe.Name) {
	f.pauseIf(slices.ContainsFunc(f.Writes, func(w Write) bool { return w.Name == name || w.Name == other && other != 0 }))
	f.recorder.Bind(name, other)
}

func (f *filtered) Test(truth bool, cause observe.TestCause) {
	was := f.test
	if f.test = -1; truth {
		f.test = 1
	}
	f.pauseIf(f.Tests || f.Flips && f.test != was)
	f.recorder.Test(truth, cause)
}

func (f *filtered) Error(e *observe.Error) {
	f.pauseIf(f.Errors)
	f.recorder.Error(e)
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
	f.pauseIf(f.Pops)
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
	f.depth, f.test = f.depths[job], 0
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
