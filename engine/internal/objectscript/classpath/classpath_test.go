package classpath

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestName(t *testing.T) {
	for _, c := range []struct{ file, spelled, text, want string }{
		{"Order.cls", "Order", "/// Class Wrong\nClass Shop.Order {", "Shop.Order.cls"},
		{"Order.CLS", "Order", "no class line", "Order.cls"},
		// A routine's header can only add to its file's name.
		{"Util.mac", "Util", "ROUTINE Shop.Util [Type=MAC]", "Shop.Util"},
		{"Util.mac", "Util", "ROUTINE %Util", "%Util"}, {"Util.mac", "Util", "ROUTINE Other", "Util"},
		{"Defs.inc", "Defs", "ROUTINE Other [Type=INC]", "Other.inc"},
	} {
		if got := Name(c.file, c.spelled, strings.Split(c.text, "\n")); got != c.want {
			t.Errorf("%s with %q is named %s, want %s", c.file, c.text, got, c.want)
		}
	}
}

func TestRoot(t *testing.T) {
	for file, want := range map[string]string{
		"src/A/B/C.cls": "src", "src/a/B.C.cls": "src", "src/A.B.C.cls": "src", "src/X/B/C.cls": "src/X/B",
	} {
		if got := filepath.ToSlash(Root("A.B.C.cls", filepath.FromSlash(file))); got != want {
			t.Errorf("the root of %s is %s, want %s", file, got, want)
		}
	}
}

func TestCandidatesComeBestFirst(t *testing.T) {
	root := t.TempDir()
	want := []string{"A/B/C.cls", "A/B.C.cls", "A.B.C.cls", "C.cls"}
	for _, file := range append([]string{"A/B/C.mac", "A/C.cls", "X/B/C.cls"}, want...) {
		path := filepath.Join(root, file)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var got []string
	for candidate, err := range Candidates(root, "A.B.C.cls", nil) {
		if err != nil {
			t.Fatal(err)
		}
		file := filepath.ToSlash(candidate.Path[len(root)+1:])
		got = append(got, file)
		if !candidate.Holds([]string{"Class A.B.C"}) || candidate.Holds([]string{"Class X.C"}) {
			t.Errorf("%s does not go by its Class line", file)
		}
		if holds := candidate.Holds(nil); holds != (file != "C.cls") {
			t.Errorf("with no Class line, %s holds the class: %v", file, holds)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
