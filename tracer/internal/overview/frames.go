package overview

import (
	"regexp"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// FrameStart returns the first step of the frame that a job has at a depth, at a
// step. It is that step itself if the frame has had none.
func FrameStart(timeline *replay.Timeline, step int64, job, depth int) (int64, error) {
	if job == 0 && depth == 0 {
		return timeline.Reader.First(), nil
	}
	start, running := step, false // whether the step after the next to look at is the job's
	for step >= timeline.Reader.First() {
		index, _ := timeline.Reader.Find(step)
		if s := timeline.Reader.Summary(index); running && !s.Has(snapshots.EventSwitch) && s.MinDepth >= depth {
			start, step = s.FirstStep, s.FirstStep-1
			continue
		}
		steps, first, err := timeline.Steps(step)
		if err != nil {
			return 0, err
		}
		for ; step >= first; step-- {
			s := steps[step-first]
			if running = int(s.Job) == job; !running {
				continue
			}
			if int(s.Depth) < depth {
				return start, nil
			}
			start = step
		}
	}
	return start, nil
}

// LastVisit returns the latest step before one that began a line in any of some
// sources, or NoStep.
func LastVisit(timeline *replay.Timeline, before int64, sources []*sourcemap.Source, line int) (int64, error) {
	var sites []observe.SiteID
	for _, source := range sources {
		outline := sourcemap.Outline(source)
		if i := slices.IndexFunc(outline.Sites, func(site observe.Site) bool { return site.Line == line && site.Command != "" }); i >= 0 {
			sites = append(sites, outline.First+observe.SiteID(i))
		}
	}
	for index, ok := timeline.Reader.Find(before - 1); ok && index >= 0; index-- {
		summary := timeline.Reader.Summary(index)
		if !slices.ContainsFunc(sites, func(site observe.SiteID) bool { return summary.Hits(snapshots.SiteID(site), snapshots.SiteID(site)) }) {
			continue
		}
		steps, first, err := timeline.Steps(summary.FirstStep)
		if err != nil {
			return snapshots.NoStep, err
		}
		for i, s := range slices.Backward(steps[:min(before-first, int64(len(steps)))]) {
			if s.Kind == observe.StepCommand && slices.Contains(sites, s.Site) {
				return first + int64(i), nil
			}
		}
	}
	return snapshots.NoStep, nil
}

// Call is a label that a command names in a DO or a $$.
type Call struct {
	Name string // LABEL^ROUTINE as it is written, where either may be missing
	sourcemap.Span
}

const entry = `(?:[%A-Za-z0-9][A-Za-z0-9]*)?(?:\^[%A-Za-z][A-Za-z0-9]*)?`

var (
	literal   = regexp.MustCompile(`"[^"]*"`)
	extrinsic = regexp.MustCompile(`^\$\$(` + entry + `)`)
	argument  = regexp.MustCompile(`^(` + entry + `)(?:[(:,]|$)`)
)

// Calls lists the labels that a command may call, each once, from left to right.
// It reads the text, since a live run must not go on just to find out.
func Calls(at sourcemap.Location) []Call {
	line := sourcemap.Line(at.Source, at.Line)
	start := min(at.Start, len(line))
	text := literal.ReplaceAllStringFunc(line[start:min(max(at.End, start), len(line))], func(s string) string { return strings.Repeat(`"`, len(s)) })
	var calls []Call
	add := func(from, to int) {
		if name := text[from:to]; name != "" && !slices.ContainsFunc(calls, func(c Call) bool { return c.Name == name }) {
			calls = append(calls, Call{name, sourcemap.SpanOf(at.Source, observe.Site{Line: at.Line, Start: start + from, End: start + to})})
		}
	}
	nesting := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '(':
			nesting++
		case c == ')':
			nesting--
		case c == '$' && (i == 0 || text[i-1] != '$') && strings.HasPrefix(text[i:], "$$") && !strings.HasPrefix(text[i:], "$$$"):
			found := extrinsic.FindStringSubmatchIndex(text[i:])
			add(i+found[2], i+found[3])
		case (c == ' ' || c == ',') && nesting == 0 && at.Command == "DO":
			if found := argument.FindStringSubmatchIndex(text[i+1:]); found != nil {
				add(i+1+found[2], i+1+found[3])
			}
		}
	}
	return calls
}

// Enters reports whether a frame's first step is where a call of a line goes.
func Enters(at sourcemap.Location, source *sourcemap.Source, line int) bool {
	return at.Source != nil && at.Source.Name == source.Name && at.Line >= line &&
		!slices.ContainsFunc(sourcemap.Outline(at.Source).Sites, func(site observe.Site) bool {
			return site.Command != "" && line <= site.Line && site.Line < at.Line
		})
}
