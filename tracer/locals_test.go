package tracer

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLocalsFromGTM(t *testing.T) {
	s, folder := newServer(t), t.TempDir()
	s.install("dump",
		`dump set a=1,a(1,"x")="q""r",b="tab"_$c(9,200,0),%z=-1.5,e="",k($tr($j("",200)," ","k"))=12345678`,
		` set long=$tr($j("",40000)," ","y")_$c(1)_"z"`,
		` set *al=a,*c(1)=b,*c(2)=t,t=4,t(1)=5,*t(2)=u,u(3)=6,*t(3)=t,*c(3)=z,z=7 kill *t,*u`,
		` lock +^held do byReference(.k) quit`,
		`byReference(formal) ;`,
		` set $zdirectory=$zcmdline if $zjobexam($zcmdline_"/exam.txt")`,
		` open "zwrite":newversion use "zwrite":width=80 zwrite  close "zwrite"`,
		` open "variables":newversion use "variables":width=23 zshow "V" close "variables"`,
		` open "all":newversion use "all":width=80 zshow "*" close "all"`,
		` use $principal:nowrap zwrite`)
	want := s.run("^dump", folder)
	for _, name := range []string{"exam.txt", "zwrite", "variables", "all"} {
		got := recordOn(t, Launch{Line: "use $principal:nowrap zwrite", Locals: name, Dir: folder})
		equal(t, name, strings.ReplaceAll(got.output, "\n", "")+got.notices, strings.ReplaceAll(want, "\n", ""))
	}
}

func TestLocalsInASession(t *testing.T) {
	l := program(t, `t set total=price*count(1)`, ` write total`)
	l.Locals = write(t, filepath.Join(l.Dir, "dump.txt"), `count(1)=3`, `price=2`)
	both(t, l, func(t *testing.T, s *Session) {
		equal(t, "the first locals", rows(must(s.Locals(s.Top()))(t)), "count=+ price=2")
		origin := must(s.WhyValue(t.Context(), s.Top(), "price"))(t)
		equal(t, "why", strings.Join(origin.Sentences, " "), "price=2 was loaded before the run began, and has not been changed.")
	})

	s := start(t, l, Options{})
	if err := os.Remove(l.Locals); err != nil {
		t.Fatal(err)
	}
	must(s.Edit(t.Context(), s.Top(), "set price=5"))(t)
	seek(t, s, 1<<60)
	equal(t, "the total after a fork", must(s.Evaluate(s.Top(), "total"))(t).Value, "15")
}

func TestLocalsKeepTheirAliases(t *testing.T) {
	l := program(t, `t set b(1)=b(1)+1,*held=c(1)`, ` write a(1),held`)
	l.Locals = write(t, filepath.Join(l.Dir, "dump.txt"), `a(1)=1`, `*b=a`, `b(2)=2`, `$ZWRTAC=""`, `*c(1)=$ZWRTAC1`, `$ZWRTAC1="inside" ;*`, `$ZWRTAC=""`)
	equal(t, "the output", strings.TrimSpace(recordOn(t, l).output), "2inside")
	both(t, l, func(t *testing.T, s *Session) {
		locals := must(s.Locals(s.Top()))(t)
		equal(t, "the first locals", named(t, locals, "b").Note, "same variable as a")
		equal(t, "how many there are", len(locals), 3)
		equal(t, "why", must(s.WhyValue(t.Context(), s.Top(), "b(2)"))(t).Sentences[0], "b(2)=2 was loaded before the run began, and has not been changed.")
	})
	s := start(t, l, Options{})
	must(s.Edit(t.Context(), s.Top(), "set a(1)=5"))(t)
	seek(t, s, 1<<60)
	equal(t, "after a fork", must(s.Evaluate(s.Top(), "a(1)_b(1)_held"))(t).Value, `"66inside"`)
}

func TestTheDumpIsAnInput(t *testing.T) {
	l := program(t, `t quit`)
	l.Locals, l.Force = write(t, filepath.Join(l.Dir, "dump.txt"), `x=1`), true
	_, err := Record(t.Context(), l, l.Locals, Keep{})
	wantError(t, err, "trace:", "dump.txt")
	l.SaveGlobals = "dump.txt"
	_, err = Run(t.Context(), l)
	wantError(t, err, "save-globals:", "dump.txt")
	equal(t, "the dump", string(must(os.ReadFile(l.Locals))(t)), "x=1\n")

	l.SaveGlobals, l.Locals = "", write(t, l.Locals, `$ZCHSET="UTF-8"`, `x=1`)
	equal(t, "the notice", strings.Contains(recordOn(t, l).notices, "$ZCHSET was UTF-8"), true)
	l.Locals = write(t, l.Locals, `x=1`, `y=`)
	_, err = Run(t.Context(), l)
	wantError(t, err, "locals: ", "dump.txt:2:")
}
