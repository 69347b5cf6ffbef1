package tracer

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"mrewind/tracer/internal/events"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/sourcemap"
	"mrewind/tracer/internal/tracetypes"
	"mrewind/tracer/internal/verify"
)

type (
	// Filter selects events. An empty list selects all.
	Filter = events.Filter
	// Event is one entry of the log.
	Event = events.Event
	// Field is one further field of an event.
	Field = events.Field
	// Verdict is the result of Verify.
	Verdict = verify.Verdict
	// Difference is the first event at which a new run parts from a trace.
	Difference = verify.Difference
)

// Info describes a trace.
type Info struct {
	Format   int    `json:"format"`
	Version  string `json:"version,omitempty"`   // of the mrewind that wrote it; format 1 does not say
	Steps    int64  `json:"steps"`               // of the run, counting those before First
	First    int64  `json:"firstStep,omitempty"` // above 0 if only the last stretch was kept
	Complete bool   `json:"complete"`            // the trace was closed properly, and is undamaged
	// Outcome is "ok", "halt", "error", "interrupted", or "unknown" if the trace
	// does not say.
	Outcome  string   `json:"outcome"`
	ExitCode *int     `json:"exitCode,omitempty"` // nil unless the program ended
	Error    string   `json:"error,omitempty"`    // the uncaught error, in one line
	Program  string   `json:"program"`
	Database string   `json:"database,omitempty"` // "private" or "shared", if it ran on one
	Routines []string `json:"routines"`
	Size     int64    `json:"size"` // bytes
	Warning  string   `json:"warning,omitempty"`
}

// Describe reads a trace's Info. It checks the whole file for damage.
func Describe(trace string) (info Info, err error) {
	err = withTrace(trace, func(f *traceFile) error {
		reader := f.reader
		catalog := sourcemap.NewCatalog(reader)
		result, program := traceResult(reader, catalog), tracetypes.SetupOf(reader.Metadata()).Program
		info = Info{
			Format: reader.Format(), Version: reader.Metadata()[tracetypes.VersionKey], Steps: result.Steps, Complete: reader.Complete(), Outcome: "unknown",
			Program: program.Entry + program.Line, Routines: []string{}, Size: f.size, Warning: warning(reader), First: reader.First(),
		}
		info.Database = tracetypes.SetupOf(reader.Metadata()).Database
		if outcome, known := reader.Outcome(); known && outcome.How == tracetypes.HowEnd {
			info.Outcome = "ok"
		} else if known {
			info.Outcome = outcome.How
		}
		if !result.Interrupted {
			info.ExitCode = &result.ExitCode
		}
		if result.Failure != nil {
			info.Error = result.Failure.Error()
		}
		for _, source := range catalog.Routines("") {
			info.Routines = append(info.Routines, source.Name)
		}
		slices.Sort(info.Routines)
		info.Routines = slices.Compact(info.Routines)
		return nil
	})
	return info, err
}

// EventKinds lists the kinds of event.
func EventKinds() []string { return events.Kinds() }

// Events yields the events of a trace, in order, up to any damage, which Describe
// tells of. An error ends the sequence.
func Events(ctx context.Context, trace string, filter Filter) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		more := true
		err := withTrace(trace, func(f *traceFile) error {
			return events.List(ctx, replay.New(f.reader), filter, func(e Event) bool {
				more = yield(e, nil)
				return more
			})
		})
		if err != nil && more {
			yield(Event{}, err)
		}
	}
}

// Verify runs a trace's program again, from its recorded sources, first globals
// and inputs. It touches no file, device or process.
func Verify(ctx context.Context, trace string) (verdict Verdict, err error) {
	err = withTrace(trace, func(f *traceFile) (err error) {
		if err = cmp.Or(f.needSteps(), f.needStart("verify")); err == nil {
			verdict, err = verify.Run(ctx, f.reader)
		}
		return err
	})
	return verdict, err
}
