package tracer

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"mrewind/tracer/internal/replay"
)

func verified(t testing.TB, placed []Placed) {
	t.Helper()
	for _, p := range placed {
		if !p.Verified {
			t.Fatal(p.Message)
		}
	}
}

func watchNamed(t testing.TB, s *Session, name string) {
	t.Helper()
	verified(t, s.SetDataBreakpoints([]DataBreakpoint{{ID: must(s.DataNamed(s.Top(), name))(t).ID}}))
}

// stopsOf continues to the far end, and lists what see gives at each breakpoint.
func stopsOf(t testing.TB, s *Session, m Move, see func(Stop) string) string {
	t.Helper()
	var seen []string
	for from := int64(-1); from != s.Position().Step; {
		from = s.Position().Step
		if stop := move(t, s, m); stop.Breakpoints != nil {
			seen = append(seen, see(stop))
		}
	}
	return strings.Join(seen, " | ")
}

func stopText(stop Stop) string { return stop.Text }

func TestDataBreakpointsFollowTheVariable(t *testing.T) {
	for name, test := range map[string]struct {
		lines             []string
		at, watch         string
		forward, backward string
	}{
		"through an alias": {
			[]string{`t set x=1 do a(.x) set y=9 quit`, `a(y) new x set x=7,y=2 do b(.y) quit`, `b(z) kill z quit`}, "", "x",
			"x was set to 1; it was undefined. | x was set to 2 as y; it was 1. | x was killed as z; it was 2.", "kill z | set x=7,y=2 | set x=1",
		},
		"from an alias": {
			[]string{`t set x=1 do a(.x) set x=3,y=4 quit`, `a(y) set y=2 quit`}, "set y=2", "y",
			"x was set to 2 as y; it was 1. | x was set to 3; it was 2.", "set x=3,y=4 | set y=2 | set x=1",
		},
		"through swapped names": {
			[]string{`t do a(.x,.y) quit`, `a(y,x) set x=1 set y=2 quit`}, "", "x", "x was set to 2 as y; it was undefined.", "set y=2",
		},
		"not into a copy": {[]string{`t set x=1 do a(x) quit`, `a(x) set x=2 quit`}, "do a(x)", "x", "", "set x=1"},
		"not into a NEW": {
			[]string{`t do a,b set x=3 quit`, `a new x set x=1 quit`, `b new (y) set x=2 quit`}, "", "x", "x was set to 3; it was undefined.", "set x=3",
		},
		"not out of a NEW": {
			[]string{`t set x=0 do a(1),a(2) set x=3 quit`, `a(n) new x write "" set x=n quit`}, `write ""`, "x", "x was set to 1; it was undefined.", "set x=n",
		},
		"not out of an exclusive NEW": {
			[]string{`t do a set x=3 quit`, `a new (y) write "" set x=1 quit`}, `write ""`, "x", "x was set to 1; it was undefined.", "set x=1",
		},
		"not into a second NEW": {[]string{`t new x set x=1 new x set x=2 quit`}, "set x=1", "x", "x was set to 1; it was undefined.", "set x=1"},
		"through MERGE": {
			[]string{`t set a(1)=5,a(2)=6 merge ^g(3)=a merge ^g(4)=a quit`}, "", "^g(3,2)", "^g(3,2) was set to 6; it was undefined.", "merge ^g(3)=a",
		},
		"through the KILL of an ancestor": {
			[]string{`t kill ^g set ^g(1,2)="a" kill ^g(2) kill ^g(1) kill ^g quit`}, "", "^g(1,2)",
			`^g(1,2) was set to "a"; it was undefined. | ^g(1,2) was killed with ^g(1); it was "a".`, `kill ^g(1) | set ^g(1,2)="a"`,
		},
		"through a KILL of all": {[]string{`t set x(1)=1 kill  quit`}, "kill", "x(1)", "x(1) was killed with x; it was 1.", "kill | set x(1)=1"},
		"through a rollback": {
			[]string{`t set ^g=1 tstart  set ^g=2 trollback  quit`}, "tstart", "^g",
			"^g was set to 2; it was 1. | ^g was set to 1; it was 2.", "trollback | set ^g=2 | set ^g=1",
		},
		"through a naked reference": {[]string{`t set ^g(1,1)=1 set ^(2)=2 quit`}, "", "^g(1,2)", "^g(1,2) was set to 2; it was undefined.", "set ^(2)=2"},
		"through indirection":       {[]string{`t set @("la"_"te=1") quit`}, "", "late", "late was set to 1; it was undefined.", `set @("la"_"te=1")`},
		"below a node": {
			[]string{`t set a=0 set a(1,2)=1 set a(10)=2 quit`}, "", "a(1)", "a(1,2) was set to 1; it was undefined.", "set a(1,2)=1",
		},
		"not into another job": {
			[]string{`t job a hang 1 set x=2 quit`, `a set x=1 quit`}, "", "x", "x was set to 2; it was undefined.", "set x=2",
		},
		"on $TEST": {
			[]string{`t do  do  quit`, ` . if 0`}, "", "$t",
			"$TEST was set to 0 by an IF; it was 1. | $TEST was set to 1 as a frame went; it was 0. | " +
				"$TEST was set to 0 by an IF; it was 1. | $TEST was set to 1 as a frame went; it was 0.", "~ | if 0 | ~ | if 0",
		},
	} {
		t.Run(name, func(t *testing.T) {
			both(t, program(t, test.lines...), func(t *testing.T, s *Session) {
				if test.at != "" {
					reach(t, s, test.at)
				}
				watchNamed(t, s, test.watch)
				equal(t, "forward", stopsOf(t, s, Continue, stopText), test.forward)
				equal(t, "backward", stopsOf(t, s, BackContinue, func(Stop) string { return where(t, s) }), test.backward)
			})
		})
	}
}

