package tracer

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/snapshots"
)

func listed(t *testing.T, trace string, filter Filter) string {
	t.Helper()
	var lines []string
	for e, err := range Events(t.Context(), trace, filter) {
		line := must(e, err)(t).AppendJSON(nil)
		if !json.Valid(line) {
			t.Errorf("%s is not JSON", line)
		}
		lines = append(lines, string(line))
	}
	return strings.Join(lines, "\n")
}

func TestEvents(t *testing.T) {
	l := program(t,
		`t set a=1,$etrap="quit" if 0`,
		` set ^g(1,"k")=$$f(.a) kill ^g`,
		` xecute "set b=$zchar(255,27)"`,
		` quit`,
		`f(p) new a quit 7`)
	for _, every := range []int{1, 0} {
		trace := recorded(t, l, every)
		for _, c := range []struct {
			filter Filter
			want   []string
		}{
			{Filter{Kinds: []string{"push", "pop", "test"}, To: new(int64(5))}, []string{
				`{"step":1,"kind":"test","at":"t^t","line":1,"depth":0,"value":0,"cause":"if"}`,
				`{"step":2,"kind":"push","at":"t+1^t","line":2,"depth":1,"frame":"extrinsic"}`,
				`{"step":4,"kind":"pop","at":"f^t","line":5,"depth":1,"frame":"extrinsic","reason":"quit","value":"7"}`,
				`{"step":4,"kind":"test","at":"f^t","line":5,"depth":0,"value":0,"cause":"restore"}`,
			}},
			{Filter{Names: []string{"a"}}, []string{
				`{"step":0,"kind":"set","at":"t^t","line":1,"depth":0,"name":"a","value":"1"}`,
				`{"step":2,"kind":"alias","at":"t+1^t","line":2,"depth":1,"name":"p","actual":"a"}`,
				`{"step":3,"kind":"new","at":"f^t","line":5,"depth":1,"name":"a"}`,
				`{"step":4,"kind":"restore","at":"f^t","line":5,"depth":0,"name":"a","value":"1"}`,
			}},
			{Filter{Names: []string{"^g(1)"}, Kinds: []string{"set", "kill"}, Routines: []string{"^t"}}, []string{
				`{"step":5,"kind":"set","at":"t+1^t","line":2,"depth":0,"name":"^g(1,\"k\")","value":"7"}`,
				`{"step":6,"kind":"kill","at":"t+1^t","line":2,"depth":0,"name":"^g"}`,
			}},
			{Filter{Names: []string{"$etrap"}, Kinds: []string{"set", "special"}}, []string{
				`{"step":0,"kind":"special","at":"t^t","line":1,"depth":0,"name":"$ETRAP","value":"quit"}`,
			}},
			{Filter{From: 8, To: new(int64(8))}, []string{
				`{"step":8,"kind":"step","at":"t+2^t","line":3,"depth":1,"type":"command","command":"SET","text":"set b=$zchar(255,27)"}`,
				`{"step":8,"kind":"set","at":"t+2^t","line":3,"depth":1,"name":"b","value":"�\u001b","valueBase64":"/xs="}`,
			}},
			{Filter{Routines: []string{"other"}}, nil},
		} {
			equal(t, fmt.Sprintf("%+v", c.filter), listed(t, trace, c.filter), strings.Join(c.want, "\n"))
		}
		for want, filter := range map[string]Filter{`no kind "sets"`: {Kinds: []string{"sets"}}, "a( is no variable": {Names: []string{"a("}}} {
			var failed error
			for _, failed = range Events(t.Context(), trace, filter) {
				break
			}
			wantError(t, failed, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	for line, want := range map[string]string{"quit": "ok 0", "halt": "halt 0", "zhalt 3": "halt 3", "write 1/0": "error 1"} {
		info := must(Describe(recorded(t, program(t, "t "+line), 0)))(t)
		equal(t, line, fmt.Sprintln(info.Outcome, *info.ExitCode, info.Complete, info.Program, info.Routines, info.Error != ""),
			fmt.Sprintln(want, "true ^t [t]", line == "write 1/0"))
	}
	for _, path := range []string{program(t, "t quit").Program, t.TempDir(), "none.mtrace"} {
		_, err := Describe(path)
		wantError(t, err, path)
		_, err = Open(path, Options{})
		wantError(t, err, path)
	}
}

func TestATruncatedTraceGivesItsFirstPart(t *testing.T) {
	trace := recorded(t, program(t, `t for i=1:1:300 set x(i)=i`), 10)
	whole := must(Describe(trace))(t)
	if err := os.Truncate(trace, whole.Size/2); err != nil {
		t.Fatal(err)
	}
	s := open(t, trace, Options{})
	last := move(t, s, Begin).Step
	equal(t, "part of it", last > 0 && last < whole.Steps-1 && s.Warning() != "", true)
	equal(t, "the state there", must(s.Evaluate(s.Top(), "i"))(t).Value, fmt.Sprint(last))
	equal(t, "outcome", must(Describe(trace))(t).Outcome, "unknown")
	verifies(t, trace)
}

func TestVerifyNeedsNothingButTheTrace(t *testing.T) {
	l := program(t,
		`t set f="made.txt" open f:newversion use f write $random(1000),$horolog,$job,! close f`,
		` open f:readonly use f read x close f`,
		` write $text(+1^u),$text(+1^absent) do ^u`,
		` set f="u.m" open f:newversion use f write "u write 2",! close f zlink "u" do ^u`,
		` set $etrap="write $zstatus set $ecode=""""" do ^absent`)
	write(t, filepath.Join(l.Dir, "u.m"), `u write 1`)
	var out strings.Builder
	l.Seed, l.Clock, l.Output = nil, "real", &out
	trace := recorded(t, l, 0)
	equal(t, "the run", strings.HasPrefix(out.String(), "u write 112"), true)
	made := filepath.Join(l.Dir, "made.txt")
	if err := errors.Join(os.Remove(made), os.Remove(l.Program)); err != nil {
		t.Fatal(err)
	}
	verifies(t, trace)
	_, err := os.Stat(made)
	equal(t, "no file is made", os.IsNotExist(err), true)
}

// forge writes a trace of `t set x=1 quit` with any events.
func forge(t *testing.T, events func(w *snapshots.Writer)) string {
	file := must(os.Create(filepath.Join(t.TempDir(), "forged.mtrace")))(t)
	w := must(snapshots.NewWriter(file, snapshots.WriterOptions{Metadata: map[string]string{"entry": "^t"}}))(t)
	for i, name := range []string{"x", "y", "^g", "$ECODE", "$*1", "$*2", "$CONTAINERS"} {
		w.DefineName(snapshots.Name(i+1), name)
	}
	w.DefineSource(&snapshots.Source{Name: "t", Lines: []string{"t set x=1 quit"}, Labels: []snapshots.Label{{Name: "t", Line: 1}}, First: 1,
		Sites: []snapshots.Site{{Line: 1, Start: 2, End: 9, Command: "SET"}, {Line: 99, Start: 70, End: 3, Within: 2}}})
	if err := w.Start(&snapshots.State{Jobs: []snapshots.Job{{Frames: []snapshots.Frame{{}}, Test: true}}}, nil); err != nil {
		t.Fatal(err)
	}
	w.Step(0, 1)
	events(w)
	if err := errors.Join(w.Close(snapshots.Outcome{How: "end", ErrorStep: snapshots.NoStep}), file.Close()); err != nil {
		t.Fatal(err)
	}
	return file.Name()
}

func TestVerifyGivesBothSidesOfADifference(t *testing.T) {
	verdict := must(Verify(t.Context(), forge(t, func(w *snapshots.Writer) { w.SetInt(1, 2) })))(t)
	equal(t, "a value", *verdict.Difference, Difference{Step: 0, At: "t^t", Recorded: "set x=2", Rerun: "set x=1"})
	verdict = must(Verify(t.Context(), forge(t, func(w *snapshots.Writer) { w.SetInt(1, 1) })))(t)
	equal(t, "an early end", *verdict.Difference, Difference{Step: 0, At: "t^t", Recorded: "the end of the run", Rerun: `step (command) on "quit" at t^t`})
}

func TestAMalformedTraceIsAnError(t *testing.T) {
	s := open(t, forge(t, func(w *snapshots.Writer) {
		w.New(3)
		w.Step(0, 1)
	}), Options{})
	_, err := s.Move(t.Context(), Into)
	equal(t, "error", errors.Is(err, snapshots.ErrDamaged), true)
	equal(t, "the session goes on", where(t, s), "set x=1")
}

// Events that no engine would make may give any answer or error, but no panic.
func TestSenselessEventsCauseNoPanic(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 2))
		trace := forge(t, func(w *snapshots.Writer) { scribble(w, r) })
		s := open(t, trace, Options{})
		answers := 0
		for range 60 {
			if _, err := s.Move(t.Context(), Move(r.IntN(int(Back)+1))); err == nil {
				answers++
			}
			s.Returned()
			stack(t, s)
			locals, _ := s.Locals(s.Top())
			globals, _ := s.Globals()
			control, _ := s.Control(s.Top())
			for _, v := range append(append(locals, globals...), control...) {
				_, _, _ = s.Children(v.Node, Page{})
			}
		}
		for _, err := range Events(t.Context(), trace, Filter{}) {
			if err == nil {
				answers++
			}
		}
		_, _ = Verify(t.Context(), trace)
		equal(t, "something could be read", answers > 0, true)
	}
}

