package tracer

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine/value"
	"mrewind/snapshots"
)

func TestEditsWriteThroughAliasesAndMakeNone(t *testing.T) {
	w := startWhatIf(t, program(t,
		"t set a=1,*b=a,*c(1)=$$made(),*c(2)=a",
		` write a," ",$zdata(a)," ",$data(c),!`,
		" quit",
		"made() new r set r=5 quit *r",
		"bump new r set *r=c(1),r=r+1 quit",
		"peek() new r set *r=c(1) quit r"))
	reach(t, w.Session, `write a," ",$zdata(a)," ",$data(c),!`)
	equal(t, "evaluated", w.value("$$peek()_$zdata(c(1))_($zahandle(b)=$zahandle(c(2)))"), "51011")
	for _, line := range []string{"set *z=a", "kill *b", "set *c(3)=a", "set *c(1)=b", "do bump"} {
		if _, err := w.Edit(t.Context(), w.Top(), line); err == nil || !strings.Contains(err.Error(), "aliases") {
			t.Errorf("%q gave the error %v", line, err)
		}
	}
	w.fork("set b=$$peek()")
	w.fork("kill c")
	equal(t, "output", w.finish(), "5 101 0\n")
	w.end()
}

func TestAJobInheritsAliasesInTheTrace(t *testing.T) {
	l := program(t,
		`t set a=1,*b=a,z=2,*c(1)=z,*z(1)=c kill *z job child:(passcurlvn:output="/dev/null")`,
		" quit",
		"child set *n=c(1),b=3",
		" quit:n=2")
	trace := recorded(t, l, 2)
	verifies(t, trace)
	s, want := open(t, trace, Options{}), witnessed(t, l)
	for step := range int64(len(want)) {
		equal(t, fmt.Sprint("step ", step), dump(must(s.timeline.At(step))(t).State(), s.timeline.Reader.Names()), want[step])
	}
	reach(t, s, "quit:n=2")
	equal(t, "the child's a", must(s.Evaluate(s.Top(), "a"))(t).Value, "3")
	equal(t, "the changes to its n", len(must(s.History(t.Context(), s.Top(), "n", Query{}))(t).Items), 2)
}

// Bindings that no engine would make may give any answer or error, but no panic.
func TestSenselessAliasesCauseNoPanic(t *testing.T) {
	const containers = 7 // among forge's names
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 3))
		name := func() snapshots.Name { return []snapshots.Name{1, 2, 1, 2, 5, 6, containers}[r.IntN(7)] }
		number := func() value.Value { return value.Int(r.Int64N(4) - 1) }
		s := open(t, forge(t, func(w *snapshots.Writer) {
			for depth, n := 0, 0; n < 120; n++ {
				switch key := value.AppendKey(nil, number()); r.IntN(10) {
				case 0, 1, 2:
					w.Bind(name(), name()*snapshots.Name(r.IntN(2)))
				case 3:
					w.Note(containers, 1, value.AppendKey(key, number()), snapshots.Value{Kind: snapshots.Integer, N: number().RawInt()})
				case 4:
					w.SetNode(name(), snapshots.Array(1+r.IntN(3)), key, snapshots.Value{Kind: snapshots.String})
				case 5:
					w.Push(0, 1)
					w.New(name())
					depth++
				case 6:
					if depth > 0 {
						w.Pop(0, snapshots.Value{})
						depth--
					}
				default:
					w.Step(0, 1)
				}
			}
		}), Options{})
		shown := 0
		for step := range s.Position().Steps {
			seek(t, s, step)
			locals, _ := s.Locals(s.Top())
			for _, v := range locals {
				children, _, _ := s.Children(v.Node, Page{})
				for _, child := range children {
					_, _, _ = s.Children(child.Node, Page{})
				}
				shown++
			}
			text := []string{"x", "y(1)", "$*1", "$*2(0)"}[r.IntN(4)]
			_, _ = s.WhyValue(t.Context(), s.Top(), text)
			_, _ = s.History(t.Context(), s.Top(), text, Query{})
			_, _ = s.Edit(t.Context(), s.Top(), []string{"zwrite x,y", "kill *", "set *x=y(1),*y(0)=x kill y", `write $view("LV_GCOL")`, "new (x) kill *y"}[r.IntN(5)])
		}
		equal(t, "something could be shown", shown > 0, true)
	}
}

func TestWhyFollowsAliasesThatWereLoaded(t *testing.T) {
	l := program(t, `t set b(1)=2,*n=c(1),n=3 kill *n`, ` set *m=c(1)`, ` quit`)
	l.Locals = write(t, filepath.Join(l.Dir, "dump.txt"), `a(1)=1`, `*b=a`, `*c(1)=$ZWRTAC1`, `$ZWRTAC1=1 ;*`)
	for _, every := range []int{0, 1} {
		s := open(t, recorded(t, l, every), Options{})
		for name, want := range map[string]string{
			"a(1)": "a(1)=2 was set by the SET at t^t (step 0), under the name b.",
			"m":    "m=3 was set by the SET at t^t (step 0), under the name n.",
		} {
			seek(t, s, 3)
			equal(t, name, must(s.WhyValue(t.Context(), s.Top(), name))(t).Sentences[0], want)
		}
	}
}
