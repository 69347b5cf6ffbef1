package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const moduleRoot = "../.."

// below lists the other top folders that each may import.
var below = map[string][]string{
	"cmd":       {"dap", "configs", "tracer", "engine"},
	"dap":       {"configs", "tracer", "engine"},
	"configs":   {"tracer", "engine"},
	"tracer":    {"engine", "snapshots"},
	"engine":    {},
	"snapshots": {},
}

func holdsNoPackages(folder string) bool {
	return folder[0] == '.' || folder[0] == '_' || folder == "testdata" || folder == "node_modules"
}

func TestImportsRunOneWay(t *testing.T) {
	module, checked := os.DirFS(moduleRoot), 0
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && holdsNoPackages(entry.Name()):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join(moduleRoot, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		from, _, _ := strings.Cut(name, "/")
		allowed, known := below[from]
		if !known {
			t.Errorf("%s is in a folder that has no place in the order of imports", name)
		}
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			inside, ours := strings.CutPrefix(imported, "mrewind/")
			to, _, _ := strings.Cut(inside, "/")
			if imported == "C" || ours && to != from && !slices.Contains(allowed, to) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
		checked++
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}
