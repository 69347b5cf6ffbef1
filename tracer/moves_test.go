package tracer

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var calls = []string{
	`t set a=1 do sub write a`,
	` if a do`,
	` . set b=$$f(2)+$$f(3)`,
	` xecute "set c=3"`,
	` quit`,
	`sub set a=2 quit`,
	`f(x) quit x*2`,
}

func TestOverPassesCallsAndEntersBlocks(t *testing.T) {
	both(t, program(t, calls...), func(t *testing.T, s *Session) {
		equal(t, "forward", walk(t, s, Over, 11),
			`do sub | write a | if a | do | set b=$$f(2)+$$f(3) | ~ | <do | xecute "set c=3" | quit | end | end`)
		equal(t, "backward", walk(t, s, BackOver, 10),
			`quit | xecute "set c=3" | <do | ~ | set b=$$f(2)+$$f(3) | do | if a | write a | do sub | set a=1 (entry)`)
	})
}

func TestSteppingOffAQuitShowsTheCaller(t *testing.T) {
	both(t, program(t, calls...), func(t *testing.T, s *Session) {
		reach(t, s, "quit x*2")
		equal(t, "over", walk(t, s, Over, 1), "<set b=$$f(2)+$$f(3)")
		equal(t, "value", s.Returned().Value, "4")
		equal(t, "into the second call, and out", walk(t, s, Into, 1)+" | "+walk(t, s, Out, 2), "quit x*2 | <set b=$$f(2)+$$f(3) | <do")
		equal(t, "back in", walk(t, s, BackInto, 3), "~ | <set b=$$f(2)+$$f(3) | quit x*2")
		equal(t, "back out", walk(t, s, BackOut, 3), "<set b=$$f(2)+$$f(3) | do | set a=1 (entry)")
	})
}

func TestByLine(t *testing.T) {
	both(t, program(t, calls...), func(t *testing.T, s *Session) {
		s.SetStepping(ByLine)
		equal(t, "over", walk(t, s, Over, 5), `if a | set b=$$f(2)+$$f(3) | <do | xecute "set c=3" | quit`)
		equal(t, "back over", walk(t, s, BackOver, 5), `xecute "set c=3" | <do | set b=$$f(2)+$$f(3) | if a | set a=1 (entry)`)
		equal(t, "into", walk(t, s, Into, 3), "set a=2 | <do sub | if a")
	})
}

func TestBackUndoesForwardMoves(t *testing.T) {
	both(t, program(t, calls...), func(t *testing.T, s *Session) {
		equal(t, "forward", walk(t, s, Over, 2), "do sub | write a")
		equal(t, "undone", walk(t, s, Back, 2), "do sub | set a=1 (entry)")
		walk(t, s, Over, 2)
		seek(t, s, s.Position().Step)
		equal(t, "after a jump", walk(t, s, Back, 2), "<do sub | quit")
	})
}

func TestBreakpoints(t *testing.T) {
	l := program(t,
		`t for i=1:1:2 do sub^u`,
		` ; nothing here`,
		` for j=1:1:3`,
		` write "é😀" write 2 write 3`,
		` ; nor here`)
	other := write(t, filepath.Join(l.Dir, "u.m"), `u quit`, `sub do none write i`, ` quit`, `none quit`)
	both(t, l, func(t *testing.T, s *Session) {
		placed := s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 2}, {Line: 4, Column: 16}, {Line: 5}})
		equal(t, "moved", fmt.Sprint(placed[0].Verified, placed[0].Line), "true 3")
		equal(t, "inline", placed[1].Span, Span{Line: 4, Column: 14, EndColumn: 21, Start: 16, End: 23})
		equal(t, "past the last command", placed[2].Message, "t has no command at or after line 5")
		early := s.SetBreakpoints(SourceRef{Path: other}, []Breakpoint{{Line: 2}})
		equal(t, "ids", fmt.Sprint(move(t, s, Continue).Breakpoints), fmt.Sprint([]int{early[0].ID}))
		equal(t, "forward", walk(t, s, Continue, 4), "do none (breakpoint) | for j=1:1:3 (breakpoint) | write 2 (breakpoint) | end")
		equal(t, "backward", walk(t, s, BackContinue, 5),
			"write 2 (breakpoint) | for j=1:1:3 (breakpoint) | do none (breakpoint) | do none (breakpoint) | for i=1:1:2 (entry)")
		equal(t, "on the way", walk(t, s, Over, 2), "do sub^u | do none (breakpoint)")
		equal(t, "nothing to undo", walk(t, s, Back, 2), "do sub^u | for i=1:1:2 (entry)")

		equal(t, "the same id", s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 4, Column: 16}})[0].ID, placed[1].ID)
		s.SetBreakpoints(SourceRef{Path: other}, nil)
		equal(t, "replaced", walk(t, s, Continue, 1), "write 2 (breakpoint)")
		equal(t, "locations", len(must(s.BreakpointLocations(SourceRef{Routine: "t"}, 2, 4))(t)), 4)
	})
}

