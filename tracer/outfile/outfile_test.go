package outfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestContentsDecideWhatIsReplaced(t *testing.T) {
	const none = Kind(len(kinds))
	for text, own := range map[string]Kind{
		"\x89MTRACE\n\x01\x00\x00\x00 cut short":            Trace,
		"\x89MTRACE\n\xff\x00\x00\x00":                      Trace,
		"mrewind extract\n01-JAN-2026  10:00:00 ZWR\n":      Globals,
		"; stock\n^a(1)=2\n":                                Globals,
		"label\n01-JAN-2026  10:00:00\n^a(1)\ntext\n":       Globals,
		strings.Repeat("^a=1\n", 100_000):                   Globals,
		"TN:\nSF:a.m\nend_of_record\n":                      Coverage,
		"<!doctype html>\n<head>\n<title>mrewind</title>\n": Page,

		"lib ; a routine\n quit\n":                none,
		" ; only comments\n":                      none,
		"routines: [lib]\n":                       none,
		"01-JAN-2026 met the team\n":              none,
		"^a=1\nand then my notes on it\n":         none,
		"TN: Tennessee\nTX: Texas\n":              none,
		"<!doctype html>\n<title>Notes</title>\n": none,
		"\x89PNG\r\n":                             none,
	} {
		path := filepath.Join(t.TempDir(), "file")
		for kind := range none {
			if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			err := File{Path: path, Kind: kind}.Write([]byte("new"))
			now, _ := os.ReadFile(path)
			if kind == own && (err != nil || string(now) != "new") ||
				kind != own && (err == nil || !strings.Contains(err.Error(), "--force") || string(now) != text) {
				t.Errorf("%s over %.60q gives %v, and leaves %.60q", kinds[kind].name, text, err, now)
			}
			if err := (File{Path: path, Kind: kind, Force: true}).Check(); err != nil {
				t.Errorf("with force: %v", err)
			}
		}
	}
}

func TestPlaces(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"empty", "used"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Link("used", "twin"); err != nil {
		t.Fatal(err)
	}
	for path, allowed := range map[string]bool{
		"new": true, "empty": true, os.DevNull: true,
		".": false, "nowhere/new": false, "empty/new": false, "used": false, "twin": false, "./planned": false,
	} {
		for _, force := range []bool{false, true} {
			if err := (File{Path: path, Force: force, Spare: []string{"", "used", "planned", os.DevNull}}).Check(); (err == nil) != allowed {
				t.Errorf("%s, with force %t: %v", path, force, err)
			}
		}
	}
}
