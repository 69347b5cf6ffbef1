package device

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
)

// logged is a host that keeps what it was asked and what it answered.
type logged struct {
	inner    host.Host
	requests []host.Request
	replies  []host.Reply
}

func (l *logged) Ask(r host.Request) host.Reply {
	l.requests, l.replies = append(l.requests, r), append(l.replies, l.inner.Ask(r))
	return l.replies[len(l.replies)-1]
}

// canned is a host that gives its replies in turn.
type canned []host.Reply

func (c *canned) Ask(host.Request) host.Reply {
	reply := (*c)[0]
	*c = (*c)[1:]
	return reply
}

// realScript returns a script on the real world, in an empty folder.
func realScript(t *testing.T, input string) (*script, *logged, *strings.Builder) {
	folder := t.TempDir()
	system := host.NewSystem(host.Config{Input: strings.NewReader(input), Directory: folder})
	t.Cleanup(func() { _ = system.Close() })
	log, output := &logged{inner: system}, &strings.Builder{}
	return &script{Table: NewTable(Config{Host: log, Principal: output}), folder: folder}, log, output
}

func expect(t *testing.T, s *script, line, want string) {
	t.Helper()
	if got := s.run(line); got != want {
		t.Errorf("%s\n got %s\nwant %s", line, got, want)
	}
}

func TestAReadThatStopsEarlyLosesNothing(t *testing.T) {
	pipe := &canned{{}, {Status: host.TimedOut, Text: "a"}, {Status: host.Interrupted}, {Text: "b\n"}}
	for name, world := range map[string]host.Host{"pipe": pipe, "terminal": &typist{keys: "a"}} {
		table := NewTable(Config{Host: world, Principal: io.Discard})
		if _, status := table.Poll(ReadLine, 0, 0); status != host.TimedOut {
			t.Errorf("%s: Poll gave %d", name, status)
		}
		if keyboard, ok := world.(*typist); ok {
			keyboard.keys = "\x00b\n"
		}
		if _, status := table.Read(ReadLine, 0, Forever); status != host.Interrupted {
			t.Errorf("%s: the first Read gave %d", name, status)
		}
		if v, status := table.Read(ReadLine, 0, Forever); v.String() != "ab" || status != host.OK {
			t.Errorf("%s: the second Read gave %q, %d", name, v.String(), status)
		}
	}
}

func TestATimeoutCoversAllTheKeys(t *testing.T) {
	log := &logged{inner: &canned{{Text: "tty", N: 80, M: 24}, {Text: "a", N: 300}, {Text: "b", N: 500}, {Status: host.TimedOut}}}
	v, status := NewTable(Config{Host: log, Principal: io.Discard}).Read(ReadLine, 0, 1000)
	if last := log.requests[3].N; v.String() != "ab" || status != host.TimedOut || last != 200 {
		t.Errorf("got %q, %d, with a last wait of %d", v.String(), status, last)
	}
}

func TestReadingPastThePrincipalsEndHalts(t *testing.T) {
	s, _, _ := realScript(t, "")
	s.run(`read v`)
	expect(t, s, `read v`, `0 0,0 za=9 eof device=1 IOEOF`)
	if !s.TakeHalt() || s.TakeHalt() {
		t.Error("TakeHalt should be true, once")
	}
	if s.run(`use "0":exception="x" read v`); !s.TakeHalt() {
		t.Error("an EXCEPTION should not keep a second READ from halting")
	}
	for _, line := range []string{`use "0":exception="x" read v`, `open "a" use "a" read v,v`} {
		s, _, _ := realScript(t, "")
		if got := s.run(line); !strings.Contains(got, "IOEOF") || s.TakeHalt() {
			t.Errorf("%s gave %s, and should be an ordinary error", line, got)
		}
	}
}

func TestFilesCostARequestABlockAndReplay(t *testing.T) {
	const lines = 5000
	program := func(s *script) (read int) {
		s.run(`open "a" use "a"`)
		for range lines {
			s.run(`write "some",?8,"text",!`)
			s.Flush()
		}
		for s.run(`use "a":rewind read v`); !s.EOF(); s.run(`read v`) {
			read++
		}
		return read
	}
	s, first, _ := realScript(t, "")
	if read := program(s); read != lines || len(first.requests) > 10 {
		t.Errorf("read %d lines in %d requests", read, len(first.requests))
	}
	replies := canned(first.replies)
	second := &logged{inner: &replies}
	program(&script{Table: NewTable(Config{Host: second, Principal: io.Discard}), folder: s.folder})
	if !slices.Equal(first.requests, second.requests) {
		t.Error("the same replies led to other requests")
	}
}

