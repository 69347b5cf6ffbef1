package tracer

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// parting shows a comparison in one line.
func parting(t *testing.T, a, b string) string {
	t.Helper()
	c := must(Diff(t.Context(), a, b))(t)
	if p := c.Parting; p != nil {
		return fmt.Sprintf("%d: %s at %s / %s at %s %v %v", p.Step, p.A.Event, p.A.At, p.B.Event, p.B.At, p.Variables, c.Causes)
	}
	return fmt.Sprint("same ", c.Causes)
}

func TestDiffOfTwoVersions(t *testing.T) {
	base := `t set x=1,a(1)=2|do f write "a","b" quit|f quit:x|quit`
	for other, want := range map[string]string{
		base: "same []",
		`t ; moved, shortened and recast|S x=2-1,a(1)=2|;|D g W "ab" Q|g Q:x  ; why|Q`: "same []",
		`t set x=1,a(2)=3|do f write "a","b" quit|f quit:x|quit`: `0: set a(1)=2 at t^t / set a(2)=3 at t^t [{a(1) 2 } {a(2)  3}] ` +
			`[the command is not the same: set x=1,a(1)=2 in A, and set x=1,a(2)=3 in B]`,
		`t set x=1,a(1)=2|do f write "a","c" quit|f quit:x|quit`: `4: write "ab" at t+1^t / write "ac" at t+1^t [] ` +
			`[the command is not the same: write "a","b" in A, and write "a","c" in B]`,
		`t set x=1,a(1)=2|do f hang 0 quit|f quit:x|quit`: `4: step (command) on "write \"a\",\"b\"" at t+1^t at t+1^t / ` +
			`step (command) on "hang 0" at t+1^t at t+1^t [] []`,
		`t set x=1,a(1)=2|do f+1 write "a","b" quit|f quit:x|quit`: `2: step (command) on "quit:x" at f^t at f^t / step (command) on "quit" at f+1^t at f+1^t [] []`,
	} {
		trace := func(text string, every int) string {
			lines := strings.Split(text, "|")
			for i, line := range lines {
				if !strings.HasPrefix(line, "t ") && !strings.HasPrefix(line, "f ") && !strings.HasPrefix(line, "g ") {
					lines[i] = " " + line
				}
			}
			return recorded(t, program(t, lines...), every)
		}
		equal(t, other, parting(t, trace(base, 1), trace(other, 0)), want)
	}
}

func TestDiffNamesTheCause(t *testing.T) {
	run := func(input, global string) string {
		l := program(t, `t read *c,rest:0 if $random(1000)<0`, ` if ^g(1)>5 zhalt ^g(1)`, ` open $zdirectory_"f" use $zdirectory_"f" write 1`)
		l.Seed = new(int64(len(global)))
		l.Stdin, l.Globals = strings.NewReader(input), []string{write(t, filepath.Join(l.Dir, "g.zwr"), "^g(1)="+global)}
		return recorded(t, l, 0)
	}
	base := run("ab\n", "1")
	for _, c := range []struct{ a, b, start, cause string }{
		{base, run("ab\n", "1"), "same", "the working directory"},
		{base, run("ab\n", "-1"), "same", "$RANDOM at step 1 is"},
		{base, run("ac\n", "1"), `0: set rest="b" at t^t / set rest="c" at t^t [{rest "b" "c"}]`, `[the input at step 0 is "ab"_$C(10) in A, and "ac"_$C(10) in B]`},
		{base, run("ab\n", "7"), "2: $TEST=0 (if) at t+1^t / $TEST=1 (if) at t+1^t [{$TEST 0 1} {^g(1) 1 7}]", "[at the start ^g(1) is 1 in A, and 7 in B]"},
		{run("ab\n", "7"), run("ab\n", "8"), "4: the end of the run, with exit status 7", "status 8"},
	} {
		if got := parting(t, c.a, c.b); !strings.HasPrefix(got, c.start) || !strings.Contains(got, c.cause) {
			t.Errorf("got %s\nwant %s ... %s", got, c.start, c.cause)
		}
	}
}

func TestDiffOfATraceThatStops(t *testing.T) {
	l := program(t, `t hang 0 hang 0 quit`)
	w := startWhatIf(t, l)
	seek(t, w.Session, 1)
	w.end()
	c := must(Diff(t.Context(), w.trace, recorded(t, l, 0)))(t)
	equal(t, "step", c.Parting.Step, 2)
	equal(t, "event", strings.Contains(c.Parting.A.Event, "stops short"), true)
	_, err := Diff(t.Context(), w.trace, l.Program)
	wantError(t, err, l.Program)
}

func TestDiffFindsAnEdit(t *testing.T) {
	generated(t, func(t *testing.T, l Launch, random *rand.Rand) {
		w := startWhatIf(t, l)
		w.finish()
		step := seek(t, w.Session, random.Int64N(w.Position().Steps)).Step
		w.fork("set ^unused=1")
		w.finish()
		equal(t, "closing", w.Close(), nil)
		first := strings.Replace(w.trace, "t.mtrace", "t.timeline1.mtrace", 1)
		equal(t, "a trace and itself", parting(t, first, first), "same []")
		c := must(Diff(t.Context(), first, w.trace))(t)
		equal(t, "step", c.Parting.Step, step)
		equal(t, "variables", fmt.Sprint(c.Parting.Variables), "[{^unused  1}]")
		equal(t, "cause", c.Causes[0], fmt.Sprintf("B was edited at step %d: set ^unused=1", step))
	})
}

func TestCoverage(t *testing.T) {
	lines := []string{
		`t for i=1:1:$zcmdline do  ; the line itself runs once`,
		` . write $$twice(i)`,
		` do middle+1 quit`,
		`twice(n) ; a comment`,
		` xecute "set n=n*2" quit n`,
		`middle write "skipped"`,
		` quit`,
		`unused quit`,
		`data ;;text`,
	}
	run := func(l Launch, count string) string {
		l.Args = []string{count}
		return recorded(t, l, 2)
	}
	here, elsewhere := program(t, lines...), program(t, lines...)
	traces := []string{run(elsewhere, "2"), run(here, "3")}
	equal(t, "removing", os.Remove(elsewhere.Program), nil)
	var lcov strings.Builder
	equal(t, "warnings", len(must(Coverage(t.Context(), traces, &lcov))(t)), 0)
	equal(t, "LCOV", strings.ReplaceAll(lcov.String(), "\n", " "), "TN: SF:"+here.Program+
		" FN:1,t^t FN:5,twice^t FN:6,middle^t FN:8,unused^t FNDA:2,t^t FNDA:5,twice^t FNDA:1,middle^t FNDA:0,unused^t FNF:4 FNH:3"+
		" DA:1,2 DA:2,5 DA:3,2 DA:5,5 DA:6,0 DA:7,2 DA:8,0 LF:7 LH:5 end_of_record ")

	write(t, here.Program, `t quit`)
	lcov.Reset()
	warnings := must(Coverage(t.Context(), []string{traces[1], run(here, "")}, &lcov))(t)
	equal(t, "two versions", strings.Contains(fmt.Sprint(warnings), "more than one version"), true)
	equal(t, "the last version", strings.Count(lcov.String(), "\nDA:"), 1)
}