func TestDataHasOneIDWhereverItIsTaken(t *testing.T) {
	both(t, program(t, `t do a quit`, `a new x set x(1)=1 do b(.x) quit`, `b(y) new x write "" quit`), func(t *testing.T, s *Session) {
		outer := must(s.DataNamed(s.Top(), "x"))(t)
		reach(t, s, "do b(.x)")
		inner := must(s.DataNamed(s.Top(), "x"))(t)
		equal(t, "a NEW makes another", outer.ID != inner.ID && outer.Lasting && !inner.Lasting, true)
		reach(t, s, `write ""`)
		equal(t, "from a lower frame", must(s.DataNamed(FrameID{Depth: 1}, "x"))(t), inner)
		equal(t, "from an alias's row", must(s.DataAt(named(t, must(s.Locals(s.Top()))(t), "y").Node))(t).ID, inner.ID)
		hidden := named(t, must(s.Control(s.Top()))(t), "hidden by NEW").Items
		equal(t, "from a hidden row", must(s.DataAt(named(t, hidden, "x").Node))(t).ID, inner.ID)

		for _, name := range []string{"", "1+2", "x(", "$horolog", "x(nothing)"} {
			_, err := s.DataNamed(s.Top(), name)
			wantError(t, err, "names no variable")
		}
		equal(t, "a bad ID", s.SetDataBreakpoints([]DataBreakpoint{{ID: "x"}})[0].Verified, false)
	})
}

func TestDataOfAnotherRunMeansNothing(t *testing.T) {
	s := start(t, program(t, `t do a quit`, `a new x set x=1 quit`), Options{})
	reach(t, s, "set x=1")
	id := must(s.DataNamed(s.Top(), "x"))(t).ID
	both(t, program(t, `t write "" do a quit`, `a new x set x=1 quit`), func(t *testing.T, s *Session) {
		verified(t, s.SetDataBreakpoints([]DataBreakpoint{{ID: id}}))
		equal(t, "stops", stopsOf(t, s, Continue, stopText), "")
	})
}

func TestWalkHasTheMakingAndEndOfAVariable(t *testing.T) {
	both(t, program(t, `t do a(1),a(2) quit`, `a(n) new x set x=n kill x set x=5 quit`), func(t *testing.T, s *Session) {
		reach(t, s, "kill x")
		v := must(s.timeline.Identify(t.Context(), s.Position().Step, 0, 1, "x"))(t)
		end := seek(t, s, 1<<60).Step
		walked := func(from int64, backward bool) (seen []string) {
			equal(t, "error", s.timeline.Watch(replay.Target{Variable: v}).Walk(t.Context(), from, backward, func(touch replay.Touch) bool {
				seen = append(seen, fmt.Sprint(touch.Step, []string{"set", "killed", "made", "ended"}[touch.Kind], s.inspector.Quote(touch.Old), ">", s.inspector.Quote(touch.New)))
				return true
			}), nil)
			return seen
		}
		equal(t, "forward", fmt.Sprint(walked(0, false)), "[1made> 2set>1 3killed1> 4set>5 5ended5>]")
		equal(t, "backward", fmt.Sprint(walked(3, true)), "[2set>1 1made>]")
		equal(t, "from the end", len(walked(end, true)), 5)
	})
}