func scribble(w *snapshots.Writer, r *rand.Rand) {
	depths, job := map[int]int{}, 0
	for range 150 {
		name, local, detail := snapshots.Name(1+r.IntN(4)), snapshots.Name(1+r.IntN(2)), uint8(r.IntN(7))
		key := []byte{byte(1 + r.IntN(254)), byte(1 + r.IntN(255)), 0}
		switch n := r.IntN(14); {
		case n == 0:
			w.Push(detail, snapshots.SiteID(r.IntN(3)))
			depths[job]++
		case n == 1 && depths[job] > 0:
			w.Pop(detail, snapshots.Value{Kind: snapshots.Decimal, N: r.Int64(), Exponent: int8(r.Int())})
			depths[job]--
		case n == 2:
			w.SetNode(name, snapshots.Array(1+r.IntN(3)), key, snapshots.Value{Kind: snapshots.Integer, N: r.Int64()})
		case n == 3:
			w.Kill(name)
		case n == 4:
			w.New(local)
		case n == 5:
			w.Alias(local, snapshots.Name(1+r.IntN(2)))
		case n == 6:
			w.NewAll([]snapshots.Name{name})
		case n == 7:
			if r.IntN(2) == 0 {
				w.Exit()
				delete(depths, job)
			}
			job = r.IntN(3)
			w.Switch(job)
		case n == 8:
			w.SetInt(name, 1)
		default:
			w.Step(detail, snapshots.SiteID(r.IntN(3)))
		}
	}
}
