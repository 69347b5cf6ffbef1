package device

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// TestScripts runs testdata/*.txt. Each line is a little M, then "=>" and the
// state that GT.M V7.0-005 has after it. A blank line starts a new run, in an
// empty folder. "input" and "output" lines give the principal device's pipes,
// and "keys" makes it a terminal.
func TestScripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("no scripts")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		clean := strings.TrimSpace(strings.ReplaceAll(string(text), "\r", ""))
		for i, run := range strings.Split(clean, "\n\n") {
			t.Run(fmt.Sprint(filepath.Base(path), "#", i), func(t *testing.T) {
				if runtime.GOOS == "windows" && (strings.Contains(run, "zsystem") || strings.Contains(run, "PIPE")) {
					t.Skip("needs a Unix shell")
				}
				runScript(t, strings.Split(run, "\n"), strings.Contains(path, "utf8"))
			})
		}
	}
}

func runScript(t *testing.T, lines []string, utf8 bool) {
	var input string
	header, quoted, _ := strings.Cut(lines[0], " ")
	if header == "input" || header == "keys" {
		input, _ = strconv.Unquote(quoted)
		lines = lines[1:]
	}
	folder := t.TempDir()
	system := host.NewSystem(host.Config{Input: strings.NewReader(input), Directory: folder})
	defer func() { _ = system.Close() }()
	var world host.Host = system
	if header == "keys" {
		world = &typist{keys: input}
	}
	var output strings.Builder
	s := script{Table: NewTable(Config{Host: world, Principal: &output, UTF8: utf8}), folder: folder}
	for i, line := range lines {
		if quoted, ok := strings.CutPrefix(line, "output "); ok {
			if err := s.CloseAll(); err != nil {
				t.Error(err)
			}
			if want, _ := strconv.Unquote(quoted); output.String() != want {
				t.Errorf("%s\n got %q", strings.Join(lines, "\n"), output.String())
			}
			return
		}
		code, want, _ := strings.Cut(line, " => ")
		if got := s.run(code); got != want {
			t.Fatalf("%s\n got %s", strings.Join(lines[:i+1], "\n"), got)
		}
	}
}

// typist is a host with a terminal, on which some keys have been typed. A NUL
// among them interrupts the wait.
type typist struct{ keys string }

func (h *typist) Ask(r host.Request) host.Reply {
	switch {
	case r.Op == host.OpTerminal:
		return host.Reply{Text: "/dev/tty", N: 80, M: 24}
	case h.keys == "" && r.N == Forever:
		return host.Reply{Status: host.EndOfFile}
	case h.keys == "":
		return host.Reply{Status: host.TimedOut}
	}
	key := h.keys[:1]
	if h.keys = h.keys[1:]; key == "\x00" {
		return host.Reply{Status: host.Interrupted}
	}
	return host.Reply{Text: key}
}

// script runs I/O commands whose arguments are literals without spaces. A ~ stands for one.
type script struct {
	*Table
	folder string
	result string
}

// run runs a line, and describes the state in so far as it is not the default.
func (s *script) run(line string) string {
	s.result = ""
	f := fault.Catch(func() {
		for words := strings.Fields(line); len(words) > 1; words = words[2:] {
			for _, argument := range split(words[1], ',') {
				s.command(words[0], argument)
			}
		}
	})
	state := s.result + fmt.Sprintf("%s %d,%d ", s.IO(), s.X(), s.Y()) +
		when(s.Key() != "" && s.ZB() == s.Key(), "key="+value.Quote(value.Str(s.Key()), false)) +
		when(s.ZA() != 0, fmt.Sprint("za=", s.ZA())) + when(s.EOF(), "eof") +
		when(s.Status() != "", "device="+s.Status()[:min(1, len(s.Status()))])
	if f != nil {
		state += f.Kind.Mnemonic + when(s.TakeException() != "", " exception")
	}
	return strings.TrimSpace(state)
}

