package database

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"mrewind/engine/database/internal/agent"
	"mrewind/engine/host"
	"mrewind/engine/internal/dbcall"
	"mrewind/engine/value"
)

// This file has the processes by which jobs take part in the system.

// job is the process of one job.
type job struct {
	*agent.Agent
	level int // of its transaction, as the run has it
	// undone says that the transaction was rolled back for a debugger's stop, which
	// the run has yet to hear of.
	undone bool
	locked bool // it has had a lock
}

func (d *Database) job(number int) (*job, error) {
	if d.jobs[number] == nil {
		a, err := d.start(context.Background(), true)
		if err != nil {
			return nil, err
		}
		d.jobs[number] = &job{Agent: a}
	}
	return d.jobs[number], nil
}

func (d *Database) askJob(r host.Request) host.Reply {
	kind := dbcall.Kind(r.N)
	if kind == dbcall.Leave {
		return replyOf(host.Reply{}, d.leave(r.File))
	}
	j, err := d.job(r.File)
	if err != nil {
		return replyOf(host.Reply{}, err)
	}
	var reply host.Reply
	if kind == dbcall.Rollback {
		err = j.rollback(int(r.M))
	} else if err = j.resume(); err == nil {
		reply, err = j.do(kind, r)
	}
	if err == nil {
		return reply
	}
	return replyOf(reply, j.follow(kind, err))
}

// follow keeps up with what a failure has done to a job's transaction.
func (j *job) follow(kind dbcall.Kind, err error) error {
	if _, restarted := errors.AsType[agent.Restart](err); restarted {
		j.level = 1
		return err
	}
	failure, raised := errors.AsType[*agent.Error](err)
	switch {
	case raised && failure.Level != j.level:
		// The rest of the transaction would otherwise be written without its start.
		j.Close()
		return fmt.Errorf("the database ended the transaction by itself: %s", failure.Status)
	case raised:
	case j.level > 1 || j.level == 1 && kind != dbcall.Commit:
		return fmt.Errorf("%w; the open transaction was not committed", err)
	case dbcall.Set <= kind && kind <= dbcall.Increment || kind == dbcall.Commit:
		return fmt.Errorf("%w; this change was sent once, and may or may not have been made", err)
	}
	return err
}

// resume begins a transaction again that was undone for a stop.
func (j *job) resume() error {
	if !j.undone {
		return nil
	}
	j.undone = false
	_, err := j.Do("Start")
	return err
}

func (j *job) rollback(level int) (err error) {
	if j.level = level; !j.undone {
		_, err = j.Do("Rollback", strconv.Itoa(level))
	}
	j.undone = j.undone && level > 0
	return err
}

func (j *job) do(kind dbcall.Kind, r host.Request) (host.Reply, error) {
	node, rest := dbcall.Next(r.Text)
	argument, _ := dbcall.Next(rest)
	if node != "" && kind < dbcall.Lock {
		if err := j.CheckCollation(node); err != nil {
			return host.Reply{}, err
		}
	}
	switch kind {
	case dbcall.GetNow:
		return valueOf(j.Get(node))
	case dbcall.DataNow:
		text, err := j.At("Data", node, "")
		data, _ := strconv.ParseInt(text, 10, 64)
		return host.Reply{N: data}, err
	case dbcall.OrderNow:
		text, err := j.At("Order", node, strconv.FormatInt(r.M, 10))
		if text != "" {
			text = string(value.AppendKey([]byte(value.ParentKey(node)), value.Str(text)))
		}
		return textOf(text, err)
	case dbcall.QueryNow:
		return textOf(j.query(node, r.M < 0))
	case dbcall.WalkNow:
		return valueOf(j.walk(node, int(r.M)))
	case dbcall.NamesNow:
		names, err := namesIn(j.Agent)
		return textOf(dbcall.Pack(names...), err)
	case dbcall.Lock:
		return valueOf(j.lock(dbcall.Unpack(r.Text), r.M))
	case dbcall.Start:
		return host.Reply{}, j.begin()
	case dbcall.Commit:
		_, err := j.Do("Commit")
		if err == nil {
			j.level--
		}
		return host.Reply{}, err
	case dbcall.Restart:
		return textOf(j.Do("Restart"))
	}
	return textOf(j.At(requests[kind], node, argument))
}