func TestBeginHonoursABreakpointAtTheFirstStep(t *testing.T) {
	l := program(t, calls...)
	s := start(t, l, Options{})
	s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 1}})
	equal(t, "live", walk(t, s, Begin, 1), "set a=1 (breakpoint)")
	trace := recorded(t, l, 0)
	equal(t, "post-mortem", walk(t, open(t, trace, Options{}), Begin, 1), "end")
	equal(t, "on entry", walk(t, open(t, trace, Options{StopOnEntry: true}), Begin, 1), "set a=1 (entry)")
}

func TestATraceFromElsewhereMatchesFilesByText(t *testing.T) {
	l := program(t, calls...)
	s := open(t, recorded(t, l, 0), Options{})
	state := func() string { return fmt.Sprint(s.File(s.Source(1))) }
	equal(t, "in place", state(), fmt.Sprint(l.Program, FileSame))
	write(t, l.Program, "t quit")
	equal(t, "edited", state(), fmt.Sprint(l.Program, FileChanged))
	if err := os.Remove(l.Program); err != nil {
		t.Fatal(err)
	}
	equal(t, "removed", state(), fmt.Sprint(l.Program, FileMissing))
	equal(t, "by its old path", s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 7}})[0].Verified, true)

	different := program(t, "t write 1").Program
	equal(t, "another text", s.SetBreakpoints(SourceRef{Path: different}, []Breakpoint{{Line: 1}})[0].Verified, false)
	copied := program(t, calls...).Program
	s.SetBreakpoints(SourceRef{Path: copied}, []Breakpoint{{Line: 6}})
	equal(t, "stops", walk(t, s, Continue, 2), "set a=2 (breakpoint) | quit x*2 (breakpoint)")
	equal(t, "the copy", state(), fmt.Sprint(copied, FileSame))
}

func TestBreakCommand(t *testing.T) {
	both(t, program(t, `t do sub write 2`, ` quit`, `sub break:0  break  write 1`), func(t *testing.T, s *Session) {
		equal(t, "forward", walk(t, s, Continue, 2), "write 1 (break) | end")
		equal(t, "backward", walk(t, s, BackContinue, 1), "write 1 (break)")
	})
}

func TestUncaughtError(t *testing.T) {
	for name, trap := range map[string]string{"no handler": `""`, "a handler that fails to clear it": `"write ""seen"""`} {
		l := program(t, `t set $etrap=`+trap+` do sub`, ` quit`, `sub write 1/0`)
		t.Run(name, func(t *testing.T) {
			both(t, l, func(t *testing.T, s *Session) {
				stop := move(t, s, Continue)
				equal(t, "reason", stop.Reason, AtException)
				equal(t, "frames", len(stack(t, s)) >= 2, true)
				equal(t, "failure", strings.HasPrefix(s.Failure().Error(), "t.m:3:5: M9: "), true)
				equal(t, "its source", s.Failure().Source, s.Source(1))
				equal(t, "on", walk(t, s, Continue, 1), "end")
				equal(t, "back", walk(t, s, BackContinue, 2), "!write 1/0 (exception) | set $etrap="+trap+" (entry)")
				equal(t, "again", move(t, s, Out).Step, stop.Step)
			})
			equal(t, "opens at it", move(t, open(t, recorded(t, l, 0), Options{}), Begin).Reason, AtException)
		})
	}
	both(t, program(t, `t do sub`, `sub write 1/0`), func(t *testing.T, s *Session) {
		equal(t, "stepping", walk(t, s, Into, 4), "write 1/0 | !write 1/0 (exception) | !do sub | end")
	})
}

func TestOverEntersOnlyItsOwnFramesHandler(t *testing.T) {
	l := program(t, `t set $etrap="set $ecode="""""`, ` do sub do sub`, ` quit`, `sub write 1/0`)
	both(t, l, func(t *testing.T, s *Session) {
		equal(t, "a deeper one", walk(t, s, Over, 2), "do sub | do sub")
		equal(t, "its own", walk(t, s, Into, 1)+" | "+walk(t, s, Over, 1), `write 1/0 | set $ecode=""`)
	})
}

func TestMovesKeepToTheirJob(t *testing.T) {
	l := program(t, `t job work^t:(output="/dev/null":error="/dev/null")`, ` hang 1 write ^x`, ` quit`, `work set ^x=1 quit`)
	both(t, l, func(t *testing.T, s *Session) {
		equal(t, "over", walk(t, s, Over, 2), "hang 1 | write ^x")
		seek(t, s, 0)
		reach(t, s, "set ^x=1")
		equal(t, "jobs", fmt.Sprint(s.Jobs()), "[{0 false } {1 true }]")
		for job := range 2 {
			_, frames, _ := s.Stack(job, 0, 0)
			equal(t, "the frames of a job", frames, 1)
		}
		equal(t, "past its exit", move(t, s, Out).Job, 0)
		equal(t, "back to its start", walk(t, s, BackInto, 1)+" | "+walk(t, s, BackOut, 1), "quit | set ^x=1")
	})
}

// signal is a writer that tells when the program has written.
type signal chan string

