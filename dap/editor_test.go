package dap_test

import (
	"fmt"
	"maps"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	protocol "github.com/google/go-dap"

	"mrewind/engine/load"
)

// This file has what an editor does with a client.

var thread = object{"threadId": 1}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func contains(t *testing.T, what, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%s lacks %q:\n%s", what, part, got)
		}
	}
}

// initialized returns a client that has said that it can do all that an editor can.
func (w *workspace) initialized() *client {
	w.t.Helper()
	c := w.connect()
	c.call("initialize", object{
		"adapterID": "mrewind", "supportsProgressReporting": true, "supportsInvalidatedEvent": true, "supportsRunInTerminalRequest": true,
	})
	c.event("initialized")
	return c
}

// launched returns a client that has only configurationDone left to send.
func (w *workspace) launched(arguments object) *client {
	w.t.Helper()
	c := w.initialized()
	c.call("launch", arguments)
	return c
}

// begin ends the configuration, and wants a stop for a reason.
func (c *client) begin(reason string) protocol.StoppedEventBody {
	c.t.Helper()
	c.call("configurationDone", nil)
	return c.stop(reason)
}

// start debugs a program live, from step 0.
func start(t *testing.T, program string) *client {
	t.Helper()
	c := newWorkspace(t, "p.m", program).launched(object{"program": "p.m", "stopOnEntry": true})
	c.begin("entry")
	return c
}

// inBothModes runs a test live and post-mortem, each from step 0 of p.m.
func inBothModes(t *testing.T, program string, arguments object, test func(*testing.T, *client)) {
	for _, mode := range []string{"live", "post-mortem"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			w := newWorkspace(t, "p.m", program)
			launch := object{"program": "p.m", "stopOnEntry": true}
			if mode != "live" {
				w.run("record", "p.m", "-o", "p.mtrace")
				launch = object{"trace": "p.mtrace", "stopOnEntry": true}
			}
			maps.Copy(launch, arguments)
			c := w.launched(launch)
			c.begin("entry")
			test(t, c)
		})
	}
}

func (c *client) stop(reason string) protocol.StoppedEventBody {
	c.t.Helper()
	stop := decode[protocol.StoppedEventBody](c, c.event("stopped"))
	if reason != "" && stop.Reason != reason || stop.ThreadId == 0 || !stop.AllThreadsStopped {
		c.t.Fatalf("got the stop %+v at %s, want the reason %s; the output was %q", stop, c.view(), reason, c.output)
	}
	return stop
}

// move wants a response, and only then a stop for a reason, or for any if it is "".
func (c *client) move(command, reason string) protocol.StoppedEventBody {
	c.t.Helper()
	c.call(command, thread)
	c.never("stopped")
	return c.stop(reason)
}

// moveTo wants a move to stop at a command, given as "LINE: TEXT".
func (c *client) moveTo(command, reason, place string) {
	c.t.Helper()
	c.move(command, reason)
	equal(c.t, "the place after "+command, c.place(), place)
}

func (c *client) seek(step int, reason string) {
	c.t.Helper()
	c.call("mrewind/seek", object{"step": step})
	c.event("continued")
	c.stop(reason)
}

type position struct{ Step, Steps int }

func (c *client) position() position {
	c.t.Helper()
	return decode[position](c, c.call("mrewind/position", nil))
}

func (c *client) setBreakpoints(file string, list ...object) []protocol.Breakpoint {
	c.t.Helper()
	arguments := object{"source": object{"path": c.path(file)}, "breakpoints": append([]object{}, list...)}
	return decode[protocol.SetBreakpointsResponseBody](c, c.call("setBreakpoints", arguments)).Breakpoints
}

// runTo continues to a line, and leaves no breakpoint there.
func (c *client) runTo(line int) {
	c.t.Helper()
	c.setBreakpoints("p.m", object{"line": line})
	c.move("continue", "breakpoint")
	c.setBreakpoints("p.m")
}

func (c *client) stack() []protocol.StackFrame {
	c.t.Helper()
	return decode[protocol.StackTraceResponseBody](c, c.call("stackTrace", thread)).StackFrames
}

func (c *client) text(source *protocol.Source) string {
	c.t.Helper()
	if source.SourceReference == 0 {
		data, err := os.ReadFile(source.Path)
		must(c.t, err)
		return load.Decode(data)
	}
	arguments := object{"source": source, "sourceReference": source.SourceReference}
	return decode[protocol.SourceResponseBody](c, c.call("source", arguments)).Content
}

// selection is the line of a frame, and the text that an editor selects there.
func (c *client) selection(frame protocol.StackFrame) string {
	c.t.Helper()
	line := utf16.Encode([]rune(strings.Split(c.text(frame.Source), "\n")[frame.Line-1]))
	selected := string(utf16.Decode(line[frame.Column-1 : frame.EndColumn-1]))
	if selected == "" {
		selected = "(end)"
	}
	return fmt.Sprintf("%d: %s", frame.Line, selected)
}

func (c *client) place() string {
	c.t.Helper()
	return c.selection(c.stack()[0])
}

func (c *client) page(arguments object) []protocol.Variable {
	c.t.Helper()
	return decode[protocol.VariablesResponseBody](c, c.call("variables", arguments)).Variables
}

func (c *client) expand(reference int) []protocol.Variable {
	c.t.Helper()
	return c.page(object{"variablesReference": reference})
}

func (c *client) scope(frame protocol.StackFrame, name string) []protocol.Variable {
	c.t.Helper()
	for _, scope := range decode[protocol.ScopesResponseBody](c, c.call("scopes", object{"frameId": frame.Id})).Scopes {
		if scope.Name == name {
			return c.expand(scope.VariablesReference)
		}
	}
	c.t.Fatalf("there is no scope %s", name)
	return nil
}

func (c *client) row(rows []protocol.Variable, name string) protocol.Variable {
	c.t.Helper()
	for _, row := range rows {
		if row.Name == name {
			return row
		}
	}
	c.t.Fatalf("there is no %s among %s", name, list(rows))
	return protocol.Variable{}
}

func list(rows []protocol.Variable) string {
	var words []string
	for _, row := range rows {
		words = append(words, row.Name+"="+row.Value)
	}
	return strings.Join(words, " ")
}

// view is all that shows at a stop: the command, the stack, $TEST and the locals.
func (c *client) view() string {
	c.t.Helper()
	frames := c.stack()
	var names []string
	for _, frame := range frames {
		names = append(names, frame.Name)
	}
	test := c.row(c.scope(frames[0], "Control"), "$TEST").Value
	return strings.TrimSpace(fmt.Sprintf("%s | %s | $T=%s %s",
		c.selection(frames[0]), strings.Join(names, " < "), test, list(c.scope(frames[0], "Locals"))))
}

func (c *client) evaluateIn(frameID int, context, text string) protocol.EvaluateResponseBody {
	c.t.Helper()
	arguments := object{"expression": text, "context": context}
	if frameID != 0 {
		arguments["frameId"] = frameID
	}
	return decode[protocol.EvaluateResponseBody](c, c.call("evaluate", arguments))
}

func (c *client) watch(expression string) string {
	c.t.Helper()
	return c.evaluateIn(0, "watch", expression).Result
}

// enter types a line in the Debug Console.
func (c *client) enter(line string) string {
	c.t.Helper()
	return c.evaluateIn(0, "repl", line).Result
}

// exit wants the session to end with a status.
func (c *client) exit(status int) {
	c.t.Helper()
	equal(c.t, "the exit status", decode[protocol.ExitedEventBody](c, c.event("exited")).ExitCode, status)
	c.event("terminated")
}
