package vm

import (
	"slices"

	"mrewind/engine/host"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// Jobs take turns. One runs until it waits or has used its time slice, which is
// counted in loops and calls; and waits end by the host's clock. So the same
// replies from the host give the same turns.

// timeSlice is how many loops and calls pass between ticks.
const timeSlice = 10_000

type scheduler struct {
	// jobs are in order of their numbers. The entry of the running job, at
	// current, is out of date.
	jobs    []*job
	current int
	started int // how many jobs JOB has started
	// releases goes up whenever a lock may have come free, or a job has ended.
	releases int
}

// wait is what a job's instruction is waiting for. The zero wait is none.
type wait struct {
	timed    bool
	deadline int64
	// asleep keeps the job from running until its deadline, or, with onRelease,
	// until the scheduler's releases is past the number here.
	asleep    bool
	onRelease bool
	releases  int
}

// parked holds what a job shares with the others, while it is not running.
type parked struct {
	symbols []hidden
	temps   []value.Value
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
	if len(m.jobs) > 1 && len(m.work.levels) == 0 {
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
func (m *Machine) remaining(timeout int64) int64 {
	if timeout <= 0 {
		return timeout
	}
	now := m.now()
	if !m.wait.timed {
		m.wait.timed, m.wait.deadline = true, now+timeout
	}
	return max(m.wait.deadline-now, 0)
}

// sleep gives up the turn until the deadline, or a release, and then runs in again.
func (m *Machine) sleep(in *code.Instr, onRelease bool) *code.Instr {
	m.wait.asleep, m.wait.onRelease, m.wait.releases = true, onRelease, m.releases
	return m.schedule(in)
}

// clock asks the host for the time at most once.
type clock struct {
	m   *Machine
	now int64
}

// delay returns how long it is until a job can run, or host.Forever.
func (c *clock) delay(w wait) int64 {
	switch {
	case !w.asleep || w.onRelease && w.releases != c.m.releases:
		return 0
	case !w.timed:
		return host.Forever
	case c.now == 0:
		c.now = c.m.now()
	}
	return max(w.deadline-c.now, 0)
}

func sooner(a, b int64) int64 {
	if a == host.Forever || b != host.Forever && b < a {
		return b
	}
	return a
}

// idleTime returns how long the running job can wait without holding up
// another, up to a limit.
func (m *Machine) idleTime(limit int64) int64 {
	c := clock{m: m}
	for i, j := range m.jobs {
		if i != m.current {
			limit = sooner(limit, c.delay(j.wait))
		}
	}
	return limit
}

// schedule gives the turn to the next job that can run, and waits if there is
// none. The running job goes on later at resume.
func (m *Machine) schedule(resume *code.Instr) *code.Instr {
	m.ip = resume
	jobs := m.allJobs()
	alone := m.work.restarts >= lastTry && !m.wait.onRelease
	for {
		c, delay := clock{m: m}, int64(host.Forever)
		for i := range jobs {
			candidate := (m.current + 1 + i) % len(jobs)
			if alone && candidate != m.current {
				continue
			}
			if delay = sooner(delay, c.delay(jobs[candidate].wait)); delay == 0 {
				m.switchTo(candidate)
				m.wait.asleep = false
				return m.ip
			}
		}
		if delay == host.Forever {
			return m.deadlock()
		}
		m.devices.Sync()
		if m.ask(host.Request{Op: host.OpSleep, N: delay}).Status != host.OK {
			return m.leave(Interrupted, resume)
		}
	}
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
	if len(m.work.levels) > 0 {
		m.suspendTransaction()
	}
	m.parked.temps = append(m.parked.temps[:0], m.space.Temps[:m.space.TempsUsed]...)
	m.parked.symbols = m.takeSymbols(m.parked.symbols[:0])
	*m.jobs[m.current] = m.job
	m.resumeJob(index)
}

// takeSymbols empties the locals and special variables, and lists what they held.
func (m *Machine) takeSymbols(taken []hidden) []hidden {
	for _, s := range m.space.Symbols {
		if s.Class < code.Global && (s.Shared != nil || !s.Empty()) {
			taken = append(taken, hidden{symbol: s, variable: s.Variable, shared: s.Shared})
			s.Variable, s.Shared = code.Variable{Value: value.Undefined()}, nil
		}
	}
	return taken
}

func (m *Machine) resumeJob(index int) {
	m.job, m.current, m.fuel = *m.jobs[index], index, timeSlice
	copy(m.space.Temps[:], m.parked.temps)
	for _, h := range m.parked.symbols {
		h.symbol.Variable, h.symbol.Shared = h.variable, h.shared
	}
	if m.observer != nil {
		m.observer.Switch(m.number)
	}
	if len(m.work.levels) > 0 {
		m.resumeTransaction()
	}
}

// removeJob drops the running job, and gives the turn to the first.
func (m *Machine) removeJob() *code.Instr {
	m.takeSymbols(nil)
	m.jobs = slices.Delete(m.jobs, m.current, m.current+1)
	m.releases++
	if m.observer != nil {
		m.observer.Exit()
	}
	m.resumeJob(0)
	m.wait.asleep = false
	return m.ip
}

func (m *Machine) hang(in *code.Instr) *code.Instr {
	timeout := m.timeout(in.A)
	if m.remaining(timeout) > 0 {
		return m.sleep(in, false)
	}
	m.wait = wait{}
	if timeout == 0 && len(m.jobs) > 1 {
		return m.schedule(in.Next())
	}
	return in.Next()
}
