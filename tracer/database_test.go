package tracer

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"mrewind/snapshots"
)

func contains(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q:\n%s", what, part, text)
		}
	}
}

func valueOf(t *testing.T, s *Session, expression string) string {
	t.Helper()
	return must(s.Evaluate(s.Top(), expression))(t).Value
}

// everything returns all that a trace holds in its events.
func everything(t *testing.T, trace string) string {
	reader := open(t, trace, Options{}).timeline.Reader
	var b strings.Builder
	var c snapshots.Chunk
	for index := range reader.Chunks() {
		must(0, reader.Load(index, &c))(t)
		for _, e := range c.Events {
			if b.WriteString(spellEvent(&c, e)); e.Kind == snapshots.EventNote {
				_, key := c.Node(e)
				b.WriteString(key)
			}
		}
	}
	return b.String() + fmt.Sprint(reader.Metadata())
}

func TestATraceHasOnlyWhatTheProgramSaw(t *testing.T) {
	s := newServer(t, `for i=1:1:3 set ^P(i,0)="name"_i,^P(i,"secret")="secret"_i,^P("B","secret"_i,i)="",^P(i)="secret"`)
	bothModes(t, func(t *testing.T, mode string) {
		o := recordOn(t, s.launch(mode, ` set i=0 for  set i=$order(^P(i)) quit:'i  write $data(^P(i))," "`, ` write ^P(2,0)," ",$data(^P("B")),$data(^P(9))`))
		equal(t, "output", o.output, "11 11 11 name2 100\n")
		if all := everything(t, o.trace); strings.Contains(all, "secret") || strings.Contains(all, "name1") || strings.Contains(all, "mumps") {
			t.Errorf("the trace has too much:\n%s", all)
		}
		session := open(t, o.trace, Options{StopOnEntry: true})
		for expression, want := range map[string]string{"^P(2,0)": `"name2"`, "^P(1,0)": "(not read)", "^Q": "(not read)", "$order(^P(3))": `"B"`, "$get(^P(9),0)": "0"} {
			equal(t, expression, valueOf(t, session, expression), want)
		}
		_, err := session.Evaluate(session.Top(), "$get(^P(1,0))")
		wantError(t, err, "^P(1,0) was not read")
	})
}

func TestPrivateModeFixesWhatWasRead(t *testing.T) {
	s := newServer(t, `set ^a(1)="old",^a(3)="old"`)
	var output strings.Builder
	session := start(t, s.launch("private", ` write ^a(1),$order(^a(1)),$data(^a(2))`, ` write ^a(1),$order(^a(1)),$data(^a(2)),^late`), Options{Output: &output})
	seek(t, session, 1)
	s.do(`set ^a(1)="new",^a(2)="new",^late="peeked" kill ^a(3)`)
	equal(t, "a node that only the debugger reads", valueOf(t, session, "^late"), `"peeked"`)
	s.do(`set ^late="late"`)
	seek(t, session, 2)
	equal(t, "output", output.String(), "old30old30late")
}

func TestSharedModeSeesOtherProcesses(t *testing.T) {
	s := newServer(t, `set ^a(1)="old",^a(3,1)="old",^fixed=1`)
	const read = ` write ^a(1),$order(^a(1)),$data(^a(3)),^fixed,";"`
	l := s.launch("shared", read, read, " quit")
	l.DatabaseCache = []string{"fixed"}
	var output strings.Builder
	trace := filepath.Join(t.TempDir(), "run.mtrace")
	session := start(t, l, Options{Output: &output, Record: trace})
	seek(t, session, 1)
	s.do(`set ^a(1)="new",^a(2)="new",^fixed=2 kill ^a(3)`)
	seek(t, session, 2)
	equal(t, "output", output.String(), "old3101;new201;")
	must(0, session.Close())(t)
	verifies(t, trace)

	session = open(t, trace, Options{})
	for step, want := range map[int64]string{0: `"old310"`, 2: `"new20"`} {
		seek(t, session, step)
		equal(t, fmt.Sprint("at step ", step), valueOf(t, session, "^a(1)_$order(^a(1))_$data(^a(3))"), want)
	}
}