var requests = map[dbcall.Kind]string{
	dbcall.Set: "Set", dbcall.Kill: "Kill", dbcall.KillValue: "KillValue", dbcall.Increment: "Increment", dbcall.Unlock: "Unlock",
}

// begin opens a level. A TSTART reads nothing, so its answer is never a real restart.
func (j *job) begin() error {
	_, err := j.Do("Start")
	if _, begun := errors.AsType[agent.Restart](err); begun {
		j.level++
		return nil
	}
	return err
}

func (j *job) query(from string, backward bool) (string, error) {
	stretches, _, err := j.Scan(agent.Scan{From: from, Backward: backward, Most: 1})
	if err != nil || len(stretches[0].Nodes) == 0 {
		return "", err
	}
	if nodes := stretches[0].Nodes; backward {
		return nodes[len(nodes)-1].Place, nil
	}
	return stretches[0].Nodes[0].Place, nil
}

func (j *job) walk(from string, floor int) (string, bool, error) {
	stretches, all, err := j.Scan(agent.Scan{From: from, Most: 4096, Floor: floor})
	var fields []string
	for _, s := range stretches {
		for _, n := range s.Nodes {
			fields = append(fields, n.Place, n.Value)
		}
	}
	return dbcall.Pack(fields...), all, err
}

// lock gets all of some names or none, and waits at most about so many microseconds.
// It holds none while it waits for another, or two processes could block each other.
func (j *job) lock(names []string, wait int64) (_ string, got bool, err error) {
	j.locked = true
	seconds := value.Dec(wait/1000, -3).String()
	missed, err := j.tryLocks(names, seconds)
	if missed > 0 && err == nil {
		names[0], names[missed] = names[missed], names[0]
		missed, err = j.tryLocks(names, seconds)
	}
	return "", missed < 0, err
}

// tryLocks waits for the first name only. It returns the index of one that it could
// not get, having let go of the others, or else -1.
func (j *job) tryLocks(names []string, seconds string) (int, error) {
	for i, name := range names {
		got, err := j.At("Lock", name, seconds)
		if seconds = "0"; got == "1" {
			continue
		}
		if _, restarted := errors.AsType[agent.Restart](err); !restarted {
			for _, held := range names[:i] {
				_, lost := j.At("Unlock", held, "")
				err = cmp.Or(err, lost)
			}
		}
		return i, err
	}
	return -1, nil
}

// leave frees the locks of a job that has ended. The first job's process stays, for
// a shell's next line.
func (d *Database) leave(number int) error {
	j := d.jobs[number]
	switch {
	case j == nil:
	case number == 0:
		_, err := j.Do("UnlockAll")
		return err
	default:
		j.Close()
		delete(d.jobs, number)
		d.mu.Lock()
		defer d.mu.Unlock()
		d.agents = slices.DeleteFunc(d.agents, func(a *agent.Agent) bool { return a == j.Agent })
	}
	return nil
}

// InTransaction reports whether the run has a transaction open in the database.
func (d *Database) InTransaction() bool {
	for _, j := range d.jobs {
		if j.level > 0 && !j.undone {
			return true
		}
	}
	return false
}

// Rest prepares for a stop of any length. It rolls back each open transaction, which
// restarts when the run goes on, and gives notice of the locks that stay held.
func (d *Database) Rest() {
	d.peeked = nil
	for _, number := range slices.Sorted(maps.Keys(d.jobs)) {
		j := d.jobs[number]
		if j.level > 0 && !j.undone {
			_, _ = j.Do("Rollback", "0") // the run's next call finds a lost agent
			j.undone = true
			d.notice("the run is stopped inside a transaction, so the database has rolled that back; it restarts when the run goes on")
		}
		if !j.locked {
			continue
		}
		if held, _ := j.Do("Held"); held != "" {
			var names []string
			for line := range strings.SplitSeq(strings.TrimSuffix(held, "\x01"), "\x01") {
				names = append(names, strings.TrimSuffix(strings.TrimPrefix(line, "LOCK "), " LEVEL=1"))
			}
			d.notice("process %s is stopped while it holds the database's lock on %s; other processes may be waiting", j.Job, strings.Join(names, ", "))
		}
	}
}

// Leave ends the processes of a run that is over, which frees their locks. The
// database can still be read.
func (d *Database) Leave() {
	for _, j := range d.jobs {
		j.Close()
	}
	clear(d.jobs)
}
