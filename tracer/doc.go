// Package tracer runs M programs, records them, and debugs the recordings.
//
// A Launch says what to run. Run runs it, Record also writes a trace, and Start
// opens a live Session on it. Open opens a post-mortem Session on a trace, and
// Describe, Events and Verify read one from end to end.
//
// An error that a function returns is about the launch, the trace or the
// request, and names the path or setting. An M program's uncaught error is no
// such error: it is the Failure in a Result, or a Stop.
//
// Lines count from 1. A Column counts UTF-16 code units from 1, as editors do.
// Start and End are byte offsets in a line.
//
// The work is done in stages under internal: launch builds the machine, record
// turns its effects into a log, replay turns the log into the state at any
// step, travel finds where a move stops, and inspect reads a state.
package tracer
