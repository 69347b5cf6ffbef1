package vm

import (
	"slices"
	"strings"

	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/text"
	"mrewind/engine/load"
	"mrewind/engine/value"
)

// This file is what a program can learn of the routine path. Each answer is a
// fact, since a run from a trace has no path.

// catalog returns the part of the routines that can do what T does. Routines
// that stand before others say so with an Unwrap method.
func catalog[T any](routines load.Routines) (found T, ok bool) {
	for {
		outer, wraps := routines.(interface{ Unwrap() load.Routines })
		if found, ok = routines.(T); ok || !wraps {
			return found, ok
		}
		routines = outer.Unwrap()
	}
}

// routineNames returns the names of the routines on the path, in order.
func (m *Machine) routineNames() []string {
	if path, ok := catalog[interface{ Names() []string }](m.config.Routines); ok {
		return path.Names()
	}
	return nil
}

// routinePath is $ZROUTINES.
func (m *Machine) routinePath() string {
	var folders []string
	if path, ok := catalog[interface{ Folders() []string }](m.config.Routines); ok {
		folders = path.Folders()
	}
	return m.vars.Stored("$ZROUTINES", m.fact(strings.Join(folders, " ")))
}

// routinesStarting is $VIEW("ROUTINES",start).
func (m *Machine) routinesStarting(a builtin.Arguments) value.Value {
	start := a.Text(1)
	names := strings.Join(slices.DeleteFunc(m.routineNames(), func(name string) bool { return !strings.HasPrefix(name, start) }), " ")
	names = m.fact(names)
	text.CheckLength(int64(len(names)))
	return value.Str(names)
}

// routineFolder is $VIEW("ROUTINEFOLDER",name).
func (m *Machine) routineFolder(a builtin.Arguments) value.Value {
	folder := ""
	if path, ok := catalog[interface{ FolderOf(string) string }](m.config.Routines); ok {
		if folder = path.FolderOf(a.Text(1)); folder != "" {
			folder += "/"
		}
	}
	return value.Str(m.fact(folder))
}
