package tracer

import (
	"context"
	"errors"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/launch"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
)

type (
	// Launch says what to run, and with what.
	Launch = launch.Launch
	// Progress says how far a long load has come.
	Progress = launch.Progress
	// Failure is an M error, with the stack as it was when it was raised.
	Failure = inspect.Failure
)

// Result is how a run ended.
type Result struct {
	ExitCode    int      // 0, 1 after an uncaught error, or ZHALT's argument
	Halted      bool     // by HALT or ZHALT
	Interrupted bool     // the program had not ended when the run did
	Failure     *Failure // the uncaught error, if any
	Steps       int64    // 0 if the run was not recorded
}

func machineResult(machine *engine.Machine, ended bool) Result {
	if !ended {
		return Result{Interrupted: true}
	}
	outcome := machine.Outcome()
	return Result{ExitCode: outcome.ExitCode, Halted: outcome.Halted, Failure: inspect.NewFailure(outcome.Crash, nil)}
}

func traceResult(reader *snapshots.Reader, catalog *sourcemap.Catalog) Result {
	outcome, known := reader.Outcome()
	return Result{
		ExitCode: outcome.ExitCode, Halted: outcome.How == tracetypes.HowHalt, Interrupted: !known || outcome.How == tracetypes.HowInterrupted,
		Failure: inspect.NewFailure(tracetypes.Crash(outcome, catalog.Observed), catalog), Steps: reader.Steps(),
	}
}

// notStarted is the result of a run that could not begin. Being cancelled while
// loading is no fault of the launch.
func notStarted(ctx context.Context, err error) (Result, error) {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return Result{Interrupted: true}, nil
	}
	return Result{}, err
}

// Run runs a program with no recording.
func Run(ctx context.Context, l Launch) (Result, error) {
	run, err := launch.Open(ctx, l, host.Config{Output: l.Output, ReadAhead: true})
	if err != nil {
		return notStarted(ctx, err)
	}
	if err := run.Ready(ctx); err != nil {
		return notStarted(ctx, errors.Join(err, run.Close(false)))
	}
	ended := run.Finish(ctx)
	return machineResult(run.Machine, ended), run.Close(ended)
}

// Keep says how much of a recording stays on disk. The zero Keep keeps it all.
type Keep struct {
	// Last, if not 0, is the most bytes to take, or five times the program's code
	// and data if that is more. The earliest steps are dropped, and the rest keep
	// their numbers. During the run, a file with ".next" added is beside the trace.
	Last int64
	// OnError leaves the path alone if the program ends with status 0. During the
	// run, the trace has ".part" added to its name.
	OnError bool
}

// Record runs a program and writes its trace, readable by its owner only. A
// file already at that path is replaced only once the program has started, and
// only as package outfile allows.
// When ctx ends, the run is interrupted and the trace is closed properly.
func Record(ctx context.Context, l Launch, trace string, k Keep) (result Result, err error) {
	if trace == "" {
		return Result{}, errors.New("trace: name the file to write")
	}
	run, err := launch.Open(ctx, l, host.Config{ReadAhead: true})
	if err != nil {
		return notStarted(ctx, err)
	}
	recording, err := record.Start(ctx, run, record.Options{Path: trace, KeepLast: k.Last, OnError: k.OnError})
	if err != nil {
		return notStarted(ctx, err)
	}
	// Deferred, so that a panic too leaves a complete trace.
	defer func() { err = errors.Join(err, recording.Close()) }()
	err = recording.Finish(ctx)
	reader := recording.Reader()
	return traceResult(reader, sourcemap.NewCatalog(reader)), err
}
