package dap_test

import (
	"bufio"
	"io"
	"net"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/messages"
)

func TestLaunchAsVSCodeSendsIt(t *testing.T) {
	c := newWorkspace(t, "p.m", calls).connect()
	capabilities := decode[protocol.Capabilities](c, c.call("initialize", object{"adapterID": "mrewind", "linesStartAt1": true}))
	if !capabilities.SupportsStepBack || !capabilities.SupportsBreakpointLocationsRequest {
		t.Errorf("got %+v", capabilities)
	}
	c.sendRaw(c.encode("launch", object{"type": "mrewind", "request": "launch", "name": "x", "__sessionId": "1", "program": c.path("p.m")}) +
		c.encode("setBreakpoints", object{"source": object{"path": c.path("p.m")}, "lines": []int{4}}) +
		c.encode("configurationDone", nil))
	for seq := c.sent - 2; seq <= c.sent; seq++ {
		c.succeeded(seq)
	}
	c.stop("breakpoint")
	c.move("continue", "end")
	c.move("next", "end")
	c.call("continue", thread)
	c.exit(0)
	equal(t, "the output", c.output, map[string]string{"stdout": "one\ntwo\n"})
	c.fails("stepBack", thread, "ended")
	c.call("disconnect", nil)
	must(t, c.process.Wait())
}

func TestTraceOpensAtItsEndAndStaysThere(t *testing.T) {
	w := newWorkspace(t, "p.m", calls)
	w.run("record", "p.m", "-o", "p.mtrace")
	c := w.launched(object{"trace": "p.mtrace", "stopOnExit": false})
	c.begin("end")
	end := c.position()
	c.move("continue", "end")
	equal(t, "the position", c.position(), position{end.Steps - 1, end.Steps})
	c.fails("evaluate", object{"expression": ":eof", "context": "repl"}, "none is waiting")

	named := w.launched(object{"program": "p.mtrace"})
	named.begin("end")
	equal(t, "a trace that is named as the program", named.position(), end)
}

func TestRunsThatDoNotStop(t *testing.T) {
	c := newWorkspace(t, "p.m", "p write 1,! zhalt 3\n").launched(object{"program": "p.m", "stopOnExit": false})
	c.call("configurationDone", nil)
	c.exit(3)
	c.never("stopped")

	c = newWorkspace(t, "p.m", "p break  write 1,!\n write 1/0\n").launched(object{"program": "p.m", "noDebug": true, "stopOnEntry": true})
	equal(t, "a breakpoint without debugging", c.setBreakpoints("p.m", object{"line": 2})[0].Verified, false)
	c.call("configurationDone", nil)
	c.exit(1)
	c.never("stopped")
	equal(t, "the output", c.output["stdout"], "1\n")
	contains(t, "the error", c.output["stderr"], "M9")
}

func TestLaunchSettings(t *testing.T) {
	w := newWorkspace(t, "work/lib/r.m", "r quit\ngo read x write x,^g,! hang 99999 set ^g=2 quit\n",
		"work/g.zwr", strings.Repeat("^g=1\n", 100_000), "work/yaml.txt", "yaml\n", "work/env.txt", "env\n", "work/launch.txt", "launch\n",
		"work/mrewind.yaml", "input: yaml.txt\nroutines: [lib]\n")
	launch := object{"entry": "go^r", "cwd": "work", "globals": []string{"g.zwr"}, "saveGlobals": "out.zwr", "clock": "virtual", "stopOnExit": false}
	for _, layer := range []string{"yaml", "env", "launch"} {
		switch layer {
		case "env":
			w.env = append(w.env, "MREWIND_INPUT="+w.path("work/env.txt"))
		case "launch":
			launch["input"] = "launch.txt"
		}
		c := w.connect()
		c.call("initialize", object{"supportsProgressReporting": true})
		c.call("launch", launch)
		c.event("progressStart")
		c.event("progressEnd")
		c.call("configurationDone", nil)
		c.exit(0)
		contains(t, "the output", c.output["stdout"], layer, "1\n")
	}
	saved, err := os.ReadFile(w.path("work/out.zwr"))
	must(t, err)
	contains(t, "the saved globals", string(saved), `^g="2"`)
}

