package record

import (
	"runtime"
	"slices"
	"weak"

	"mrewind/engine/observe"
	"mrewind/snapshots"
)

// reachable knows which sources the machine can still run. Code holds on to its
// source, so one that the collector has freed will have no further step. A job
// that XECUTEs ever new strings can then leave the old ones out of a new stretch.
type reachable struct {
	sources []heldSource // by rising site
	checked int          // how many there were after the last prune
	added   int          // since the last call of filter
}

type heldSource struct {
	first  snapshots.SiteID
	source weak.Pointer[observe.Source]
}

// manySources is how many new sources are worth a look for those that have gone.
const manySources = 1024

func (r *reachable) add(source *observe.Source) {
	r.sources = append(r.sources, heldSource{snapshots.SiteID(source.First), weak.Make(source)})
	if r.added++; len(r.sources) > 2*r.checked+manySources {
		r.prune()
	}
}

func (r *reachable) prune() {
	r.sources = slices.DeleteFunc(r.sources, func(s heldSource) bool { return s.source.Value() == nil })
	r.checked = len(r.sources)
}

// filter returns the test of whether a source, known by its first site, is still needed.
func (r *reachable) filter() func(first snapshots.SiteID) bool {
	if r.added >= manySources {
		// Beside a large database the collector seldom runs by itself.
		runtime.GC()
		r.added = 0
	}
	r.prune()
	needed := make(map[snapshots.SiteID]bool, len(r.sources))
	for _, s := range r.sources {
		needed[s.first] = true
	}
	return func(first snapshots.SiteID) bool { return needed[first] }
}
