package sourcemap

import (
	"fmt"
	"os"
	"path"
	"strings"
)

// SamePath reports whether two paths name one file. The file need not exist,
// and a path from Windows is compared by its rules on every system, since a
// trace can come from anywhere.
func SamePath(a, b string) bool {
	if a == "" || b == "" {
		return false
	}
	if a == b || isWindowsPath(a) && isWindowsPath(b) && strings.EqualFold(plainWindowsPath(a), plainWindowsPath(b)) {
		return true
	}
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	return os.SameFile(first, second)
}

// isWindowsPath reports whether a path starts at a drive's root or at a share.
func isWindowsPath(p string) bool {
	if len(p) < 3 {
		return false
	}
	letter := p[0] | 0x20
	return 'a' <= letter && letter <= 'z' && p[1] == ':' && (p[2] == '\\' || p[2] == '/') || strings.HasPrefix(p, `\\`)
}

func plainWindowsPath(p string) string {
	return path.Clean(strings.ReplaceAll(strings.TrimPrefix(p, `\\?\`), `\`, "/"))
}

// FileName names a source for a person: by its file's last name, if it had a file.
// It takes either kind of separator, since a trace can come from any system.
func FileName(source *Source) string {
	switch {
	case source.Path != "":
		return source.Path[strings.LastIndexAny(source.Path, `/\`)+1:]
	case source.Routine:
		return "^" + source.Name
	}
	return source.Name
}

// Position is "tax.m:7:22". The source may be nil.
func Position(source *Source, span Span) string {
	if source == nil {
		return "(unknown)"
	}
	return fmt.Sprintf("%s:%d:%d", FileName(source), span.Line, span.Column)
}
