package tracer

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/engine/observe"
)

var nested = []string{
	`t set a=1,b="x"_$char(9),c(1)=2,^g(1,2)=3`,
	` if 0`,
	` set r=$$f(.c)`,
	` quit`,
	`f(p) new (p) set a=5 if 1 for i=1 for j=2 do`,
	` . do`,
	` . . write ""`,
	` quit a`,
}

func TestFramesAndScopes(t *testing.T) {
	both(t, program(t, nested...), func(t *testing.T, s *Session) {
		reach(t, s, `write ""`)
		var names []string
		for _, f := range stack(t, s) {
			names = append(names, fmt.Sprintf("%s %s %d:%d", f.Name, f.Kind, f.Line, f.Column))
		}
		equal(t, "stack", strings.Join(names, ", "),
			"f+2^t (block, level 2) block 7:6, f+1^t (block, level 1) block 6:4, f^t extrinsic 5:43, t+2^t do 3:2")
		page, total, _ := s.Stack(0, 1, 2)
		equal(t, "a page of it", fmt.Sprint(page[0].ID.Depth, len(page), total), "2 2 4")

		equal(t, "top", rows(must(s.Locals(s.Top()))(t)), "a=5 i=1 j=2 p=+")
		equal(t, "bottom", rows(must(s.Locals(FrameID{}))(t)), `a=1 b="x"_$C(9) c=+`)
		equal(t, "globals", rows(must(s.Globals())(t)), "^g=+")
		control := must(s.Control(FrameID{Depth: 1}))(t)
		for _, want := range []string{
			"$TEST=1", "$TEST after QUIT=0", "dot level=0", "$STACK=1", "$QUIT=1", `$ECODE=""`, "naked indicator=^g(1)(from ^g(1,2))",
			"open FOR loops=2[line 5, column 35=for j=2 line 5, column 27=for i=1]", "a=1", "c=+", "all other locals=(were undefined; not hidden: p)",
		} {
			if !strings.Contains(rows(control), want) {
				t.Errorf("no %s in %s", want, rows(control))
			}
		}
		hidden, _, _ := s.Children(named(t, named(t, control, "hidden by NEW").Items, "c").Node, Page{})
		equal(t, "under a hidden variable", rows(hidden), "1=2")
		equal(t, "$TEST below an extrinsic", named(t, must(s.Control(FrameID{}))(t), "$TEST").Value, "0")
		_, err := s.Locals(FrameID{Depth: 4})
		wantError(t, err, "no frame")

		equal(t, "nothing has returned", s.Returned(), nil)
		reach(t, s, "<set r=$$f(.c)")
		r := s.Returned()
		equal(t, "return", fmt.Sprintln(r.Kind, r.Reason, r.Value, r.TestRestored, r.Test), "extrinsic quit 5 true false\n")
		equal(t, "what came back", rows([]Variable{named(t, r.Restored, "a"), named(t, r.Restored, "i")}), "a=1 i=(undefined)")
	})
}

func TestAliasesAreNoted(t *testing.T) {
	both(t, program(t, `t set a=1 do sub(.a)`, ` quit`, `sub(b) set b=2 write ""`), func(t *testing.T, s *Session) {
		reach(t, s, `write ""`)
		equal(t, "locals", rows(must(s.Locals(s.Top()))(t)), "a=2(same variable as b) b=2(same variable as a)")
	})
}

func TestChildrenComeInPages(t *testing.T) {
	l := program(t, `t for i=1:1:250 set x(i)=i`, ` set x(2,"a",1)=0,x("s",1)="",x(-1)="m"`)
	s := open(t, recorded(t, l, 100), Options{})
	move(t, s, Begin)
	children := func(node Node, page Page) ([]Variable, string) {
		list, next, err := s.Children(node, page)
		if err != nil {
			t.Fatal(err)
		}
		return list, next
	}
	x := named(t, must(s.Locals(s.Top()))(t), "x").Node
	first, next := children(x, Page{Count: 3})
	equal(t, "first", rows(first), `-1="m" 1=1 2=2+`)
	below, _ := children(first[2].Node, Page{})
	equal(t, "below", rows(below)+" "+below[0].Path, `"a"=+ x(2,"a")`)
	second, _ := children(x, Page{After: next})
	equal(t, "second", fmt.Sprint(len(second), " ", second[0].Name), "100 3")
	last, next := children(x, Page{Start: 250, Count: 2})
	equal(t, "last", rows(last)+next, `250=250 "s"=+`)
	equal(t, "from an evaluation", must(s.Evaluate(s.Top(), "x(1+1)"))(t).Node, first[2].Node)
}

func TestEvaluationChangesNothing(t *testing.T) {
	l := program(t, nested...)
	write(t, filepath.Join(l.Dir, "u.m"), `u(n) quit n+1`)
	both(t, l, func(t *testing.T, s *Session) {
		reach(t, s, `write ""`)
		value := func(depth int, text string) string { return must(s.Evaluate(FrameID{Depth: depth}, text))(t).Value }
		equal(t, "in two frames", value(3, "a")+value(0, "a"), "51")
		equal(t, "a naked reference", value(3, "^(2)_$get(^other(1))")+value(3, "^(2)"), "33")
		equal(t, "a routine of the trace", value(0, "$$f^t(1)"), "5")
		result := must(s.Evaluate(s.Top(), `$increment(a)_$increment(^g(1,2))`))(t)
		equal(t, "side effects", fmt.Sprintf("%s %v", result.Value, result.Changed), "64 true")
		equal(t, "afterwards", value(3, "a_^g(1,2)"), "53")

		_, err := s.Evaluate(s.Top(), "1/0")
		if raised, ok := errors.AsType[*observe.Error](err); !ok || raised.Name != "M9" {
			t.Errorf("dividing by zero gave %v", err)
		}
		_, err = s.Evaluate(s.Top(), "$$^u(1)")
		equal(t, "a routine that only the path has", err == nil, s.Live())
		path := filepath.Join(l.Dir, "made.txt")
		_, err = s.Edit(t.Context(), s.Top(), fmt.Sprintf(`open "%s":newversion`, path))
		_, statErr := os.Stat(path)
		equal(t, "a file is denied", err != nil && statErr != nil, true)
	})
}

func TestControlAgreesWithEvaluation(t *testing.T) {
	generated(t, func(t *testing.T, l Launch, random *rand.Rand) {
		s := open(t, recorded(t, l, 0), Options{})
		for range 40 {
			seek(t, s, random.Int64N(s.Position().Steps))
			frame := s.Top()
			frame.Depth = random.IntN(frame.Depth + 1)
			for _, v := range append(must(s.Control(frame))(t), must(s.Locals(frame))(t)...) {
				if v.Path != "" {
					equal(t, fmt.Sprint(v.Path, " at step ", s.Position().Step, " in ", frame), must(s.Evaluate(frame, v.Path))(t).Value, v.Value)
				}
			}
		}
	})
}

func TestLocate(t *testing.T) {
	l := program(t, calls...)
	write(t, filepath.Join(l.Dir, "u.m"), `u quit`, `later quit`)
	s := start(t, l, Options{})
	for place, want := range map[string]string{
		"sub": "t 6", "t+2^t": "t 3", "+4": "t 4", "^t": "t 1", "later^u": "u 2",
		"none": "^t has no label none", "f+1": "f+1 is outside ^t, which has 7 lines", "t+x": "t+x is no place; write it as LABEL+2^ROUTINE",
	} {
		source, line, err := s.Locate(place)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(source.Name, " ", line)
		}
		equal(t, place, got, want)
	}
}
