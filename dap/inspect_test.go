package dap_test

import (
	"os"
	"strings"
	"testing"

	protocol "github.com/google/go-dap"
)

const nested = `p set x="outer",^g(1,2)="a"_$c(9),^g(1,3)=12,^h=1,y=^g(1,2)
 do sub(.x)
 quit
sub(r) new x set x=12 for i=1:1:2 if 1 do
 . if 0
 . set z=^(3)
 quit
bump() set ^h=^h+1,x=0 quit ^h
`

func TestStackAndScopes(t *testing.T) {
	inBothModes(t, nested, nil, func(t *testing.T, c *client) {
		c.runTo(6)
		frames := c.stack()
		var places []string
		for _, frame := range frames {
			places = append(places, frame.Name+" "+c.selection(frame))
		}
		equal(t, "the stack", places, []string{"sub+2^p (block, level 1) 6: set z=^(3)", "sub^p 4: do", "p+1^p 2: do sub(.x)"})
		part := decode[protocol.StackTraceResponseBody](c, c.call("stackTrace", object{"threadId": 1, "startFrame": 1, "levels": 1}))
		equal(t, "part of the stack", part, protocol.StackTraceResponseBody{StackFrames: frames[1:2], TotalFrames: 3})

		equal(t, "the inner locals", list(c.scope(frames[0], "Locals")), `i=1 r="outer" x=12 y="a"_$C(9)`)
		equal(t, "the outer locals", list(c.scope(frames[2], "Locals")), `i=1 x="outer" y="a"_$C(9)`)
		globals := c.scope(frames[0], "Globals")
		equal(t, "the globals", list(globals), "^g=(array) ^h=1")
		leaves := c.expand(c.expand(globals[0].VariablesReference)[0].VariablesReference)
		equal(t, "the nodes", list(leaves), `2="a"_$C(9) 3=12`)
		equal(t, "a node's name", leaves[1].EvaluateName, "^g(1,3)")

		contains(t, "the block's control", list(c.scope(frames[0], "Control")),
			"$TEST=0", "$TEST after QUIT=1", "dot level=1", "$STACK=2", "$QUIT=0", `$ECODE=""`, "naked indicator=^g(1)")
		control := c.scope(frames[1], "Control")
		contains(t, "the subroutine's control", list(control), "$TEST=1", "dot level=0", "$STACK=1")
		contains(t, "the loops", list(c.expand(c.row(control, "open FOR loops").VariablesReference)), "i=1:1:2")
		contains(t, "what is hidden", list(c.expand(c.row(control, "hidden by NEW").VariablesReference)), `x="outer"`)
	})
}

func TestLargeArrayComesInPages(t *testing.T) {
	inBothModes(t, "p for i=1:1:250 set a(i)=i*2\n set b(\"k\"_$c(200))=7\n quit\n", nil, func(t *testing.T, c *client) {
		c.runTo(3)
		locals := c.scope(c.stack()[0], "Locals")
		array := c.row(locals, "a").VariablesReference
		var ends []string
		for reference := array; reference != 0; {
			page := c.expand(reference)
			last := page[len(page)-1]
			ends, reference = append(ends, page[0].Name, last.Name), last.VariablesReference
		}
		equal(t, "the ends of the pages", ends, []string{"1", "(more)", "101", "(more)", "201", "250"})
		equal(t, "a window", list(c.page(object{"variablesReference": array, "start": 149, "count": 2})), "150=300 151=302")
		equal(t, "a window past the end", list(c.page(object{"variablesReference": array, "start": 900, "count": 2})), "")
		c.fails("variables", object{"variablesReference": array, "start": -1}, "negative")
		equal(t, "a watched array", c.expand(c.evaluateIn(0, "watch", "a").VariablesReference)[4].EvaluateName, "a(5)")
		odd := c.expand(c.row(locals, "b").VariablesReference)[0]
		equal(t, "a subscript that is not UTF-8", odd.Name, `"k"_$ZCH(200)`)
		equal(t, "the node that it names", c.watch(odd.EvaluateName), "7")
		equal(t, "a value that is not UTF-8", c.watch(`$c(200)_"""é"""_$c(9)`), `$ZCH(200)_"""é"""_$C(9)`)
	})
}

func TestEvaluationAtAnyStepInAnyFrame(t *testing.T) {
	inBothModes(t, nested, nil, func(t *testing.T, c *client) {
		c.move("continue", "end")
		c.setBreakpoints("p.m", object{"line": 6})
		c.move("reverseContinue", "breakpoint")
		frames := c.stack()
		for _, context := range []string{"hover", "watch", "repl", "clipboard"} {
			equal(t, context+" inside", c.evaluateIn(frames[0].Id, context, "x+i").Result, "14")
			equal(t, context+" outside", c.evaluateIn(frames[2].Id, context, "x").Result, `"outer"`)
			c.fails("evaluate", object{"expression": "nothing", "context": context}, "undefined")
			c.fails("evaluate", object{"expression": "1/0", "context": context}, "M9")
		}
		equal(t, "a command", c.enter(`write x,"!"`), "12!")
		equal(t, "an empty line", c.enter(""), "")
	})
}