func TestForksAndWatchesNeverWrite(t *testing.T) {
	bothModes(t, func(t *testing.T, mode string) {
		s := newServer(t, `set ^a=1,^b(1)=1,^b(2)=2,^c(1)=1`)
		var output strings.Builder
		trace := filepath.Join(t.TempDir(), "run.mtrace")
		session := start(t, s.launch(mode, ` set x=^a`, ` lock +^a tstart () set ^a=$increment(^n) kill ^c tcommit`, ` write $order(^b("")),^b(2),$data(^c),^a`), Options{Output: &output, Record: trace})
		seek(t, session, 1)
		before := s.extract()
		equal(t, "a watch that writes", valueOf(t, session, "$increment(^a)"), "2")
		must(session.Edit(t.Context(), session.Top(), `kill ^b set ^b(2)=2,^n=6`))(t)
		seek(t, session, 99)
		equal(t, "output", output.String(), "2207\n")
		equal(t, "the database", s.extract(), before)
		must(0, session.Close())(t)
		verifies(t, trace)
	})
}

func TestExtractsLieOnTopAndOnlyChangesAreSaved(t *testing.T) {
	s := newServer(t, `set ^a(1)="base",^a(2)="base",^a(3)="base"`)
	l := s.launch("private", ` set ^a(4)=^a(1)_^a(2) kill ^a(3) zwrite ^a`)
	l.Globals, l.SaveGlobals = []string{write(t, filepath.Join(t.TempDir(), "top.zwr"), `^a(2)="top"`)}, filepath.Join(t.TempDir(), "out.zwr")
	o := recordOn(t, l)
	equal(t, "output", o.output, "^a(1)=\"base\"\n^a(2)=\"top\"\n^a(4)=\"basetop\"\n")
	_, saved, _ := strings.Cut(string(must(os.ReadFile(l.SaveGlobals))(t)), "ZWR\n")
	equal(t, "saved", saved, "^a(2)=\"top\"\n^a(4)=\"basetop\"\n")
	contains(t, "the notices", o.notices, "only the nodes that the run set")
}

func TestLongValuesAndWalks(t *testing.T) {
	s := newServer(t, `set ^big(1)=$justify("",1048576),$extract(^big(1),9000,9002)=$char(10,0,255),^big(2)="" for i=1:1:1500 set ^w(i)=i for j=1:1:i#7 set ^w(i,j,0)=j`)
	lines := []string{
		` set ^big(3)=^big(1) merge x=^big write $length(x(1),$char(10))," ",x(1)=^big(3),!`,
		` for way=1,-1 set k="",n=0 do  write n,!`, ` . for  set k=$order(^w(k),way) quit:k=""  set n=n+^w(k)+$get(^w(k,5,0))`,
		` set r="^w",n=0 for  set r=$query(@r) quit:r=""  set n=n+@r`, ` merge y=^w write n," ",$order(y(""),-1),!`,
	}
	s.install("walk", lines...)
	bothModes(t, func(t *testing.T, mode string) {
		s.do("kill ^big(3)")
		o := recordOn(t, s.launch(mode, lines...))
		equal(t, fmt.Sprint("output, with the failure ", o.Failure), o.output, s.run("walk"))
	})
}

func TestRoutinesComeFromTheServer(t *testing.T) {
	s := newServer(t)
	s.install("far", "far() quit \"far \"_$$^near_$text(+3)", "", "tabbed\tquit")
	s.install("near", `near() quit "the server's"`)
	s.install("bare", "bare quit")
	s.do("do ^bare")
	must(0, os.Remove(filepath.Join(s.routines, "bare.m")))(t)
	l := s.launch("private", ` write $$^far,$text(^nowhere),$text(^bare),! do ^bare`)
	l.Routines = []string{filepath.Dir(write(t, filepath.Join(t.TempDir(), "near.m"), `near() quit "local "`))}
	o := recordOn(t, l)
	equal(t, "output", o.output, "far local tabbed quit\n")
	wantError(t, o.Failure, "only object code for ^bare")
}

func TestTheSystemsOwnAnswers(t *testing.T) {
	s := newServer(t)
	const line = `write $zversion,$system,$zgbldir,$zchset,$view("REGION","^a"),$view("GVFILE","DEFAULT"),$view("GVNEXT","")`
	bothModes(t, func(t *testing.T, mode string) {
		l := s.launch(mode, " "+line+",!,$job")
		l.Database = `test -e pid || echo $$ >pid; ` + l.Database
		l.Dir = t.TempDir()
		o := recordOn(t, l)
		equal(t, "output", o.output, s.do("use $p:(nowrap) "+line)+"\n"+string(must(os.ReadFile(filepath.Join(l.Dir, "pid")))(t)))
	})
}

