package tracer

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// whatIf is a live session whose output is kept.
type whatIf struct {
	*Session
	t          *testing.T
	out        strings.Builder
	dir, trace string
}

func startWhatIf(t *testing.T, l Launch) *whatIf {
	w := &whatIf{t: t, dir: l.Dir, trace: filepath.Join(t.TempDir(), "t.mtrace")}
	w.Session = start(t, l, Options{Output: &w.out, Record: w.trace, SnapshotEvery: 100})
	return w
}

// finish runs to the end, and returns what was written since it was last called.
func (w *whatIf) finish() string {
	seek(w.t, w.Session, 1<<60)
	defer w.out.Reset()
	return w.out.String()
}

func (w *whatIf) rewind(command string) {
	w.t.Helper()
	seek(w.t, w.Session, 0)
	reach(w.t, w.Session, command)
}

// fork makes an edit that must fork, and must not move or write.
func (w *whatIf) fork(text string) Edit {
	w.t.Helper()
	step, place, written := w.Position().Step, where(w.t, w.Session), w.out.Len()
	edit := must(w.Edit(w.t.Context(), w.Top(), text))(w.t)
	if edit.Timeline == 0 || edit.Timeline != w.Timeline() {
		w.t.Fatalf("%q gave timeline %d, and the session is in %d", text, edit.Timeline, w.Timeline())
	}
	equal(w.t, "step", w.Position().Step, step)
	equal(w.t, "place", where(w.t, w.Session), place)
	equal(w.t, "output on the way", w.out.String()[written:], "")
	return edit
}

func (w *whatIf) value(expression string) string {
	w.t.Helper()
	return must(w.Evaluate(w.Top(), expression))(w.t).Value
}

func (w *whatIf) file(name string) string {
	w.t.Helper()
	return string(must(os.ReadFile(filepath.Join(w.dir, name)))(w.t))
}

// end closes the session, and verifies the trace of each timeline.
func (w *whatIf) end() {
	w.t.Helper()
	count := len(w.Timelines())
	equal(w.t, "closing", w.Close(), nil)
	traces := must(filepath.Glob(filepath.Join(filepath.Dir(w.trace), "*")))(w.t)
	equal(w.t, "traces", len(traces), count)
	for _, trace := range traces {
		verifies(w.t, trace)
		equal(w.t, "complete", must(Describe(trace))(w.t).Complete, true)
	}
}

func TestEditChangesTheFuture(t *testing.T) {
	l := program(t, `t set x=1,a=0,a(1)=1,a(1,2)=2,a(2)=3,^g(1,1)=4,^g(1,2)=5 if 1`, ` write $test,$get(^(1)),"|" zwrite  quit`)
	for _, c := range []struct{ edit, want string }{
		{`set x="new"`, `14|a=0 a(1)=1 a(1,2)=2 a(2)=3 x="new"`},
		{`set a(1,"k")=x+1,y=2`, `14|a=0 a(1)=1 a(1,2)=2 a(1,"k")=2 a(2)=3 x=1 y=2`},
		{`kill a(1)`, `14|a=0 a(2)=3 x=1`},
		{`zkill a(1),a`, `14|a(1,2)=2 a(2)=3 x=1`},
		{`kill a,x set a(9)=9`, `14|a(9)=9`},
		{`kill (x)`, `14|x=1`},
		{`new i for i=1:1:2 set x=x*10`, `14|a=0 a(1)=1 a(1,2)=2 a(2)=3 x=100`},
		{`set $t=x>1`, `04|a=0 a(1)=1 a(1,2)=2 a(2)=3 x=1`},
		{`kill a if 0`, `04|x=1`},
		{`kill a if 0 set x=2`, `14|x=1`},
		{`kill a merge ^g(1,1)=x set ^other(7,1)=0`, `11|x=1`}, // the naked indicator stays
	} {
		t.Run(c.edit, func(t *testing.T) {
			w := startWhatIf(t, l)
			old := w.finish()
			w.rewind(`write $test,$get(^(1)),"|"`)
			w.fork(c.edit)
			equal(t, "the new future", strings.Join(strings.Fields(w.finish()), " "), c.want)
			must(w.SwitchTimeline(1))(t)
			equal(t, "the old future", w.finish()+w.value("x_a(1,2)"), "12")
			equal(t, "the first output", old, "14|a=0\na(1)=1\na(1,2)=2\na(2)=3\nx=1\n")
			w.end()
		})
	}
}

