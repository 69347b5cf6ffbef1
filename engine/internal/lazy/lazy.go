// Package lazy puts off work that most runs never need, and that would otherwise
// be a part of every start.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that compiles a valid expression when first called.
func Regexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
