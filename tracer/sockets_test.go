//go:build unix

package tracer

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"mrewind/engine/enginetest/gtm"
)

// lineServer is testdata/lines.m, running.
type lineServer struct {
	t       *testing.T
	address string
	notices chan string
}

func newLineServer(t *testing.T) (*lineServer, Launch) {
	s := &lineServer{t: t, notices: make(chan string, 16)}
	program := must(filepath.Abs("testdata/lines.m"))(t)
	return s, Launch{Program: program, Dir: t.TempDir(), Notice: func(text string) { s.notices <- text }}
}

func (s *lineServer) awaitListener() {
	notice := <-s.notices
	var listens bool
	if s.address, listens = strings.CutPrefix(notice, "listening on "); !listens {
		s.t.Fatal(notice)
	}
}

// record runs the server until stop is called, which gives the trace.
func (s *lineServer) record(l Launch) (stop func() string) {
	ctx, cancel := context.WithCancel(s.t.Context())
	trace, done := filepath.Join(s.t.TempDir(), "t.mtrace"), make(chan error, 1)
	go func() {
		result, err := Record(ctx, l, trace, Keep{})
		if err == nil && !result.Interrupted {
			err = fmt.Errorf("the server ended by itself: %+v", result)
		}
		done <- err
		close(s.notices)
	}()
	s.awaitListener()
	return func() string {
		cancel()
		return must(trace, <-done)(s.t)
	}
}

type peer struct {
	*net.TCPConn
	lines *bufio.Reader
}

func (s *lineServer) dial() peer {
	conn := must(net.Dial("tcp", s.address))(s.t)
	s.t.Cleanup(func() { _ = conn.Close() })
	return peer{conn.(*net.TCPConn), bufio.NewReader(conn)}
}

// ask gives the answer to a line, or why there is none.
func (p peer) ask(line string) string {
	_, sendErr := io.WriteString(p, line+"\n")
	answer, err := p.lines.ReadString('\n')
	if err = errors.Join(sendErr, err); err != nil {
		return err.Error()
	}
	return strings.TrimSuffix(answer, "\n")
}

func TestManyClientsAreServedAndTheTraceVerifies(t *testing.T) {
	s, l := newLineServer(t)
	stop := s.record(l)
	if !strings.HasPrefix(s.address, "127.0.0.1:") {
		t.Errorf("it listens on %s", s.address)
	}
	var clients sync.WaitGroup
	for i := range 50 {
		p := s.dial()
		clients.Go(func() {
			for n := range 5 {
				line := fmt.Sprint("hello ", i, n)
				equal(t, "the answer", p.ask(line), line)
			}
		})
	}
	clients.Wait()
	trace := stop()
	verifies(t, trace)
	requests := must(open(t, trace, Options{}).Requests(t.Context(), Query{Count: 1000}))(t)
	equal(t, "the requests", len(requests.Items), 250)
}

func TestAWaitForTheKeyboardHoldsUpNoClient(t *testing.T) {
	s, l := newLineServer(t)
	keyboard, typist := io.Pipe()
	l.Entry, l.Stdin = "attended", keyboard
	stop := s.record(l)
	client := s.dial()
	equal(t, "before anything is typed", client.ask("typed"), "")
	must(io.WriteString(typist, "hello\n"))(t)
	for client.ask("typed") != "hello" && !t.Failed() {
		equal(t, "meanwhile", client.ask("one"), "one")
	}
	verifies(t, stop())
}

func TestServeOnChoosesTheAddress(t *testing.T) {
	s, l := newLineServer(t)
	l.ServeOn = "localhost:80"
	_, err := Run(t.Context(), l)
	wantError(t, err, "serve-on", "IP address")

	l.ServeOn = "::1"
	if probe, err := net.Listen("tcp", "[::1]:0"); err != nil {
		l.ServeOn = "127.0.0.2"
	} else if err := probe.Close(); err != nil {
		t.Fatal(err)
	}
	defer s.record(l)()
	host, _, _ := net.SplitHostPort(s.address)
	equal(t, "the address", host, l.ServeOn)
	equal(t, "the answer", s.dial().ask("hello"), "hello")
}

func TestABadClientHarmsOnlyItsOwnJob(t *testing.T) {
	s, l := newLineServer(t)
	stop := s.record(l)
	good := s.dial()

	must(io.WriteString(s.dial(), "half a li"))(t)
	equal(t, "beside one that stalls", good.ask("one"), "one")

	for _, request := range []string{"pour\n", "list\n"} {
		deaf := s.dial()
		must(io.WriteString(deaf, request))(t)
		must(deaf.lines.ReadByte())(t)
		equal(t, "beside one that does not read", good.ask("two"), "two")

		if err := errors.Join(deaf.SetLinger(0), deaf.Close()); err != nil {
			t.Fatal(err)
		}
		equal(t, "after a reset", good.ask("three"), "three")
	}

	endless := s.dial()
	var flood sync.WaitGroup
	flood.Go(func() { _, _ = endless.Write(make([]byte, 8<<20)) })
	equal(t, "beside a line with no end", good.ask("four"), "four")
	equal(t, "a new client", s.dial().ask("five"), "five")
	verifies(t, stop())
	flood.Wait()
}

