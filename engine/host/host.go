// Package host is the one door between a running M program and the world.
//
// Input, the clock, random numbers, files, the environment and commands are
// all a Request and a Reply. A run is a function of its routines, its first
// globals and its replies. So a recorder that keeps the replies can run it
// again with no world at all, and a sandbox is a Host that refuses some Ops.
package host

// Host answers a machine's requests, on the goroutine that runs the machine.
type Host interface {
	Ask(Request) Reply
}

// Op is a kind of request. Traces store these numbers.
type Op uint8

// The requests that are not about files.
const (
	// OpNow answers N, microseconds since 1970 UTC, and M, the local zone's
	// offset east of UTC in seconds.
	OpNow Op = iota + 1
	// OpSleep waits N microseconds. It may answer Interrupted.
	OpSleep
	// OpRandom answers N, from 0 to the request's N less one.
	OpRandom
	// OpProcess answers N, the first job's $JOB.
	OpProcess
	// OpEnvironment answers Text, the environment variable named by Text.
	OpEnvironment
)

// Request is one question to the world. Its Op says which fields count.
type Request struct {
	Op   Op
	Text string
	N, M int64
	File int // a handle that an earlier reply gave
}

// Reply is the world's answer.
type Reply struct {
	Status Status
	Text   string // with Failed and Denied, the reason
	N, M   int64
}

// Status says how a request went. Traces store these numbers.
type Status uint8

// The statuses of a reply.
const (
	OK Status = iota
	TimedOut
	EndOfFile
	Failed
	Denied
	// Interrupted ends a wait early, with nothing lost. The machine returns
	// from Run, and asks again when it is next run.
	Interrupted
)
