package device

import (
	"strconv"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/schedule"
)

// No call of a Table waits for a socket. It returns with nothing lost, Blocked says
// what the job is to sleep for, and then the same call is made again.

// Network is the sockets of all jobs, for which there is one wait.
// While it is in use it also has the commands that jobs wait for.
type Network struct {
	sockets  map[int]*socket
	commands map[int]*schedule.Bell
}

// Await waits until the host has news of any socket, and rings the bells of the
// jobs concerned. It reports false if it was interrupted.
func (n *Network) Await(world host.Host, timeout int64) bool {
	reply := world.Ask(host.Request{Op: host.OpAwait, N: timeout})
	for word := range strings.FieldsSeq(reply.Text) {
		file, _ := strconv.Atoi(word)
		switch k := n.sockets[max(file, -file)]; {
		case n.commands[file] != nil:
			n.commands[file].Rung = true
		case k == nil:
		case file < 0:
			k.drained.Rung = true
		default:
			if k.quiet = false; k.bell != nil {
				k.bell.Rung = true
			}
		}
	}
	return reply.Status == host.OK || reply.Status == host.TimedOut
}

// Used reports whether there is anything to have news of.
func (n *Network) Used() bool { return len(n.sockets)+len(n.commands) > 0 }

func (n *Network) add(k *socket) *socket {
	if n.sockets == nil {
		n.sockets = map[int]*socket{}
	}
	n.sockets[k.file] = k
	return k
}

// waiting is how far a call that blocked has come. Times are the host's, and 0 for none.
type waiting struct {
	deadline int64
	pause    int64   // when a READ stops looking for more, or an OPEN tries again
	attempt  *socket // to connect
	command  int     // the handle of one that is starting
}

// Blocked returns, once, the sleep that the last call needs. After a WRITE the job
// goes on when it wakes. Any other call is then to be made again.
func (t *Table) Blocked() (sleep schedule.Wait, blocked bool) {
	if !t.blocked {
		return sleep, false
	}
	t.blocked = false
	return t.sleep, true
}

// StopWaiting says that a call which blocked will not be made again.
func (t *Table) StopWaiting() {
	if t.waiting.attempt != nil {
		t.hangUp(t.waiting.attempt)
	}
	if handle := t.waiting.command; handle != 0 {
		delete(t.config.Network.commands, handle)
		t.ask(host.Request{Op: host.OpHangUp, File: handle})
		t.ask(host.Request{Op: host.OpClose, File: handle})
	}
	t.waiting, t.blocked = waiting{}, false
}

func (t *Table) now() int64 { return t.ask(host.Request{Op: host.OpNow}).N }

// expired reports whether the time is up of a call that began to wait when it first asked.
func (t *Table) expired(timeout int64) bool {
	if timeout <= 0 {
		return timeout == 0
	}
	now := t.now()
	if t.waiting.deadline == 0 {
		t.waiting.deadline = now + timeout
	}
	return now >= t.waiting.deadline
}

// block puts off the present call until there is news of some sockets, or its time is up.
func (t *Table) block(sockets ...*socket) {
	for _, k := range sockets {
		k.bell = &t.bell
	}
	until := int64(Forever)
	for _, at := range [...]int64{t.waiting.deadline, t.waiting.pause} {
		if at != 0 {
			until = schedule.Sooner(until, at)
		}
	}
	t.bell.Rung = false
	t.sleep, t.blocked = schedule.ForBell(&t.bell, until), true
}
