package dap_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

var sessions = flag.Uint64("sessions", 8, "how many sessions of random requests to run")

// restless waits in every way, and has an extrinsic that would run for hours.
const restless = `p set x=1,a(1)=2,^g(1)=3 write "on",!
 for i=1:1:3 do f(i) xecute "set y=i"
 job f(0) read z
 if $get(z)="" hang 1E6
 for  set x=x+1 hang .001
f(n) do  quit
 . set ^g(n)=n
nap() hang 1E6 quit 1
spin() new s for  set s=$reverse($justify(1,100000))
`

// monkey makes requests, most of them sensible, with no regard for the state.
type monkey struct {
	*client
	random *rand.Rand
}

func oneOf[T any](m monkey, choices ...T) T { return choices[m.random.IntN(len(choices))] }

func (m monkey) request(launch object) (command string, arguments any) {
	code := oneOf(m, "x", "a", "$$nap", "$$spin", "a($$spin)", "1/0", "1+", "")
	number, line := m.random.IntN(12)-1, m.random.IntN(11)
	source := oneOf(m, object{"path": m.path("p.m")}, object{"path": m.path("p.m")}, object{"path": m.dir}, object{"sourceReference": number})
	rule := object{"line": line, "name": "f", "dataId": "x", oneOf(m, "condition", "logMessage", "hitCondition", "none"): oneOf(m, code, "{"+code+"}", "2")}
	switch m.random.IntN(12) {
	case 0, 1, 2:
		return oneOf(m, "continue", "continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue", "mrewind/stepBackOver", "mrewind/stepBackOut"), thread
	case 3:
		return "evaluate", object{"expression": code, "context": oneOf(m, "watch", "hover", "repl")}
	case 4:
		return "evaluate", object{"context": "repl", "expression": oneOf(m, "set x="+code, "hang 1E6", "read x:1E6", "for  hang 1", ":enter", ":eof",
			":continue", ":goto end", ":timeline 1", ":print "+code, ":log 2 "+code, ":watch "+code, ":break 7 if "+code, ":why "+code)}
	case 5:
		return oneOf(m, "setBreakpoints", "setBreakpoints", "setFunctionBreakpoints", "setDataBreakpoints"), object{"source": source, "breakpoints": []object{rule}}
	case 6:
		return "setExceptionBreakpoints", object{"filters": []string{}, "filterOptions": []object{{"filterId": oneOf(m, "test", "pop", "errors"), "condition": code}}}
	case 7:
		return oneOf(m, "pause", "cancel"), object{"threadId": 1, "requestId": m.sent - m.random.IntN(3)}
	case 8:
		m.write("p.m", oneOf(m, "", " ; new\n", " set q=1\n")+restless)
		return oneOf(m, "restart", "restart", "launch", "configurationDone", "initialize"), oneOf(m, launch, object{"arguments": launch}, object{"arguments": 1})
	case 9:
		return oneOf(m, "next", "evaluate", "variables", "frobnicate"), oneOf[any](m, nil, 1, []int{1}, object{"expression": 1})
	}
	command = oneOf(m, "threads", "stackTrace", "scopes", "variables", "source", "loadedSources", "exceptionInfo", "completions", "breakpointLocations",
		"dataBreakpointInfo", "setVariable", "setExpression", "stepInTargets", "restartFrame", "mrewind/seek", "mrewind/backToLine", "mrewind/why",
		"mrewind/history", "mrewind/overview", "mrewind/output", "mrewind/annotations", "mrewind/position")
	return command, object{
		"threadId": 1, "frameId": oneOf(m, 0, 0, number), "variablesReference": oneOf(m, 0, number), "source": source, "line": line, "column": line,
		"name": code, "expression": "x", "value": code, "text": code, "step": oneOf(m, number, 1<<40),
	}
}

// answerAll wants one response to each request after the first few.
func (m monkey) answerAll(few int, asked []string) {
	answered := map[int]bool{}
	defer func() {
		if m.t.Failed() {
			m.t.Logf("after request %d came %q, of which these were answered: %v", few, asked, answered)
		}
	}()
	for len(answered) < m.sent-few {
		if r := m.read(); r.Type == "response" {
			if r.RequestSeq <= few || answered[r.RequestSeq] || internalError(r.Message) {
				m.t.Fatalf("unexpected response %+v", r.Response)
			}
			answered[r.RequestSeq] = true
		}
	}
}

func internalError(text string) bool { return strings.Contains(text, "internal error") }

// Requests come in bursts. Each ends in a pause, and the last in a disconnect,
// after which nothing may be left waiting.
func TestRandomRequestsAreAllAnswered(t *testing.T) {
	for seed := range *sessions {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			launch := object{"program": "p.m", "stopOnEntry": true, "standardEvents": true}
			w := newWorkspace(t, "p.m", restless)
			if seed%4 == 3 {
				w.run("record", "p.m", "-o", "p.mtrace", "--clock", "virtual", "--max-steps", "500")
				launch = object{"trace": "p.mtrace", "standardEvents": true}
			}
			m := monkey{w.launched(launch), rand.New(rand.NewPCG(seed, 0))}
			m.begin("")
			m.strict = true
			for _, last := range append(slices.Repeat([]string{"pause"}, 6), "disconnect") {
				few, asked := m.sent, []string{}
				for range 1 + m.random.IntN(8) {
					command, arguments := m.request(launch)
					m.send(command, arguments)
					asked = append(asked, fmt.Sprint(command, " ", arguments))
				}
				if last == "disconnect" && m.random.IntN(3) == 0 {
					m.send("terminate", nil)
				}
				m.send(last, thread)
				m.answerAll(few, asked)
			}
			must(t, m.process.Wait())
			left, err := os.ReadDir(m.temporary)
			must(t, err)
			equal(t, "the temporary files left", len(left), 0)
			equal(t, "whether an internal error was printed", internalError(fmt.Sprint(m.output)), false)
		})
	}
}
