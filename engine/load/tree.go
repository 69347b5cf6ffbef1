package load

import (
	"iter"
	"os"
	"path/filepath"
	"slices"
)

// tree is a place laid out as VistA's sources are, with a folder
// Packages/NAME/Routines for each package. The first package by name wins.
type tree struct {
	path    string // of the folder that holds the packages
	folders []*folder
}

// newTree returns the tree that a folder has or is the Packages of, or nil.
func newTree(root string) *tree {
	t := &tree{path: newFolder(root).path}
	if filepath.Base(t.path) != "Packages" {
		t.path = filepath.Join(t.path, "Packages")
	}
	packages, _ := os.ReadDir(t.path) // most folders have none
	for _, entry := range packages {
		routines := filepath.Join(t.path, entry.Name(), "Routines")
		if info, err := os.Stat(routines); err == nil && info.IsDir() {
			t.folders = append(t.folders, newFolder(routines))
		}
	}
	if t.folders == nil {
		return nil
	}
	return t
}

func (t *tree) String() string { return filepath.Join(t.path, "*", "Routines") }

func (t *tree) find(name string) (*Routine, error) {
	// Asking each folder whether it has changed costs more than reading the file.
	first := max(t.holder(name), 0)
	for _, f := range slices.Concat(t.folders[first:], t.folders[:first]) {
		if routine, err := f.findListed(name); routine != nil || err != nil {
			return routine, err
		}
	}
	return nil, nil
}

// holder returns the index of the first folder that has listed a routine, or -1.
func (t *tree) holder(name string) int {
	return slices.IndexFunc(t.folders, func(f *folder) bool { return f.files[name] != "" })
}

func (t *tree) folderOf(name string) (string, bool) {
	if i := t.holder(name); i >= 0 {
		return t.folders[i].path, true
	}
	return "", false
}

func (t *tree) similar(name string) (other, file string) {
	for _, f := range t.folders {
		if other, file = f.similar(name); other != "" {
			break
		}
	}
	return other, file
}

func (t *tree) names() iter.Seq[string] {
	var names []string
	for _, f := range t.folders {
		names = slices.AppendSeq(names, f.names())
	}
	return slices.Values(names)
}
