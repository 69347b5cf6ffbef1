package replay

import (
	"cmp"
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

// View reads the state at one point. Its variables are valid as long as it is.
type View struct {
	page  *page
	names names
}

// Err returns the first error that reading the view's nodes has met.
func (v View) Err() error { return cmp.Or(v.page.chunk.Err(), v.page.timeline.read.Err()) }

// StepKind returns the kind of the step, for a view that Timeline.At gave.
func (v View) StepKind() observe.StepKind {
	return observe.StepKind(v.page.chunk.Events[v.page.applied-1].Detail)
}

// Text returns the text of a name.
func (v View) Text(name observe.Name) string { return v.names[name] }

// Running returns the running job. There is none between an exit and a switch.
func (v View) Running() (Job, bool) {
	s := &v.page.present
	if s.running < 0 {
		return Job{}, false
	}
	return Job{v, &s.jobs[s.running]}, true
}

// Jobs returns the jobs, by rising number.
func (v View) Jobs() []Job {
	jobs := make([]Job, len(v.page.present.jobs))
	for i := range jobs {
		jobs[i] = Job{v, &v.page.present.jobs[i]}
	}
	return jobs
}

// Job returns the job with a number, if it exists.
func (v View) Job(number int) (Job, bool) {
	i, found := v.page.present.find(number)
	if !found {
		return Job{}, false
	}
	return Job{v, &v.page.present.jobs[i]}, true
}

// variables gives each slot one *Variable, so that aliases share theirs.
type variables map[slot]*observe.Variable

func (v View) variable(s slot, made variables) *observe.Variable {
	if known := made[s]; known != nil {
		return known
	}
	from := v.page.present.variables[s]
	variable := &observe.Variable{Value: from.value, Array: observe.Array(from.array)}
	if from.array != 0 {
		variable.Nodes = tracetypes.Nodes{Stored: v.page.chunk.Nodes(from.array, v.page.applied)}
	}
	if s != 0 && made != nil {
		made[s] = variable
	}
	return variable
}

func (v View) bindings(t table, made variables) []observe.Binding {
	var list []observe.Binding
	for name, s := range t {
		if s != 0 {
			list = append(list, observe.Binding{Name: observe.Name(name), Variable: v.variable(s, made)})
		}
	}
	return list
}

// State returns all of the state, as a machine would.
func (v View) State() *observe.State {
	made := variables{}
	running, _ := v.Running()
	s := &observe.State{Running: running.Number(), Globals: v.Stored()}
	for _, j := range v.Jobs() {
		job := observe.Job{Number: j.Number(), Bindings: v.bindings(j.job.locals, made), Test: j.job.test}
		job.Reference, job.ReferenceKey = j.Reference()
		for depth := range j.Depth() + 1 {
			frame := j.Frame(depth)
			frame.Hidden = j.hiddenBy(depth, made)
			job.Frames = append(job.Frames, frame)
		}
		s.Jobs = append(s.Jobs, job)
	}
	return s
}

// Job reads one job of a View. A depth is from 0 to Depth.
type Job struct {
	View
	job *job
}

// Number returns the job's number.
func (j Job) Number() int { return j.job.number }

// Depth returns the number of frames below the top one.
func (j Job) Depth() int { return len(j.job.frames) - 1 }

// Frame returns a frame, without its Hidden.
func (j Job) Frame(depth int) observe.Frame {
	f := j.job.frames[depth]
	return observe.Frame{Kind: f.kind, Site: f.site, EntryTest: f.entryTest}
}

// Reference returns the last global reference. The name is 0 if there is none.
func (j Job) Reference() (observe.Name, string) { return observe.Name(j.job.reference), j.job.key }

// Restores reports whether a kind of frame puts $TEST back.
func Restores(kind observe.FrameKind) bool {
	return kind == observe.FrameBlock || kind == observe.FrameExtrinsic
}

// Test returns the $TEST that a frame would have if those above it went now.
func (j Job) Test(depth int) bool {
	for _, f := range j.job.frames[depth+1:] {
		if Restores(f.kind) {
			return f.entryTest
		}
	}
	return j.job.test
}

// above returns where the hidden bindings of the frames above one start.
func (j Job) above(depth int) int {
	if depth == j.Depth() {
		return len(j.job.hidden)
	}
	return int(j.job.frames[depth+1].hidden)
}

// Hidden returns what a frame will put back, oldest first.
func (j Job) Hidden(depth int) []observe.Hidden { return j.hiddenBy(depth, nil) }

func (j Job) hiddenBy(depth int, made variables) []observe.Hidden {
	var list []observe.Hidden
	for _, h := range j.job.hidden[j.job.frames[depth].hidden:j.above(depth)] {
		if h.name == 0 {
			list = append(list, observe.Hidden{Kept: tracetypes.Names[observe.Name](h.kept)})
		} else {
			list = append(list, observe.Hidden{Binding: observe.Binding{Name: observe.Name(h.name), Variable: j.variable(h.variable, made)}})
		}
	}
	return list
}

// Hides reports whether a frame hides a name.
func (j Job) Hides(depth int, name observe.Name) bool {
	return name != 0 && slices.ContainsFunc(j.job.hidden[j.job.frames[depth].hidden:j.above(depth)],
		func(h hidden) bool { return observe.Name(h.name) == name })
}

// seenBy returns the locals with all that the frames above one hid put back.
func (j Job) seenBy(depth int) table {
	if depth == j.Depth() {
		return j.job.locals
	}
	locals := make(table, len(j.names))
	copy(locals, j.job.locals)
	undo(j.job.hidden[j.above(depth):], &locals, j.names, func(name snapshots.Name, v slot) { locals[name] = v })
	return locals
}

// Bindings returns the locals and special variables that a frame sees. Some may
// be empty.
func (j Job) Bindings(depth int) []observe.Binding { return j.bindings(j.seenBy(depth), variables{}) }

// Variable returns the variable of any name, as a frame sees it.
func (j Job) Variable(depth int, name observe.Name) *observe.Variable {
	if j.names.global(snapshots.Name(name)) {
		return j.global(snapshots.Name(name))
	}
	return j.variable(j.seenBy(depth).get(snapshots.Name(name)), nil)
}

// Restored returns the names that popping the top frame puts back or makes
// undefined, each once. $ESTACK has no value, and is left out.
func (j Job) Restored() []observe.Name {
	var list []observe.Name
	undo(j.job.hidden[j.job.frames[j.Depth()].hidden:], &j.job.locals, j.names, func(name snapshots.Name, _ slot) {
		if j.names[name] != "$ESTACK" {
			list = append(list, observe.Name(name))
		}
	})
	slices.Sort(list)
	return slices.Compact(list)
}