func TestEditsThatDoNotFork(t *testing.T) {
	w := startWhatIf(t, program(t, `t set x=1,a(1)=2 write x quit`, `bump() set x=x+1 quit x`))
	reach(t, w.Session, "write x")
	for text, problem := range map[string]string{
		`set x=1`: "", `kill none,a(5)`: "", `set a(1)=3,a(1)=2`: "", `write x`: "", `new x set x=2`: "", `$$bump()`: "", `;`: "", ``: "",
		`set x=2,y=1/0`: "M9", `set x=`: "", `set x=2 halt`: "HALT", `set x=2 open "f"`: "files", `set $etrap="not M"`: "line of M",
	} {
		edit, err := w.Edit(t.Context(), w.Top(), text)
		if problem != "" {
			wantError(t, err, problem)
		}
		equal(t, text, edit.Timeline, 0)
	}
	_, err := w.Assign(t.Context(), w.Top(), "x", "2 kill a")
	wantError(t, err, "no M expression")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = w.Edit(cancelled, w.Top(), "set x=2")
	equal(t, "cancelled", errors.Is(err, context.Canceled), true)
	equal(t, "timelines", len(w.Timelines()), 1)
	equal(t, "output", w.finish(), "1\n")
	w.end()
}

func TestEditInALowerFrame(t *testing.T) {
	w := startWhatIf(t, program(t,
		`t set (seen,newed,passed,all)=1 write $$f(.passed) write seen,newed,passed quit`,
		`f(other) new newed,passed set newed=5 do g quit ""`,
		`g new (seen) quit`))
	reach(t, w.Session, "do g")
	for name, problem := range map[string]string{"newed": "hides it", "other": "hides it", "$TEST": "saved it"} {
		_, err := w.Assign(t.Context(), FrameID{}, name, "0")
		wantError(t, err, name, problem)
	}
	equal(t, "seen", must(w.Assign(t.Context(), FrameID{}, "seen", "1+1"))(t).Value, "2")
	equal(t, "passed", must(w.Assign(t.Context(), FrameID{}, "passed", "3"))(t).Value, "3")
	equal(t, "its other name", w.value("other"), "3")
	reach(t, w.Session, "quit")
	_, err := w.Assign(t.Context(), FrameID{}, "all", "0")
	wantError(t, err, "hides it")
	must(w.Assign(t.Context(), FrameID{}, "seen", "4"))(t)
	equal(t, "output", w.finish(), "413\n")
	w.end()
}

func TestEditWithJobs(t *testing.T) {
	w := startWhatIf(t, program(t, `t set x=1 job child hang 1 write x,^n quit`, `child set n=2 set ^n=n quit`))
	reach(t, w.Session, "set ^n=n")
	_, err := w.Assign(t.Context(), FrameID{}, "x", "0")
	wantError(t, err, "job 0 is not the one running")
	w.fork("set n=7")
	equal(t, "output", w.finish(), "17\n")
	w.end()
}

