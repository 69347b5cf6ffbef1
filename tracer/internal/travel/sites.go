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
		switch observe.SourceKind(source.Kind) {
		case observe.SourceTrap:
			p.handlers = append(p.handlers, source)
		case observe.SourceRoutine:
			for _, g := range p.groups {
				p.attach(g, p.timeline.Code.Source(p.seen+1))
			}
		}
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

// hits returns the IDs of the breakpoints that stop at a step, or nil.
func (p *Points) hits(s replay.Step) []int {
	if s.Kind != observe.StepCommand || p.mark(s.Site)&record.Watched == 0 {
		return nil
	}
	var ids []int
	for _, w := range p.watches[s.Site] {
		if (w.inline || p.entersLine(s)) && !slices.Contains(ids, w.id) {
			ids = append(ids, w.id)
		}
	}
	return ids
}

// hit reports whether a chunk has a step at the site of any breakpoint.
func (p *Points) hit(summary snapshots.Summary) bool {
	for site := range p.watches {
		if summary.Hits(snapshots.SiteID(site), snapshots.SiteID(site)) {
			return true
		}
	}
	return false
}

// handlerHit reports whether a chunk has a step in the code of $ETRAP or $ZTRAP.
func (p *Points) handlerHit(summary snapshots.Summary) bool {
	return slices.ContainsFunc(p.handlers, func(s *snapshots.Source) bool {
		return len(s.Sites) > 0 && summary.Hits(s.First, s.First+snapshots.SiteID(len(s.Sites)-1))
	})
}
