package dap_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	protocol "github.com/google/go-dap"
)

// hangLimit only turns a hang into a failure. No test depends on time.
const hangLimit = 2 * time.Minute

var binary string

func TestMain(m *testing.M) { os.Exit(buildAndRun(m)) }

func buildAndRun(m *testing.M) int {
	dir, err := os.MkdirTemp("", "mrewind-dap")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	binary = filepath.Join(dir, "mrewind")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	info, _ := debug.ReadBuildInfo()
	race := slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	build := exec.Command("go", "build", fmt.Sprint("-race=", race), "-o", binary, "mrewind/cmd/mrewind")
	if output, err := build.CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "cannot build mrewind: %v\n%s", err, output)
		return 1
	}
	if err := loadSchema(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return m.Run()
}

type object = map[string]any

// workspace is a folder of files in which mrewind runs.
type workspace struct {
	t         *testing.T
	dir       string
	temporary string // where mrewind keeps its temporary files
	env       []string
}

// newWorkspace takes pairs of a file's name and its content.
func newWorkspace(t *testing.T, files ...string) *workspace {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	w := &workspace{t: t, dir: dir, temporary: t.TempDir()}
	w.env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "MREWIND_") || strings.HasPrefix(v, "gtm") || strings.HasPrefix(v, "ydb_")
	})
	w.env = append(w.env, "TMPDIR="+w.temporary, "TMP="+w.temporary, "GORACE=atexit_sleep_ms=0")
	for i := 0; i < len(files); i += 2 {
		w.write(files[i], files[i+1])
	}
	return w
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (w *workspace) path(name string) string { return filepath.Join(w.dir, name) }

func (w *workspace) write(name, content string) {
	must(w.t, os.MkdirAll(filepath.Dir(w.path(name)), 0o700))
	must(w.t, os.WriteFile(w.path(name), []byte(content), 0o600))
}

func (w *workspace) command(arguments ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), hangLimit)
	w.t.Cleanup(cancel)
	command := exec.CommandContext(ctx, binary, arguments...)
	command.Dir, command.Env, command.Stderr = w.dir, w.env, os.Stderr
	return command
}

// run returns the standard output of a command, which may end in an M error.
func (w *workspace) run(arguments ...string) string {
	w.t.Helper()
	var errors strings.Builder
	command := w.command(arguments...)
	command.Stderr = &errors
	output, err := command.Output()
	if err != nil && command.ProcessState.ExitCode() != 1 {
		w.t.Fatalf("mrewind %q: %v\n%s", arguments, err, errors.String())
	}
	return string(output)
}

// message is a response, an event or one of the server's own requests.
type message struct {
	protocol.Response
	Event     string          `json:"event"`
	Body      json.RawMessage `json:"body"`
	Arguments json.RawMessage `json:"arguments"`
}

// client is a DAP client. It reads on the test's goroutine, so a test sees
// messages exactly in the order in which they were sent.
type client struct {
	*workspace
	process *exec.Cmd // nil over TCP
	to      io.WriteCloser
	from    io.ReadCloser
	reader  *bufio.Reader
	sent    int
	seen    int
	strict  bool              // every event must be one that go-dap can read
	events  []message         // read, and not yet asked for
	output  map[string]string // by category
}

// connect starts a server. It must exit cleanly once the test is over.
func (w *workspace) connect() *client {
	process := w.command("dap")
	to, err := process.StdinPipe()
	must(w.t, err)
	from, err := process.StdoutPipe()
	must(w.t, err)
	must(w.t, process.Start())
	c := w.clientOf(to, from)
	c.process = process
	w.t.Cleanup(c.drop)
	return c
}

func (w *workspace) clientOf(to io.WriteCloser, from io.ReadCloser) *client {
	return &client{workspace: w, to: to, from: from, reader: bufio.NewReader(from), output: map[string]string{}}
}

// drop goes away without a word, as a client that has died does.
func (c *client) drop() {
	c.t.Helper()
	_, _ = c.from.Close(), c.to.Close() // either may be closed already
	if c.process.ProcessState != nil {
		return
	}
	const brokenPipe = 141 // the server's own status when it was left with more to say
	if err := c.process.Wait(); err != nil && c.process.ProcessState.ExitCode() != brokenPipe {
		c.t.Errorf("the server ended with: %v", err)
	}
	if left, _ := os.ReadDir(c.temporary); len(left) > 0 {
		c.t.Errorf("the server left %v behind", left)
	}
}