func TestEditAroundTheUncaughtError(t *testing.T) {
	w := startWhatIf(t, program(t, `t write "a" do f write "b" quit`, `f set n=0 write 6/n quit`))
	crash := move(t, w.Session, Continue)
	w.finish()
	equal(t, "at the end", w.fork("set n=1").Note != "", true)
	equal(t, "still the end", w.Position().AtEnd, true)
	seek(t, w.Session, crash.Step)
	equal(t, "at the error", strings.Contains(w.fork("set n=2").Note, fmt.Sprint("step ", crash.Step-1)), true)
	equal(t, "the error stays", w.Failure().Name+w.value("n"), "M92")
	w.fork(`set $etrap="set $ecode="""" write ""caught"""`)
	equal(t, "with a trap", w.finish(), "caught\n")
	seek(t, w.Session, crash.Step-1)
	equal(t, "before the error", w.fork("set n=3").Note, "")
	equal(t, "without the error", w.finish(), "2b\n")
	equal(t, "failure", w.Failure(), nil)
	w.end()
}

func TestTimelinesKeepBreakpointsAndTraces(t *testing.T) {
	l := program(t, `t for i=1:1:3 do`, ` . write i*$get(k,1)`, ` quit`)
	w := startWhatIf(t, l)
	bystander := write(t, filepath.Join(filepath.Dir(w.trace), "t.timeline2.mtrace"), "someone's file")
	id := w.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 2}})[0].ID
	first := move(t, w.Session, Continue).Step
	w.fork("set k=10")
	second := move(t, w.Session, Continue)
	equal(t, "breakpoint", fmt.Sprint(second.Breakpoints), fmt.Sprint([]int{id}))
	w.fork("set k=100")
	equal(t, "back in the first", must(w.SwitchTimeline(1))(t).Step, first)
	equal(t, "its breakpoint", move(t, w.Session, Continue).Step, second.Step)
	equal(t, "back in the third", must(w.SwitchTimeline(3))(t).Step, second.Step)
	equal(t, "output", w.finish(), "101200300\n")
	equal(t, "list", w.Timelines()[2], Timeline{3, 2, second.Step, "set k=100", w.Position().Steps, true})
	_, err := w.SwitchTimeline(4)
	wantError(t, err, "no timeline 4")

	equal(t, "a file in the way", string(must(os.ReadFile(bystander))(t)), "someone's file\n")
	equal(t, "removing it", os.Remove(bystander), nil)
	w.end()
	var edits []any
	for e, err := range Events(t.Context(), w.trace, Filter{Kinds: []string{"edit"}}) {
		edits = append(edits, must(e, err)(t).Step, e.Fields[0].Value)
	}
	equal(t, "edits in the kept trace", fmt.Sprint(edits), fmt.Sprint([]any{first - 1, "set k=10", second.Step - 1, "set k=100"}))
}

func TestForkGetsTheSameWorld(t *testing.T) {
	l := program(t, `t view "setenv":"V":"v" set $zdirectory="sub" read a set r=$random(1E9) hang 86400`,
		` set n=9 read b#n,c write a,b,"|",c,$ztrnlnm("V"),$zdirectory["sub",$random(1E9),"|",$horolog-^h>0 if n=1 read d write $length(d)`)
	l.Seed, l.Input = nil, write(t, filepath.Join(l.Dir, "in"), "one", "two", "three", strings.Repeat("x", 100_000))
	l.Program = write(t, l.Program, ` set ^h=+$horolog`, string(must(os.ReadFile(l.Program))(t)))
	equal(t, "folder", os.Mkdir(filepath.Join(l.Dir, "sub"), 0o700), nil)
	w := startWhatIf(t, l)
	old := w.finish()
	if !strings.HasPrefix(old, "onetwo|threev1") || !strings.HasSuffix(old, "|1\n") {
		t.Fatalf("the first run wrote %q, with the error %v", old, w.Failure())
	}
	w.rewind("set n=9")
	w.fork("set unused=1")
	equal(t, "the same run", w.finish(), old)
	w.rewind("read b#n,c")
	w.fork("set n=1")
	equal(t, "the same input, cut otherwise", w.finish(), strings.NewReplacer("onetwo|three", "onet|wo", "\n", "5\n").Replace(old))
	w.end()
}

