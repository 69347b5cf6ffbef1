package classfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"mrewind/engine/internal/objectscript/macro"
	"mrewind/engine/load"
)

// TestRealCode parses and preprocesses the classes, routines and include files
// under the folder that MREWIND_OBJECTSCRIPT names. IRIS accepts them, so none
// may have a problem.
func TestRealCode(t *testing.T) {
	root := os.Getenv("MREWIND_OBJECTSCRIPT")
	if root == "" {
		t.Skip("set MREWIND_OBJECTSCRIPT to a folder of ObjectScript code")
	}
	files, includes := map[string][]string{}, map[string][]string{}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		kind := filepath.Ext(path)
		if err != nil || entry.IsDir() || kind != ".cls" && kind != ".mac" && kind != ".inc" {
			return err
		}
		data, err := os.ReadFile(path)
		files[path] = strings.Split(load.Decode(data), "\n")
		if header := strings.Fields(files[path][0]); kind == ".inc" && len(header) > 1 && header[0] == "ROUTINE" {
			includes[header[1]] = files[path]
		} else if kind == ".inc" {
			includes[strings.TrimSuffix(entry.Name(), kind)] = files[path]
		}
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d files: %v", len(files), err)
	}
	declaration := regexp.MustCompile(`(?m)^(Class)?Method `)
	comment := regexp.MustCompile(`(?ms)^/\*.*?\*/`)
	methods, unknown := 0, 0
	for path, lines := range files {
		e := macro.New(func(name string) ([]string, error) { return includes[name], nil }, true)
		var problems []macro.Problem
		if filepath.Ext(path) != ".cls" {
			_, problems = e.Expand(lines, 1)
		} else {
			var class *Class
			class, problems = Parse(lines)
			text := comment.ReplaceAllString(strings.Join(lines, "\n"), "")
			if want := len(declaration.FindAllString(text, -1)); len(class.Methods) < want {
				t.Errorf("%s: found %d methods of %d", path, len(class.Methods), want)
			}
			for _, name := range class.Includes {
				if err := e.Include(name); err != nil {
					t.Errorf("%s: %v", path, err)
				}
			}
			for _, m := range class.Methods {
				if m.Language != "" {
					continue
				}
				expanded, more := e.Fork().Expand(bodyOf(lines, m), m.Start.Line)
				problems = append(problems, more...)
				code, braces, known := macro.Code(), 0, true
				for _, line := range expanded {
					for part := range strings.SplitSeq(line.Text, "\n") {
						mask := code(part)
						braces += strings.Count(mask, "{") - strings.Count(mask, "}")
						known = known && !strings.Contains(mask, "$$$")
					}
				}
				if braces != 0 {
					t.Errorf("%s:%d: the braces of %s are out by %d", path, m.Line, m.Name, braces)
				}
				if methods++; !known {
					unknown++
				}
			}
		}
		for _, p := range problems {
			t.Errorf("%s:%d:%d: %s", path, p.Line, p.Column, p.Message)
		}
	}
	t.Logf("%d files, %d methods, of which %d use an unknown macro", len(files), methods, unknown)
}

func bodyOf(lines []string, m Method) []string {
	body := append([]string(nil), lines[m.Start.Line-1:m.End.Line]...)
	body[len(body)-1] = body[len(body)-1][:m.End.Column]
	body[0] = strings.Repeat(" ", m.Start.Column) + body[0][m.Start.Column:]
	return body
}
