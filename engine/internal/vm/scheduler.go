package vm

import (
	"slices"

	"mrewind/engine/host"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/device"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/schedule"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// Jobs take turns. One runs until it waits or has used its time slice, which is
// counted in loops and calls, so that a run can be repeated.

// timeSlice is how many loops and calls pass between ticks.
const timeSlice = 10_000

// bytesPerLoop is how much input from a socket counts as one of those.
const bytesPerLoop = 16

// glance is how many microseconds a job may wait for a person, while
// others wait for sockets.
const glance = 100

type scheduler struct {
	// jobs are in order of their numbers. The entry of the running job, at
	// current, is out of date.
	jobs    []*job
	current int
	started int // how many jobs JOB has started
	network device.Network
}

// parked holds what a job shares with the others, while it is not running.
type parked struct {
	variables store.Job
	temps     []value.Value
}

// tick is the machine's chance to stop, or to switch jobs, before it runs next.
func (m *Machine) tick(next *code.Instr) *code.Instr {
	m.fuel = timeSlice
	if m.evaluation != nil {
		if m.fuel = evaluationSlice; m.evaluation.exhausted() {
			return m.leave(Interrupted, next)
		}
	}
	m.devices.Flush()
	if len(m.jobs) > 1 && !m.work.Open() || m.wait.Listens() {
		next = m.schedule(next)
	}
	if next != nil && m.interrupt.Swap(false) {
		return m.leave(Interrupted, next)
	}
	return next
}

func (m *Machine) allJobs() []*job {
	*m.jobs[m.current] = m.job
	return m.jobs
}

// remaining returns how much is left of a timeout that began when the running
// instruction first asked.
func (m *Machine) remaining(timeout int64) int64 { return m.wait.Remaining(timeout, m.now) }

// sleepUntilRelease gives up the turn until the deadline, or until a lock may have
// come free or a job has ended, and then runs in again.
func (m *Machine) sleepUntilRelease(in *code.Instr) *code.Instr {
	m.wait.SleepUntilRelease(m.locks.Releases())
	return m.schedule(in)
}

func (m *Machine) round() schedule.Round {
	return schedule.Round{Clock: m.now, Releases: m.locks.Releases()}
}

// listening reports whether any job waits for news of a socket.
func (m *Machine) listening() bool {
	return m.network.Used() && slices.ContainsFunc(m.allJobs(), func(j *job) bool { return j.wait.Listens() })
}

// idleTime returns how long the running job can wait without holding up
// another, up to a limit.
func (m *Machine) idleTime(limit int64) int64 {
	if m.listening() {
		limit = schedule.Sooner(limit, glance)
	}
	round := m.round()
	for i, j := range m.jobs {
		if i != m.current {
			limit = schedule.Sooner(limit, round.Delay(j.wait))
		}
	}
	return limit
}

// schedule gives the turn to the next job that can run, and waits if there is
// none. The running job goes on later at resume.
func (m *Machine) schedule(resume *code.Instr) *code.Instr {
	m.ip = resume
	jobs := m.allJobs()
	// As in GT.M, the last try of a transaction runs alone.
	alone := m.work.Restarts >= lastTry && !m.wait.ForRelease()
	candidates := func(yield func(int, schedule.Wait) bool) {
		for i := range jobs {
			if index := (m.current + 1 + i) % len(jobs); (!alone || index == m.current) && !yield(index, jobs[index].wait) {
				return
			}
		}
	}
	for heard := false; ; heard = true {
		round := m.round()
		next, delay := round.Next(candidates)
		// Sockets are looked at once in each round of the jobs, however busy those are.
		listening := (delay != 0 || next <= m.current && !heard) && m.listening()
		if delay == 0 && !listening {
			m.switchTo(next)
			m.wait.Wake()
			return m.ip
		}
		if delay == host.Forever && !listening {
			return m.deadlock()
		}
		if m.devices.Sync(); !m.idle(delay, listening) {
			return m.leave(Interrupted, resume)
		}
	}
}

// idle is the one wait of all jobs. It reports false if it was interrupted.
func (m *Machine) idle(delay int64, listening bool) bool {
	if listening {
		return m.network.Await(m.config.Host, delay)
	}
	return m.ask(host.Request{Op: host.OpSleep, N: delay}).Status == host.OK
}

// deadlock deals with jobs that all wait for each other.
func (m *Machine) deadlock() *code.Instr {
	m.switchTo(0)
	if m.ip == &finishing {
		return m.lastStepOfRun()
	}
	if m.ip == &conflicted {
		return m.ip
	}
	panic(fault.Deadlock.New("this LOCK would wait for ever: the jobs that hold its names are waiting for locks too; give it a timeout"))
}

func (m *Machine) switchTo(index int) {
	if index == m.current {
		return
	}
	m.devices.Sync()
	m.work.Suspend()
	m.parked.temps = append(m.parked.temps[:0], m.space.Temps[:m.space.TempsUsed]...)
	m.parked.variables = m.vars.Park()
	*m.jobs[m.current] = m.job
	m.resumeJob(index)
}

func (m *Machine) resumeJob(index int) {
	m.job, m.current, m.fuel = *m.jobs[index], index, timeSlice
	copy(m.space.Temps[:], m.parked.temps)
	m.vars.Resume(m.parked.variables)
	if m.observer != nil {
		m.observer.Switch(m.number)
	}
	if m.work.Resume(); m.work.Conflict != nil {
		m.wait, m.ip = schedule.Wait{}, &conflicted
	}
}

// removeJob drops the running job, and gives the turn to the first, which passes it
// on if it waits for a socket.
func (m *Machine) removeJob() *code.Instr {
	m.vars.Park()
	m.jobs = slices.Delete(m.jobs, m.current, m.current+1)
	m.locks.Forget(m.number)
	if m.observer != nil {
		m.observer.Exit()
	}
	m.resumeJob(0)
	if m.wait.Listens() {
		return m.schedule(m.ip)
	}
	m.wait.Wake()
	return m.ip
}

func (m *Machine) hang(in *code.Instr) *code.Instr {
	timeout := m.timeout(in.A)
	if m.remaining(timeout) > 0 {
		m.wait.Sleep()
		return m.schedule(in)
	}
	m.wait = schedule.Wait{}
	if timeout == 0 && len(m.jobs) > 1 {
		return m.schedule(in.Next())
	}
	return in.Next()
}
