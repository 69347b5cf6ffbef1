package sourcemap

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"mrewind/engine"
	"mrewind/engine/load"
	"mrewind/engine/observe"
)

// FileState says whether a file still holds a source's text.
type FileState uint8

// The states of a source's file.
const (
	FileSame FileState = iota
	FileChanged
	FileMissing
	FileNone // the source never had a file of its own
)

// File returns a file with the source's text if one is known, and otherwise the
// path that it was recorded from.
func (c *Catalog) File(source *Source) (string, FileState) {
	if !source.Routine {
		return "", FileNone
	}
	state := FileNone
	others := slices.Clone(c.known[source.Name])
	if source.Path != "" {
		if state = compare(source, source.Path); state == FileSame {
			return source.Path, state
		}
		if c.Folder != "" {
			others = append(others, filepath.Join(c.Folder, FileName(source)))
		}
	}
	for _, path := range others {
		if compare(source, path) == FileSame {
			return path, FileSame
		}
	}
	return source.Path, state
}

func compare(source *Source, path string) FileState {
	// A trace can name any path, so only a plain file of a likely size is read.
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return FileMissing
	}
	if info.Size() > 8*int64(len(source.Text()))+1024 {
		return FileChanged
	}
	routine, err := load.ReadRoutine(path)
	if err != nil || !slices.Equal(routine.Lines, source.Lines) {
		return FileChanged
	}
	return FileSame
}

// Read compiles the routine in a file that the user has named, and remembers
// the file for File.
func (c *Catalog) Read(path string) (*Source, error) {
	routine, err := load.ReadRoutine(path)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(c.known[routine.Name], routine.Path) {
		c.known[routine.Name] = append(c.known[routine.Name], routine.Path)
	}
	return compile(routine), nil
}

func compile(routine *load.Routine) *Source {
	outline, _ := engine.Outline(routine)
	return New(0, outline)
}

// Routine returns the newest routine of a name in the trace, or else the one on
// a routine path, which may be nil.
func (c *Catalog) Routine(name string, path load.Routines) (*Source, error) {
	if loaded := c.Routines(name); name != "" && len(loaded) > 0 {
		return loaded[len(loaded)-1], nil
	}
	if path == nil {
		return nil, fmt.Errorf("%w: ^%s is not in the trace", load.ErrNoRoutine, name)
	}
	routine, err := path.Find(name)
	if err != nil {
		return nil, err
	}
	return compile(routine), nil
}

// Locate finds a place such as LABEL+2^ROUTINE. Without a routine it is in
// present, which may be nil.
func (c *Catalog) Locate(place string, present *Source, path load.Routines) (source *Source, line int, err error) {
	where, name, named := strings.Cut(place, "^")
	if source = present; named {
		if source, err = c.Routine(name, path); err != nil {
			return nil, 0, err
		}
	} else if source == nil {
		return nil, 0, errors.New("no routine is running here; write the place as LABEL^ROUTINE")
	}
	label, offset, hasOffset := strings.Cut(where, "+")
	if hasOffset {
		if line, err = strconv.Atoi(offset); err != nil || line < 0 {
			return nil, 0, fmt.Errorf("%s is no place; write it as LABEL+2^ROUTINE", place)
		}
	}
	switch i := slices.IndexFunc(source.outline.Labels, func(l observe.Label) bool { return l.Name == label }); {
	case i >= 0:
		line += source.outline.Labels[i].Line
	case label != "":
		return nil, 0, fmt.Errorf("^%s has no label %s", source.Name, label)
	case !hasOffset:
		line = 1
	}
	if line < 1 || line > len(source.Lines) {
		return nil, 0, fmt.Errorf("%s is outside ^%s, which has %d lines", place, source.Name, len(source.Lines))
	}
	return source, line, nil
}

// Text returns a routine's source in the form that a machine loads.
func Text(source *Source) *load.Routine {
	return &load.Routine{Name: source.Name, Path: source.Path, Dialect: source.outline.Dialect, Lines: source.Lines}
}
