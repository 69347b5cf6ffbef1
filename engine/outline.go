package engine

import (
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/compile"
	"mrewind/engine/internal/vm"
	"mrewind/engine/load"
	"mrewind/engine/observe"
)

// Problem is a syntax error.
type Problem struct {
	Line    int // from 1
	Column  int // a byte offset in the line
	Message string
}

// Outline compiles a routine without running it, and returns its labels and
// sites, which are those that a run would report, and its syntax errors.
func Outline(routine *load.Routine) (*observe.Source, []Problem) {
	compiler := compile.Compiler{Space: &code.Space{}, Language: vm.Language(false)}
	unit, found := compiler.Routine(routine)
	var problems []Problem
	for _, p := range found {
		problems = append(problems, Problem{p.Line, p.Column, p.Message})
	}
	return unit.Source, problems
}
