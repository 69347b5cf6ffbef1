package inspect

import (
	"fmt"
	"strconv"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
)

// levels returns $STACK and $ESTACK in a frame.
func (in *Inspector) levels(job replay.Job, depth int) (stack, estack int) {
	name := observe.Name(in.Timeline.Name("$ESTACK"))
	for d := range depth + 1 {
		if d > 0 && job.Frame(d).Kind != observe.FrameTrap {
			stack, estack = stack+1, estack+1
		}
		if job.Hides(d, name) {
			estack = 0
		}
	}
	return stack, estack
}

// Control returns what steers a frame.
func (in *Inspector) Control(id FrameID) ([]Variable, error) {
	job, err := in.job(id)
	if err != nil {
		return nil, err
	}
	frame := job.Frame(id.Depth)
	source, site := in.Timeline.Code.Site(frame.Site)
	// A QUIT in a handler's code ends the frame that had the error.
	ends := frame
	for d := id.Depth; d > 0 && ends.Kind == observe.FrameTrap; d-- {
		ends = job.Frame(d - 1)
	}
	restores := Variable{Name: "$TEST after QUIT", Note: "not restored"}
	if replay.Restores(ends.Kind) {
		restores.Value, restores.Note = Digit(ends.EntryTest), ""
	}
	special := func(name, text string) Variable { return Variable{Name: name, Path: name, Value: text} }
	stack, _ := in.levels(job, id.Depth)
	ecode := job.Variable(id.Depth, observe.Name(in.Timeline.Name("$ECODE"))).Value
	rows := []Variable{
		special("$TEST", Digit(job.Test(id.Depth))),
		restores,
		{Name: "dot level", Value: strconv.Itoa(level(frame.Kind, site))},
		special("$STACK", strconv.Itoa(stack)),
		special("$QUIT", Digit(ends.Kind == observe.FrameExtrinsic)),
		special("$ECODE", in.Quote(value.Str(ecode.String()))),
	}
	for _, name := range []string{"$ETRAP", "$ZTRAP"} {
		if v := job.Variable(id.Depth, observe.Name(in.Timeline.Name(name))).Value; v.String() != "" {
			rows = append(rows, special(name, in.Quote(v)))
		}
	}
	open := "open FOR loops"
	if in.InScript(frame.Site) {
		open = "open blocks"
	}
	rows = append(rows, in.naked(job), heading(open, loops(source, site)), heading("hidden by NEW", in.hidden(job, id)))
	return rows, job.Err()
}

func heading(name string, items []Variable) Variable {
	if len(items) == 0 {
		return Variable{Name: name, Note: "none"}
	}
	return Variable{Name: name, Value: strconv.Itoa(len(items)), Items: items}
}

func (in *Inspector) naked(job replay.Job) Variable {
	row := Variable{Name: "naked indicator", Note: "undefined"}
	if name, key := job.Reference(); name != 0 && key != "" {
		row.Value = in.Format(job.Text(name), value.ParentKey(key))
		row.Note = "from " + in.Format(job.Text(name), key)
	}
	return row
}

// loops lists the FOR commands and brace blocks that hold a site, innermost first.
func loops(source *sourcemap.Source, site observe.Site) []Variable {
	var rows []Variable
	for site.Within > 0 {
		site = sourcemap.Outline(source).Sites[site.Within-1]
		span := sourcemap.SpanOf(source, site)
		rows = append(rows, Variable{
			Name:  fmt.Sprintf("line %d, column %d", span.Line, span.Column),
			Value: strings.TrimSpace(sourcemap.Line(source, site.Line)[site.Start:site.End]),
		})
	}
	return rows
}

// hidden lists what a frame will put back.
func (in *Inspector) hidden(job replay.Job, id FrameID) []Variable {
	var rows []Variable
	for i, h := range job.Hidden(id.Depth) {
		if h.Name == 0 {
			row := Variable{Name: "all other locals", Note: "were undefined"}
			if len(h.Kept) > 0 {
				kept := make([]string, len(h.Kept))
				for i, name := range h.Kept {
					kept[i] = job.Text(name)
				}
				row.Note += "; not hidden: " + strings.Join(kept, ", ")
			}
			rows = append(rows, row)
			continue
		}
		if name := job.Text(h.Name); name == "$THIS" || sourcemap.IsPrivate(name) {
			continue // a procedure hides these without being asked
		}
		row := in.row(job.View, Node{frame: id, name: h.Name, hidden: i + 1}, h.Variable, h.Variable.Value)
		if row.Value == "" && !row.HasChildren && row.Name != "$ESTACK" {
			row.Note = "undefined"
		}
		rows = append(rows, row)
	}
	return rows
}