func (c signal) Write(p []byte) (int, error) {
	c <- string(p)
	return len(p), nil
}

// background makes a move on another goroutine.
func background(ctx context.Context, t *testing.T, s *Session, m Move) <-chan Stop {
	stopped := make(chan Stop, 1)
	go func() {
		stop, err := s.Move(ctx, m)
		if err != nil {
			t.Error(err)
		}
		stopped <- stop
	}()
	return stopped
}

func TestPause(t *testing.T) {
	for _, wait := range []string{"hang 1000", "read x", "for"} {
		t.Run(wait, func(t *testing.T) {
			l := program(t, `t write "ready" hang .001`, " "+wait)
			l.Clock = "real"
			ready := make(signal, 1)
			s := start(t, l, Options{Output: ready, OnRead: func() {}})
			reach(t, s, wait)
			<-ready
			for range 2 {
				ctx, pause := context.WithCancel(t.Context())
				stopped := background(ctx, t, s, Continue)
				s.SetBreakpoints(SourceRef{ID: 1}, nil)
				pause()
				equal(t, "reason", (<-stopped).Reason, AtPause)
				equal(t, "place", where(t, s), wait)
			}
			ctx, pause := context.WithCancel(t.Context())
			pause()
			equal(t, "backward", must(s.Move(ctx, BackContinue))(t).Reason, AtPause)
		})
	}
}

func TestReadTakesInputAndThenWhatIsTyped(t *testing.T) {
	l := program(t, `t read a,b`, ` write a,b`)
	l.Input = write(t, filepath.Join(l.Dir, "in.txt"), "file")
	var out strings.Builder
	waiting, trace := make(chan bool, 8), filepath.Join(l.Dir, "t.mtrace")
	s := start(t, l, Options{Record: trace, Output: &out, OnRead: func() { waiting <- true }})

	ctx, pause := context.WithCancel(t.Context())
	stopped := background(ctx, t, s, Continue)
	<-waiting
	pause()
	equal(t, "paused in the wait", (<-stopped).Reason, AtPause)

	stopped = background(t.Context(), t, s, Continue)
	<-waiting
	s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 2}})
	s.Type("typed\n")
	equal(t, "a breakpoint set during the wait", (<-stopped).Reason, AtBreakpoint)
	equal(t, "locals", rows(must(s.Locals(s.Top()))(t)), `a="file" b="typed"`)

	walk(t, s, BackContinue, 1)
	walk(t, s, Continue, 2)
	equal(t, "written once", strings.Count(out.String(), "filetyped"), 1)
	verifies(t, trace)
}

func TestPostMortemOutputGoesUpToTheFurthestStep(t *testing.T) {
	var out strings.Builder
	s := open(t, recorded(t, program(t, `t write 1 write 2 write 3,!`), 2), Options{Output: &out})
	for _, c := range []struct {
		step int64
		want string
	}{{0, ""}, {2, "12"}, {0, "12"}, {1, "12"}, {99, "123\n"}} {
		seek(t, s, c.step)
		equal(t, fmt.Sprint("at ", c.step), out.String(), c.want)
	}
}

func TestSeek(t *testing.T) {
	s := start(t, program(t, calls...), Options{})
	equal(t, "reason", seek(t, s, 5).Reason, AtGoto)
	equal(t, "steps run", s.Position().Steps, 6)
	equal(t, "past the end", seek(t, s, 1000).Reason, AtEnd)
	_, err := s.Seek(t.Context(), -1)
	wantError(t, err, "-1")
	equal(t, "still at the end", s.Position().AtEnd, true)
}

func TestChunksAreDecodedSparingly(t *testing.T) {
	l := program(t, `t set early=1`, ` do loop`, ` quit`, `loop for i=1:1:500 set x=$$f(i)`, ` quit`, `f(n) quit n`)
	trace := recorded(t, l, 50)
	decoded := func(moves func(*Session)) int {
		s := open(t, trace, Options{})
		moves(s)
		return s.timeline.Reader.Decoded()
	}
	chunks := open(t, trace, Options{}).timeline.Reader.Chunks()
	// Opening decodes the first chunk, and so the walk back decodes it again.
	equal(t, "stepping back from the end", decoded(func(s *Session) {
		for move(t, s, Begin); move(t, s, Back).Reason != AtEntry; {
			s.Returned()
		}
	}), chunks+1)
	for name, moves := range map[string]func(*Session){
		"over": func(s *Session) {
			equal(t, "stops", walk(t, s, Over, 2)+" | "+walk(t, s, BackOver, 1), "do loop | quit | do loop")
		},
		"back to a breakpoint": func(s *Session) {
			s.SetBreakpoints(SourceRef{ID: 1}, []Breakpoint{{Line: 2}})
			equal(t, "stops", walk(t, s, Begin, 1)+" | "+walk(t, s, BackContinue, 1), "end | do loop (breakpoint)")
		},
	} {
		if n := decoded(moves); n > 5 {
			t.Errorf("%s decoded %d of %d chunks", name, n, chunks)
		}
	}
}