func TestBadLaunchNamesTheCause(t *testing.T) {
	c := newWorkspace(t, "p.m", calls, "bad.zwr", "^a=1\n^b=oops\n").connect()
	c.call("initialize", nil)
	c.fails("next", thread, "launched")
	c.fails("attach", nil, "launch")
	for text, launch := range map[string]object{
		`"program"`:   {},
		"gone.m":      {"program": "gone.m"},
		"gone.mtrace": {"trace": "gone.mtrace"},
		"p.m":         {"trace": "p.m"},
		"nolabel":     {"entry": "nolabel^p", "routines": []string{"."}},
		"stepping":    {"program": "p.m", "stepping": "sideways"},
		"stopOnEntry": {"program": "p.m", "stopOnEntry": 7},
		"bad.zwr:2":   {"program": "p.m", "globals": []string{"bad.zwr"}},
		"no-input":    {"program": "p.m", "input": "no-input"},
		"no-folder":   {"program": "p.m", "record": "no-folder/p.mtrace"},
		"no-cwd":      {"program": "p.m", "cwd": "no-cwd"},
	} {
		c.fails("launch", launch, text)
	}
	c.call("launch", object{"program": "p.m"})
	c.fails("launch", object{"program": "p.m"}, "already")
	c.begin("end")
}

func TestBadMessagesGetErrors(t *testing.T) {
	c := start(t, calls)
	c.fails("frobnicate", nil, "frobnicate")
	c.fails("variables", object{"variablesReference": "one"}, "variablesReference")
	c.fails("stackTrace", []int{1}, "object")
	c.fails("setBreakpoints", nil, "path")
	for _, bad := range []struct {
		text, want string
		seq        int
	}{
		{framed(`{"seq":71,"type":"request","command":"next",`), "JSON", 71},
		{framed(`[]`), "JSON", 0},
		{framed(``), "JSON", 0},
		{framed(`{"seq":72,"type":"event","event":"stopped"}`), "only requests", 72},
		{framed(`{"seq":73,"command":"evaluate","x":"` + strings.Repeat("x", messages.MaxMessage) + `"}`), "limit", 73},
		{"Content-Length: many\r\n\r\n" + `{"seq":74}` + strings.Repeat(" ", 10_000) + "\n", "Content-Length", 0},
	} {
		c.sendRaw(bad.text)
		if bad.seq != 0 {
			c.refused(bad.seq, bad.want)
		} else {
			c.output["stderr"] = ""
			c.awaitOutput("stderr", bad.want)
		}
		equal(t, "the step after a bad message", c.position().Step, 0)
	}
	c.sendRaw("Content-Type: application/json\r\n")
	c.moveTo("next", "step", `1: write "one",!`)
}

func TestReadFromTheConsole(t *testing.T) {
	c := start(t, "p read \"Name? \",a,b,c\n read d\n read e\n quit\n")
	c.call("next", thread)
	c.awaitOutput("console", "READ is waiting")
	c.event("mrewind/reading")
	equal(t, "the prompt", c.output["stdout"], "Name? ")
	for _, line := range []string{" Ann ", "", ":-)"} {
		c.enter(line)
	}
	c.stop("step")
	equal(t, "what was read", list(c.scope(c.stack()[0], "Locals")), `a=" Ann " b="" c=":-)"`)
	c.move("stepBack", "")
	c.moveTo("next", "step", "2: read d")

	c.call("next", thread)
	c.move("pause", "pause")
	c.call("continue", thread)
	c.enter("late")
	c.enter(":eof")
	c.stop("end")
	equal(t, "what was read after a pause", c.watch(`d_"/"_e_$zeof`), `"late/1"`)
}

