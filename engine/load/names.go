package load

import (
	"path/filepath"
	"slices"
	"strings"

	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/objectscript/classpath"
)

const objectScript = "objectscript"

// routineExtensions are in order of preference, for a folder that has several
// files of one name.
var routineExtensions = []string{".m", ".mac", ".int"}

func extension(file string) string { return strings.ToLower(filepath.Ext(file)) }

// extensionRank is negative for a file that is not named like a routine.
func extensionRank(file string) int { return slices.Index(routineExtensions, extension(file)) }

func dialectOf(file string) string {
	if extensionRank(file) > 0 || classpath.IsClassOrInclude(extension(file)) {
		return objectScript
	}
	return ""
}

// routineName returns the name of the routine in a file, and whether the
// file's name spells it with nothing left out or added.
func routineName(file string) (name string, exact bool) {
	base := filepath.Base(file)
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	if strings.HasPrefix(stem, "_") {
		stem = "%" + stem[1:]
	}
	dotted := dialectOf(file) == objectScript
	if isName(stem, dotted) {
		return significant(stem), true
	}
	name = strings.Map(func(r rune) rune {
		if r < 0x80 && lexical.IsAlphanumeric(byte(r)) {
			return r
		}
		return -1
	}, stem)
	if name == "" || lexical.IsDigit(name[0]) {
		name = "program" + name
	}
	return significant(name), false
}

// significant cuts a name to the part that counts. ObjectScript's dotted names
// count in full.
func significant(name string) string {
	if len(name) > lexical.NameLength && !strings.Contains(name, ".") {
		return name[:lexical.NameLength]
	}
	return name
}

func isName(s string, dotted bool) bool {
	if s == "" || !lexical.IsNameStart(s[0]) {
		return false
	}
	for i := 1; i < len(s); i++ {
		innerDot := dotted && s[i] == '.' && i < len(s)-1
		if !lexical.IsAlphanumeric(s[i]) && !innerDot {
			return false
		}
	}
	return true
}