func TestEvaluationChangesNothing(t *testing.T) {
	inBothModes(t, nested, nil, func(t *testing.T, c *client) {
		c.runTo(6)
		top := c.stack()[0]
		before := []any{c.view(), list(c.scope(top, "Control")), c.position(), c.output["stdout"]}
		equal(t, "a hover on another global", c.evaluateIn(top.Id, "hover", "^h").Result, "1")
		equal(t, "a watch with side effects", c.watch("$$bump^p()"), "2")
		contains(t, "an expression that sets", c.enter("$$bump^p()"), "dropped")
		equal(t, "^h", c.watch("^h"), "1")
		equal(t, "a naked reference", c.watch("^(3)"), "12")
		equal(t, "the state", []any{c.view(), list(c.scope(top, "Control")), c.position(), c.output["stdout"]}, before)
		c.move("next", "step")
		equal(t, "what the program's naked reference read", c.watch("z"), "12")
	})
}

func TestConsoleCommands(t *testing.T) {
	inBothModes(t, nested, nil, func(t *testing.T, c *client) {
		contains(t, "help", c.enter(":help"), "goto")
		contains(t, "a jump", c.enter(":goto 4"), "for i=1:1:2")
		c.never("stopped")
		c.stop("goto")
		equal(t, "the step", c.position().Step, 4)
		contains(t, "the selected frame", c.evaluateIn(c.stack()[1].Id, "repl", ":print x").Result, `"outer"`)
		c.fails("evaluate", object{"expression": ":frobnicate", "context": "repl"}, "frobnicate")
		c.enter(":break 6")
		c.setBreakpoints("p.m")
		c.moveTo("continue", "breakpoint", "6: set z=^(3)")
		c.enter(":quit")
		c.event("terminated")
	})
}

const crash = "p set x=1 do sub\n quit\nsub set d=0\n write x/d\n"

func TestUncaughtError(t *testing.T) {
	w := newWorkspace(t, "p.m", crash)
	w.run("record", "p.m", "-o", "p.mtrace")
	for _, launch := range []object{{"program": "p.m"}, {"trace": "p.mtrace"}} {
		c := w.launched(launch)
		contains(t, "the stop", c.begin("exception").Text, "M9")
		equal(t, "the crash", c.view(), "4: write x/d | sub+1^p < p^p | $T=1 d=0 x=1")
		info := decode[protocol.ExceptionInfoResponseBody](c, c.call("exceptionInfo", thread))
		equal(t, "the error", []string{info.ExceptionId, string(info.BreakMode)}, []string{"M9", "unhandled"})
		contains(t, "the details", info.Description+info.Details.StackTrace, "zero", "p.m:4", "p^p")
		c.move("stepBack", "step")
		c.moveTo("stepBack", "step", "3: set d=0")
		c.move("continue", "exception")
		c.move("continue", "end")
		if launch["program"] != nil {
			c.call("continue", thread)
			c.exit(1)
		}
		equal(t, "the reports of the error", strings.Count(c.output["stderr"], "p.m:4:2: M9"), 1)
		c.drop()
	}
}

func TestSourceComesFromTheTrace(t *testing.T) {
	for state, spoil := range map[string]func(*workspace){
		"missing": func(w *workspace) { must(w.t, os.Remove(w.path("p.m"))) },
		"changed": func(w *workspace) { w.write("p.m", strings.ReplaceAll(calls, "\n", " ; edited\n")) },
	} {
		t.Run(state, func(t *testing.T) {
			inBothModes(t, calls, nil, func(t *testing.T, c *client) {
				equal(t, "an intact source", *c.stack()[0].Source, protocol.Source{Name: "p.m", Path: c.path("p.m")})
				spoil(c.workspace)
				c.move("stepIn", "step")
				source := c.stack()[0].Source
				if source.SourceReference == 0 || source.Name != "p.m" || !strings.Contains(source.Origin, state) {
					t.Fatalf("got the source %+v", source)
				}
				equal(t, "the text", c.text(source), calls)
				equal(t, "the commands", len(c.locations(object{"source": source, "line": 2})), 2)
				c.call("setBreakpoints", object{"source": source, "breakpoints": []object{{"line": 6}}})
				c.moveTo("continue", "breakpoint", "6: set c=n")
			})
		})
	}
}

func TestStaleAndUnknownReferences(t *testing.T) {
	c := start(t, nested)
	frame := c.stack()[0].Id
	scopes := decode[protocol.ScopesResponseBody](c, c.call("scopes", object{"frameId": frame})).Scopes
	equal(t, "the scopes", []string{scopes[0].Name, scopes[1].Name, scopes[2].Name}, []string{"Locals", "Globals", "Control"})
	c.fails("variables", object{"variablesReference": frame}, "unknown")
	c.move("next", "step")
	c.view()
	c.fails("scopes", object{"frameId": frame}, "frameId")
	c.fails("evaluate", object{"expression": "1", "frameId": frame}, "frameId")
	c.fails("variables", object{"variablesReference": scopes[0].VariablesReference}, "variablesReference")
	c.fails("source", object{"sourceReference": 99}, "99")
	c.fails("stackTrace", object{"threadId": 7}, "thread 7")
	c.fails("exceptionInfo", thread, "no uncaught error")
	c.moveTo("stepIn", "step", "4: new x")
}
