package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

func TestStartRefusesWhatItCannotFind(t *testing.T) {
	for entry, want := range map[string]string{
		"^missing":  "^missing",
		"absent^t":  "no label absent",
		"LABEL^t":   "it has label",
		"label+9^t": "outside ^t",
		"label":     "not an entry reference",
		"label+n^t": "a number for its offset",
		"^t junk":   "not an entry reference",
	} {
		m := engine.New(engine.Options{Routines: library{"t": "label quit"}, Host: host.Isolated()})
		if err := m.Start(engine.Program{Entry: entry}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", entry, err, want)
		}
	}
}

func TestStartAgainKeepsVariablesAndLocks(t *testing.T) {
	m, output := start(t, "t set x=1,^g=2 lock +l do fail\nfail new x set x=9 write 1/0", engine.Options{})
	equal(t, "first run", m.Run(), engine.Ended)
	equal(t, "first status", m.Outcome().ExitCode, 1)

	check(t, m.Start(engine.Program{Line: `set $ecode="" zshow "L":held write x,^g,$stack," ",held("L",1)`}))
	equal(t, "second run", m.Run(), engine.Ended)
	equal(t, "second outcome", m.Outcome(), engine.Outcome{})
	equal(t, "output", output.String(), "120 LOCK l LEVEL=1")

	equal(t, "a run with no start", m.Run(), engine.Ended)
	equal(t, "output after it", output.String(), "120 LOCK l LEVEL=1")
}

func TestOutcomeOfHalting(t *testing.T) {
	for line, want := range map[string]engine.Outcome{
		"quit":               {},
		"halt":               {Halted: true},
		`xecute "zhalt 7"`:   {Halted: true, ExitCode: 7},
		"break  hang 0 quit": {},
	} {
		m, _ := start(t, "t "+line, engine.Options{})
		m.Run()
		equal(t, line, m.Outcome(), want)
	}
}

func TestCrashHasTheStackOfTheError(t *testing.T) {
	m, _ := start(t, "t do\n . write $$f(0)\nf(n) new x set x=1 quit x/n", engine.Options{})
	m.Run()
	crash := m.Outcome().Crash
	if crash == nil {
		t.Fatal("the program did not crash")
	}
	equal(t, "name", crash.Name, "M9")
	equal(t, "$ECODE", crash.ECode, ",M9,Z150373210,")
	equal(t, "column", crash.Column, len("f(n) new x set x=1 "))
	var frames []string
	for _, frame := range crash.Stack {
		frames = append(frames, fmt.Sprint(frame.Kind, " ", frame.Source.Place(frame.Site.Line), " ", frame.Site.Command))
	}
	equal(t, "stack", strings.Join(frames, "; "),
		fmt.Sprintf("%d t^t DO; %d t+1^t WRITE; %d f^t QUIT", observe.FrameDo, observe.FrameBlock, observe.FrameExtrinsic))
}

func TestCrashOfAJobEndsOnlyThatJob(t *testing.T) {
	var crashes []string
	m, output := start(t, "t job child hang 0 write $zjob-$job quit\nchild write x", engine.Options{
		JobCrashed: func(_ int64, crash *engine.Crash) { crashes = append(crashes, crash.Name) },
	})
	m.Run()
	equal(t, "outcome", m.Outcome(), engine.Outcome{})
	equal(t, "crashes", strings.Join(crashes, " "), "M6")
	equal(t, "output", output.String(), "1")
}

func TestMaxDepth(t *testing.T) {
	m, output := start(t, `t set $etrap="write $stack halt"`+"\nagain do again", engine.Options{MaxDepth: 50})
	m.Run()
	equal(t, "the deepest $STACK", output.String(), "50")
}

func TestGlobalsGoInAndComeOutInOrder(t *testing.T) {
	m := engine.New(engine.Options{Host: host.Isolated(), Command: "a b"})
	m.SetGlobal("^b", value.AppendKey(nil, value.Int(10)), value.Int(1))
	m.SetGlobal("^gone", nil, value.Int(1))
	check(t, m.Start(engine.Program{Line: "set ^b(9)=^b(10)+1,^a=$zcmdline,local=1 kill ^gone"}))
	m.Run()
	var nodes []string
	for node := range m.Globals() {
		nodes = append(nodes, fmt.Sprintf("%s%v=%s", node.Name, value.Subscripts(string(node.Key)), node.Value))
	}
	equal(t, "globals", strings.Join(nodes, ", "), "^a[]=a b, ^b[9]=2, ^b[10]=1")
}

// signal is an output that reports its first write.
type signal chan struct{}

func (s signal) Write(p []byte) (int, error) {
	select {
	case s <- struct{}{}:
	default:
	}
	return len(p), nil
}

func TestInterruptStopsEveryKindOfLoop(t *testing.T) {
	for _, loop := range []string{
		"for",
		"for i=1:0",
		"for  do\n . quit",
		"\nagain goto again",
		"\nagain goto @\"again\"",
		"\nagain zgoto $zlevel:again",
		"set $ztrap=\"set $ecode=\"\"\"\"\"\n write 1/0",
		"job spin^t lock +a\nspin for",
	} {
		t.Run(loop, func(t *testing.T) {
			running := make(signal, 1)
			m := engine.New(engine.Options{Routines: library{"t": "t write 1,! " + loop}, Host: host.Isolated(), Output: running})
			check(t, m.Start(engine.Program{Entry: "^t"}))
			go func() { <-running; m.Interrupt() }()
			equal(t, "status", m.Run(), engine.Interrupted)
		})
	}
}

func TestInterruptedRunGoesOn(t *testing.T) {
	m, output := start(t, "t set sum=0 for i=1:1:100000 set sum=sum+$$same(i)\n write sum quit\nsame(n) quit n", engine.Options{})
	stops := 0
	for m.Interrupt(); m.Run() == engine.Interrupted; m.Interrupt() {
		stops++
	}
	equal(t, "it was interrupted", stops > 1, true)
	equal(t, "sum", output.String(), "5000050000")
}

func TestLoopAllocatesNothingPerStep(t *testing.T) {
	const routine = `t quit
loop(turns) new i,sum,a set sum=0
 for i=1:1:turns do
 . if i#3=0 set sum=sum+$$half(i)
 . else  set a(i#4)=sum,^g(i#4)=$get(a(0))
 . do count(.sum)
 quit
half(n) new h set h=n/2 quit h
count(n) set n=n+1 quit`
	for mode, observer := range map[string]observe.Observer{"plain": nil, "observed": &watcher{}} {
		m, _ := start(t, routine, engine.Options{Observer: observer})
		allocations := func(turns int) float64 {
			program := engine.Program{Line: fmt.Sprintf("do loop^t(%d)", turns)}
			return testing.AllocsPerRun(3, func() {
				check(t, m.Start(program))
				m.Run()
				equal(t, "outcome", m.Outcome(), engine.Outcome{})
			})
		}
		if few, many := allocations(100), allocations(20_000); many > few {
			t.Errorf("%s: 100 turns allocate %v times, and 20,000 turns %v times", mode, few, many)
		}
	}
}
