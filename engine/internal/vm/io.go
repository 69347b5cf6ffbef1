package vm

import (
	"mrewind/engine/host"
	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/device"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/schedule"
	"mrewind/engine/internal/store"
	"mrewind/engine/internal/text"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file hands the arguments of the I/O commands to package device.

func (m *Machine) write(in *code.Instr) *code.Instr {
	switch in.Op {
	case code.Write:
		m.devices.Write(m.read(in.A).String())
	case code.WriteNewLine:
		m.devices.NewLine()
	case code.WritePage:
		m.devices.FormFeed()
	case code.WriteTab:
		m.devices.Tab(m.integer(in.A))
	case code.WriteChar:
		m.devices.Char(m.integer(in.A))
	default:
		var args []value.Value
		for _, arg := range in.X.(*code.Operands).Args {
			args = append(args, m.optional(arg))
		}
		m.devices.Control(in.A.String(), args)
	}
	m.showColumn()
	return in.Next()
}

// writeLine writes one line of a listing.
func (m *Machine) writeLine(line string) {
	m.heedMidway()
	m.devices.Write(line)
	m.devices.NewLine()
	m.showColumn()
}

// optional reads an operand that may be absent.
func (m *Machine) optional(operand code.Operand) value.Value {
	if operand == nil {
		return value.Undefined()
	}
	return m.read(operand)
}

// showColumn is show for $X and $Y, which change at every WRITE.
func (m *Machine) showColumn() {
	if m.observer == nil {
		return
	}
	if m.column[0] == nil {
		m.column = [2]*store.Symbol{m.space.Symbol("$X"), m.space.Symbol("$Y")}
	}
	for i, n := range [2]int64{m.devices.X(), m.devices.Y()} {
		// RawInt of Undefined is 0, which is where both start.
		if m.column[i].Value.RawInt() != n {
			m.vars.Set(m.column[i], nil, value.Int(n))
		}
	}
}

func (m *Machine) showDevice() {
	if m.observer == nil {
		return
	}
	m.showColumn()
	m.show("$IO", value.Str(m.devices.IO()), m.devices.Principal())
	m.show("$KEY", value.Str(m.devices.Key()), "")
	m.show("$DEVICE", value.Str(m.devices.Status()), "")
	m.show("$ZEOF", value.Bool(m.devices.EOF()), "0")
	m.show("$ZB", value.Str(m.devices.ZB()), "")
}

// timeout reads a number of seconds, which may be absent, as microseconds.
func (m *Machine) timeout(operand code.Operand) int64 {
	if operand == nil {
		return host.Forever
	}
	seconds := m.read(operand)
	const longest = 1 << 31
	if arith.ToInt(seconds) >= longest {
		return longest * text.Second
	}
	return max(arith.ToInt(arith.Mul(seconds, value.Int(text.Second))), 0)
}

func (m *Machine) readDevice(in *code.Instr) *code.Instr {
	kind, limit, timeout := device.ReadLine, int64(0), m.timeout(in.B)
	if in.N == 1 {
		kind = device.ReadChar
	}
	if in.A != nil {
		if limit = m.integer(in.A); limit < 1 {
			fault.ReadTooShort.Raise("READ cannot take %d characters; ask for at least 1", limit)
		}
	}
	var v value.Value
	status := host.TimedOut
	if len(m.jobs) > 1 && !m.work.Open() {
		// Other jobs run while this one waits for a person.
		if timeout = m.remaining(timeout); timeout != 0 {
			if v, status = m.devices.Poll(kind, limit, m.idleTime(timeout)); status == host.TimedOut {
				return m.schedule(in)
			}
		}
	}
	if status == host.TimedOut {
		v, status = m.devices.Read(kind, limit, timeout)
	}
	if status == host.Interrupted {
		return m.leave(Interrupted, in)
	}
	m.wait, *in.C = schedule.Wait{}, v
	m.showDevice()
	if in.B != nil {
		m.setTest(status != host.TimedOut, observe.TestTimeout)
	}
	return in.Next()
}

func (m *Machine) gather(in *code.Instr) { m.gathered = m.parameters(in.X.(*code.Parameters)) }

// parameters returns a command's parameters, after any that indirection gave.
func (m *Machine) parameters(p *code.Parameters) []device.Param {
	params := m.gathered
	m.gathered = nil
	for i, name := range p.Names {
		params = append(params, device.Param{Name: name, Value: m.optional(p.Values[i])})
	}
	return params
}

func (m *Machine) open(in *code.Instr) {
	name, params := m.read(in.A).String(), m.parameters(in.X.(*code.Parameters))
	opened := m.devices.OpenAs(m.optional(in.C).String(), name, params, m.timeout(in.B))
	m.showDevice()
	if in.B != nil {
		m.setTest(opened, observe.TestTimeout)
	}
}

func (m *Machine) use(in *code.Instr) {
	m.devices.Use(m.read(in.A).String(), m.parameters(in.X.(*code.Parameters)))
	m.showDevice()
}

func (m *Machine) closeDevice(in *code.Instr) {
	m.devices.Close(m.read(in.A).String(), m.parameters(in.X.(*code.Parameters)))
	m.showDevice()
}
