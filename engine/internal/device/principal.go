package device

import (
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
)

// A principal device that is a socket, or that of a JOB, may have one end for input
// and another for output. The Table's principal is then the output.

// Ends are what JOB gives its job for INPUT, OUTPUT and ERROR.
type Ends struct {
	input, output end
	errors        string
}

// end is a detached socket, a file, or with neither the null device.
type end struct {
	socket *socket
	path   string
}

// HasSocket reports whether the job is to serve a connection.
func (e Ends) HasSocket() bool { return e.input.socket != nil || e.output.socket != nil }

// Ends checks the parameters of JOB.
func (t *Table) Ends(params []Param) (e Ends) {
	for _, p := range params {
		switch p.Name {
		case "INPUT":
			e.input = t.end(p)
		case "OUTPUT":
			e.output = t.end(p)
		case "ERROR":
			e.errors = t.end(p).path
		}
	}
	if path := e.input.path; path != "" && t.permitted("INPUT", host.Request{Op: host.OpStat, Text: path}).Status != host.OK {
		fault.JobFile.Raise("INPUT=%q: there is no such file", path)
	}
	return e
}

func (t *Table) end(p Param) end {
	text := p.Value.String()
	name, isSocket := strings.CutPrefix(text, "SOCKET:")
	if !isSocket {
		if text == "/dev/null" {
			return end{}
		}
		return end{path: t.translate(text)}
	}
	pool := t.find(poolName)
	if pool == nil || pool.indexOf(name) < 0 || p.Name == "ERROR" {
		fault.JobFile.Raise("%s=%q: only INPUT and OUTPUT take a socket, which USE must first DETACH", p.Name, text)
	}
	return end{socket: pool.sockets[pool.indexOf(name)]}
}

// HandOver gives up the sockets of a job that will start.
func (t *Table) HandOver(e Ends) {
	for _, k := range [...]*socket{e.input.socket, e.output.socket} {
		if k != nil {
			if pool := t.pool(); pool.indexOf(k.name) >= 0 {
				pool.detach(pool.indexOf(k.name))
			}
		}
	}
}

// Begin makes a new job's principal device.
func (t *Table) Begin(e Ends) {
	t.errorFile = e.errors
	t.toErrorFile("", host.OpenTruncate)
	if e.input == (end{}) && e.output == (end{}) {
		return
	}
	// Sockets come first, so that they are closed if a file cannot be opened.
	if k := e.input.socket; k != nil && k != e.output.socket {
		t.input = t.principalSocket(k)
	}
	if e.output.socket != nil {
		t.principal = t.principalSocket(e.output.socket)
	} else if e.output.path != "" {
		t.principal = t.principalFile(e.output.path, "NEWVERSION")
	}
	t.current = t.principal
	if e.input.path != "" {
		t.input = t.principalFile(e.input.path, "READONLY")
	} else if e.input.socket == nil {
		t.input = newDevice("0", null, t.config.UTF8)
	}
}

// principalSocket makes a device of a socket, which keeps only its unread input.
func (t *Table) principalSocket(k *socket) *device {
	d := newSocketDevice("0", t.config.UTF8)
	k.socketOptions, k.parent = socketOptions{buffer: socketBuffer}, ""
	if d.key = k.key("LISTENING"); !k.listens() {
		k.origin, d.key, t.connection = asPrincipal, k.key("ESTABLISHED"), k
	}
	d.wrap = false
	d.attach(k)
	t.open = append(t.open, d)
	return d
}

func (t *Table) principalFile(path, mode string) *device {
	d := newDevice(path, file, t.config.UTF8)
	d.stream, d.wrap, d.readOnly = true, false, mode == "READONLY"
	t.openFile(d, []setting{{name: mode, on: true}})
	d.name, d.path = "0", path
	t.open = append(t.open, d)
	return d
}

// adoptSocket makes standard input, which is a connection, the principal device or its
// input. Where the host refuses, as the sandbox does, it is read as a pipe.
func (t *Table) adoptSocket(both bool) {
	reply := t.ask(host.Request{Op: host.OpAccept})
	if reply.Status != host.OK {
		return
	}
	d := t.principalSocket(t.newSocket(asPrincipal, reply))
	if !both {
		t.input = d
		return
	}
	d.cursor = t.principal.cursor
	t.principal, t.current = d, d
}

// reader returns the current device, or its input if that is apart.
func (t *Table) reader() *device {
	if t.input != nil && t.current == t.principal {
		return t.input
	}
	return t.current
}

// Complain adds a line to the file that JOB's ERROR named, if it did.
func (t *Table) Complain(line string) { t.toErrorFile(line+"\n", 0) }

// toErrorFile ignores failures: a job's last words are also told to the user.
func (t *Table) toErrorFile(text string, flags int64) {
	if t.errorFile == "" {
		return
	}
	reply := t.ask(host.Request{Op: host.OpOpen, Text: t.errorFile, N: host.OpenWrite | host.OpenCreate | flags})
	if reply.Status != host.OK {
		return
	}
	if text != "" {
		t.ask(host.Request{Op: host.OpWrite, File: int(reply.N), N: -1, Text: text})
	}
	t.ask(host.Request{Op: host.OpClose, File: int(reply.N)})
}