func TestForkOffersTypedInputAgain(t *testing.T) {
	var s *Session
	var out strings.Builder
	asked := 0
	s = start(t, program(t, `t read early:0 set n=1 for i=1:1:n read x write early,x`), Options{Output: &out, OnRead: func() {
		asked++
		s.Type(fmt.Sprintln("line", asked))
	}})
	seek(t, s, 1<<60)
	seek(t, s, 0)
	must(s.Edit(t.Context(), s.Top(), "set unused=1"))(t)
	seek(t, s, 2)
	must(s.Edit(t.Context(), s.Top(), "set n=2"))(t)
	seek(t, s, 1<<60)
	equal(t, "output", out.String(), "line 1\nline 1line 2\n")
}

func TestForkWithAnOpenFile(t *testing.T) {
	for _, c := range []struct {
		name, open, before string
		finishFirst        bool
		want               string
	}{
		{"new file", "newversion", "old\n", true, "head\nx\n"},
		{"new file, still in a buffer", "newversion", "old\n", false, "head\nx\n"},
		{"appending", "append", "old\n", true, "old\nhead\na long line\nx\n"},
		{"appending, still in a buffer", "append", "old\n", false, "old\nhead\nx\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := program(t, `t set v="a long line" open "f":`+c.open+` use "f" write "head",! write v,! close "f" quit`)
			write(t, filepath.Join(l.Dir, "f"), strings.TrimSpace(c.before))
			w := startWhatIf(t, l)
			if reach(t, w.Session, `close "f"`); c.finishFirst {
				w.finish()
			}
			w.rewind("write v,!")
			w.fork(`set v="y"`)
			w.fork(`set v="x"`)
			w.finish()
			w.end()
			equal(t, "file", w.file("f"), c.want)
		})
	}
}

func TestBufferedBytesAreWrittenOnce(t *testing.T) {
	w := startWhatIf(t, program(t, `t open "f":append use "f" write "a",! write "b",! write "c",! close "f" quit`))
	reach(t, w.Session, `write "c",!`)
	for _, command := range []string{`write "b",!`, `write "c",!`, `write "b",!`} {
		w.rewind(command)
		w.fork("set x=1")
		must(w.SwitchTimeline(1))(t)
	}
	w.finish()
	w.fork("set x=2")
	w.end()
	equal(t, "file", w.file("f"), "a\nb\nc\n")
}

func TestFailedForkLeavesFilesAlone(t *testing.T) {
	w := startWhatIf(t, program(t, `t open "f":append use "f" write "a" write "b",! close "f" quit`))
	reach(t, w.Session, `write "b",!`)
	_, err := w.Edit(t.Context(), w.Top(), `set $etrap="not M"`)
	wantError(t, err, "line of M")
	w.finish()
	w.end()
	equal(t, "file", w.file("f"), "ab\n")
}

func TestForkOfARunThatWasPausedInARead(t *testing.T) {
	ctx, pause := context.WithCancel(t.Context())
	defer pause()
	var out strings.Builder
	s := start(t, program(t, `t set n=1 read x write x*n`), Options{Output: &out, OnRead: pause})
	equal(t, "reason", must(s.Move(ctx, Continue))(t).Reason, AtPause)
	must(s.Assign(t.Context(), s.Top(), "n", "2"))(t)
	s.Type("21\n")
	move(t, s, Continue)
	must(s.SwitchTimeline(1))(t)
	move(t, s, Continue)
	must(s.Assign(t.Context(), s.Top(), "n", "3"))(t)
	equal(t, "output", out.String(), "42\n21\n")
}

func TestForkReadsOnInAFile(t *testing.T) {
	l := program(t, `t open "f":readonly use "f" read a set n=1 read b close "f" write $length(a),b,n`)
	// The engine reads in blocks, and the second line must lie beyond the first.
	write(t, filepath.Join(l.Dir, "f"), "one", strings.Repeat("x", 32_000)+"!")
	w := startWhatIf(t, l)
	old := w.finish()
	w.rewind("read b")
	w.fork("set n=2")
	equal(t, "output", w.finish(), strings.Replace(old, "!1", "!2", 1))
	w.end()
}

