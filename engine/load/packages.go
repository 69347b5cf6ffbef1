package load

import (
	"fmt"
	"strings"

	"mrewind/engine/internal/objectscript/classpath"
)

// findInPackages finds a class, an include file or a routine with dots in its
// name, in and below a folder.
func findInPackages(root, name string) (*Routine, error) {
	for candidate, err := range classpath.Candidates(root, name, routineExtensions[1:]) {
		if err != nil {
			return nil, fileError(candidate.Path, err)
		}
		routine, err := readListed(candidate.Path)
		if err != nil {
			return nil, err
		}
		if candidate.Holds(routine.Lines) {
			routine.Name = name
			return routine, nil
		}
	}
	return nil, nil
}

// missingInPackages is the error for a class or an include file.
func missingInPackages(name string, looked []string) error {
	file := classpath.File(name)
	if len(looked) > 0 {
		name += " is not in " + strings.Join(looked, ", ")
	}
	return fmt.Errorf("%w: %s; name the folder that has %s with --routines", ErrNoRoutine, name, file)
}
