package narrate

import (
	"slices"

	"mrewind/engine/observe"
)

const (
	firstTurns = 2  // of a loop, which are always told, as its last is
	firstCalls = 3  // of a recursion
	leastFold  = 12 // fewer steps are quicker to read than to wonder about
)

// fold is the steps from one index up to another, which are not told.
type fold struct {
	from, to int
	turns    int  // of a loop; 0 in a recursion
	jobs     bool // the steps are of more than one job
}

// folder marks the repeats among one job's steps.
type folder struct {
	steps []*mark
	// again is the next step at which the same frame starts the same command, or 0.
	again []int32
}

type mark struct {
	*step
	hidden bool
	turn   bool // a hidden turn starts here
}

// findFolds returns the folds, in order.
func findFolds(steps []step) []fold {
	marks := make([]mark, len(steps))
	jobs := map[int32][]*mark{}
	for i := range steps {
		marks[i].step = &steps[i]
		jobs[steps[i].job] = append(jobs[steps[i].job], &marks[i])
	}
	for _, own := range jobs {
		f := folder{steps: own}
		f.link()
		f.recursion()
		f.loops(0, len(own))
	}
	var folds []fold
	for i := 0; i < len(marks); i++ {
		f := fold{from: i}
		for ; i < len(marks) && marks[i].hidden; i++ {
			if f.jobs = f.jobs || steps[i].job != steps[f.from].job; marks[i].turn {
				f.turns++
			}
		}
		if f.to = i; f.to-f.from >= leastFold {
			folds = append(folds, f)
		}
	}
	return folds
}

func (f *folder) link() {
	type visit struct {
		depth int32
		site  observe.SiteID
	}
	f.again = make([]int32, len(f.steps))
	latest := map[visit]int{}
	var opened []int // where the frame at each depth had its first step
	for i, s := range f.steps {
		for opened = opened[:min(len(opened), int(s.depth)+1)]; len(opened) <= int(s.depth); {
			opened = append(opened, i)
		}
		if !s.starts {
			continue
		}
		if before, ok := latest[visit{s.depth, s.site}]; ok && before >= opened[s.depth] {
			f.again[before] = int32(i)
		}
		latest[visit{s.depth, s.site}] = i
	}
}

// loops hides turns among some steps. A turn lasts until its frame comes to the
// same command again, so FOR, WHILE and GOTO loops are all alike.
func (f *folder) loops(from, to int) {
	for i := from; i < to; i++ {
		for turn := 0; f.again[i] != 0 && int(f.again[i]) < to; turn++ {
			next := int(f.again[i])
			if steps := f.steps[i:next]; turn < firstTurns || slices.ContainsFunc(steps, func(s *mark) bool { return s.isNew }) {
				f.loops(i+1, next)
			} else {
				steps[0].turn = !steps[0].hidden
				for _, s := range steps {
					s.hidden = true
				}
			}
			i = next
		}
	}
}

// recursion hides each call that has no new step of its own or in its dot
// blocks, once the stack has had the same callee several times.
func (f *folder) recursion() {
	type call struct {
		depth         int32
		entry         observe.SiteID
		inner, hasNew bool
	}
	stack := []*call{{depth: -1}}
	open := map[observe.SiteID]int{}
	owners := make([]*call, len(f.steps))
	for i, s := range f.steps {
		top := stack[len(stack)-1]
		for ; top.depth > s.depth; top = stack[len(stack)-1] {
			open[top.entry]--
			stack = stack[:len(stack)-1]
		}
		if s.depth > top.depth && !s.inBlock && (i == 0 || s.depth > f.steps[i-1].depth) {
			open[s.site]++
			top = &call{depth: s.depth, entry: s.site, inner: top.inner || open[s.site] > firstCalls}
			stack = append(stack, top)
		}
		owners[i], top.hasNew = top, top.hasNew || s.isNew
	}
	for i, s := range f.steps {
		s.hidden = owners[i].inner && !owners[i].hasNew
	}
}
