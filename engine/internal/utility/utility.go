// Package utility has the % routines that applications expect of GT.M. They are
// written in M, to the same entry points and variables as GT.M's.
package utility

import (
	"embed"
	"slices"
	"strings"

	"mrewind/engine/load"
)

//go:embed routines/*.m
var routines embed.FS

// Find returns a built-in routine, or nil.
func Find(name string) *load.Routine {
	stem, system := strings.CutPrefix(name, "%")
	if !system {
		return nil
	}
	text, err := routines.ReadFile("routines/_" + stem + ".m")
	if err != nil {
		return nil
	}
	return &load.Routine{Name: name, Lines: strings.Split(strings.TrimSuffix(load.Decode(text), "\n"), "\n")}
}

// Replaces reports whether a routine is GT.M's own copy of a built-in one, and
// can work only there: it reads GT.M's memory.
func Replaces(found *load.Routine) bool {
	return found.Name == "%PEEKBYNAME" &&
		slices.ContainsFunc(found.Lines, func(line string) bool { return strings.Contains(strings.ToUpper(line), "$ZPEEK(") })
}
