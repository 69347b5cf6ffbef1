package host

import (
	"encoding/binary"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"
)

func readLine(s *System, timeout int64) Reply {
	reply := s.Ask(Request{Op: OpInput, N: timeout, M: 1000})
	reply.N = 0 // how long it waited
	return reply
}

func check(t *testing.T, got, want Reply) {
	t.Helper()
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func osPipe(t *testing.T) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { closeAll([]*os.File{r, w}) })
	return r, w
}

// send writes from another goroutine, since an io.Pipe has no buffer.
func send(w io.Writer, text string) { go func() { _, _ = io.WriteString(w, text) }() }

func TestInputReadsAsTheCleanFile(t *testing.T) {
	const clean = "one\n\né😀\nlast\n"
	wide := func(order binary.AppendByteOrder, text string) string {
		var out []byte
		for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
			out = order.AppendUint16(out, unit)
		}
		return string(out)
	}
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		whole := strings.ReplaceAll(clean, "\n", ending)
		for _, text := range []string{whole, strings.TrimSuffix(whole, ending)} {
			for _, saved := range []string{text, "\uFEFF" + text, wide(binary.LittleEndian, text), wide(binary.BigEndian, text)} {
				for _, readAhead := range []bool{false, true} {
					s := NewSystem(Config{Input: strings.NewReader(saved), ReadAhead: readAhead})
					for line := range strings.Lines(clean) {
						check(t, readLine(s, 0), Reply{Text: line})
					}
					check(t, readLine(s, 0), Reply{Status: EndOfFile})
				}
			}
		}
	}
}

func TestTheStartOfAMarkIsText(t *testing.T) {
	for _, text := range []string{"\xEF\xBBx", "\xFF", "\xFE\x01"} {
		check(t, readLine(NewSystem(Config{Input: strings.NewReader(text)}), Forever), Reply{Text: text + "\n"})
	}
}

func TestInputIsReadOnlyAsFarAsAsked(t *testing.T) {
	input := strings.NewReader("abc\r\nrest")
	s := NewSystem(Config{Input: input})
	check(t, s.Ask(Request{Op: OpInput, N: Forever, M: 2}), Reply{Text: "ab"})
	if input.Len() != len("c\r\nrest") {
		t.Errorf("%d bytes are left", input.Len())
	}
	check(t, readLine(s, Forever), Reply{Text: "c\n"})
	if input.Len() != len("rest") {
		t.Errorf("%d bytes are left", input.Len())
	}
}

func TestInterruptLosesNoInput(t *testing.T) {
	r1, w1 := osPipe(t)
	r2, w2 := io.Pipe()
	for r, w := range map[io.Reader]io.Writer{r1: w1, r2: w2} {
		s := NewSystem(Config{Input: r})
		go func() {
			_, _ = io.WriteString(w, "ab")
			s.Interrupt()
		}()
		check(t, readLine(s, Forever), Reply{Status: Interrupted})
		send(w, "c\n")
		check(t, readLine(s, Forever), Reply{Text: "abc\n"})
	}
}

func TestAnInterruptedReadLeavesAPipeToOthers(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot wait on a pipe without reading it")
	}
	r, w := osPipe(t)
	s := NewSystem(Config{Input: r})
	s.Interrupt()
	check(t, readLine(s, Forever), Reply{Status: Interrupted})
	send(w, "x")
	var got [1]byte
	if _, err := r.Read(got[:]); err != nil || got[0] != 'x' {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAVirtualTimeoutGivesWhatCameAndMovesTheClock(t *testing.T) {
	const hour = 3600e6
	r, w := osPipe(t)
	if _, err := w.WriteString("there\npart"); err != nil {
		t.Fatal(err)
	}
	s := NewSystem(Config{Input: r, VirtualClock: true})
	before := s.Ask(Request{Op: OpNow}).N
	check(t, readLine(s, hour), Reply{Text: "there\n"})
	check(t, readLine(s, hour), Reply{Status: TimedOut, Text: "part"})
	if passed := s.Ask(Request{Op: OpNow}).N - before; passed != hour+virtualTick.Microseconds() {
		t.Errorf("%d microseconds passed", passed)
	}
}

func TestFeedFollowsTheInput(t *testing.T) {
	waits := make(chan struct{}, 10)
	s := NewSystem(Config{Input: strings.NewReader("first"), Interactive: true, OnWait: func() { waits <- struct{}{} }})
	check(t, readLine(s, Forever), Reply{Text: "first\n"})
	check(t, readLine(s, 0), Reply{Status: TimedOut})
	if len(waits) > 0 {
		t.Error("OnWait was called, though nothing waited")
	}
	go func() {
		<-waits
		s.Interrupt()
		<-waits
		s.Feed("second\r\n")
		<-waits
		s.EndInput()
	}()
	check(t, readLine(s, Forever), Reply{Status: Interrupted})
	check(t, readLine(s, Forever), Reply{Text: "second\n"})
	check(t, readLine(s, Forever), Reply{Status: EndOfFile})
}
