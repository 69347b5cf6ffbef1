package engine

import (
	"cmp"
	"slices"
	"sync"

	"mrewind/engine/internal/syntax"
	"mrewind/engine/internal/vm"
)

// WordKind says where in a line a Word can stand.
type WordKind uint8

// The kinds of word.
const (
	Command WordKind = iota
	Function
	SpecialVariable
)

// Word is a command, an intrinsic function or a special variable.
type Word struct {
	Kind WordKind
	Name string // in capitals, with its "$" if it has one
	Help string // a sentence
}

// Vocabulary returns the words that the engine can run, by kind and then by name.
func Vocabulary() []Word { return slices.Clone(vocabulary()) }

var vocabulary = sync.OnceValue(func() []Word {
	var words []Word
	for _, command := range syntax.Commands() {
		words = append(words, Word{Command, command.Name, command.Help})
	}
	language := vm.Language(false)
	for _, function := range language.Functions.All() {
		if !function.Missing {
			words = append(words, Word{Function, "$" + function.Name, function.Help})
		}
	}
	for _, special := range language.Specials.All() {
		if !special.Missing {
			words = append(words, Word{SpecialVariable, "$" + special.Name, special.Help})
		}
	}
	slices.SortFunc(words, func(a, b Word) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Name, b.Name)) })
	return words
})
