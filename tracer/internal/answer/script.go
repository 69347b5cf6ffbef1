package answer

import (
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// This file has what ObjectScript adds: private variables, and brace blocks.

// format spells a node's name as the source does.
func (a *Answerer) format(name, key string) string { return a.inspector.Format(name, key) }

// meant returns the name that the log has for one that a frame's code uses.
func (a *Answerer) meant(job replay.Job, depth int, name string) string {
	if private := sourcemap.PrivateMark + name; slices.Contains(a.inspector.Privates(job, depth), observe.Name(a.Timeline.Name(private))) {
		return private
	}
	return name
}

func (a *Answerer) inScript(id observe.SiteID) bool { return a.inspector.InScript(id) }

// braced reports whether a command has a brace block.
func (a *Answerer) braced(id observe.SiteID) bool {
	if !a.inScript(id) {
		return false
	}
	source, site := a.Timeline.Code.Site(id)
	rest := sourcemap.Line(source, site.Line)[site.End:]
	for line := site.Line + 1; strings.TrimSpace(rest) == "" && line <= len(source.Lines); line++ {
		rest = sourcemap.Line(source, line)
	}
	return strings.HasPrefix(strings.TrimSpace(rest), "{") || site.Command != "FOR" && a.enclosing(id+1) == id
}

// quitTarget returns the loop or block that a QUIT at a site ends, or 0 if it ends the frame.
func (a *Answerer) quitTarget(id observe.SiteID) observe.SiteID {
	for id = a.enclosing(id); id != 0; id = a.enclosing(id) {
		if _, site := a.Timeline.Code.Observed(id); site.Command != "IF" && site.Command != "ELSEIF" && site.Command != "ELSE" {
			break
		}
	}
	return id
}

// block explains a command that enters its brace block or passes over it.
func (x *explainer) block() {
	s, reads := &x.step, since(x.trace.reads)
	switch {
	case !s.recorded:
		x.out.add("This %s has not run yet%s.", x.Command, reads)
	case x.enclosing(s.site+1) != s.site:
		x.out.add("This %s has an empty block%s.", x.Command, reads)
	case s.next.site != s.site && x.within(s.next.site, s.site):
		x.out.add("This %s enters its block%s.", x.Command, reads)
	default:
		x.out.add("This %s passes over its block%s.", x.Command, reads)
	}
}