func TestForkSaysWhatCannotBeOpenedAgain(t *testing.T) {
	cases := map[string]string{`open "d":newversion`: "cannot be opened again"}
	if runtime.GOOS != "windows" {
		cases[`open "d":(command="cat >>log")::"pipe"`] = "stays with the old one"
	}
	for open, want := range cases {
		w := startWhatIf(t, program(t, `t `+open+` use "d" write 1,! hang 1 write 2,! hang 1 use $p close "d" open "e":newversion close "e":replace="d" open "d" close "d":delete`))
		equal(t, "first run", w.finish()+fmt.Sprint(w.Failure()), "<nil>")
		w.rewind("write 2,!")
		w.fork("set x=1")
		w.finish()
		wantError(t, w.Failure(), want)
		w.end()
	}
}

func TestPostMortemReachesNothing(t *testing.T) {
	l := program(t, `t set x=1 quit`,
		`file() open path:newversion use path write 1 close path quit 1`,
		`remove() open victim close victim:delete quit 1`,
		`command() zsystem "echo >"_path quit 1`,
		`pipe() open "p":(command="echo >"_path)::"pipe" close "p" quit 1`,
		`child() job spawn(path) hang 1 quit 1`,
		`try(label,path,victim) quit @("$$"_label_"^t()")`,
		`spawn(path) if $$file()`,
		`peek() quit $zsearch(victim)`)
	trace := recorded(t, l, 0)
	before := must(os.ReadFile(trace))(t)
	s := open(t, trace, Options{})
	seek(t, s, 1)
	path, victim := filepath.Join(l.Dir, "made"), write(t, filepath.Join(l.Dir, "victim"), "kept")
	for _, label := range []string{"file", "remove", "command", "pipe", "child", "peek"} {
		line := fmt.Sprintf(`new path,victim set path="%s",victim="%s" write $$%s^t()`, path, victim, label)
		_, edited := s.Edit(t.Context(), s.Top(), line)
		_, evaluated := s.Evaluate(s.Top(), fmt.Sprintf(`$$try^t("%s","%s","%s")`, label, path, victim))
		if label != "child" { // the other job's error is its own
			wantError(t, edited, "cannot reach")
			wantError(t, evaluated, "cannot reach")
		}
	}
	_, err := os.Stat(path)
	equal(t, "nothing was made", errors.Is(err, os.ErrNotExist), true)
	equal(t, "nothing was removed", string(must(os.ReadFile(victim))(t)), "kept\n")

	edit, err := s.Edit(t.Context(), s.Top(), `write x set x=2`)
	equal(t, "an edit", err, ErrReadOnly)
	equal(t, "its output", edit.Output, "1")
	_, err = s.Assign(t.Context(), s.Top(), "x", "2")
	equal(t, "an assignment", err, ErrReadOnly)
	equal(t, "the value", must(s.Evaluate(s.Top(), "x"))(t).Value, "1")
	equal(t, "the trace", string(must(os.ReadFile(trace))(t)), string(before))
}

// An edit to a variable that the program never uses must leave it its steps and
// its output, at whatever kind of step it is made.
func TestForkAnywhere(t *testing.T) {
	generated(t, func(t *testing.T, l Launch, random *rand.Rand) {
		w := startWhatIf(t, l)
		old := w.finish()
		steps := w.Position().Steps
		for n := range 2 {
			seek(t, w.Session, random.Int64N(steps))
			locals := rows(must(w.Locals(w.Top()))(t))
			w.fork(fmt.Sprint("set ^unused(1)=", n))
			equal(t, "the edit", w.value("^unused(1)"), fmt.Sprint(n))
			equal(t, "locals", rows(must(w.Locals(w.Top()))(t)), locals)
			equal(t, "output is a tail of the old", strings.HasSuffix(old, w.finish()), true)
			equal(t, "steps", w.Position().Steps, steps)
		}
		w.end()
	})
}
