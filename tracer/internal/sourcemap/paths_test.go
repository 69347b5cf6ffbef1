package sourcemap_test

import (
	"os"
	"path/filepath"
	"testing"

	"mrewind/tracer/internal/sourcemap"
)

func TestSamePathBySpelling(t *testing.T) {
	for _, test := range []struct {
		a, b string
		same bool
	}{
		{`C:\My Work\tax.m`, `c:\My Work\tax.m`, true},
		{`C:\My Work\tax.m`, `c:/my work/TAX.M`, true},
		{`C:\My Work\tax.m`, `C:\My Work\old\..\.\tax.m`, true},
		{`C:\My Work\tax.m`, `\\?\c:\My Work\tax.m`, true},
		{`C:\My Work\tax.m`, `D:\My Work\tax.m`, false},
		{`C:\My Work\tax.m`, `C:\MyWork\tax.m`, false},
		{`/no such/tax.m`, `/no such/tax.m`, true},
		{`/no such/tax.m`, `/no such/TAX.m`, false},
		{"", "", false},
	} {
		if sourcemap.SamePath(test.a, test.b) != test.same || sourcemap.SamePath(test.b, test.a) != test.same {
			t.Errorf("%s and %s: want %v", test.a, test.b, test.same)
		}
	}
}

func TestSamePathThroughLinks(t *testing.T) {
	folder, links := t.TempDir(), t.TempDir()
	file, other := filepath.Join(folder, "my tax.m"), filepath.Join(folder, "other.m")
	for _, path := range []string{file, other} {
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, target := range map[string]string{"a folder": folder, "link.m": file} {
		if err := os.Symlink(target, filepath.Join(links, name)); err != nil {
			t.Skip("this account cannot make links:", err)
		}
	}
	for _, linked := range []string{filepath.Join(links, "a folder", "my tax.m"), filepath.Join(links, "link.m")} {
		if !sourcemap.SamePath(linked, file) || sourcemap.SamePath(linked, other) {
			t.Errorf("%s must match %s, and only that", linked, file)
		}
	}
}

func TestPositionInATraceFromAnySystem(t *testing.T) {
	for _, path := range []string{`C:\work\tax.m`, "/work/tax.m"} {
		if got := sourcemap.Position(&sourcemap.Source{Path: path}, sourcemap.Span{Line: 7, Column: 22}); got != "tax.m:7:22" {
			t.Errorf("%s gives %s", path, got)
		}
	}
}
