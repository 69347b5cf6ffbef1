package syntax

import (
	"strings"
)

// Shape is the syntax of a function's arguments.
type Shape uint8

// The shapes of a function's arguments.
const (
	Values    Shape = iota // expressions
	OnNode                 // a variable, then expressions
	Selection              // condition:value pairs
	LineName               // an entry reference
)

// Keyword is how a command, function or special variable is spelled.
type Keyword struct {
	Name string // in capitals, without a "$"
	// Short is the abbreviation. A name that starts with Z may also be cut
	// anywhere after it.
	Short string
	Help  string
}

// Function is what the parser knows of an intrinsic function.
type Function struct {
	Keyword
	Shape    Shape
	Min, Max int
	Settable bool
	Traits   Traits
	Missing  bool // GT.M has it, and this engine does not
	Index    int  // its row in the machine's table
}

// Special is what the parser knows of a special variable.
type Special struct {
	Keyword
	Settable, Newable bool
	Missing           bool // GT.M has it, and this engine does not
	Index             int  // its row in the machine's table
}

// Language is the vocabulary that a text is parsed with.
type Language struct {
	Functions Words[*Function]
	Specials  Words[*Special]
	UTF8      bool
}

// Words finds things by any spelling of their keyword.
type Words[T any] struct{ bySpelling map[string]T }

// Add enters a keyword. A name or an abbreviation beats a name that was cut.
func (w *Words[T]) Add(k Keyword, thing T) {
	if w.bySpelling == nil {
		w.bySpelling = map[string]T{}
	}
	w.bySpelling[k.Name] = thing
	if k.Short == "" {
		return
	}
	w.bySpelling[k.Short] = thing
	if k.Name[0] != 'Z' || !strings.HasPrefix(k.Name, k.Short) {
		return
	}
	for n := len(k.Short) + 1; n < len(k.Name); n++ {
		if _, taken := w.bySpelling[k.Name[:n]]; !taken {
			w.bySpelling[k.Name[:n]] = thing
		}
	}
}

// Find looks a word up, in either case.
func (w *Words[T]) Find(word string) (thing T, ok bool) {
	var buffer [32]byte
	if len(word) > len(buffer) {
		return thing, false
	}
	for i := range len(word) {
		buffer[i] = word[i]
		if isLetter(word[i]) {
			buffer[i] &^= 'a' - 'A'
		}
	}
	thing, ok = w.bySpelling[string(buffer[:len(word)])]
	return thing, ok
}