func TestDataSearchSkipsChunks(t *testing.T) {
	l := program(t, `t do a quit`, `a new early,i set early=1 do b(.early) for i=1:1:2000 do c(.i)`, ` write "" quit`, `b(e) set e=2 quit`, `c(e) set e=e quit`)
	s := open(t, recorded(t, l, 50), Options{})
	seek(t, s, s.Position().Steps-8)
	reach(t, s, `write ""`)
	before := s.timeline.Reader.Decoded()
	watchNamed(t, s, "early")
	var reports []int64
	ctx := replay.WithProgress(t.Context(), func(done, _ int64) { reports = append(reports, done) })
	equal(t, "the stop", must(s.Move(ctx, BackContinue))(t).Text, "early was set to 2 as e; it was 1.")
	if decoded := s.timeline.Reader.Decoded() - before; decoded > 6 {
		t.Errorf("%d chunks of %d were decoded", decoded, s.timeline.Reader.Chunks())
	}
	equal(t, "progress", len(reports) > 100 && slices.IsSorted(reports), true)

	from := seek(t, s, 1<<60).Step
	ctx, cancel := context.WithCancel(t.Context())
	stop := must(s.Move(replay.WithProgress(ctx, func(_, _ int64) { cancel() }), BackContinue))(t)
	equal(t, "a cancelled search pauses", stop.Reason == AtPause && stop.Step > from-100, true)
}

func TestRules(t *testing.T) {
	l := program(t, `t for i=1:1:6 do a`, ` quit`, `a set ^g(i)=i quit`)
	for rule, want := range map[Rule]string{
		{Condition: "i#2"}:                            "1 | 3 | 5",
		{Condition: `$order(^g(""),-1)=2`}:            "3",
		{Condition: `@"i"=2`}:                         "2",
		{Condition: "$increment(i)=3"}:                "2",
		{Condition: "i>2", HitCondition: "2"}:         "4",
		{HitCondition: ">= 5"}:                        "5 | 6",
		{HitCondition: "<3"}:                          "1 | 2",
		{HitCondition: "%3"}:                          "3 | 6",
		{Condition: "1/(i-2)>9"}:                      "2 The condition 1/(i-2)>9 failed: M9",
		{Condition: "$s(i=4:z,1:0)", LogMessage: "x"}: "4 The condition $s(i=4:z,1:0) failed: M6",
	} {
		both(t, l, func(t *testing.T, s *Session) {
			verified(t, s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 3, Rule: rule}}))
			see := func(stop Stop) string {
				text := must(s.Evaluate(s.Top(), "i"))(t).Value
				if i := strings.Index(stop.Text, ": M"); i >= 0 {
					text += " " + stop.Text[:i+4]
				}
				return text
			}
			equal(t, fmt.Sprint(rule), stopsOf(t, s, Continue, see), want)
			back := strings.Split(stopsOf(t, s, BackContinue, see), " | ")
			slices.Reverse(back)
			equal(t, fmt.Sprint(rule, " backward"), strings.Join(back, " | "), want)
		})
	}

	s := start(t, l, Options{})
	for rule, want := range map[Rule]string{
		{Condition: "i>"}: "no M expression", {Condition: "i > 2"}: "no M expression", {HitCondition: "often"}: "no hit condition",
		{HitCondition: "=>2"}: "no hit condition", {HitCondition: "%0"}: "count from 1", {LogMessage: "{i"}: "has no }", {LogMessage: "{i+}"}: "no M expression",
	} {
		placed := s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 3, Rule: rule}})[0]
		if placed.Verified || !strings.Contains(placed.Message, want) {
			t.Errorf("%v: got %+v", rule, placed)
		}
	}
	equal(t, "an unverified breakpoint does not stop", move(t, s, Continue).Reason, AtEnd)
}

func TestLogpointsSpeakAmongTheOutputInBothDirections(t *testing.T) {
	l := program(t, `t for i=1,2 do`, ` . write i,";"`)
	var out strings.Builder
	for _, s := range []*Session{start(t, l, Options{Output: &out}), open(t, recorded(t, l, 2), Options{Output: &out})} {
		out.Reset()
		s.OnLog(func(log Log) { out.WriteString(log.Text[:min(len(log.Text), 11)] + " ") })
		verified(t, s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 2, Rule: Rule{LogMessage: `{{{i}}}{"}"}:{$s(i=1:"a",1:z)}`}}}))
		equal(t, "forward", move(t, s, Continue).Reason, AtEnd)
		equal(t, "backward", move(t, s, BackContinue).Reason, AtEntry)
		equal(t, "output", strings.ReplaceAll(out.String(), "\n", ""), "{1}}:a 1;{2}}:<M6: t 2;{2}}:<M6: t {1}}:a ")
	}
}

