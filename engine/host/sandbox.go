package host

// Sandbox returns a host that denies files, commands and the environment.
func Sandbox(inner Host) Host { return sandbox{inner} }

type sandbox struct{ inner Host }

// Ask lists what is allowed, so that a new Op is denied until it is considered.
func (s sandbox) Ask(r Request) Reply {
	switch r.Op {
	case OpNow, OpSleep, OpRandom, OpProcess, OpTerminal, OpInput, OpEcho:
		return s.inner.Ask(r)
	}
	return Reply{Status: Denied, Text: "the sandbox allows no files, commands or environment"}
}

// Isolated returns the host for code that a debugger evaluates. It is a
// Sandbox that also never waits, has no input, and shares no clock or random
// numbers with any run.
func Isolated() Host { return isolated{NewSystem(Config{})} }

type isolated struct{ own *System }

func (i isolated) Ask(r Request) Reply {
	switch r.Op {
	case OpNow, OpRandom, OpProcess, OpTerminal, OpEcho:
		return i.own.Ask(r)
	case OpSleep:
		return Reply{}
	}
	return Reply{Status: Denied, Text: "code that the debugger evaluates cannot reach input, files, commands or the environment"}
}