func TestAFloodIsCutOffBeforeMemoryRunsOut(t *testing.T) {
	s, l := newLineServer(t)
	l.MaxMemory = 200 << 20
	ctx, cancel := context.WithCancel(t.Context())
	var run sync.WaitGroup
	defer run.Wait()
	defer cancel()
	run.Go(func() {
		result, err := Run(ctx, l)
		equal(t, "the server's end", fmt.Sprint(result.Interrupted, err), "true <nil>")
		close(s.notices)
	})
	s.awaitListener()
	endless, block := s.dial(), make([]byte, 1<<20)
	_, err := io.WriteString(endless, "hoard\n")
	for sent := 0; err == nil && sent < 400; sent++ {
		_, err = endless.Write(block)
	}
	if err == nil {
		t.Fatal("the server took twice its memory")
	}
	if notice := <-s.notices; !strings.Contains(notice, endless.LocalAddr().String()+" was cut off") {
		t.Errorf("the notice is %q", notice)
	}
	equal(t, "the next client", s.dial().ask("hello"), "hello")
}

func TestFromAFailedRequestToItsCause(t *testing.T) {
	s, l := newLineServer(t)
	stop := s.record(l)
	first, second := s.dial(), s.dial()
	for _, turn := range []struct {
		peer
		line, want string
	}{{first, "divide 0", "failed"}, {second, "divide x", "failed"}, {first, "divide 4", ".25"}} {
		equal(t, turn.line, turn.ask(turn.line), turn.want)
	}
	session, ctx := open(t, stop(), Options{StopOnError: true}), t.Context()
	serving := func(p peer, line string) string { return fmt.Sprintf("%s %q", p.LocalAddr(), line) }

	opening := move(t, session, Begin)
	raised := must(session.Errors(ctx, Query{}))(t).Items
	equal(t, "the errors", len(raised), 2)
	equal(t, "the last", fmt.Sprint(raised[1].Name, raised[1].How, raised[1].Text), "M9trappedset result=1/rest")
	equal(t, "its request", raised[1].Serving, serving(second, "divide x"))
	equal(t, "where the trace opens", opening.Step, raised[1].Step)
	jobs := session.Jobs()
	equal(t, "the jobs", fmt.Sprint(jobs[0].Serving, "/", jobs[1].Serving), "/"+serving(first, "divide 0"))

	origin := must(session.WhyValue(ctx, session.Top(), "line"))(t)
	equal(t, "where the line came from", fmt.Sprint(origin.Text, origin.Job), "read line2")

	seek(t, session, 1<<60)
	reply := must(session.FindOutput(ctx, ".25\n"))(t)
	equal(t, "the reply", reply.Text+" "+reply.Device, "write result,! "+first.LocalAddr().String())
	seek(t, session, reply.Step)
	equal(t, "that job's own error", must(session.SeekError(ctx))(t).Step, raised[0].Step)
}

func TestAForkSendsNothing(t *testing.T) {
	s, l := newLineServer(t)
	session, ctx := start(t, l, Options{}), t.Context()
	for len(s.notices) == 0 {
		move(t, session, Into)
	}
	s.awaitListener()
	client := s.dial()
	must(io.WriteString(client, "divide 4\n"))(t)
	reach(t, session, "write result,!")
	must(session.Edit(ctx, session.Top(), `set result="forked"`))(t)
	for range 4 {
		move(t, session, Into)
	}
	equal(t, "the fork's WRITE", must(session.FindOutput(ctx, "forked"))(t).Total, 1)

	must(session.SwitchTimeline(1))(t)
	move(t, session, Into)
	equal(t, "all that the client gets", client.ask("hello"), ".25")
}

func TestASocketAsStandardInput(t *testing.T) {
	ends := must(syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM, 0))(t)
	ours, theirs := os.NewFile(uintptr(ends[0]), "ours"), os.NewFile(uintptr(ends[1]), "theirs")
	l := program(t, `t use $principal:delimiter=$char(13,10) set key=$key read x write $piece(key,"|")," ",x,!`)
	l.Stdin, l.Output = theirs, theirs
	must(ours.WriteString("one\ntwo\r\n"))(t)
	trace := filepath.Join(l.Dir, "t.mtrace")
	must(Record(t.Context(), l, trace, Keep{}))(t)
	equal(t, "the answer", string(must(io.ReadAll(must(ours, theirs.Close())(t)))(t)), "ESTABLISHED one\ntwo\r\n")
	verifies(t, must(trace, ours.Close())(t))
}

func TestGTMAsAClient(t *testing.T) {
	s, l := newLineServer(t)
	write(t, filepath.Join(l.Dir, "client.m"),
		`client open "c":(connect=$zcmdline_":TCP":delimiter=$char(10)):30:"SOCKET" use "c"`,
		` write "divide 8",!,"divide 0",! read a,b use $principal write a," ",b,!`)
	system, err := gtm.New(t.Context(), t.TempDir(), l.Dir)
	if errors.Is(err, gtm.ErrNotInstalled) && os.Getenv("MREWIND_REQUIRE_GTM") != "1" {
		t.Skip(err)
	}
	must(system, err)(t)
	defer s.record(l)()
	equal(t, "what it got", string(must(system.Command(t.Context(), "^client", s.address).Output())(t)), ".125 failed\n")
}
