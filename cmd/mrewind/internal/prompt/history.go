package prompt

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
)

// history is the path of a file of past lines, or "" if there can be none. A
// line is added as soon as it is typed, so several prompts can share the file.
// It is a convenience, so a fault in it is never reported.
type history string

// openHistory gives an editor the lines of a file, and cuts a long file down.
func openHistory(name string, editor *liner.State) history {
	cache, err := os.UserCacheDir()
	folder := filepath.Join(cache, "mrewind")
	if err != nil || os.MkdirAll(folder, 0o700) != nil {
		return ""
	}
	path := filepath.Join(folder, name+".history")
	data, _ := os.ReadFile(path)
	lines := strings.FieldsFunc(string(data), func(c rune) bool { return c == '\n' })
	latest := lines[max(0, len(lines)-liner.HistoryLimit):]
	for _, line := range latest {
		editor.AppendHistory(line)
	}
	if len(lines) > 2*len(latest) {
		_ = os.WriteFile(path, []byte(strings.Join(latest, "\n")+"\n"), 0o600)
	}
	return history(path)
}

func (h history) add(line string) {
	if f, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = f.WriteString(line + "\n")
		_ = f.Close()
	}
}
