package device

import (
	"strconv"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/schedule"
)

// command is what a PIPE device runs.
type command struct {
	shell, line string
	errors      *device // its STDERR, if it has one
}

func (t *Table) openPipe(d *device, settings []setting) {
	c := &command{}
	var flags int64
	for _, s := range settings {
		switch s.name {
		case "SHELL":
			c.shell = s.text()
		case "COMMAND":
			c.line = s.text()
		case "INDEPENDENT":
			flags |= host.SpawnIndependent
		case "STDERR":
			flags |= host.SpawnErrors
			c.errors = newDevice(s.text(), pipeErrors, d.utf8)
		}
	}
	if c.line == "" {
		t.raise(d, fault.DevOpenFail, "the PIPE device %q needs a COMMAND to run", d.name)
	}
	if c.errors != nil && (c.errors.name == d.name || t.find(c.errors.name) != nil) {
		t.raise(d, fault.DevOpenFail, "STDERR=%q names a device that is open; give it a name of its own", c.errors.name)
	}
	t.Sync()
	process := t.spawn(d, host.Request{Op: host.OpSpawn, Text: c.shell + "\x00" + c.line, N: flags})
	if t.blocked {
		return
	}
	d.command, d.key, d.status = c, strconv.FormatInt(process, 10), "0"
	if c.errors != nil {
		c.errors.handle, c.errors.readOnly = d.handle, true
		t.open = append(t.open, c.errors)
	}
}

// exitWait is how long CLOSE waits for a command to end.
const exitWait = 2_000_000

// blockOnCommand is block for a PIPE. A server's jobs wait for their commands as for
// their sockets, so that none holds up another.
func (t *Table) blockOnCommand(d *device) {
	n := t.config.Network
	if n.commands == nil {
		n.commands = map[int]*schedule.Bell{}
	}
	n.commands[d.handle] = &t.bell
	t.block()
}

// spawn starts a PIPE's command, and gives its process number unless the job is blocked.
func (t *Table) spawn(d *device, r host.Request) (process int64) {
	const action = "start the command of"
	if t.waiting.command == 0 {
		if !t.config.Network.Used() {
			reply := t.must(d, action, r)
			d.handle = int(reply.N)
			return reply.M
		}
		r.N |= host.SpawnLater
		t.waiting.command = int(t.must(d, action, r).N)
	}
	d.handle = t.waiting.command
	reply := t.must(d, action, host.Request{Op: host.OpStarted, File: d.handle})
	if reply.Status == host.TimedOut {
		t.blockOnCommand(d)
	} else {
		t.waiting = waiting{}
	}
	return reply.M
}

// receive is fetch for a PIPE, while the network is in use.
func (t *Table) receive(d *device, flags, timeout int64) host.Status {
	t.Sync()
	reply := t.must(d, "read from", host.Request{Op: host.OpReceive, File: d.handle, M: flags | host.ReceiveNews})
	if d.in = append(d.in, reply.Text...); reply.Status == host.TimedOut && !t.expired(timeout) {
		t.blockOnCommand(d)
		return host.Interrupted
	}
	return reply.Status
}

// awaitExit readies a PIPE for CLOSE, while the network is in use. It reports
// whether the job is blocked.
func (t *Table) awaitExit(d *device) bool {
	if d.kind != pipe || !t.config.Network.Used() {
		return false
	}
	t.endPendingLine(d)
	t.send(d)
	if t.ask(host.Request{Op: host.OpHangUp, File: d.handle}).Status == host.TimedOut && !t.expired(exitWait) {
		t.blockOnCommand(d)
		return true
	}
	t.waiting = waiting{}
	return false
}

// System is ZSYSTEM, and returns the new $ZSYSTEM. What the command prints
// does not move $X and $Y. If it is Waiting afterwards, the same call goes on.
func (t *Table) System(command string) (status int64) {
	t.Sync()
	request := host.Request{Op: host.OpCommand, Text: command}
	if t.unfinished.command {
		request.N = 1
	}
	reply := t.permitted("ZSYSTEM", request)
	if t.unfinished.command = reply.Status == host.Interrupted; t.unfinished.command {
		return 0
	}
	if reply.Status == host.Failed {
		fault.Errno(int(reply.N)).Raise("ZSYSTEM cannot start the shell: %s; check the SHELL variable", reply.Text)
	}
	if d := t.examine(); reply.Text != "" && d.onScreen {
		t.emit(d, reply.Text)
	}
	if reply.M > 0 {
		fault.OutputTooLong.Raise("the command was stopped, as it printed more than the %dM that is recorded of one ZSYSTEM; send that to a file, or read it through a PIPE", reply.M>>20)
	}
	return reply.N
}

// Waiting reports whether System was interrupted before its command ended.
func (t *Table) Waiting() bool { return t.unfinished.command }

// permitted asks the host for something that is about no device, and raises a refusal.
func (t *Table) permitted(feature string, r host.Request) host.Reply {
	reply := t.ask(r)
	if reply.Status == host.Denied {
		fault.DevDenied.Raise("%s is denied: %s", feature, reply.Text)
	}
	return reply
}
