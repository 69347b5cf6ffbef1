package device

import (
	"cmp"
	"strconv"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/fault"
)

// openFile opens a file and finds its position. Whatever their order, APPEND
// beats REWIND, SEEK follows both, and TRUNCATE cuts where they have left off.
func (t *Table) openFile(d *device, settings []setting) {
	given := map[string]setting{}
	for _, s := range settings {
		given[s.name] = s
	}
	flags := int64(host.OpenRead | host.OpenWrite | host.OpenCreate)
	if d.readOnly {
		flags = host.OpenRead
	} else if d.writeOnly {
		flags &^= host.OpenRead
	}
	if given["NEWVERSION"].on {
		flags |= host.OpenCreate | host.OpenTruncate
		d.offset = 0
	}
	if given["TRUNCATE"].on {
		t.checkTruncate(d)
	}
	t.Sync() // the file may be open under another name
	reply := t.must(d, "open", host.Request{Op: host.OpOpen, Text: d.name, N: flags})
	d.handle = int(reply.N)
	t.move(d, given["REWIND"])
	if d.appending = given["APPEND"].on; d.appending {
		d.offset = reply.M
	}
	t.move(d, given["SEEK"])
	t.move(d, given["TRUNCATE"])
	d.eof = false
}

func (t *Table) checkTruncate(d *device) {
	if d.readOnly {
		t.raise(d, fault.IOError, "cannot TRUNCATE %q, which is opened READONLY", d.name)
	}
}

// isMove reports whether a parameter needs the file to be open.
func isMove(name string) bool { return name == "REWIND" || name == "SEEK" || name == "TRUNCATE" }

// move applies REWIND, SEEK or TRUNCATE.
func (t *Table) move(d *device, s setting) {
	if !s.on {
		return
	}
	t.send(d)
	at := d.position()
	switch s.name {
	case "TRUNCATE":
		t.checkTruncate(d)
		d.offset, d.in, d.eof = at, nil, d.eof || d.last == reading
		t.must(d, "truncate", host.Request{Op: host.OpTruncate, File: d.handle, N: at})
		return
	case "REWIND":
		at = 0
	case "SEEK":
		size := t.must(d, "seek in", host.Request{Op: host.OpStat, Text: cmp.Or(d.path, d.name)}).M
		if size == 0 {
			return
		}
		at = min(max(d.seekTarget(s.text()), 0), size)
	}
	d.offset, d.in, d.appending = at, nil, false
	d.cursor, d.last, d.eof = cursor{}, nothing, false
}

// seekTarget reads SEEK's value: bytes, or records in a FIXED file, from the
// start, or with a sign from the present position.
func (d *device) seekTarget(text string) int64 {
	at, _ := strconv.ParseInt(text, 10, 40) // as in GT.M, what is no number is 0
	here := d.position()
	if d.fixed {
		at *= d.width
		here -= here % d.width
	}
	if strings.ContainsAny(text, "+-") {
		at += here
	}
	return at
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
				d.offset, d.in, d.last = d.position(), nil, nothing
				t.parked[d.name] = d
			}
		}
	}
}
