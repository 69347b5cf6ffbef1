package overlay

import (
	"cmp"
	"strconv"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/ledger"
	"mrewind/engine/value"
)

// This file asks the host, and keeps its answers in the ledger of what was read.

func (o *Overlay) pack(fields []string) string {
	open := o.pool.Open()
	return o.pool.Keep(dbcall.Append(open, fields...), len(open))
}

// Tell makes a call whose failure, if it matters, the next one will meet.
func (o *Overlay) Tell(kind dbcall.Kind, number int64, fields ...string) host.Reply {
	return o.host.Ask(host.Request{Op: host.OpDatabase, N: int64(kind), M: number, File: o.memory.Number, Text: o.pack(fields)})
}

// Ask makes a call, and raises the error of one that fails.
func (o *Overlay) Ask(kind dbcall.Kind, number int64, fields ...string) host.Reply {
	text, n := o.ask(kind, number, fields...)
	return host.Reply{Text: text, N: n}
}

// ask is Ask with the reply in its parts, which pass in registers.
func (o *Overlay) ask(kind dbcall.Kind, number int64, fields ...string) (text string, n int64) {
	packed := o.pack(fields)
	reply := o.host.Ask(host.Request{Op: host.OpDatabase, N: int64(kind), M: number, File: o.memory.Number, Text: packed})
	switch reply.Status {
	case host.OK:
		return reply.Text, reply.N
	case dbcall.Restarted:
		o.Restarts = reply.N
		fault.Restarted.Raise("another process changed what this transaction had used")
	case dbcall.Raised:
		raise(reply.Text)
	case dbcall.Absent:
		o.absent(kind, fields)
		return "", 0
	}
	panic(fault.DatabaseLost.New("%s", reply.Text))
}

// raise raises the error of a $ZSTATUS: number,place,%GTM-E-MNEMONIC, message.
func raise(status string) {
	digits, _, _ := strings.Cut(status, ",")
	_, text, _ := strings.Cut(status, ",%")
	label, message, _ := strings.Cut(text, ",")
	number, _ := strconv.Atoi(digits)
	kind := fault.Numbered(number)
	if mnemonic := label[strings.LastIndexByte(label, '-')+1:]; kind.Mnemonic != mnemonic {
		kind = &fault.Kind{Mnemonic: mnemonic, Number: number}
	}
	panic(&fault.Fault{Kind: kind, Message: cmp.Or(strings.TrimSpace(message), status), Relayed: strings.TrimSpace(message)})
}

// follows reports whether anyone needs the ledgers to follow the run.
func (o *Overlay) follows() bool { return o.memory.Ledgers != nil }

func valueOf(text string, defined int64) value.Value {
	if defined == 0 {
		return value.Undefined()
	}
	return value.Str(text)
}

func (o *Overlay) fetch(node string, first bool) value.Value {
	v := valueOf(o.ask(dbcall.Get, 0, node))
	switch {
	case !first || !o.follows():
	case v.IsDefined():
		o.read.PutValue(node, v.RawStr())
	default:
		o.read.Clear(node, o.pool.Below(node))
	}
	return v
}

func (o *Overlay) seek(from, to string, depth int, backward, first bool) string {
	kind := dbcall.Seek
	if backward {
		kind = dbcall.SeekBack
	}
	found, _ := o.ask(kind, int64(depth), from, to)
	o.keep(found, from, to, depth, backward, first)
	return found
}

// keep checks the answer to a seek, and enters it in the ledger.
func (o *Overlay) keep(found, from, to string, depth int, backward, first bool) {
	mark, after := ledger.Witness(depth), ledger.Past
	if depth == ledger.Whole {
		mark, after = ledger.Valued, ledger.Below
	}
	o.check(found, found < to && (found >= from || after(found) > from) && ledger.Depth(found) >= depth%ledger.Whole, from)
	switch {
	case !first || !o.follows():
	case found == "":
		o.read.Clear(from, to)
	case backward:
		o.read.Skip(max(from, found), max(from, found), mark)
		o.read.Clear(after(found), to)
	default:
		o.read.Skip(from, max(from, found), mark)
	}
}

// check refuses a node that is no answer to a question about a place. The reply may
// have come from a stranger's trace.
func (o *Overlay) check(found string, inRange bool, place string) {
	if found == "" {
		return
	}
	global, _ := ledger.Split(place)
	if !inRange || !strings.HasPrefix(found, place[:len(global)+1]) || ledger.Node(found) != found || found[len(found)-1] != 0 {
		fault.DatabaseLost.Raise("the nodes of %s do not come in M's standard order, and no other collation is supported", global)
	}
}

func (o *Overlay) crossed(from, to string) {
	// A transaction that waits will put its own entries back, as it left them.
	if journal := o.memory.Journal; o.scratch == nil && (journal == nil || !journal.Contended()) {
		o.changed.Paint(from, to, ledger.Empty)
	}
}
