package compile

import (
	"slices"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/load"
	"mrewind/engine/observe"
)

// Problem is a syntax error in a routine.
type Problem struct {
	Line int // from 1
	*syntax.Error
}

// Routine compiles a routine.
func (c *Compiler) Routine(routine *load.Routine) (*code.Unit, []Problem) {
	texts := routine.Lines
	if len(texts) == 0 {
		texts = []string{""}
	}
	source := &observe.Source{Name: routine.Name, Path: routine.Path, Dialect: "m", Lines: texts}
	b := c.begin()
	if b.extension != nil {
		return b.extension.Routine(routine, source)
	}
	return b.routine(source)
}

func (b *Builder) routine(source *observe.Source) (*code.Unit, []Problem) {
	texts := source.Lines
	unit := &code.Unit{Source: source, Lines: make([]code.Line, len(texts)), Labels: map[string]int{}}
	lines, problems := b.parse(unit)
	place := code.Counter{Routine: source.Name, Label: "^"}
	if b.Counting {
		unit.Counting = unit
	}

	starts := make([]Label, len(lines))
	// Comments at the top, such as a licence, are not in the way of a first label.
	first := slices.IndexFunc(lines, func(l *syntax.Line) bool { return l.Label != "" || l.Commands != nil })
	for i, line := range lines {
		b.Place(&starts[i])
		if place.Offset++; line.Label != "" {
			place.Label, place.Offset = line.Label, 0
		}
		if b.Counting && line.Commands != nil {
			b.counter = &place
			b.count(0)
		}
		var block *Label
		if i+1 < len(lines) && lines[i+1].Level > line.Level {
			block = &starts[i+1]
		}
		b.Body(line.Commands, LineContext{number: i + 1, Level: line.Level, Block: block})

		next := i + 1
		for next < len(lines) && lines[next].Level > line.Level {
			next++
		}
		end := observe.Site{Line: next, Start: len(texts[next-1]), End: len(texts[next-1]), Level: line.Level}
		switch {
		case next == len(lines) || lines[next].Level < line.Level:
			b.OpenSite(end)
			b.Emit(code.Instr{Op: code.End})
		case lines[next].HasFormals && next != first:
			b.OpenSite(end)
			b.RaiseHere(fault.FellIntoFormals,
				"control ran on into %s, which has a parameter list and can only be called; add a QUIT before it", lines[next].Label)
		case next > i+1:
			b.Jump(&starts[next])
		}
	}

	instrs := b.Finish(unit)
	for i, line := range lines {
		entry := &unit.Lines[i]
		*entry = code.Line{Entry: &instrs[starts[i].at], HasFormals: line.HasFormals, Source: unit.Source, Number: i + 1}
		for _, name := range line.Formals {
			entry.Formals = append(entry.Formals, b.Space.Symbol(name))
		}
	}
	if first > 0 && lines[first].HasFormals {
		for i := range first {
			unit.Lines[i] = unit.Lines[first]
		}
	}
	return unit, problems
}

// parse parses a routine's lines, and enters its labels.
func (c *Compiler) parse(unit *code.Unit) (lines []*syntax.Line, problems []Problem) {
	source, level := unit.Source, 0
	for i, text := range source.Lines {
		line := c.Language.RoutineLine(text)
		if line.Level > level+1 {
			// No DO can enter this line. GT.M takes it for an empty one.
			line.Level, line.Commands, line.Errors = level, nil, nil
		}
		level = line.Level
		if first, repeated := unit.Labels[line.Label]; repeated {
			f := fault.RepeatedLabel.New("the label %s is already on line %d, which is the one that counts", line.Label, first+1)
			problems = append(problems, Problem{i + 1, &syntax.Error{Fault: f}})
		} else if line.Label != "" {
			unit.Labels[line.Label] = i
			source.Labels = append(source.Labels, observe.Label{Name: line.Label, Line: i + 1})
		}
		for _, err := range line.Errors {
			if !err.Valid {
				problems = append(problems, Problem{i + 1, err})
			}
		}
		lines = append(lines, line)
	}
	return lines, problems
}
