package device

import "mrewind/engine/host"

// Sandbox keeps a program from files, commands, sockets and the environment. It passes
// only harmless requests on to Inner.
type Sandbox struct{ Inner host.Host }

// Ask lists what is allowed, so that a new Op is denied until it is considered.
func (s Sandbox) Ask(r host.Request) host.Reply {
	switch r.Op {
	case host.OpNow, host.OpSleep, host.OpRandom, host.OpProcess, host.OpTerminal, host.OpInput, host.OpEcho, host.OpDatabase:
		return s.Inner.Ask(r)
	case host.OpListen, host.OpConnect:
		return host.Reply{Status: host.Denied, Text: "the sandbox allows no sockets"}
	}
	return host.Reply{Status: host.Denied, Text: "the sandbox allows no files, commands or environment"}
}
