package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mrewind/engine/internal/lexical"
)

// A class or an include file goes by its name and its extension: Shop.Order.cls.
const (
	classExtension   = ".cls"
	includeExtension = ".inc"
)

// splitKind takes the extension off the name of a class or an include file. A
// routine's name has none.
func splitKind(name string) (stem, kind string) {
	if kind = filepath.Ext(name); kind == classExtension || kind == includeExtension {
		return strings.TrimSuffix(name, kind), kind
	}
	return name, ""
}

func isClassOrInclude(name string) bool {
	_, kind := splitKind(name)
	return kind != ""
}

var (
	classLine     = lexical.Regexp(`^\s*(?i:class)\s+([%\pL][\pL\d.]*)`)
	headerLine    = lexical.Regexp(`^ROUTINE[ \t]+([%\pL][\pL\d.]*)[ \t]*(\[.*\])?[ \t]*$`)
	classComments = lexical.Regexp(`(?s)/\*.*?\*/|//[^\n]*`)
)

// declaredName returns the name that an ObjectScript file gives itself, in its
// Class line or its export header, or "".
func declaredName(file string, lines []string) string {
	pattern, candidates := headerLine, lines[:min(1, len(lines))]
	if extension(file) == classExtension {
		pattern, candidates = classLine, strings.Split(classComments().ReplaceAllString(strings.Join(lines, "\n"), ""), "\n")
	}
	for _, line := range candidates {
		if match := pattern().FindStringSubmatch(line); match != nil {
			return match[1]
		}
	}
	return ""
}

// scriptName returns the name of what an ObjectScript file holds. A routine's
// header can only add the package, or the %, that the file's name leaves out.
func scriptName(file string, lines []string) string {
	name, _ := routineName(file)
	declared := declaredName(file, lines)
	_, kind := splitKind(extension(file))
	if declared != "" && (kind != "" || declared == "%"+name || strings.HasSuffix(declared, "."+name)) {
		name = declared
	}
	return name + kind
}

// packageRoot returns the folder above the folders of a file's package, or the
// file's own folder if it is not in those.
func packageRoot(routine *Routine) string {
	stem, _ := splitKind(routine.Name)
	parts := strings.Split(stem, ".")
	home := filepath.Dir(routine.Path)
	root := home
	inFileName := min(len(parts), max(1, strings.Count(filepath.Base(routine.Path), ".")))
	for _, part := range slices.Backward(parts[:len(parts)-inFileName]) {
		if spelled, _ := spells(filepath.Base(root), part); !spelled {
			return home
		}
		root = filepath.Dir(root)
	}
	return root
}

// spells reports whether a file or folder's name stands for part of a name. It is
// sure unless it leaves out a % or is in another letter case.
func spells(entry, part string) (spelled, sure bool) {
	if entry == part || entry == strings.Replace(part, "%", "_", 1) {
		return true, true
	}
	return strings.EqualFold(strings.TrimLeft(entry, "%_"), strings.TrimPrefix(part, "%")), false
}

// packageSearch looks in and below one folder for a name that may have a package.
type packageSearch struct {
	name, stem string
	extensions []string
}

// findInPackages finds A.B.C as A/B/C, A/B.C or A.B.C. A class or an include file
// may also be plain C, if it declares the whole name.
func findInPackages(root, name string) (*Routine, error) {
	stem, kind := splitKind(name)
	search := packageSearch{name, stem, []string{kind}}
	if kind == "" {
		search.extensions = routineExtensions[1:]
	}
	routine, err := search.in(root, stem, true)
	if dot := strings.LastIndexByte(stem, '.'); routine == nil && err == nil && kind != "" && dot >= 0 {
		return search.in(root, stem[dot+1:], false)
	}
	return routine, err
}

// in looks in a folder for the rest of the name. Unless its path is sure, a file
// must declare the name.
func (s packageSearch) in(folder, rest string, sure bool) (*Routine, error) {
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, fileError(folder, err)
	}
	first, others, nested := strings.Cut(rest, ".")
	for _, entry := range entries {
		if spelled, exact := spells(entry.Name(), first); nested && spelled && isFolder(folder, entry) {
			if routine, err := s.in(filepath.Join(folder, entry.Name()), others, sure && exact); routine != nil || err != nil {
				return routine, err
			}
		}
	}
	for _, kind := range s.extensions {
		for _, entry := range entries {
			file := entry.Name()
			spelled, exact := spells(strings.TrimSuffix(file, filepath.Ext(file)), rest)
			if !spelled || extension(file) != kind || isFolder(folder, entry) {
				continue
			}
			if routine, err := s.read(filepath.Join(folder, file), sure && exact); routine != nil || err != nil {
				return routine, err
			}
		}
	}
	return nil, nil
}

// read returns the file's routine, unless it turns out to be something else.
func (s packageSearch) read(file string, sure bool) (*Routine, error) {
	routine, err := readListed(file)
	if err != nil {
		return nil, err
	}
	declared := declaredName(file, routine.Lines)
	if declared != s.stem && (!sure || declared != "" && extension(file) == classExtension) {
		return nil, nil
	}
	routine.Name = s.name
	return routine, nil
}

// isFolder follows a link.
func isFolder(parent string, entry fs.DirEntry) bool {
	info, err := os.Stat(filepath.Join(parent, entry.Name()))
	return err == nil && info.IsDir()
}

// missingInPackages is the error for a class or an include file.
func missingInPackages(name string, looked []string) error {
	stem, kind := splitKind(name)
	file := strings.ReplaceAll(strings.Replace(stem, "%", "_", 1), ".", "/") + kind
	if len(looked) > 0 {
		name += " is not in " + strings.Join(looked, ", ")
	}
	return fmt.Errorf("%w: %s; name the folder that has %s with --routines", ErrNoRoutine, name, file)
}
