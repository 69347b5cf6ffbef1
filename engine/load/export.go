package load

import (
	"fmt"
	"strings"

	"mrewind/engine/internal/lexical"
	"mrewind/engine/internal/objectscript/classpath"
)

// A %RO export has two lines of header. Then each routine is a line with its
// name, its own lines, and an empty line. A routine's empty lines are written
// as one space, unless a form feed ends each routine. Caché adds to the name:
// NAME^TYPE^..., where the type is INT, MAC or INC.
const exportHeaderLines = 2

func isExportName(file string) bool {
	switch extension(file) {
	case ".ro", ".rsa", ".rtn", ".rou":
		return true
	}
	return false
}

// hasExportHeader knows an export by a header that cannot be M code.
func hasExportHeader(lines []string) bool {
	if len(lines) <= exportHeaderLines || exportedName(lines[exportHeaderLines]) == "" {
		return false
	}
	for _, writer := range []string{"GT.M ", "%RO on "} {
		if strings.HasPrefix(lines[1], writer) {
			return true
		}
	}
	stamp := strings.TrimPrefix(lines[1], "YottaDB ")
	return strings.Contains(lines[0], "^~Format=") || startsWithDate(stamp)
}

// exportedName returns the name on a routine's opening line, or "".
func exportedName(line string) string {
	name, _, typed := strings.Cut(trimBlanks(line), "^")
	if !isName(name, typed) {
		return ""
	}
	return significant(name)
}

func parseExport(path string, lines []string) ([]*Routine, error) {
	var routines []*Routine
	for i := exportHeaderLines; i < len(lines); {
		opening := strings.TrimPrefix(lines[i], "\f")
		if trimBlanks(opening) == "" {
			i++
			continue
		}
		name := exportedName(opening)
		if name == "" {
			return nil, fmt.Errorf("%s:%d: a %%RO export has a routine's name here, not %s", path, i+1, excerpt(lines[i]))
		}
		// Blanks that an editor left after the name are on the empty lines too.
		end := endOfRoutine(lines, i+1, opening[len(trimBlanks(opening)):])
		routine := &Routine{Name: name, Lines: lines[i+1 : end : end], Export: path, Offset: i + 1}
		i = end
		if pieces := strings.Split(trimBlanks(opening), "^"); len(pieces) > 1 {
			switch strings.ToUpper(pieces[1]) {
			case "MAC", "INT":
				routine.Dialect = objectScript
			case "INC":
				routine.Name, routine.Dialect = name+classpath.IncludeExtension, objectScript
			}
		}
		routines = append(routines, routine)
	}
	if len(routines) == 0 {
		return nil, fmt.Errorf("%s holds no routines; a %%RO export has two lines of header, and then each routine's name and lines", path)
	}
	return routines, nil
}

// endOfRoutine returns the index of the line that ends the routine at start.
func endOfRoutine(lines []string, start int, padding string) int {
	for i := start; i < len(lines); i++ {
		if strings.HasPrefix(lines[i], "\f") {
			return i
		}
		if lines[i] != "" && lines[i] != padding {
			continue
		}
		// An editor may have stripped the space from a routine's empty line.
		// Code after it cannot be the name of the next routine.
		next := i + 1
		for next < len(lines) && trimBlanks(lines[next]) == "" {
			next++
		}
		if next == len(lines) || !strings.ContainsAny(trimBlanks(lines[next]), " \t;") {
			return i
		}
		i = next - 1
	}
	return len(lines)
}

func trimBlanks(s string) string {
	for s != "" && (s[len(s)-1] == ' ' || s[len(s)-1] == '\t') {
		s = s[:len(s)-1]
	}
	return s
}

// startsWithDate knows the stamps of export tools: 09-NOV-2018, 11/9/2018 and
// 2018-11-09.
func startsWithDate(s string) bool {
	word, _, _ := strings.Cut(s, " ")
	return word != "" && lexical.IsDigit(word[0]) && (strings.Count(word, "-") == 2 || strings.Count(word, "/") == 2)
}

// excerpt quotes the start of a line for a message.
func excerpt(line string) string {
	const most = 60
	if len(line) > most {
		return fmt.Sprintf("%#q...", line[:most])
	}
	return fmt.Sprintf("%#q", line)
}
