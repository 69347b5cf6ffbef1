package overview

import (
	"regexp"
	"strconv"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

// origin is what a frame's label is made from. The site is a block's DO, and in
// any other frame the first step that was read of it.
type origin struct {
	site snapshots.SiteID
	job  int32
	kind uint8
	main bool
}

// labels gives equal labels the same address.
type labels struct {
	catalog *sourcemap.Catalog
	known   map[origin]*Label
	shared  map[Label]*Label
	// recent spares the map, since a loop opens the same few frames again and again.
	recent [64]struct {
		origin
		label *Label
	}
}

func (l *labels) of(o origin) *Label {
	slot := &l.recent[int(o.site)%len(l.recent)]
	if slot.label == nil || slot.origin != o {
		if l.known[o] == nil {
			label := l.describe(o)
			if l.shared[label] == nil {
				l.shared[label] = &label
			}
			l.known[o] = l.shared[label]
		}
		slot.origin, slot.label = o, l.known[o]
	}
	return slot.label
}

var lineOffset = regexp.MustCompile(`\+[0-9]+\^`)

func (l *labels) describe(o origin) Label {
	kind := observe.FrameKind(o.kind)
	label := Label{Kind: tracetypes.FrameWord(kind), Job: int(o.job)}
	source, site := l.catalog.Site(observe.SiteID(o.site))
	if o.main {
		label.Kind, source = "main", l.catalog.Source(1)
	}
	switch {
	case o.main && o.job > 0:
		label.Name = "job " + strconv.Itoa(int(o.job))
	case source == nil:
	case !source.Routine:
		label.Name = source.Name
	case o.main:
		label.Name = "^" + source.Name
	case kind == observe.FrameBlock:
		label.Name, label.Level = sourcemap.Outline(source).Place(site.Line), site.Level+1
	default:
		label.Name = lineOffset.ReplaceAllString(sourcemap.Outline(source).Place(site.Line), "^")
	}
	return label
}