func TestOutputIsReportedAtOnceAndShownBeforeAWait(t *testing.T) {
	s, _, output := realScript(t, "x\n")
	var reported []string
	s.config.OnOutput = func(device, text string) { reported = append(reported, device+":"+text) }
	s.run(`open "f","/dev/null","/dev/stdout" write "a" use "f" write "b" use "/dev/null" write "c" use "/dev/stdout" write "d"`)
	if want := []string{":a", "f:b", ":d"}; !slices.Equal(reported, want) || output.Len() > 0 {
		t.Errorf("reported %q, and showed %q", reported, output)
	}
	if s.run(`use "0" read v`); output.String() != "ad" {
		t.Errorf("showed %q before the READ", output)
	}
}

func TestJobsAppendToOneFile(t *testing.T) {
	a, log, _ := realScript(t, "")
	b := &script{Table: NewTable(Config{Host: log}), folder: a.folder}
	a.run(`open "log":append use "log" write "a"`)
	b.run(`write "lost" open "log":append use "log" write "b"`)
	if a.CloseAll() != nil || b.CloseAll() != nil {
		t.Fatal("closing failed")
	}
	if got, _ := os.ReadFile(filepath.Join(a.folder, "log")); string(got) != "a\nb\n" {
		t.Errorf("got %q", got)
	}
}

func TestNoDestroyKeepsThePlace(t *testing.T) {
	s, _, _ := realScript(t, "")
	s.run(`open "a" use "a" write "one",!,"two",! use "a":rewind read v close "a":nodestroy`)
	expect(t, s, `open "a" use "a" read v`, `"two" a 0,2 key=$C(10) device=0`)
}

func TestAFailedWriteIsRaisedAndTheFileCloses(t *testing.T) {
	full := host.Reply{Status: host.Failed, N: host.ErrnoNoSpace, Text: "no space left"}
	s := &script{Table: NewTable(Config{Host: &canned{{}, {N: 1}, full, {}}, Principal: io.Discard})}
	expect(t, s, `open "a" use "a" write "x" close "a"`, `0 0,0 ENO28`)
	if names := s.Names(); len(names) != 1 {
		t.Errorf("still open: %q", names)
	}
}

func TestRefusalsNameTheFeature(t *testing.T) {
	s := &script{Table: NewTable(Config{Host: Sandbox{Inner: host.NewSystem(host.Config{})}, Principal: io.Discard, UTF8: true})}
	for _, c := range []struct{ command, argument, mnemonic, word string }{
		{"open", `"a"`, "RESTRICTEDOP", "sandbox"},
		{"open", `"p":(command="true")::"PIPE"`, "RESTRICTEDOP", "sandbox"},
		{"zsystem", `"true"`, "RESTRICTEDOP", "ZSYSTEM"},
		{"set", `v=$zsearch("*")`, "RESTRICTEDOP", "$ZSEARCH"},
		{"open", `"s":(listen="1:TCP")::"socket"`, "RESTRICTEDOP", "sockets"},
		{"open", `"s":(connect="s:LOCAL")::"socket"`, "RESTRICTEDOP", "sockets"},
		{"open", `"a":fifo`, "UNIMPLOP", "FIFO"},
		{"open", `"a":follow`, "UNIMPLOP", "FOLLOW"},
		{"open", `"a":chset="UTF-16LE"`, "UNIMPLOP", "UTF-16LE"},
		{"open", `"a":width=5`, "DEVPARINAP", "WIDTH"},
		{"use", `"0":width`, "DEVPARVALREQ", "WIDTH"},
		{"use", `"0":shape`, "DEVPARUNK", "SHAPE"},
	} {
		f := fault.Catch(func() { s.command(c.command, c.argument) })
		if f == nil || f.Kind.Mnemonic != c.mnemonic || !strings.Contains(f.Message, c.word) {
			t.Errorf("%s %s: got %#v", c.command, c.argument, f)
		}
	}
}

func TestKnownParam(t *testing.T) {
	for name, want := range map[string]string{
		"NEWVESRION": "O", "NE": "", "READ": "O", "READO": "", "READSY": "U", "exc": "OUC",
		"W": "OC", "WI": "U", "WR": "OU", "WRA": "", "DELE": "C", "INSEEK": "OU", "INSERT": "U", "": "",
	} {
		got := ""
		for _, command := range []string{"OPEN", "USE", "CLOSE"} {
			if KnownParam(command, name) {
				got += command[:1]
			}
		}
		if got != want {
			t.Errorf("%q is known to %q, want %q", name, got, want)
		}
	}
}

func TestWriteAllocatesNothing(t *testing.T) {
	table := NewTable(Config{Host: host.Isolated(), Principal: io.Discard})
	if n := testing.AllocsPerRun(10000, func() { table.Write("text"); table.Tab(20); table.Char('x'); table.NewLine() }); n > 0 {
		t.Errorf("%v allocations a line", n)
	}
}

func BenchmarkWrite(b *testing.B) {
	table := NewTable(Config{Host: host.Isolated(), Principal: io.Discard})
	for b.Loop() {
		table.Write("some text")
	}
}
