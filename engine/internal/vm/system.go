package vm

import (
	"fmt"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

// This file has what a program asks of the system that it runs on.

const (
	second = 1_000_000 // in microseconds, the unit of all times here
	day    = 86400     // in seconds
	// unixEpoch is 1 January 1970 as a $HOROLOG day.
	unixEpoch = 47117
)

func (m *Machine) ask(request host.Request) host.Reply { return m.config.Host.Ask(request) }

func (m *Machine) now() int64 { return m.ask(host.Request{Op: host.OpNow}).N }

func (m *Machine) horolog() string { return horologOf(m.ask(host.Request{Op: host.OpNow})) }

func (m *Machine) zhorolog() string {
	now := m.ask(host.Request{Op: host.OpNow})
	return fmt.Sprintf("%s,%d,%d", horologOf(now), now.N%second, -now.M)
}

// timestamp is $ZTIMESTAMP.
func (m *Machine) timestamp() value.Value {
	return fractionalHorolog(m.now() / 1000 * 1000)
}

// preciseHorolog is $NOW.
func (m *Machine) preciseHorolog(arguments) value.Value {
	now := m.ask(host.Request{Op: host.OpNow})
	return fractionalHorolog(now.N + now.M*second)
}

func fractionalHorolog(micros int64) value.Value {
	return value.Str(fmt.Sprintf("%d,%v", micros/second/day+unixEpoch, value.Dec(micros%(day*second), -6)))
}

func horologOf(now host.Reply) string {
	seconds := now.N/second + now.M
	return fmt.Sprintf("%d,%d", seconds/day+unixEpoch, seconds%day)
}

func (m *Machine) random(a arguments) value.Value {
	n := a.integer(0, 0)
	if n < 1 {
		fault.RandomRange.Raise("$RANDOM needs an argument of at least 1, not %s", a.text(0))
	}
	return value.Int(m.ask(host.Request{Op: host.OpRandom, N: n}).N)
}

func (m *Machine) environmentVariable(a arguments) value.Value {
	return value.Str(m.askEnvironment(host.OpEnvironment, a.text(0)))
}

func (m *Machine) askEnvironment(op host.Op, text string) string {
	reply := m.ask(host.Request{Op: op, Text: text})
	if reply.Status == host.Denied {
		fault.DevDenied.Raise("the environment is denied: %s", reply.Text)
	}
	if reply.Status != host.OK {
		fault.NotSupported.Raise("the environment cannot be reached: %s", reply.Text)
	}
	return reply.Text
}

// fact passes something that the machine knows of its surroundings through the
// host, so that a run from a trace knows the same.
func (m *Machine) fact(text string) string {
	return m.ask(host.Request{Op: host.OpEcho, Text: text}).Text
}

// routinePath is $ZROUTINES.
func (m *Machine) routinePath() string {
	var folders []string
	if path, ok := m.config.Routines.(interface{ Folders() []string }); ok {
		folders = path.Folders()
	}
	return m.stored("$ZROUTINES", m.fact(strings.Join(folders, " ")))
}

func (m *Machine) setGlobalDirectory(v value.Value) {
	if name := v.String(); name != "" && name != defaultDirectory {
		fault.NoEnvironment.Raise("$ZGBLDIR cannot become %q: only one set of globals is supported", name)
	}
}

func (m *Machine) search(a arguments) value.Value {
	return value.Str(m.devices.Search(a.text(0), a.integer(1, 0)))
}

func (m *Machine) parsePath(a arguments) value.Value {
	return value.Str(m.devices.Parse(a.text(0), a.text(1), a.text(2), a.text(3), a.text(4)))
}

func (m *Machine) zsystem(in *code.Instr) {
	if in.A == nil {
		fault.NotSupported.Raise("ZSYSTEM without a command, which starts a shell, is not supported")
	}
	m.store(m.space.Symbol("$ZSYSTEM"), nil, value.Int(m.devices.System(m.read(in.A).String())))
}

// messageText is $ZMESSAGE.
func messageText(_ *Machine, a arguments) value.Value {
	number := int(a.integer(0, 0))
	if kind := fault.ByNumber(number&^7 | 2); kind != nil {
		return value.Str(fmt.Sprintf("%%GTM-%c-%s, error %d", "WSEIF???"[number&7], kind.Mnemonic, number))
	}
	return value.Str(fmt.Sprintf("%%SYSTEM-E-UNKNOWN, error %d", number))
}

// jobInformation is $ZGETJPI.
func (m *Machine) jobInformation(a arguments) value.Value {
	switch item := strings.ToUpper(a.text(1)); item {
	case "ISPROCALIVE":
		process := a.integer(0, 0)
		for _, j := range m.allJobs() {
			if process == 0 || process == m.processOf(j.number) {
				return value.Int(1)
			}
		}
	case "CPUTIM", "CSTIME", "CUTIME", "STIME", "UTIME":
		// Jobs share one process, so none has a time of its own.
	default:
		fault.NotSupported.Raise("$ZGETJPI has no item %q", item)
	}
	return value.Int(0)
}

// idleViews has the keywords of VIEW that tune what this engine does not have,
// each also with NO before it.
var idleViews = strings.Fields(`BADCHAR BREAKMSG DBFLUSH DBSYNC DMTERM EPOCH FLUSH FULL_BOOLEAN FULL_BOOLWARN GDSCERT GVDUPSETNOOP
	JNLFLUSH JNLWAIT JOBPID LINK LOGNONTP LOGTPRESTART LV_GCOL LV_REHASH LVNULLSUBS ISOLATION POOLLIMIT RESETGVSTATS STATSHARE
	STP_GCOL ZDATE_FORM`)

func (m *Machine) view(in *code.Instr) {
	a := m.arguments(in.X.(*code.Operands))
	switch keyword := strings.ToUpper(a.text(0)); keyword {
	case "UNDEF", "NOUNDEF":
		m.tolerant = keyword == "NOUNDEF"
	case "SETENV":
		m.askEnvironment(host.OpSetEnvironment, a.text(1)+"="+a.text(2))
	case "UNSETENV":
		m.askEnvironment(host.OpSetEnvironment, a.text(1))
	default:
		for _, idle := range idleViews {
			if keyword == idle || keyword == "NO"+idle {
				return
			}
		}
		fault.UnknownView.Raise("VIEW %q is not supported", a.text(0))
	}
}

func (m *Machine) viewFunction(a arguments) value.Value {
	switch strings.ToUpper(a.text(0)) {
	case "UNDEF":
		return value.Bool(!m.tolerant)
	case "BADCHAR", "GDSCERT", "JNLTRANSACTION":
		return value.Int(0)
	case "LVNULLSUBS":
		return value.Int(1)
	case "REGION", "GVFIRST":
		return value.Str("DEFAULT")
	case "GVNEXT":
		if a.text(1) == "" {
			return value.Str("DEFAULT")
		}
		return value.Str("")
	}
	fault.UnknownView.Raise("$VIEW(%q) is not supported", a.text(0))
	return value.Value{}
}
