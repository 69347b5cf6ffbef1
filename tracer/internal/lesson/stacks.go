package lesson

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/narrate"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

type source struct {
	Name  string   `json:"name"`
	Lines []string `json:"lines"`
	// Routine is false for a string of code.
	Routine bool `json:"routine"`
}

type command struct {
	Source int    `json:"source"`
	Line   int    `json:"line"`  // from 0
	Start  int    `json:"start"` // in UTF-16, from 0
	End    int    `json:"end"`
	Place  string `json:"place"`
	Text   string `json:"text"`

	site observe.SiteID
}

// frame is the top of a stack. Stacks share the frames that they have in common.
type frame struct {
	Caller  int    `json:"caller"`
	Depth   int    `json:"depth"`
	Command int    `json:"command"`
	Kind    string `json:"kind"`
	Name    string `json:"name"`
}

// question is "Which command runs next?". A choice of none is the end of the run.
type question struct {
	Choices []int `json:"choices"`
	Answer  int   `json:"answer"`
}

const mostChoices = 4

type frameKey struct {
	caller, job int
	kind        observe.FrameKind
	site        observe.SiteID
}

type stacks struct {
	sources   table[*sourcemap.Source, source]
	commands  table[observe.SiteID, command]
	frames    table[frameKey, frame]
	questions table[[3]int, question] // by the commands of the step, its caller and the next step
	latest    []numbered              // the stack of the step before
}

type numbered struct {
	frameKey
	number int
}

func (b *builder) command(id observe.SiteID) int {
	from, site := b.timeline.Code.Site(id)
	if from == nil {
		return none
	}
	return b.commands.number(id, func() command {
		at := sourcemap.At(from, site)
		line := sourcemap.Line(from, at.Line)
		end := min(at.End, len(line))
		text := cmp.Or(strings.TrimSpace(line[min(at.Start, end):end]), narrate.ImplicitQuit)
		return command{b.source(from), at.Line - 1, at.Column - 1, at.EndColumn - 1, visible(narrate.Place(at)), visible(cut(text, longValue)), id}
	})
}

func (b *builder) source(from *sourcemap.Source) int {
	return b.sources.number(from, func() source {
		lines := make([]string, len(from.Lines))
		for i, line := range from.Lines {
			lines[i], b.size = visible(line), b.size+len(line)
		}
		return source{visible(from.Name), lines, from.Routine}
	})
}

// stack returns a job's top frame.
func (b *builder) stack(job replay.Job) int {
	top := none
	for depth := range job.Depth() + 1 {
		f := job.Frame(depth)
		key := frameKey{top, job.Number(), f.Kind, f.Site}
		if depth == len(b.latest) || b.latest[depth].frameKey != key {
			b.latest = append(b.latest[:depth], numbered{key, b.frames.number(key, func() frame { return b.frame(key, depth) })})
		}
		top = b.latest[depth].number
	}
	return top
}

var frameNames = map[observe.FrameKind]string{
	observe.FrameDo: "DO", observe.FrameExtrinsic: "$$", observe.FrameXecute: "XECUTE", observe.FrameTrap: "error handler",
}

func (b *builder) frame(key frameKey, depth int) frame {
	f := frame{key.caller, depth, b.command(key.site), tracetypes.FrameWord(key.kind), frameNames[key.kind]}
	switch _, site := b.timeline.Code.Site(key.site); {
	case depth == 0 && key.job > 0:
		f.Kind, f.Name = "main", fmt.Sprint("job ", key.job)
	case depth == 0:
		f.Kind, f.Name = "main", "start"
	case key.kind == observe.FrameBlock:
		f.Name = fmt.Sprint("dot level ", site.Level)
	}
	return f
}

// ask returns the question at a step whose stack is top, when the next one's is next.
func (b *builder) ask(top, next int, ends bool) int {
	frames := b.frames.values
	here, caller, answer := frames[top].Command, none, frames[next].Command
	if frames[top].Caller != none {
		caller = frames[frames[top].Caller].Command
	}
	if ends {
		answer = none
	}
	return b.questions.number([3]int{here, caller, answer}, func() question {
		choices := []int{answer}
		for _, guess := range append([]int{caller}, b.neighbours(here)...) {
			if len(choices) < mostChoices && !slices.Contains(choices, guess) {
				choices = append(choices, guess)
			}
		}
		// The order is that of the source, so it gives nothing away.
		rank := func(choice int) uint {
			if choice == none {
				return ^uint(0)
			}
			return uint(b.commands.values[choice].site)
		}
		slices.SortFunc(choices, func(x, y int) int { return cmp.Compare(rank(x), rank(y)) })
		return question{choices, slices.Index(choices, answer)}
	})
}

// neighbours are where a student may think that control goes from a command: to
// the one after it, the next line, the next line outside its block, or the start
// of its own line.
func (b *builder) neighbours(here int) []int {
	if here == none {
		return nil
	}
	id := b.commands.values[here].site
	from, site := b.timeline.Code.Site(id)
	outline := sourcemap.Outline(from)
	var found []int
	for _, fits := range []func(observe.Site) bool{
		func(s observe.Site) bool { return s.Line > site.Line || s.Line == site.Line && s.Start > site.Start },
		func(s observe.Site) bool { return s.Line > site.Line },
		func(s observe.Site) bool { return s.Line > site.Line && s.Level <= max(site.Level-1, 0) },
		func(s observe.Site) bool { return s.Line == site.Line },
	} {
		if i := slices.IndexFunc(outline.Sites, func(s observe.Site) bool { return s.Command != "" && fits(s) }); i >= 0 {
			found = append(found, b.command(outline.First+observe.SiteID(i)))
		}
	}
	// An implicit QUIT is on offer where it may be wrong too.
	if i := slices.IndexFunc(outline.Sites, func(s observe.Site) bool { return s.Command == "" && s.Line == site.Line && s.Level > 0 }); i >= 0 {
		found = slices.Insert(found, min(1, len(found)), b.command(outline.First+observe.SiteID(i)))
	}
	return found
}
