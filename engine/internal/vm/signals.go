package vm

import (
	"cmp"
	"fmt"
	"slices"

	"mrewind/engine/host"
	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/device"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/schedule"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Signals go only between the jobs of a run, never to a real process. A job takes
// one between two instructions: at its next turn, or at once if it sent it.

// Linux's numbers for signals, and for the errors of sending one.
const (
	signalNone, signalKill, signalUser1, signalTerminate = 0, 9, 10, 15
	noSuchProcess, invalidSignal                         = 3, 22
)

const defaultInterrupt = "IF $ZJOBEXAM()"

// sendSignal is $ZSIGPROC.
func (m *Machine) sendSignal(a builtin.Arguments) value.Value {
	process, signal := a.Integer(0, 0), a.Integer(1, 0)
	index := slices.IndexFunc(m.allJobs(), func(j *job) bool { return m.processOf(j.number) == process && j.ip != &finishing })
	switch {
	case index < 0 || m.evaluation != nil:
		return value.Int(noSuchProcess)
	case signal == signalNone:
	case signal != signalKill && signal != signalUser1 && signal != signalTerminate:
		return value.Int(invalidSignal)
	case index == m.current:
		m.ownSignal = signal
	default:
		j := m.jobs[index]
		resume, wait := j.ip, j.wait
		j.ip, j.wait = internal(func(m *Machine) *code.Instr { return m.takeSignal(signal, resume, wait) }), schedule.Wait{}
	}
	return value.Int(0)
}

func internal(run continuation) *code.Instr { return &code.Instr{Op: code.Internal, X: run} }

// signalled runs the instruction that follows each $ZSIGPROC.
func (m *Machine) signalled(in *code.Instr) *code.Instr {
	signal := m.ownSignal
	m.ownSignal = signalNone
	return m.takeSignal(signal, in.Next(), m.wait)
}

// takeSignal ends the job, or runs $ZINTERRUPT before it goes on at resume.
func (m *Machine) takeSignal(signal int64, resume *code.Instr, wait schedule.Wait) *code.Instr {
	if signal == signalKill || signal == signalTerminate {
		m.devices.StopWaiting()
		return m.stop(0)
	}
	wait.Wake() // whatever it waited for is asked again
	var entry *code.Instr
	if signal == signalNone || m.inInterrupt() || fault.Catch(func() {
		entry = m.fragment(&code.Indirection{Form: code.AsXecute}, m.vars.Stored("$ZINTERRUPT", defaultInterrupt)).Entry
	}) != nil {
		m.wait = wait
		return resume
	}
	if resume.Op != code.Internal {
		m.at = resume
	}
	at, reference, key := m.at, m.vars.Reference, slices.Clone(m.vars.ReferenceKey)
	// The frame needs a caller, which may be in the middle of any command.
	caller := []code.Instr{
		{Op: code.Signal, Live: uint8(m.space.TempsUsed), Site: m.site()},
		*internal(func(m *Machine) *code.Instr {
			if m.at, m.wait = at, wait; reference != nil {
				m.vars.Refer(reference, key)
			}
			return m.step(observe.StepReturn, resume)
		}),
	}
	m.at = &caller[0]
	m.push(xecuteFrame, m.at)
	m.top().restoresTest, m.top().strings = true, 0
	return entry
}

func (f *frame) isInterrupt() bool { return f.kind == xecuteFrame && f.caller.Op == code.Signal }

// inInterrupt is $ZININTERRUPT.
func (m *Machine) inInterrupt() bool {
	return slices.ContainsFunc(m.frames, func(f frame) bool { return f.isInterrupt() })
}

// examine is $ZJOBEXAM, which writes a ZSHOW to a file and gives its path.
func (m *Machine) examine(a builtin.Arguments) value.Value {
	m.examined++
	name, codes := a.Text(0), cmp.Or(a.Text(1), "*")
	path := m.devices.Parse(name, "", fmt.Sprintf("GTM_JOBEXAM.ZSHOW_DMP_%d_%d", m.ownProcess(), m.examined), "", "SYNTAX_ONLY")
	lines, current := slices.Concat(m.sections(showCodes(codes))...), m.devices.IO()
	with := func(name string) device.Param { return device.Param{Name: name, Value: value.Undefined()} }
	m.devices.Open(path, []device.Param{with("NEWVERSION"), with("STREAM"), with("NOWRAP")}, host.Forever)
	m.devices.Use(path, nil)
	for _, line := range lines {
		m.devices.Write(line)
		m.devices.NewLine()
	}
	m.devices.Close(path, nil)
	m.devices.Use(current, nil)
	return value.Str(path)
}