var readArgument = regexp.MustCompile(`^(\*?)v(?:#(\d+))?(?::(\d+))?$`)

func (s *script) command(name, argument string) {
	parts := append(split(argument, ':'), "", "", "")
	switch name {
	case "open":
		s.OpenAs(literal(parts[3]), literal(parts[0]), params(parts[1]), Forever)
	case "use":
		s.Use(literal(parts[0]), params(parts[1]))
	case "close":
		s.Close(literal(parts[0]), params(parts[1]))
	case "write":
		s.writeArgument(argument)
	case "read":
		m := readArgument.FindStringSubmatch(argument)
		kind := map[string]ReadKind{"": ReadLine, "*": ReadChar}[m[1]]
		v, status := s.Read(kind, number(m[2]), max(number(cmp.Or(m[3], "-1"))*1e6, Forever))
		s.result = s.show(v.String()) + when(status == host.TimedOut, "timeout")
	case "zsystem":
		s.result = s.show(fmt.Sprint(s.System(literal(argument))))
	case "set":
		s.assign(strings.Cut(argument, "="))
	case "do": // show, or cat("file")
		text := strings.Join(s.Show(), "|") + "|"
		if name, ok := strings.CutPrefix(argument, "cat("); ok {
			content, _ := os.ReadFile(filepath.Join(s.folder, literal(name[:len(name)-1])))
			text = string(content)
		}
		s.result = s.show(text)
	default:
		panic("no such command: " + name)
	}
}

func (s *script) show(text string) string {
	return strconv.Quote(strings.ReplaceAll(text, filepath.ToSlash(s.folder), "/HERE")) + " "
}

func (s *script) writeArgument(argument string) {
	switch argument[0] {
	case '!':
		s.NewLine()
	case '#':
		s.FormFeed()
	case '?':
		s.Tab(number(argument[1:]))
	case '*':
		s.Char(number(argument[1:]))
	case '/':
		s.Control(argument[1:], nil)
	default:
		s.Write(literal(argument))
	}
}

func (s *script) assign(target, expression string, _ bool) {
	function, list, _ := strings.Cut(strings.TrimSuffix(expression, ")"), "(")
	a := append(split(list, ','), "", "", "", "")
	switch {
	case target == "$x":
		s.SetX(number(expression))
	case target == "$y":
		s.SetY(number(expression))
	case target == "$zdirectory":
		s.SetDirectory(literal(expression))
	case function == "$zkey":
		s.result = s.show(s.ZKey())
	case function == "$zclose":
		s.result = s.show(fmt.Sprint(s.ZClose()))
	case function == "$zsearch":
		s.result = s.show(s.Search(literal(a[0]), number(a[1])))
	case function == "$zparse":
		s.result = s.show(s.Parse(literal(a[0]), literal(a[1]), literal(a[2]), literal(a[3]), literal(a[4])))
	default:
		panic("cannot set " + target + " to " + expression)
	}
}

func params(text string) (list []Param) {
	if text == "" {
		return nil
	}
	if text[0] == '(' {
		text = text[1 : len(text)-1]
	}
	for _, param := range split(text, ':') {
		name, text, hasValue := strings.Cut(param, "=")
		list = append(list, Param{strings.ToUpper(name), value.Undefined()})
		if hasValue {
			list[len(list)-1].Value = value.Str(literal(text))
		}
	}
	return list
}

func literal(text string) string {
	if codes, ok := strings.CutPrefix(text, "$c("); ok {
		var characters []byte
		for _, code := range split(codes[:len(codes)-1], ',') {
			characters = append(characters, byte(number(code)))
		}
		return string(characters)
	}
	return strings.ReplaceAll(strings.Trim(text, `"`), "~", " ")
}

func number(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64)
	return n
}

// split cuts text at each separator that is outside quotes and parentheses.
func split(text string, separator rune) (parts []string) {
	depth, quoted, start := 0, false, 0
	for i, c := range text {
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == separator && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}
