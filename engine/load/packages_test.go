package load

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestFindInPackages(t *testing.T) {
	long := strings.Repeat("Long", 10)
	for _, c := range []struct {
		name, file, text string
		found            bool
	}{
		{"A.B.C.cls", "A/B/C.cls", "Class A.B.C", true},
		{"A.B.C.cls", "A.B.C.cls", "Class A.B.C", true},
		{"A.B.C.cls", "A/B.C.cls", "Class A.B.C", true},
		{"A.B.C.cls", "C.cls", "/* a\nClass X.C */\n/// Class Y.C\nclass A.B.C{", true},
		{"A.B.C.cls", "C.cls", "Class X.C", false},
		{"A.B.C.cls", "C.cls", "nonsense", false},
		{"A.B.C.cls", "A/B/C.cls", "nonsense", true},
		{"A.B.C.cls", "a/b/c.CLS", "Class A.B.C", true},
		{"a.b.c.cls", "A/B/C.cls", "Class A.B.C", false},
		{"A.B.cls", "A", "a file, where the package's folder would be", false},
		{"%A.B.cls", "_A/B.cls", "Class %A.B", true},
		{"%A.B.cls", "%A.B.cls", "Class %A.B", true},
		{"%A.B.cls", "A/B.cls", "Class %A.B", true},
		{"%A.B.cls", "A/B.cls", "Class A.B", false},
		{long + ".cls", long + ".cls", "Class " + long, true},
		{"Shop.inc", "Shop.inc", "#define A 1", true},
		{"A.B.inc", "A/B.inc", "#define A 1", true},
		{"A.B.inc", "B.inc", "ROUTINE A.B [Type=INC]", true},
		{"A.B.inc", "B.inc", "#define A 1", false},
		{"A.Util", "A/Util.mac", " quit", true},
		{"A.Util", "A/Util.int", " quit", true},
		{"A.Util", "A.Util.mac", " quit", true},
		{"A.Util", "A/Util.m", " quit", false},
		{"Util", "Util.mac", "ROUTINE A.Util", true},
		{"A.B", "A.B.cls", "Class A.B", false},
	} {
		routine, err := pathOf(t, writeFiles(t, c.file, c.text)).Find(c.name)
		if c.found && (err != nil || routine.Name != c.name || routine.Dialect != objectScript) || !c.found && !errors.Is(err, ErrNoRoutine) {
			t.Errorf("Find(%q) with %q in %s = %+v, %v", c.name, c.text, c.file, routine, err)
		}
	}
}

func TestProgramBringsItsPackageRoot(t *testing.T) {
	root := writeFiles(t, "A/B/Main.cls", "Class A.B.Main", "A/Run.mac", "ROUTINE A.Run", "Z/Other.cls", "Class Z.Other")
	for file, want := range map[string]string{"A/B/Main.cls": "A.B.Main.cls", "A/Run.mac": "A.Run"} {
		path := &Path{Dialect: "m"}
		name, err := path.AddProgram(filepath.Join(root, file))
		if name != want || err != nil {
			t.Errorf("AddProgram(%s) = %q, %v", file, name, err)
		}
		if other := wantLines(t, path, "Z.Other.cls", "Class Z.Other"); other.Dialect != objectScript {
			t.Errorf("a class has the dialect %q", other.Dialect)
		}
		if _, err := path.Find("Z.Gone.cls"); err == nil || !strings.Contains(err.Error(), "Z/Gone.cls with --routines") {
			t.Errorf("a missing class gives %v", err)
		}
	}
}

func TestReadRoutinesTakesClassesButNoIncludeFiles(t *testing.T) {
	root := writeFiles(t, "a-draft.cls", "Class Shop.Order", "b.inc", "#define A 1",
		"c.ro", "Export\n%RO on today\nM^INC\n#define A 1\n\nR^MAC\n quit\n\n")
	var names []string
	for routine, err := range ReadRoutines(root) {
		must(t, err)
		names = append(names, routine.Name)
	}
	if !slices.Equal(names, []string{"Shop.Order.cls", "R"}) {
		t.Errorf("got %q", names)
	}
	wantLines(t, pathOf(t, filepath.Join(root, "c.ro")), "M.inc", "#define A 1")
}
