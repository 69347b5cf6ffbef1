package termtext

import (
	"strings"
	"testing"
)

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"plain \\ \"é\" 日本\t": "plain \\ \"é\" 日本\t",
		"\x1b[2J\a\r\n\x7f":   `\x1b[2J\a\r\n\x7f`,
		"\x9b\u009b":          `\x9b\u009b`,
		"a\u202eb\u2028":      `a\u202eb\u2028`,
	} {
		if got := Printable(text); got != want {
			t.Errorf("Printable(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestCaretsSitUnderTheirText(t *testing.T) {
	for _, c := range []struct {
		before, marked string
		indent, carets int
	}{
		{" ", "quit", 1, 4},
		{"", "", 0, 1},
		{"tag\t", "quit", 8, 4},
		{"日本\t\t", "q", 16, 1},
		{` w "日本" `, `w "語"`, 10, 6},
		{" w \"e\u0301\" ", "q", 7, 1},
		{" w \"\x1b\" ", "q", 10, 1},
	} {
		line := c.before + c.marked + " ;"
		text, got := Excerpt(line, len(c.before), len(c.before+c.marked))
		if want := strings.Repeat(" ", c.indent) + strings.Repeat("^", c.carets); got != want {
			t.Errorf("got\n%s\n%s\nwant\n%s", text, got, want)
		}
	}
}

func TestALongLineIsCutBetweenCharacters(t *testing.T) {
	filler := strings.Repeat("日", 10_000)
	for _, marked := range []string{"q", "qu", "qui"} {
		text, carets := Excerpt(filler+marked+filler, len(filler), len(filler+marked))
		before := "..." + strings.Repeat("日", 167)
		if want := before + marked + strings.Repeat("日", (500-len(marked))/3) + "..."; text != want {
			t.Errorf("got %q", text)
		}
		if want := strings.Repeat(" ", 3+2*167) + strings.Repeat("^", len(marked)); carets != want {
			t.Errorf("the carets of %s are %q", marked, carets)
		}
	}
}
