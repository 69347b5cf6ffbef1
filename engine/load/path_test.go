package load

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func wantLines(t *testing.T, path *Path, name string, lines ...string) *Routine {
	t.Helper()
	routine, err := path.Find(name)
	must(t, err)
	if routine.Name != name || !slices.Equal(routine.Lines, lines) {
		t.Errorf("Find(%q) = %s with %q, want %q", name, routine.Name, routine.Lines, lines)
	}
	return routine
}

func pathOf(t testing.TB, entries ...string) *Path {
	t.Helper()
	path := new(Path)
	for _, entry := range entries {
		must(t, path.Add(entry))
	}
	return path
}

func TestReadRoutineNamesItAfterItsFile(t *testing.T) {
	for file, want := range map[string][2]string{
		"tax.m": {"tax"}, "_ZIS.m": {"%ZIS"}, "%ut.m": {"%ut"}, "OLD.M": {"OLD"}, "script": {"script"},
		"my-prog.m": {"myprog"}, "prog.txt": {"prog"}, "01 intro.m": {"program01intro"}, "é.m": {"program"},
		"a.b.m": {"ab"}, "My.Util.mac": {"My.Util", objectScript}, "x.int": {"x", objectScript},
		strings.Repeat("a", 40) + ".m": {strings.Repeat("a", 31)},
	} {
		path := filepath.Join(writeFiles(t, file, "a\t;x \r\n\r\n quit"), file)
		got, err := ReadRoutine(path)
		must(t, err)
		if got.Name != want[0] || got.Dialect != want[1] || got.Path != path || !slices.Equal(got.Lines, []string{"a\t;x ", "", " quit"}) {
			t.Errorf("%s: got %+v, want %q", file, got, want)
		}
	}
}

func TestFirstPlaceWins(t *testing.T) {
	one := writeFiles(t, "a.m", "one", "a.mac", "mac", "_p.m", "underscore", "%p.m", "percent", "b.m/x", "", "empty.m", "")
	two := writeFiles(t, "a.m", "two", "b.m", "two", "c.int", "int")
	path := pathOf(t, one, two, one)
	wantLines(t, path, "a", "one")
	wantLines(t, path, "b", "two")
	wantLines(t, path, "%p", "underscore")
	wantLines(t, path, "empty")
	if got := wantLines(t, path, "c", "int"); got.Dialect != objectScript {
		t.Errorf("c.int has dialect %q", got.Dialect)
	}
	if got := path.Folders(); !slices.Equal(got, []string{one, two}) {
		t.Errorf("Folders() = %q", got)
	}
	path.Dialect = objectScript
	if got := wantLines(t, path, "a", "one"); got.Dialect != objectScript {
		t.Errorf("the path's dialect gave %q", got.Dialect)
	}
}

func TestMissingRoutine(t *testing.T) {
	dir := writeFiles(t, "in/Hello.m", " quit", "outside.m", " quit")
	path := pathOf(t, filepath.Join(dir, "in"))
	for name, want := range map[string]string{
		"HELLO":      "only in letter case from ^Hello, in " + filepath.Join(dir, "in", "Hello.m"),
		"%none":      "is not in " + filepath.Join(dir, "in") + "; name the folder that has _none.m",
		"../outside": "is not in",
	} {
		_, err := path.Find(name)
		if !errors.Is(err, ErrNoRoutine) {
			t.Errorf("%s: got %v", name, err)
		}
		wantError(t, err, want)
	}
	wantError(t, path.Add(filepath.Join(dir, "nowhere")), "cannot read", "nowhere")
}

func TestFindSeesChanges(t *testing.T) {
	dir := writeFiles(t, "a.m", "old")
	path := pathOf(t, dir)
	wantLines(t, path, "a", "old")
	before, err := os.Stat(dir)
	must(t, err)
	writeFile(t, filepath.Join(dir, "a.m"), "new")
	writeFile(t, filepath.Join(dir, "b.m"), "made")
	must(t, os.Chtimes(dir, before.ModTime(), before.ModTime()))
	wantLines(t, path, "a", "new")
	wantLines(t, path, "b", "made")
	must(t, os.Remove(filepath.Join(dir, "a.m")))
	if _, err := path.Find("a"); !errors.Is(err, ErrNoRoutine) {
		t.Errorf("a removed routine gave %v", err)
	}
}

func TestAddProgram(t *testing.T) {
	dir := writeFiles(t, "my-prog.m", "program", "myprog.m", "library", "prog.txt", "text", "prog.m", "hidden")
	path := pathOf(t, writeFiles(t, "myprog.m", "far away"))
	name, err := path.AddProgram(filepath.Join(dir, "my-prog.m"))
	must(t, err)
	wantLines(t, path, name, "program")
	wantLines(t, path, "myprog", "library")
	_, err = path.AddProgram(filepath.Join(dir, "prog.txt"))
	must(t, err)
	wantLines(t, path, "prog", "text")
}

