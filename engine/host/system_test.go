package host

import (
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func inEmptyFolder(t *testing.T, config Config) *System {
	config.Directory = filepath.Join(t.TempDir(), "a [b]")
	if err := os.Mkdir(config.Directory, 0o700); err != nil {
		t.Fatal(err)
	}
	s := NewSystem(config)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func TestSleep(t *testing.T) {
	s := NewSystem(Config{})
	go s.Interrupt()
	check(t, s.Ask(Request{Op: OpSleep, N: math.MaxInt64}), Reply{Status: Interrupted})
	check(t, s.Ask(Request{Op: OpSleep}), Reply{})

	s = NewSystem(Config{VirtualClock: true})
	before := s.Ask(Request{Op: OpNow}).N
	s.Ask(Request{Op: OpSleep, N: 1e12})
	if passed := s.Ask(Request{Op: OpNow}).N - before; passed != 1e12+virtualTick.Microseconds() {
		t.Errorf("%d microseconds passed", passed)
	}
}

func TestASeedRepeats(t *testing.T) {
	draw := func(seed int64) int64 { return NewSystem(Config{Seed: &seed}).Ask(Request{Op: OpRandom, N: 1e15}).N }
	if first := draw(0); first != draw(0) || first == draw(1) {
		t.Error("the numbers should follow the seed")
	}
}

func TestFiles(t *testing.T) {
	s := inEmptyFolder(t, Config{})
	here := s.Ask(Request{Op: OpDirectory}).Text
	f := int(s.Ask(Request{Op: OpOpen, Text: "a.txt", N: OpenRead | OpenWrite | OpenCreate}).N)
	for _, step := range []struct {
		Request
		want Reply
	}{
		{Request{Op: OpWrite, File: f, Text: "abcdef"}, Reply{}},
		{Request{Op: OpWrite, File: f, Text: "X", N: 1}, Reply{}},
		{Request{Op: OpTruncate, File: f, N: 4}, Reply{}},
		{Request{Op: OpWrite, File: f, Text: "!", N: -1}, Reply{}},
		{Request{Op: OpRead, File: f, N: 1, M: 99}, Reply{Text: "Xcd!"}},
		{Request{Op: OpRead, File: f, N: 5, M: 99}, Reply{Status: EndOfFile}},
		{Request{Op: OpClose, File: f}, Reply{}},
		{Request{Op: OpClose, File: f}, outcome(errBadRequest)},
		{Request{Op: OpRename, Text: "a.txt\x00[1].txt"}, Reply{}},
		{Request{Op: OpStat, Text: "[1].txt"}, Reply{N: KindFile, M: 5}},
		{Request{Op: OpGlob, Text: "[?].*"}, Reply{Text: here + "[1].txt\x00"}},
		{Request{Op: OpDelete, Text: "[1].txt"}, Reply{}},
		{Request{Op: OpGlob, Text: "*"}, Reply{}},
		{Request{Op: OpDirectory, Text: ".."}, Reply{Text: strings.TrimSuffix(here, "a [b]/")}},
	} {
		check(t, s.Ask(step.Request), step.want)
	}
	for name, want := range map[string]int64{"missing": ErrnoNotFound, ".": ErrnoIsDirectory} {
		if got := s.Ask(Request{Op: OpOpen, Text: name, N: OpenRead}); got.Status != Failed || got.N != want {
			t.Errorf("opening %s: %+v", name, got)
		}
	}
}

func TestCommands(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a Unix shell")
	}
	t.Setenv("SHELL", "")
	t.Setenv("GONE", "here")
	var output strings.Builder
	s := inEmptyFolder(t, Config{Output: &output, Input: strings.NewReader("mine\n")})
	s.Ask(Request{Op: OpSetEnvironment, Text: "ADDED=a=b"})
	s.Ask(Request{Op: OpSetEnvironment, Text: "GONE"})
	check(t, s.Ask(Request{Op: OpEnvironment, Text: "ADDED"}), Reply{Text: "a=b", N: 1})
	check(t, s.Ask(Request{Op: OpEnvironment, Text: "GONE"}), Reply{})
	check(t, s.Ask(Request{Op: OpCommand, Text: `cat; echo "$ADDED,$GONE,${PWD##*/}"; exit 3`}), Reply{N: 3})
	if output.String() != "a=b,,a [b]\n" {
		t.Errorf("the command printed %q", output.String())
	}

	c := int(s.Ask(Request{Op: OpSpawn, Text: "\x00read x; echo $x; exit 4"}).N)
	check(t, s.Ask(Request{Op: OpReceive, File: c}), Reply{Status: TimedOut})
	s.Interrupt()
	check(t, s.Ask(Request{Op: OpReceive, File: c, N: Forever}), Reply{Status: Interrupted})
	s.Ask(Request{Op: OpWrite, File: c, Text: "hi\n"})
	check(t, s.Ask(Request{Op: OpReceive, File: c, N: Forever}), Reply{Text: "hi\n"})
	check(t, s.Ask(Request{Op: OpReceive, File: c, N: Forever}), Reply{Status: EndOfFile})
	check(t, s.Ask(Request{Op: OpClose, File: c}), Reply{N: 4})
}

func TestIsolated(t *testing.T) {
	for op := range Op(math.MaxUint8) {
		harmless := op == OpNow || op == OpSleep || op == OpRandom || op == OpProcess || op == OpTerminal || op == OpEcho
		if got := Isolated().Ask(Request{Op: op, N: math.MaxInt64}); (got.Status == OK) != harmless {
			t.Errorf("Isolated answered %d with %+v", op, got)
		}
	}
}
