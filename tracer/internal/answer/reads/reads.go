// Package reads works out what a command read.
//
// The log has effects and no reads. So a retrace takes the command's terms from
// its text, and evaluates each against the state at the event where the command
// had come to it. That state may be in the middle of a step. It calls no routine:
// what an extrinsic gave is in the log.
package reads

import (
	"errors"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/tracer/internal/answer/codeshape"
	"mrewind/tracer/internal/answer/logwalk"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/tracetypes"
)

// Reader works out the reads of one timeline's commands.
type Reader struct {
	Log       *logwalk.Log
	Code      *codeshape.Code
	Inspector *inspect.Inspector
	evaluator *engine.Evaluator // which asks no database
	setup     tracetypes.Setup
}

// noRoutines keeps indirection in a term from calling anything.
type noRoutines struct{}

func (noRoutines) Find(string) (*load.Routine, error) {
	return nil, errors.New("an explanation calls no routine")
}

// New returns the reader of an inspector's timeline.
func New(inspector *inspect.Inspector) *Reader {
	setup := tracetypes.SetupOf(inspector.Timeline.Reader.Metadata())
	return &Reader{
		Log: logwalk.New(inspector.Timeline), Code: codeshape.New(inspector), Inspector: inspector, setup: setup,
		evaluator: engine.NewEvaluator(engine.Options{Routines: noRoutines{}, Host: host.Isolated(), UTF8: setup.UTF8, Database: setup.Database}),
	}
}
