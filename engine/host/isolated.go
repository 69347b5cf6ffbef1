package host

// Isolated returns the host for code that a debugger evaluates. It denies
// files, commands and the environment, never waits, has no input, and shares no
// clock or random numbers with any run.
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
