package answer

import (
	"maps"
	"strings"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/tracer/internal/replay"
)

// This file has what ObjectScript adds: private variables, and brace blocks.

// privateMark starts the name under which a procedure's private variable is logged.
const privateMark = "~"

func spoken(name string) string { return strings.TrimPrefix(name, privateMark) }

// format spells a node's name as the source does.
func (a *Answerer) format(name, key string) string { return a.inspector.Format(spoken(name), key) }

// meant returns the name that the log has for one that a frame's code uses.
func (a *Answerer) meant(job replay.Job, depth int, name string) string {
	if a.inScript(job.Frame(depth).Site) && job.Hides(depth, observe.Name(a.Timeline.Name(privateMark+name))) {
		return privateMark + name
	}
	return name
}

// viewOf returns what a frame's code sees. Of the private variables, that is its
// own, also those that are undefined, and none of its callers'.
func (a *Answerer) viewOf(job replay.Job, depth int) *engine.View {
	view := a.inspector.View(job, depth)
	if a.inScript(job.Frame(depth).Site) {
		maps.DeleteFunc(view.Variables, func(name string, _ *observe.Variable) bool { return name != spoken(name) })
		for _, h := range job.Hidden(depth) {
			if name := job.Text(h.Name); name != spoken(name) {
				view.Variables[name] = job.Variable(depth, h.Name)
			}
		}
	}
	return view
}

func (a *Answerer) inScript(id observe.SiteID) bool {
	source, _ := a.Timeline.Code.Observed(id)
	return source != nil && source.Dialect == "objectscript"
}

// braced reports whether a command has a brace block.
func (a *Answerer) braced(id observe.SiteID) bool {
	if !a.inScript(id) {
		return false
	}
	source, site := a.Timeline.Code.Site(id)
	rest := source.Line(site.Line)[site.End:]
	for line := site.Line + 1; strings.TrimSpace(rest) == "" && line <= len(source.Lines); line++ {
		rest = source.Line(line)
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