func TestOtherGlobalDirectories(t *testing.T) {
	s, other := newServer(t, `set ^a(1)="home"`), newServer(t, `set ^a(1)="other",^a(2,1)=1`)
	// The directory names its file by a variable, which is another in this process.
	gde := other.Command(t.Context(), "GDE")
	gde.Stdin = strings.NewReader("change -segment DEFAULT -file=" + other.do(`write $view("GVFILE","DEFAULT")`) + "\n")
	must(gde.Output())(t)
	lines := []string{
		` set e="` + other.do("write $zgbldir") + `" write ^|e|a(1),^a(1),$order(^[e]a(1)),$data(^(2)),$query(^|e|a(1))["a(2,1)",!`,
		` set ^|e|a(3)="set" do  write ^a(1),$data(^a(3)),!`, ` . new $zgbldir set $zgbldir=e write ^a(1),^a(3) kill ^a(3)`,
	}
	s.install("other", lines...)
	bothModes(t, func(t *testing.T, mode string) {
		equal(t, "output", recordOn(t, s.launch(mode, lines...)).output, s.run("other"))
	})
}

func TestAUTF8Database(t *testing.T) {
	s := newServer(t)
	libraries, _ := filepath.Glob("/usr/lib/*/libicuio.so.*.*")
	if libraries == nil {
		t.Skip("GT.M needs the ICU library for UTF-8")
	}
	_, version, _ := strings.Cut(filepath.Base(libraries[0]), ".so.")
	bothModes(t, func(t *testing.T, mode string) {
		l := s.launch(mode, ` set ^u("é",$zchar(255))="€" write $zchset,$length(^u("é",$zchar(255))),$order(^u("")),$zascii($order(^u("é","")))`)
		l.Database = strings.Replace(l.Database, "'gtm_chset=M'", "gtm_chset=UTF-8 LC_ALL=C.UTF-8 gtm_icu_version="+version, 1)
		l.Database = strings.Replace(l.Database, "/libgtmutil.so", "/utf8/libgtmutil.so", 1)
		equal(t, "output", recordOn(t, l).output, "UTF-81é255\n")
	})
}

func TestTriggers(t *testing.T) {
	s := newServer(t, `if $ztrigger("item","+^t(k=:) -commands=set -xecute=""set ^log(k)=$ztvalue""")`)
	for mode, want := range map[string][2]string{"private": {"none\n", "^t has triggers, which do not fire for this run's private changes\n"}, "shared": {"2\n", ""}} {
		s.do("kill ^log")
		o := recordOn(t, s.launch(mode, ` set ^tt=1,^t(1)=1,^t(2)=2 write $get(^log(2),"none")`))
		equal(t, mode, [2]string{o.output, o.notices}, want)
	}
}

func TestTheDatabasesErrorsAreThePrograms(t *testing.T) {
	s := newServer(t)
	o := recordOn(t, s.launch("shared", ` do  write "on ",$increment(^n)`, ` . new $etrap set $etrap="write $piece($zstatus,"","",3),! set $ecode=""""" write ^|"/nowhere.gld"|a`))
	equal(t, "output", o.output, "%GTM-E-ZGBLDIRACC\non 1\n")
}

func TestAnotherCollationIsRefusedByName(t *testing.T) {
	s := newServer(t, `if $$set^%GBLDEF("^odd",1,0) set ^odd(9)=1,^odd(10)=1`)
	bothModes(t, func(t *testing.T, mode string) {
		wantError(t, recordOn(t, s.launch(mode, ` set $etrap="set $ecode=""""" write $order(^odd(""))`)).Failure, "^odd collates its numbers as strings")
	})
}

func TestExternalCalls(t *testing.T) {
	s, folder := newServer(t), t.TempDir()
	source := write(t, filepath.Join(folder, "twice.c"), `long twice(int count, long n, long *out) { *out = n + 1; return 2 * n; }`)
	if out, err := exec.CommandContext(t.Context(), "gcc", "-shared", "-fPIC", "-o", source+".so", source).CombinedOutput(); err != nil {
		t.Skipf("an external call needs a C compiler: %v %s", err, out)
	}
	table := write(t, filepath.Join(folder, "table"), source+".so", "twice: gtm_long_t twice(I:gtm_long_t, O:gtm_long_t*)", "")
	bothModes(t, func(t *testing.T, mode string) {
		l := s.launch(mode, ` write $&own.twice(4,.x),x do &own.twice(7,.x) write x`)
		l.Database = strings.Replace(l.Database, "'gtm_chset=M'", "gtm_chset=M GTMXC_own="+table, 1)
		equal(t, "output", recordOn(t, l).output, "858\n")
		l.Sandbox = true
		wantError(t, recordOn(t, l).Failure, "the sandbox allows no external calls")
	})
}

