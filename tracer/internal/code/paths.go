package code

import (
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