func TestFunctionBreakpoints(t *testing.T) {
	both(t, program(t, `t do a write $$b(1) quit`, `a ; comment`, ` set x=1`, ` quit`, `b(n) quit n`), func(t *testing.T, s *Session) {
		list := []FunctionBreakpoint{{Name: "a"}, {Name: "a+2^t"}, {Name: "$$b^t(1)"}, {Name: "c^t"}, {Name: "^nowhere"}, {}}
		placed := s.SetFunctionBreakpoints(list)
		verified(t, placed[:3])
		equal(t, "the others", slices.ContainsFunc(placed[3:], func(p Placed) bool { return p.Verified || p.Message == "" }), false)
		equal(t, "an ID stays", s.SetFunctionBreakpoints(list[:3])[1].ID, placed[1].ID)
		equal(t, "stops", walk(t, s, Continue, 4), "set x=1 (function breakpoint) | quit (function breakpoint) | quit n (function breakpoint) | end")
	})
}

func TestErrorCatches(t *testing.T) {
	l := program(t, `t do a set $ecode=",U7," quit`, `a new $etrap set $etrap="set $ecode=""""" write 1/0`)
	both(t, l, func(t *testing.T, s *Session) {
		see := func(stop Stop) string {
			f, uncaught := s.Exception()
			frames := stack(t, s)
			onStack := slices.ContainsFunc(frames, func(frame Frame) bool { return frame.ID == f.Stack[0].ID && frame.Span == f.Stack[0].Span })
			return fmt.Sprintf("%v %s %s %t %t", stop.Reason, f.Name, f.Place, uncaught, onStack)
		}
		const caught, fatal = "exception M9 a^t false true", "exception U7 t^t true true"
		verified(t, s.SetCatches([]Catch{{Kind: CatchErrors}, {Kind: CatchUncaught}}))
		equal(t, "all", stopsOf(t, s, Continue, see), caught+" | "+fatal)
		equal(t, "backward", stopsOf(t, s, BackContinue, see), fatal+" | "+caught)
		for code, want := range map[string]string{"m9": caught, ",M6,U*,": fatal, "M6 M": ""} {
			verified(t, s.SetCatches([]Catch{{Kind: CatchErrors, Code: code}}))
			seek(t, s, 0)
			equal(t, code, stopsOf(t, s, Continue, see), want)
		}
		equal(t, "a bad code", s.SetCatches([]Catch{{Kind: CatchErrors, Code: `$ecode["M9"`}})[0].Verified, false)
	})
	both(t, l, func(t *testing.T, s *Session) {
		s.SetCatches(nil)
		equal(t, "with uncaught off", move(t, s, Continue).Reason, AtEnd)
		equal(t, "and back", move(t, s, BackContinue).Reason, AtEntry)
		s.StopAtUncaught(true)
		equal(t, "on again", move(t, s, Continue).Reason, AtException)
	})
}

func BenchmarkWatchFromTheEnd(b *testing.B) {
	trace := historyTrace(b)
	for b.Loop() {
		b.StopTimer()
		s := must(Open(trace, Options{}))(b)
		move(b, s, Begin)
		b.StartTimer()
		watchNamed(b, s, "early")
		equal(b, "reason", move(b, s, BackContinue).Reason, AtData)
		equal(b, "closing", s.Close(), nil)
	}
}

func BenchmarkLiveWatch(b *testing.B) {
	l := history(b)
	for b.Loop() {
		s := must(Start(b.Context(), l, Options{}))(b)
		watchNamed(b, s, "^slot(-1)")
		equal(b, "reason", move(b, s, Continue).Reason, AtEnd)
		equal(b, "closing", s.Close(), nil)
	}
}

func BenchmarkCondition(b *testing.B) {
	l := history(b)
	run := func(b *testing.B, s *Session) {
		s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: 4, Rule: Rule{Condition: fmt.Sprint("i=", *rounds)}}})
		equal(b, "reason", move(b, s, Continue).Reason, AtBreakpoint)
		equal(b, "closing", s.Close(), nil)
	}
	b.Run("live", func(b *testing.B) {
		for b.Loop() {
			run(b, must(Start(b.Context(), l, Options{}))(b))
		}
	})
	b.Run("post-mortem", func(b *testing.B) {
		trace := historyTrace(b)
		for b.Loop() {
			run(b, must(Open(trace, Options{}))(b))
		}
	})
}