const gtmExport = "my label\nGT.M 19-DEC-2026 18:50:14\n%bar\n%bar ;é\n \n quit\n\nfoo\nfoo\n\tquit\n\n\n"

func TestExports(t *testing.T) {
	for form, saved := range savedForms(gtmExport) {
		t.Run(form, func(t *testing.T) {
			file := filepath.Join(writeFiles(t, "all.txt", saved), "all.txt")
			path := pathOf(t, file)
			wantLines(t, path, "%bar", "%bar ;é", " ", " quit")
			if got := wantLines(t, path, "foo", "foo", "\tquit"); got.Path != "" || got.Export != file || got.Offset != 8 {
				t.Errorf("got %+v", got)
			}
		})
	}
	dir := writeFiles(t,
		"cache.txt", "Cache for Windows^INT^^~Format=Cache.S~^RAW\n%RO on 1 May 2020 9:00 AM\n"+
			"A.B^MAC^^65000,1^0\n write 1\n\nmacros^INC^^1^0\n#define X 1\n\nC^INT^1^65000,1^0\n quit\n\n\n",
		"feed.ro", "\n\nF\n write 1\n\f\nG\n quit\n\f\n",
		"stripped.ro", "\n\nS\n write 1\n\nnext quit\n\nT\n quit",
		"padded.ro", "l  \nd  \nP  \n quit  \n  \nQ  \n halt  \n  \n",
		"bad.ro", "\n\nA\n quit\n\nno-name\n quit\n",
		"none.ro", "label\n")
	path := new(Path)
	for _, file := range []string{"cache.txt", "feed.ro", "stripped.ro", "padded.ro"} {
		must(t, path.Add(filepath.Join(dir, file)))
	}
	if got := wantLines(t, path, "A.B", " write 1"); got.Dialect != objectScript {
		t.Errorf("a MAC routine has dialect %q", got.Dialect)
	}
	wantLines(t, path, "C", " quit")
	wantLines(t, path, "F", " write 1")
	wantLines(t, path, "G", " quit")
	wantLines(t, path, "S", " write 1", "", "next quit")
	wantLines(t, path, "T", " quit")
	wantLines(t, path, "Q", " halt  ")
	_, err := path.Find("macros")
	wantError(t, err, "is not in", "cache.txt")
	_, err = path.Find("c")
	wantError(t, err, "letter case", "cache.txt")
	wantError(t, path.Add(filepath.Join(dir, "bad.ro")), "bad.ro:6:", "no-name")
	wantError(t, path.Add(filepath.Join(dir, "none.ro")), "holds no routines")
	_, err = path.AddProgram(filepath.Join(dir, "cache.txt"))
	wantError(t, err, "%RO export", "^A.B")
}

func TestReadRoutines(t *testing.T) {
	dir := writeFiles(t, "a.m", "", "b.ro", "", "c.ro", gtmExport, "notes.txt", "", "sub/d.m", "", ".git/e.m", "", "._a.m", "")
	var got []string
	for routine, err := range ReadRoutines(dir) {
		if err != nil {
			got = append(got, "error")
		} else {
			got = append(got, routine.Name)
		}
	}
	if want := []string{"a", "error", "%bar", "foo", "d"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSearchList(t *testing.T) {
	getenv := func(name string) string { return map[string]string{"dist": "gtm"}[name] }
	for list, want := range map[string]string{
		"":                             "",
		" . lib ":                      ". lib",
		"o(a b) c":                     "a b c",
		"o*( a* b ) p() c*":            "a b c",
		"x/app.so $dist/libgtmutil.so": "gtm",
		"o(${dist}/r)":                 "gtm/r",
	} {
		got, err := sourceFolders(list, getenv)
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%q gave %q, %v; want %q", list, got, err, want)
		}
	}
	for _, list := range []string{"o(a", "a)", "(a)", "o(a(b))"} {
		wantError(t, new(Path).AddSearchList(list), "parenthesis", list)
	}
	t.Chdir(writeFiles(t, "r/a.m", "found"))
	path := new(Path)
	must(t, path.AddSearchList("gone o(r)"))
	wantLines(t, path, "a", "found")
}

func BenchmarkFirstFindInLargeFolder(b *testing.B) {
	dir := b.TempDir()
	for i := range 34_000 {
		must(b, os.WriteFile(filepath.Join(dir, fmt.Sprintf("R%d.m", i)), nil, 0o600))
	}
	for b.Loop() {
		_, err := pathOf(b, dir).Find("R17")
		must(b, err)
	}
}
