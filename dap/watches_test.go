package dap_test

import (
	"testing"

	protocol "github.com/google/go-dap"
)

func (c *client) set(command string, arguments object) []protocol.Breakpoint {
	c.t.Helper()
	return decode[protocol.SetBreakpointsResponseBody](c, c.call(command, arguments)).Breakpoints
}

// hits wants moves to stop for a reason where an expression has each of some values.
func (c *client) hits(command, reason, expression string, values ...string) {
	c.t.Helper()
	for _, value := range values {
		c.move(command, reason)
		equal(c.t, expression+" after "+command, c.watch(expression), value)
	}
}

const counting = `p for i=1:1:6 do f(i)
 quit
f(n) set x=n
 quit
`

func TestConditionsAndHitCounts(t *testing.T) {
	inBothModes(t, counting, nil, func(t *testing.T, c *client) {
		set := c.setBreakpoints("p.m", object{"line": 3, "condition": "n>2", "hitCondition": "%2"},
			object{"line": 4, "condition": "n>"}, object{"line": 2, "hitCondition": "often"})
		equal(t, "which are verified", []bool{set[0].Verified, set[1].Verified, set[2].Verified}, []bool{true, false, false})
		contains(t, "the messages", set[1].Message+set[2].Message, "n>", "often")
		c.hits("continue", "breakpoint", "n", "4", "6")
		c.move("continue", "end")
		c.hits("reverseContinue", "breakpoint", "n", "6", "4")
		c.move("reverseContinue", "entry")
	})
}

func TestLogpoints(t *testing.T) {
	inBothModes(t, counting, nil, func(t *testing.T, c *client) {
		c.setBreakpoints("p.m", object{"line": 3, "condition": "n<3", "logMessage": "twice {n} is {n*2}"})
		c.move("continue", "end")
		equal(t, "the log", c.output["console"], "twice 1 is 2\ntwice 2 is 4\n")
	})
}

func TestFunctionBreakpoints(t *testing.T) {
	inBothModes(t, counting, nil, func(t *testing.T, c *client) {
		set := c.set("setFunctionBreakpoints", object{"breakpoints": []object{{"name": "f+1^p", "condition": "n=5"}, {"name": "none^p"}}})
		equal(t, "the breakpoints", []any{set[0].Verified, set[0].Line, set[1].Verified}, []any{true, 4, false})
		equal(t, "the hit", c.move("continue", "function breakpoint").HitBreakpointIds, []int{set[0].Id})
		equal(t, "the place", c.place()+" "+c.watch("x"), "4: quit 5")
	})
}

const failing = `p do try("write 1/0"),try("write none")
 if 0
 write 2/0
try(code) new $etrap set $etrap="set $ecode=""""" xecute code
`

func TestFilters(t *testing.T) {
	inBothModes(t, failing, nil, func(t *testing.T, c *client) {
		raised := func(name, mode string) {
			t.Helper()
			info := decode[protocol.ExceptionInfoResponseBody](c, c.call("exceptionInfo", thread))
			equal(t, "the error", []string{info.ExceptionId, string(info.BreakMode)}, []string{name, mode})
		}
		set := c.set("setExceptionBreakpoints", object{"filters": []string{"none", "uncaught"}, "filterOptions": []object{{"filterId": "errors", "condition": "M6"}}})
		equal(t, "which are verified", []bool{set[0].Verified, set[1].Verified, set[2].Verified}, []bool{false, true, true})
		equal(t, "the hit", c.move("continue", "exception").HitBreakpointIds, []int{set[2].Id})
		raised("M6", "always")
		equal(t, "the report of an error that is caught", c.output["stderr"], "")
		c.move("continue", "exception")
		raised("M9", "unhandled")

		c.set("setExceptionBreakpoints", object{"filters": []string{"test"}})
		c.moveTo("reverseContinue", "test change", "2: if 0")
		c.set("setExceptionBreakpoints", object{"filters": []string{}, "filterOptions": []object{{"filterId": "pop", "condition": "$stack=0"}}})
		c.move("reverseContinue", "frame pop")
		equal(t, "the frame that ends", c.watch("code"), `"write none"`)
		c.set("setExceptionBreakpoints", object{"filters": []string{}})
		c.move("continue", "end")
	})
}

func (c *client) scopeReference(frame protocol.StackFrame, index int) int {
	c.t.Helper()
	return decode[protocol.ScopesResponseBody](c, c.call("scopes", object{"frameId": frame.Id})).Scopes[index].VariablesReference
}

func (c *client) dataInfo(arguments object) protocol.DataBreakpointInfoResponseBody {
	c.t.Helper()
	return decode[protocol.DataBreakpointInfoResponseBody](c, c.call("dataBreakpointInfo", arguments))
}

func (c *client) watchData(arguments object) protocol.Breakpoint {
	c.t.Helper()
	return c.set("setDataBreakpoints", object{"breakpoints": []object{{"dataId": c.dataInfo(arguments).DataId}}})[0]
}

const writing = `p set a(1)=1,a(2)=1
 do f(.a)
 new a set a(1)=7
 set ^g(1)=3 if 0
 quit
f(b) set b(2)=5
 set b(1)=2 quit
`

func TestDataBreakpoints(t *testing.T) {
	inBothModes(t, writing, nil, func(t *testing.T, c *client) {
		c.runTo(2)
		set := c.watchData(object{"variablesReference": c.row(c.scope(c.stack()[0], "Locals"), "a").VariablesReference, "name": "1"})
		stop := c.move("continue", "data breakpoint")
		equal(t, "the hit", []any{stop.HitBreakpointIds, c.place()}, []any{[]int{set.Id}, "7: quit"})
		contains(t, "its description", stop.Description, "a(1)", "2", "b(1)")
		c.move("continue", "end")
		c.moveTo("reverseContinue", "data breakpoint", "7: set b(1)=2")

		c.watchData(object{"name": "^g"})
		c.moveTo("continue", "data breakpoint", "4: if 0")
		control := c.scopeReference(c.stack()[0], 2)
		equal(t, "the dataId of what is no variable", c.dataInfo(object{"variablesReference": control, "name": "dot level"}).DataId, nil)
		equal(t, "the dataId of an expression", c.dataInfo(object{"name": "1+1"}).DataId, nil)
		equal(t, "which last", []bool{c.dataInfo(object{"name": "^g"}).CanPersist, c.dataInfo(object{"name": "a"}).CanPersist}, []bool{true, false})
		c.watchData(object{"variablesReference": control, "name": "$TEST"})
		c.moveTo("continue", "data breakpoint", "5: quit")
		equal(t, "a dataId that was never given", c.set("setDataBreakpoints", object{"breakpoints": []object{{"dataId": "x"}}})[0].Verified, false)
	})
}
