package load

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine/value"
)

// readLocals returns a dump's nodes and then its aliases, a line for each.
func readLocals(t *testing.T, text string, utf8 bool) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "dump.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	locals, err := ReadLocals(path, utf8)
	var out strings.Builder
	for _, n := range locals.Nodes {
		out.WriteString(value.FormatName(n.Name, string(n.Key), true) + "=" + value.Quote(n.Value, true) + "\n")
	}
	for _, a := range locals.Aliases {
		out.WriteString("*" + value.FormatName(a.Name, string(a.Key), true) + "=" + a.Value.String() + "\n")
	}
	return out.String(), err
}

const jobExam = `$DEVICE=""
$ETRAP="write ""a=1"",! halt"
$ZCHSET="M"
$ZTIMEOUT=-1
%z=-1.5
a=1 ;*
a(1,"x")="q""r"_$C(9,0)
*al=a
$ZWRTAC=""
*c(2)=$ZWRTAC1
$ZWRTAC1(1)=5
$ZWRTAC=""
/tmp/a b=c.txt OPEN RMS 
0 OPEN TERMINAL NOPAST NOESCA NOREADS TYPE WIDTH=80 LENG=24 
tcp OPEN SOCKET TOTAL=1 CURRENT=0 
    SOCKET[0]=h1 DESC=3 LISTENING PASSIVE NOTRAP PORT=1234
        ZDELAY ZBFSIZE=1024 ZIBFSIZE=131072 NODELIMITER 
MLG:1,MLT:0
LOCK ^L("a=b") LEVEL=1
GLD:*,REG:*,SET:0,KIL:0
sub+1^mk:66daad839a2f4f37edf85b38e7b5e24e
+1^GTM$DMOD    (Direct mode) 
`

func TestLocals(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"every section", jobExam, "%z=-1.5\na=1\na(1,\"x\")=\"q\"\"r\"_$C(9,0)\n$ZWRTAC1(1)=5\n*al=a\n*c(2)=$ZWRTAC1\n"},
		{"the stack first", "f+1^r\n    ($ZTRAP) \n^r\nx=1\n", "x=1\n"},
		{"only other sections", "$DEVICE=\"\"\nMLG:0,MLT:0\n", ""},
		{"from a terminal", "%GTM-E-UNDEF, Undefined local variable: y\n\t\tAt M source location f^r\n\nGTM>zwrite\n  x=1  \n; y=2\n\nGTM>", "x=1\n"},
		{"from Windows", "\uFEFFx=\"é\"\r\ny=2\r\n\x1a", "x=\"é\"\ny=2\n"},
		{"UTF-8 by its own word", "$ZCHSET=\"UTF-8\"\nx=$C(8232)_$ZCH(255)\n", "x=$C(8232)_$ZCH(255)\n"},
		{"a line twice", "x=1\nx=1\n", "x=1\nx=1\n"},
	} {
		if got, err := readLocals(t, c.text, false); err != nil || got != c.want {
			t.Errorf("%s: got %q and the error %v, want %q", c.name, got, err, c.want)
		}
	}
}

// A device wraps a line at any column: in a name, a number, a doubled quote or a mark.
func TestWrappedLocals(t *testing.T) {
	specials, rest, _ := strings.Cut(jobExam, "%z")
	_, others, _ := strings.Cut(rest, "RMS \n")
	text := specials + `aVeryLongName(12345678)=123456789012345678 ;*
b("a key that is long",1)="x=1 "_$C(10,13)_"say ""y(1)=2"" and then some more"
c="twenty characters or so"
*thisOneIsAnAliasOfIt=aVeryLongName
` + others
	want, err := readLocals(t, text, false)
	if err != nil || strings.Count(want, "\n") != 4 {
		t.Fatalf("unwrapped, it gives %q and the error %v", want, err)
	}
	for width := narrowest + 2; width < 82; width++ {
		var wrapped strings.Builder
		for line := range strings.Lines(text) {
			for ; len(line) > width+1; line = line[width:] {
				wrapped.WriteString(line[:width] + "\n")
			}
			wrapped.WriteString(line)
		}
		if got, err := readLocals(t, wrapped.String(), false); err != nil || got != want {
			t.Errorf("at width %d: got %q and the error %v", width, got, err)
		}
	}
}

func TestBadLocals(t *testing.T) {
	long := `s="` + strings.Repeat("x", 77)
	for text, want := range map[string]string{
		"":                        "dump.txt: it has no variables",
		"x=1\nhello\ny=2\n":       "dump.txt:2: `hello` is not a variable",
		"x=1\n2\n":                "dump.txt:2: `2` is not a variable",
		"x=1\ny = 2\n":            "dump.txt:2: `y = 2` is not a variable",
		"f^r\ny = 2\n":            "dump.txt:2: `y = 2` is not a variable",
		"x=1\ny=abc\n":            "dump.txt:2: `abc` is not a value",
		"x(1=2\n":                 "dump.txt:1: `x(1=2` has a bad name or subscript",
		"x=\"abc\ny=\"\"\"\n":     "dump.txt:1: the value of x ends inside a string",
		"x=1\n" + long + "\n":     "dump.txt:2: the value of s ends inside a string",
		long + "\nshort\nend\"\n": "dump.txt:1: the value of s ends inside a string",
		long + " \nend\" \n":      "dump.txt:1: this line is wrapped, and blanks have been added",
		"x=\"twenty bytes or more, é\"_$C(8364)\ny=1\n": "dump.txt:1: the value of x has a character code above 255",
		"^g(1)=2\n":                   "dump.txt:1: `^g(1)=2` is a global",
		"*a=b(1)\n":                   "dump.txt:1: `b(1)` is not the name of a local",
		"*a=\n":                       "dump.txt:1: `` is not the name of a local",
		"x=1\ny=2\nx=3\n":             "dump.txt:3: `x=3` has another value on an earlier line",
		"x=1\nf^r\n$DEVICE=\"\"\ny=1": "dump.txt:3: a second dump starts here",
	} {
		if _, err := readLocals(t, text, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got the error %v, want %q", text, err, want)
		}
	}
	if _, err := ReadLocals(t.TempDir(), false); err == nil {
		t.Error("a folder was read")
	}
}
