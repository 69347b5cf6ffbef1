package load

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
)

func TestTreeOfPackages(t *testing.T) {
	root := writeFiles(t, "top.m", "top", "Packages/Kernel/Routines/XUS.m", "kernel", "Packages/Kernel/Globals/G.m", "no routine",
		"Packages/VA FileMan/Routines/XUS.m", "later", "Packages/VA FileMan/Routines/_DT.m", "fileman", "Packages/README", "")
	fileMan := filepath.Join(root, "Packages", "VA FileMan", "Routines")
	for _, named := range []string{root, filepath.Join(root, "Packages")} {
		path := pathOf(t, named)
		wantLines(t, path, "%DT", "fileman")
		wantLines(t, path, "XUS", "kernel")
		_, err := path.Find("G")
		wantError(t, err, filepath.Join("Packages", "*", "Routines"))
		_, err = path.Find("xus")
		wantError(t, err, "letter case", "XUS.m")
	}
	path := pathOf(t, root)
	if got := path.Names(); !slices.Equal(got, []string{"%DT", "XUS", "top"}) {
		t.Errorf("the names are %q", got)
	}
	for name, want := range map[string]string{"%DT": fileMan, "top": root, "G": ""} {
		if got := path.FolderOf(name); got != want {
			t.Errorf("%s is in %q, want %q", name, got, want)
		}
	}
	writeFile(t, filepath.Join(fileMan, "DINEW.m"), "made by the program")
	wantLines(t, path, "DINEW", "made by the program")
}

func TestMissingRoutineNamesFewPlaces(t *testing.T) {
	root, path := t.TempDir(), new(Path)
	for i := range 100 {
		must(t, path.AddSearchList(filepath.Join(filepath.Base(root), fmt.Sprint("place", i))))
	}
	_, err := path.Find("none")
	wantError(t, err, "place0, ", "place1, or 98 other places;")
}