func TestEnterAnswersWithAnEmptyLine(t *testing.T) {
	t.Parallel()
	c := start(t, "p read a,b\n read c\n read:0 d\n read e\n")
	c.call("next", thread)
	c.enter(":enter")
	c.enter("enter")
	c.stop("step")
	c.call("next", thread)
	c.move("pause", "pause")
	for range 2 { // in a READ, and before one that does not wait
		c.enter(":enter")
		c.stop("step")
	}
	c.call("continue", thread)
	c.enter("last")
	c.stop("end")
	equal(t, "what was read", list(c.scope(c.stack()[0], "Locals")), `a="" b="enter" c="" e="last"`)
	c.fails("evaluate", object{"expression": ":enter", "context": "repl"}, "none is waiting")
	c.seek(0, "goto")
	c.fails("evaluate", object{"expression": ":enter", "context": "repl"}, "already")
}

func TestRecordedTraceIsClosedHoweverTheSessionEnds(t *testing.T) {
	for how, end := range map[string]func(*client){
		"disconnect at a stop":  func(c *client) { c.call("disconnect", nil) },
		"disconnect in a move":  func(c *client) { c.call("continue", thread); c.call("disconnect", nil) },
		"dropped in a move":     func(c *client) { c.call("continue", thread); c.drop() },
		"dropped in a request":  func(c *client) { c.sendRaw("Content-Length: 99\r\n\r\n{"); c.drop() },
		"dropped before a stop": func(c *client) { must(c.t, c.from.Close()); c.send("next", thread); c.drop() },
	} {
		t.Run(how, func(t *testing.T) {
			t.Parallel()
			w := newWorkspace(t, "p.m", forever)
			c := w.launched(object{"program": "p.m", "record": "kept.mtrace", "stopOnEntry": true})
			c.begin("entry")
			c.seek(20, "goto")
			end(c)
			info := strings.Join(strings.Fields(w.run("info", "kept.mtrace", "--json")), "")
			contains(t, "the trace", info, `"complete":true`, `"outcome":"interrupted"`)
			again := w.launched(object{"trace": "kept.mtrace", "stopOnEntry": true})
			again.begin("entry")
			again.seek(19, "goto")
			equal(t, "i in the kept trace", again.watch("i"), "17")
		})
	}
}

func TestListen(t *testing.T) {
	w := newWorkspace(t, "p.m", calls)
	server := w.command("dap", "--listen", "localhost:0")
	announcement, err := server.StdoutPipe()
	must(t, err)
	server.Stderr = server.Stdout
	must(t, server.Start())
	defer func() { _, _ = server.Process.Kill(), server.Wait() }()
	line, err := bufio.NewReader(announcement).ReadString('\n')
	must(t, err)
	dial := func() *client {
		conn, err := net.Dial("tcp", regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(line))
		must(t, err)
		must(t, conn.SetDeadline(time.Now().Add(hangLimit)))
		t.Cleanup(func() { _ = conn.Close() })
		return w.clientOf(conn, conn)
	}
	for _, c := range []*client{dial(), dial()} {
		c.call("initialize", nil)
		c.call("launch", object{"program": "p.m"})
		c.begin("end")
		c.call("disconnect", nil)
	}
	page := dial()
	page.sendRaw("POST / HTTP/1.1\r\nHost: localhost\r\n" + page.encode("initialize", nil))
	if reply, _ := io.ReadAll(page.reader); len(reply) > 0 {
		t.Errorf("an HTTP request was answered with %s", reply)
	}
}

func TestAKeptStretchSaysWhereItStarts(t *testing.T) {
	w := newWorkspace(t, "p.m", "p for i=1:1:200000 set x=$random(1000000)\n")
	w.run("record", "p.m", "-o", "p.mtrace", "--keep-last", "64K")
	c := w.launched(object{"trace": "p.mtrace", "stopOnEntry": true})
	c.begin("entry")
	at := decode[struct{ Step, First int }](c, c.call("mrewind/position", nil))
	equal(t, "the opening step is the first kept", at.First > 0 && at.Step == at.First, true)
}
