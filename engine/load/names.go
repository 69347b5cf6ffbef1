package load

import (
	"path/filepath"
	"slices"
	"strings"
)

// maxName is how many characters of a name count, as in GT.M.
const maxName = 31

const objectScript = "objectscript"

// routineExtensions are in order of preference, for a folder that has several
// files of one name.
var routineExtensions = []string{".m", ".mac", ".int"}

func extension(file string) string { return strings.ToLower(filepath.Ext(file)) }

// extensionRank is negative for a file that is not named like a routine.
func extensionRank(file string) int { return slices.Index(routineExtensions, extension(file)) }

func dialectOf(file string) string {
	if extensionRank(file) > 0 || isClassOrInclude(extension(file)) {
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
		if r < 0x80 && (isLetter(byte(r)) || isDigit(byte(r))) {
			return r
		}
		return -1
	}, stem)
	if name == "" || isDigit(name[0]) {
		name = "program" + name
	}
	return significant(name), false
}

// significant cuts a name to the part that counts. ObjectScript's dotted names
// count in full.
func significant(name string) string {
	if len(name) > maxName && !strings.Contains(name, ".") {
		return name[:maxName]
	}
	return name
}

func isName(s string, dotted bool) bool {
	if s == "" || s[0] != '%' && !isLetter(s[0]) {
		return false
	}
	for i := 1; i < len(s); i++ {
		innerDot := dotted && s[i] == '.' && i < len(s)-1
		if !isLetter(s[i]) && !isDigit(s[i]) && !innerDot {
			return false
		}
	}
	return true
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
