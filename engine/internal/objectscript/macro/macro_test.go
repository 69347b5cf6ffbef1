package macro

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func include(name string) ([]string, error) {
	data, err := os.ReadFile(filepath.Join("testdata", name+".inc"))
	if err != nil {
		return nil, errors.New("no such file")
	}
	return splitLines(string(data)), nil
}

func splitLines(text string) []string {
	return strings.Split(strings.TrimSuffix(strings.ReplaceAll(text, "\r", ""), "\n"), "\n")
}

// TestFiles expands each .mac and .int file. Under a line of source, a line that
// starts with => has its Text, with ¶ for a line feed, and one with !! has its
// problem. A line with no => must give no text, and not be Counted.
func TestFiles(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.[mi][an][ct]")
	for _, file := range files {
		if filepath.Ext(file) == ".inc" {
			continue
		}
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		want := splitLines(string(data))
		var source, got []string
		for _, line := range want {
			if !strings.HasPrefix(line, "=>") && !strings.HasPrefix(line, "!!") {
				source = append(source, line)
			}
		}
		lines, problems := New(include, filepath.Ext(file) == ".mac").Expand(source, 1)
		for i, line := range lines {
			if got = append(got, source[i]); line.Counted || line.Text != "" {
				got = append(got, "=>"+strings.ReplaceAll(line.Text, "\n", "¶"))
			}
			for _, p := range problems {
				if p.Line == i+1 {
					got = append(got, fmt.Sprintf("!!%d: %s", p.Column, p.Message))
				}
			}
		}
		for i := range max(len(got), len(want)) {
			if i >= len(got) || i >= len(want) || got[i] != want[i] {
				t.Errorf("%s:%d: got %q", file, i+1, got[min(i, len(got)):min(i+1, len(got))])
				break
			}
		}
	}
}

func TestColumns(t *testing.T) {
	for _, c := range []struct{ source, part, want string }{
		{` set a=$$$ISERR(sc)+b`, "set", "set"},
		{` set a=$$$ISERR(sc)+b`, "a=", "a="},
		{` set a=$$$ISERR(sc)+b`, "sc", "$$$ISERR(sc)"},
		{` set a=$$$ISERR(sc)+b`, "+b", "+b"},
		{` quit $$$OK`, "quit 1", "quit $$$OK"},
		{` w /* é */ $$$YES,$$$NO,x`, "0,x", "$$$NO,x"},
		{`  #dim n As %Integer = $$$OK+2`, "set n=1+2", "#dim n As %Integer = $$$OK+2"},
		{`#dim n = 5`, "n", "n"},
	} {
		lines, _ := New(nil, true).Expand([]string{c.source}, 1)
		at := strings.Index(lines[0].Text, c.part)
		if got := c.source[lines[0].Column(at, false):lines[0].Column(at+len(c.part), true)]; got != c.want {
			t.Errorf("%q in %q comes from %q, want %q", c.part, lines[0].Text, got, c.want)
		}
	}
}

func TestForkKeepsItsOwnDefinitions(t *testing.T) {
	class := New(include, true)
	if err := class.Include("Shop"); err != nil {
		t.Fatal(err)
	}
	class.Fork().Expand([]string{" #undef Rate", " #define OK 2"}, 10)
	lines, problems := class.Fork().Expand([]string{" w $$$Rate,$$$OK", " #endif"}, 20)
	if lines[0].Text != " w 20,1" || len(problems) != 1 || problems[0].Line != 21 {
		t.Errorf("got %q and %v", lines[0].Text, problems)
	}
}

func TestGrowthIsBounded(t *testing.T) {
	source := []string{"#define M0 x"}
	for i := range 50 {
		source = append(source, fmt.Sprintf("#define M%d $$$M%d+$$$M%[2]d", i+1, i))
	}
	_, problems := New(nil, true).Expand(append(source, " w $$$M50"), 1)
	if len(problems) != 1 || problems[0].Message != errTooLarge.Error() {
		t.Errorf("got %v", problems)
	}
}

func FuzzExpand(f *testing.F) {
	f.Add("#define A(%x) %x ##continue\n w 1\n $$$A(\n[\"\\\"\"]) /*\n*/ &sql(a)\n#if 1+(2)\n#dim a,b As c=##quote(d)\n#else\n#endif")
	f.Fuzz(func(t *testing.T, text string) {
		source := strings.Split(text, "\n")
		lines, _ := New(nil, true).Expand(source, 1)
		for i, line := range lines {
			for offset := range min(len(line.Text), 500) + 1 {
				if from, to := line.Column(offset, false), line.Column(offset, true); min(from, to) < 0 || max(from, to) > len(source[i]) {
					t.Fatalf("offset %d of %q is at %d..%d in %q", offset, line.Text, from, to, source[i])
				}
			}
		}
	})
}
