package travel

import (
	"fmt"
	"slices"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
)

// refresh takes in the sources that the trace has gained.
func (p *Points) refresh() error {
	for sources := p.timeline.Reader.Sources(); p.seen < len(sources); p.seen++ {
		source := sources[p.seen]
		if p.sites += len(source.Sites); int(source.First) > 2*p.sites+1<<20 {
			return fmt.Errorf("%w: its sites are numbered with wide gaps", snapshots.ErrDamaged)
		}
		p.markLines(source)
		p.attach(p.seen + 1)
	}
	return nil
}

// markLines marks each site of a source but the first command of each line.
func (p *Points) markLines(source *snapshots.Source) {
	p.marks = append(p.marks, make([]record.Mark, max(int(source.First)+len(source.Sites)-len(p.marks), 0))...)
	first := map[int]int{}
	for _, site := range source.Sites {
		if start, ok := first[site.Line]; site.Command != "" && (!ok || site.Start < start) {
			first[site.Line] = site.Start
		}
	}
	for i, site := range source.Sites {
		if site.Command == "" || site.Start != first[site.Line] {
			p.marks[int(source.First)+i] = record.MidLine
		}
	}
}

func (p *Points) mark(site observe.SiteID) record.Mark {
	if int(site) < len(p.marks) {
		return p.marks[site]
	}
	return 0
}

// entersLine reports whether a command's step is the first of a visit to its line.
func (p *Points) entersLine(s replay.Step) bool {
	if p.mark(s.Site)&record.MidLine != 0 {
		return false
	}
	if s.Flags&replay.Again == 0 {
		return true
	}
	// A FOR with nothing to repeat has a step at each turn.
	_, site := p.timeline.Code.Site(s.Site)
	return site.Command != "FOR"
}

// at returns the points whose place a step is at.
func (p *Points) at(s replay.Step) []*point {
	if s.Kind != observe.StepCommand || p.mark(s.Site)&record.Watched == 0 {
		return nil
	}
	var points []*point
	for _, w := range p.watches[s.Site] {
		if (w.inline || p.entersLine(s)) && !slices.ContainsFunc(points, func(pt *point) bool { return pt.id == w.id }) {
			points = append(points, w.point)
		}
	}
	return points
}

// hit reports whether a chunk has a step at the site of a point that is not
// spent by then. With only set, no other point counts.
func (p *Points) hit(summary snapshots.Summary, only *point) bool {
	wanted := func(w watch) bool { return (only == nil || w.point == only) && !w.spent(summary.FirstStep) }
	for site, watches := range p.watches {
		if summary.Hits(snapshots.SiteID(site), snapshots.SiteID(site)) && slices.ContainsFunc(watches, wanted) {
			return true
		}
	}
	return false
}

// retire takes the points that are spent at a step off their sites, in a copy of
// the marks if there are any.
func (p *Points) retire(step int64) []record.Mark {
	var marks []record.Mark
	for site, watches := range p.watches {
		if !slices.ContainsFunc(watches, func(w watch) bool { return !w.spent(step) }) {
			if marks == nil {
				marks = slices.Clone(p.marks)
			}
			marks[site] &^= record.Watched
		}
	}
	if marks == nil {
		return p.marks
	}
	return marks
}
