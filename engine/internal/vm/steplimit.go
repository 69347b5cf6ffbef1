package vm

import (
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// stepLimit stands before the observer of a machine that has Config.MaxSteps,
// and pauses the loop at that step. So the loop itself counts nothing, and a run
// stops at the same step whether or not anyone else observes it.
type stepLimit struct {
	observe.Observer
	left int64 // steps before the one that is refused
	// At that step: its kind, and whether the observer wants a pause there too.
	reached bool
	kind    observe.StepKind
	pause   bool
}

func (l *stepLimit) Step(kind observe.StepKind, site observe.SiteID) bool {
	pause := l.Observer.Step(kind, site)
	if l.left--; l.left != -1 || kind == observe.StepEnd {
		return pause
	}
	l.reached, l.kind, l.pause = true, kind, pause
	return true
}

func (l *stepLimit) Leave(block observe.SiteID) {
	if observer, ok := l.Observer.(observe.BlockObserver); ok {
		observer.Leave(block)
	}
}

// setObserver sends effects to o, which may be nil.
func (m *Machine) setObserver(o observe.Observer) {
	if m.config.MaxSteps > 0 {
		if m.limit.Observer = o; o == nil {
			m.limit.Observer = deaf{}
		}
		o = &m.limit
	}
	m.observer, m.space.Observer = o, o
}

// overrun ends the whole run with an error that no handler sees.
func (m *Machine) overrun() {
	if m.limit.reached = false; m.limit.kind == observe.StepCommand {
		m.at = m.ip.At(-1) // a Step instruction does not set it
	}
	m.errors.pending = fault.TooManySteps.New("the run has taken %d steps, which is all that max-steps allows; look for a loop that does not end", m.config.MaxSteps)
	m.abandon()
	crash := m.crash()
	m.switchTo(0)
	for len(m.frames) > 1 {
		m.pop(observe.PopHalt, value.Undefined())
	}
	m.outcome = Outcome{ExitCode: 1, Crash: crash}
	m.ip = m.end(false)
}

// deaf is the observer of a run whose steps are only counted.
type deaf struct{}

func (deaf) DefineName(observe.Name, string)                          {}
func (deaf) DefineSource(*observe.Source)                             {}
func (deaf) Step(observe.StepKind, observe.SiteID) bool               { return false }
func (deaf) Push(observe.FrameKind, observe.SiteID)                   {}
func (deaf) Pop(observe.PopReason, value.Value)                       {}
func (deaf) Test(bool, observe.TestCause)                             {}
func (deaf) Set(observe.Name, value.Value)                            {}
func (deaf) SetNode(observe.Name, observe.Array, []byte, value.Value) {}
func (deaf) Kill(observe.Name)                                        {}
func (deaf) KillNode(observe.Name, observe.Array, []byte)             {}
func (deaf) KillValue(observe.Name, observe.Array, []byte)            {}
func (deaf) Reference(observe.Name, []byte)                           {}
func (deaf) New(observe.Name)                                         {}
func (deaf) NewAll([]observe.Name)                                    {}
func (deaf) Alias(_, _ observe.Name)                                  {}
func (deaf) Output(_, _ string)                                       {}
func (deaf) Error(*observe.Error)                                     {}
func (deaf) Break()                                                   {}
func (deaf) Switch(int)                                               {}
func (deaf) Exit()                                                    {}