func (c *client) sendRaw(text string) {
	c.t.Helper()
	_, err := io.WriteString(c.to, text)
	must(c.t, err)
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// encode numbers and frames a request.
func (c *client) encode(command string, arguments any) string {
	c.sent++
	request := object{"seq": c.sent, "type": "request", "command": command}
	if arguments != nil {
		request["arguments"] = arguments
	}
	body, err := json.Marshal(request)
	must(c.t, err)
	return framed(string(body))
}

// send does not wait. It returns the request's number.
func (c *client) send(command string, arguments any) int {
	c.t.Helper()
	c.sendRaw(c.encode(command, arguments))
	return c.sent
}

func (c *client) read() message {
	c.t.Helper()
	content, err := protocol.ReadBaseMessage(c.reader)
	if err != nil {
		c.t.Fatalf("no message came: %v; the output was %q", err, c.output)
	}
	var m message
	must(c.t, json.Unmarshal(content, &m))
	if c.seen++; m.Seq != c.seen {
		c.t.Fatalf("message %d is %s", c.seen, content)
	}
	validate(c.t, m, content)
	if c.strict && m.Type == "event" {
		_, err := protocol.DecodeProtocolMessage(content)
		must(c.t, err)
	}
	if m.Event == "output" {
		body := decode[protocol.OutputEventBody](c, m)
		c.output[body.Category] += body.Output
	}
	return m
}

func decode[Body any](c *client, m message) (body Body) {
	c.t.Helper()
	if len(m.Body) > 0 {
		must(c.t, json.Unmarshal(m.Body, &body))
	}
	return body
}

// response returns the next response, which must be to the numbered request.
func (c *client) response(seq int) message {
	c.t.Helper()
	for {
		m := c.read()
		if m.Type == "event" {
			c.events = append(c.events, m)
			continue
		}
		if m.RequestSeq != seq {
			c.t.Fatalf("waiting for response %d, got %+v", seq, m.Response)
		}
		return m
	}
}

// event returns the next event of a name. No response may come first.
func (c *client) event(name string) message {
	c.t.Helper()
	for {
		if i := slices.IndexFunc(c.events, func(m message) bool { return m.Event == name }); i >= 0 {
			m := c.events[i]
			c.events = slices.Delete(c.events, i, i+1)
			return m
		}
		if name != "terminated" {
			c.never("terminated")
		}
		m := c.read()
		if m.Type != "event" {
			c.t.Fatalf("waiting for the event %s, got %+v", name, m.Response)
		}
		c.events = append(c.events, m)
	}
}

// never fails if an event has come that was not asked for.
func (c *client) never(name string) {
	c.t.Helper()
	if i := slices.IndexFunc(c.events, func(m message) bool { return m.Event == name }); i >= 0 {
		c.t.Fatalf("unexpected event %s %s; the output was %q", name, c.events[i].Body, c.output)
	}
}

// awaitOutput reads until some text has been printed in a category.
func (c *client) awaitOutput(category, text string) {
	c.t.Helper()
	for !strings.Contains(c.output[category], text) {
		c.never("stopped")
		c.event("output")
	}
}

func (c *client) succeeded(seq int) message {
	c.t.Helper()
	m := c.response(seq)
	if !m.Success {
		c.t.Fatalf("%s failed: %s", m.Command, m.Message)
	}
	return m
}

func (c *client) call(command string, arguments any) message {
	c.t.Helper()
	return c.succeeded(c.send(command, arguments))
}

// refused wants a request to fail with a message that has some text.
func (c *client) refused(seq int, text string) {
	c.t.Helper()
	m := c.response(seq)
	if m.Success || !strings.Contains(m.Message, text) || decode[protocol.ErrorResponseBody](c, m).Error == nil {
		c.t.Errorf("got %+v, want a failure with %q", m.Response, text)
	}
}

func (c *client) fails(command string, arguments any, text string) {
	c.t.Helper()
	c.refused(c.send(command, arguments), text)
}
