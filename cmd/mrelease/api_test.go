package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write testdata/api.txt from the code")

type listedPackage struct{ ImportPath, Name, Dir, Export string }

// listPackages returns the project's packages and all that they import, compiled.
func listPackages(t *testing.T) (list []listedPackage) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", "list", "-pgo=off", "-export", "-deps", "-json=ImportPath,Name,Dir,Export", "mrewind/...")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	for decoder := json.NewDecoder(bytes.NewReader(out)); err == nil && decoder.More(); {
		list = append(list, listedPackage{})
		err = decoder.Decode(&list[len(list)-1])
	}
	if err != nil {
		t.Fatal(err)
	}
	return list
}

// Each line of testdata/api.txt is a promise once it has been released: it may
// never go or change, and an interface there may never gain a method.
func TestTheExportedNamesAreThoseListed(t *testing.T) {
	list, exports := listPackages(t), map[string]string{}
	for _, p := range list {
		exports[p.ImportPath] = p.Export
		// Go reuses a test's result until a folder that it has opened changes.
		if _, err := os.ReadDir(p.Dir); err != nil {
			t.Fatal(err)
		}
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var got []string
	for _, p := range list {
		if !strings.HasPrefix(p.ImportPath, "mrewind/") || p.Name == "main" || strings.Contains(p.ImportPath, "/internal") {
			continue
		}
		pkg, err := compiled.Import(p.ImportPath)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			got = append(got, describe(strings.TrimPrefix(p.ImportPath, "mrewind/")+".", pkg.Scope().Lookup(name))...)
		}
	}
	slices.Sort(got)
	if *update {
		if err := os.WriteFile("testdata/api.txt", []byte(strings.Join(got, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	listed, err := os.ReadFile("testdata/api.txt")
	if err != nil {
		t.Fatal(err)
	}
	want := strings.Split(strings.TrimSpace(string(listed)), "\n")
	for _, line := range want {
		if !slices.Contains(got, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	for _, line := range got {
		if !slices.Contains(want, line) {
			t.Errorf("new, so unexport it or promise it with -update: %s", line)
		}
	}
}

// describe gives a line for an exported name, and for each of its fields and
// methods. Those of an alias count, wherever its type is declared.
func describe(prefix string, object types.Object) (lines []string) {
	if !object.Exported() {
		return nil
	}
	name := prefix + object.Name()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprint(name, " ", spell(object.Type()), " = ", object.Val())}
	case *types.TypeName:
		members := object.Type()
		switch underlying := members.Underlying().(type) {
		case *types.Struct:
			lines, members = []string{name + " struct"}, types.NewPointer(members)
			for field := range underlying.Fields() {
				lines = append(lines, describe(name+".", field)...)
			}
		case *types.Interface:
			lines = []string{name + " interface"}
		default:
			lines, members = []string{name + " " + spell(underlying)}, types.NewPointer(members)
		}
		for method := range types.NewMethodSet(members).Methods() {
			lines = append(lines, describe(name+".", method.Obj())...)
		}
		return lines
	}
	return []string{name + " " + spell(object.Type())}
}

// spell leaves out what may change freely: packages, and the names of parameters.
func spell(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var list []*types.Var
			for v := range tuple.Variables() {
				list = append(list, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(list...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	}
	return types.TypeString(t, func(*types.Package) string { return "" })
}
