package vm

import (
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/memory"
	"mrewind/engine/internal/store"
)

// A tick is too rare to bound memory, or to answer an interrupt, when each turn of
// a loop is large. So what can take much time or memory also heeds a flag, which a
// timer and Interrupt raise. That changes nothing that a program can see, unless
// it ends the run.

// describedSize is about what a snapshot takes, all at once, for each thing hidden.
const describedSize = 320

// watch is a machine's lookout. Only its atomic fields are for other goroutines.
type watch struct {
	due, abandon atomic.Bool
	timer        *time.Timer // started again at each look, so an idle machine has none running
	gauge        memory.Gauge
	cause        string      // from Exhaust
	ending       bool        // an error that ends the whole run has been raised
	pausedAt     *code.Instr // by the last look
	// again is heed for the running instruction, while that can still start over.
	again func()
}

// interrupted is the panic by which heed leaves the loop.
var interrupted = new(fault.Fault)

func (m *Machine) startWatch() {
	w := &m.watch
	w.gauge.Limit, w.again = m.config.MaxMemory, func() { m.heed(m.at) }
	w.timer = time.AfterFunc(w.gauge.Respite(), func() { w.due.Store(true) })
	m.vars.Heed = m.heedMidway
}

func (w *watch) reset() {
	w.cause, w.ending = "", false
	w.abandon.Store(false)
}

// heed comes before an instruction has changed anything.
func (m *Machine) heed(in *code.Instr) {
	if m.watch.due.Load() {
		m.attend(in, true)
	}
}

// heedMidway is heed for an instruction that is half done, and so cannot pause.
func (m *Machine) heedMidway() {
	if m.watch.due.Load() {
		m.attend(m.at, false)
	}
}

func (m *Machine) attend(in *code.Instr, canPause bool) {
	w := &m.watch
	if w.ending || in == nil || in.Op == code.Internal {
		return
	}
	w.due.Store(false)
	gauge := m.gauge()
	defer func() { w.timer.Reset(gauge.Respite()) }()
	if m.config.Observer != nil {
		gauge.Owed = int64(m.vars.Height()) * describedSize
	}
	if m.database != nil {
		m.devices.Flush() // with a round trip at each read, a tick may be minutes away
	}
	// In a shell whose memory is full, these are the ways out.
	frees := in.Op == code.Kill || in.Op == code.KillAll || in.Op == code.Halt
	if w.cause != "" || !frees && gauge.Passed() {
		m.at, m.fuel, w.ending = in, timeSlice, true // no other job is to have a turn
		fault.OutOfMemory.Raise("%s", m.shortage())
	}
	// A machine that is interrupted before each Run must still get on.
	canPause, w.pausedAt = canPause && in != w.pausedAt, nil
	if w.abandon.Swap(false) || canPause && m.interrupt.Swap(false) || m.evaluation != nil && m.evaluation.view.cancelled() != nil {
		w.pausedAt = in
		m.leave(Interrupted, in)
		panic(interrupted)
	}
}

// gauge returns the one in force. Evaluated code has room of its own, since it
// must be able to look at a run that has filled its memory.
func (m *Machine) gauge() *memory.Gauge {
	e := m.evaluation
	if e == nil {
		return &m.watch.gauge
	}
	if e.gauge.Limit == 0 {
		room := memory.Default()
		if m.config.MaxMemory > 0 {
			room = min(room, m.config.MaxMemory)
		}
		e.gauge.Limit = memory.Heap() + room/2
	}
	return &e.gauge
}

func (m *Machine) overLimit() string {
	return fmt.Sprintf("the run has taken more than the %s that max-memory allows", memory.Spell(m.watch.gauge.Limit))
}

// shortage says why memory is short, and what has taken it.
func (m *Machine) shortage() string {
	cause := m.watch.cause
	switch {
	case cause != "":
	case m.evaluation != nil:
		cause = "the code was stopped because it took too much memory"
	default:
		cause = m.overLimit()
	}
	sizes := m.vars.Sizes()
	for i, j := range m.jobs {
		if i != m.current {
			sizes.AddJob(&j.parked.variables)
		}
	}
	var largest []string
	for _, symbol := range sizes.Largest(3) {
		largest = append(largest, fmt.Sprintf("%s (%s)", strings.TrimPrefix(symbol.Name, store.PrivateMark), memory.Spell(sizes[symbol])))
	}
	if largest == nil {
		return cause
	}
	return cause + "; the largest variables are " + strings.Join(largest, ", ")
}

// Interrupt makes Run return soon. Any goroutine may call it.
func (m *Machine) Interrupt() {
	m.interrupt.Store(true)
	m.watch.due.Store(true)
}

// Abandon is Interrupt that may leave an instruction half done.
func (m *Machine) Abandon() {
	m.watch.abandon.Store(true)
	m.Interrupt()
}

// Exhaust ends the run as if memory were full, as soon as the machine heeds it.
func (m *Machine) Exhaust(cause string) {
	m.watch.cause = cause
	m.watch.due.Store(true)
}

// CheckMemory looks at memory now.
func (m *Machine) CheckMemory() error {
	if m.watch.gauge.Passed() {
		return errors.New(m.overLimit())
	}
	return nil
}

// Release drops all variables.
func (m *Machine) Release() {
	m.vars.Borrow(nil)
	for _, j := range m.jobs {
		j.parked = parked{}
	}
}
