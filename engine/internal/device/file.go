package device

import (
	"strconv"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
)

func (t *Table) openFile(d *device, settings []setting) {
	flags := int64(host.OpenRead | host.OpenWrite | host.OpenCreate)
	if d.readOnly {
		flags = host.OpenRead
	} else if d.writeOnly {
		flags &^= host.OpenRead
	}
	appending := false
	for _, s := range settings {
		if s.name == "NEWVERSION" {
			flags |= host.OpenCreate | host.OpenTruncate
			d.offset = 0
		}
		appending = appending || s.name == "APPEND"
	}
	t.Sync() // the file may be open under another name
	reply := t.must(d, "open", host.Request{Op: host.OpOpen, Text: d.name, N: flags})
	d.handle, d.appending = int(reply.N), appending
	if appending {
		d.offset = reply.M
	}
}

// isMove reports whether a parameter needs the file to be open.
func isMove(name string) bool { return name == "REWIND" || name == "SEEK" || name == "TRUNCATE" }

// move applies REWIND, SEEK or TRUNCATE.
func (t *Table) move(d *device, s setting) {
	if !s.on || s.name == "TRUNCATE" && d.readOnly {
		return
	}
	t.send(d)
	at := d.position()
	switch s.name {
	case "TRUNCATE":
		d.offset, d.in = at, nil
		t.must(d, "truncate", host.Request{Op: host.OpTruncate, File: d.handle, N: at})
		return
	case "REWIND":
		at = 0
	case "SEEK":
		at = t.seekTarget(d, s.text())
	}
	d.offset, d.in, d.appending = at, nil, false
	d.cursor, d.wrote, d.eof = cursor{}, false, false
}

// seekTarget reads SEEK's value: bytes, or records in a FIXED file, from the
// start, or with a sign from the present position. It stops at either end.
func (t *Table) seekTarget(d *device, text string) int64 {
	at, _ := strconv.ParseInt(text, 10, 40) // as in GT.M, what is no number is 0
	here := d.position()
	if d.fixed {
		at *= d.width
		here -= here % d.width
	}
	if strings.ContainsAny(text, "+-") {
		at += here
	}
	size := t.must(d, "seek in", host.Request{Op: host.OpStat, Text: d.name}).M
	return min(max(at, 0), size)
}

// checkRename refuses, while the file is still open, to rename it over another.
func (t *Table) checkRename(d *device, to string) {
	if t.ask(host.Request{Op: host.OpStat, Text: to}).Status == host.OK {
		t.raise(d, fault.Errno(host.ErrnoExists), "cannot rename %q to %q, which exists; use REPLACE to overwrite it", d.name, to)
	}
}

// dispose applies the parameters of CLOSE to a file that has been closed.
func (t *Table) dispose(d *device, settings []setting) {
	for _, s := range settings {
		switch s.name {
		case "DELETE":
			t.must(d, "delete", host.Request{Op: host.OpDelete, Text: d.name})
			return
		case "RENAME", "REPLACE":
			t.must(d, "rename", host.Request{Op: host.OpRename, Text: d.name + "\x00" + s.text()})
			return
		case "DESTROY":
			if !s.on {
				d.offset, d.in, d.wrote = d.position(), nil, false
				t.parked[d.name] = d
			}
		}
	}
}