func TestACommandThatIsNoDirectMode(t *testing.T) {
	newServer(t) // for its shell
	for command, want := range map[string][]string{
		`echo no such host >&2; exit 255`:            {"exit status 255", "no such host"},
		`no-such-program`:                            {"127", "not found"},
		`printf 'Password: '; exec sleep 100`:        {"asked for a password", "Password:"},
		`echo Welcome; trap "" TERM; cat >/dev/null`: {"silent for 1.5s", "Welcome"},
		`echo mrewind42TERMINAL`:                     {"-t"},
	} {
		l := program(t, " quit")
		l.Database, l.DatabaseTimeout = command, 1500*time.Millisecond
		_, err := Run(t.Context(), l)
		wantError(t, err, want...)
	}
	l := program(t, " quit")
	l.Database = "exec sleep 100"
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	equal(t, "interrupted", must(Run(ctx, l))(t).Interrupted, true)
}

func TestABannerIsPassedOver(t *testing.T) {
	l := newServer(t, "set ^a=1").launch("private", " write ^a")
	l.Database = `printf 'Your password: never share it\n\002\002.1:x'; echo warning >&2; ` + l.Database
	equal(t, "output", recordOn(t, l).output, "1\n")
}

func TestALostDatabaseEndsTheRunWithATrace(t *testing.T) {
	for signal, want := range map[string]string{"TERM": "ended", "STOP": "was silent for 1s"} {
		bothModes(t, func(t *testing.T, mode string) {
			s := newServer(t, "set ^a=1,^b=1")
			l := s.launch(mode, ` set $etrap="write ""trapped"" set $ecode=""""" lock +^a tstart () set ^a=^a+1`, ` zsystem "kill -`+signal+` "_$job for  set x=^b,^c=$get(^c($increment(i)))`)
			l.DatabaseTimeout = time.Second
			o := recordOn(t, l)
			wantError(t, o.Failure, "the database's command "+want)
			equal(t, "output and status", fmt.Sprint(o.output, o.ExitCode), "1")
			equal(t, "what is left", s.do(`lock +^a:5 write $test,^a`), "11")
			equal(t, "the last step", valueOf(t, open(t, o.trace, Options{}), "$test"), "1")
		})
	}
}

func TestAStopSaysWhatItHolds(t *testing.T) {
	s := newServer(t)
	var notices bytes.Buffer
	l := s.launch("shared", ` lock +^a(1),+^a(1),+(b,^c)`, ` lock -^a(1),-b`, ` tstart () set ^n=1`, ` set ^n=2 tcommit`, ` lock`, ` quit`)
	l.Notice = func(text string) { notices.WriteString(text + "\n") }
	session := start(t, l, Options{})
	const try = `for n="^a","b","^c" lock +@n:0 write $test`
	seek(t, session, 2)
	contains(t, "the notices", notices.String(), "holds the database's lock on", "^a(1)", "^c")
	equal(t, "free names", s.do(try), "010")

	move(t, session, Into)
	equal(t, "inside the transaction", valueOf(t, session, "$tlevel"), "1")
	contains(t, "the notices", notices.String(), "has run on to its end")
	equal(t, "committed", s.do("write ^n"), "2")
	seek(t, session, 7)
	equal(t, "free names", s.do(try), "111")
}

func TestALongTransactionIsUndoneForAStop(t *testing.T) {
	s := newServer(t, `set ^n=0,^n("go")=0`)
	var output, notices strings.Builder
	l := s.launch("shared", ` tstart () set ^n=^n+1`, ` for  quit:^n("go")  hang .01`, ` tcommit  write ^n`)
	l.Notice = func(text string) { notices.WriteString(text) }
	session := start(t, l, Options{Output: &output})
	seek(t, session, 2)
	contains(t, "the notices", notices.String(), "has rolled that back")
	s.do(`set ^n=10,^n("go")=1`)
	seek(t, session, 1<<40)
	equal(t, "output", output.String(), "11\n")
}

func TestEachJobIsAProcess(t *testing.T) {
	s := newServer(t)
	o := recordOn(t, s.launch("shared",
		` for i=1:1:3 job work set started($zjob)=""`, ` for  quit:$get(^done)=3  hang .01`,
		` set (n,j)="" for  set j=$order(^by(j)) quit:j=""  set n=n+$data(started(j))`, ` write ^n," ",n," ",$data(^by($job)) quit`,
		`work set ^by($job)=1 for i=1:1:20 lock +^n set x=$get(^n) hang 0 set ^n=x+1 lock -^n`, ` lock +^kept if $increment(^done)`))
	equal(t, "output", o.output, "60 3 0\n")
}
