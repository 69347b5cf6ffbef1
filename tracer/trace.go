package tracer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"

	"mrewind/snapshots"
	"mrewind/tracer/internal/code"
	"mrewind/tracer/internal/convert"
	"mrewind/tracer/internal/events"
	"mrewind/tracer/internal/launch"
	"mrewind/tracer/internal/replay"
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

// traceFile is a trace that is open for reading.
type traceFile struct {
	*os.File
	reader *snapshots.Reader
	size   int64
}

// openTrace checks every block, so what it gives ends before any damage.
func openTrace(path string) (*traceFile, error) {
	// Opening a named pipe would wait for a writer.
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = snapshots.ErrNotTrace
	}
	if err != nil {
		return nil, launch.FileError("trace", path, err)
	}
	f := &traceFile{size: info.Size()}
	if f.File, err = os.Open(path); err != nil {
		return nil, launch.FileError("trace", path, err)
	}
	if f.reader, err = snapshots.Open(f, f.size, snapshots.ReaderOptions{Scan: true}); err != nil {
		return nil, errors.Join(f.named(err), f.Close())
	}
	return f, nil
}

// openChecked opens a trace that has steps.
func openChecked(path string) (*traceFile, error) {
	f, err := openTrace(path)
	if err != nil {
		return nil, err
	}
	if err := f.needSteps(); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// warning says which part of its run a trace lacks.
func warning(reader *snapshots.Reader) string {
	if reader.First() == 0 {
		return reader.Warning()
	}
	text := fmt.Sprintf("the trace starts at step %d, as only the last stretch was kept, so counts and searches start there", reader.First())
	if reader.Warning() != "" {
		text += "; " + reader.Warning()
	}
	return text
}

// warnings is warning with the path, or nothing.
func (f *traceFile) warnings() []string {
	if text := warning(f.reader); text != "" {
		return []string{f.Name() + ": " + text}
	}
	return nil
}

// needStart refuses a trace that lacks the start of its run.
func (f *traceFile) needStart(what string) error {
	if f.reader.First() == 0 {
		return nil
	}
	return launch.FileError("trace", f.Name(), fmt.Errorf("%s needs the run from step 0, and the steps before %d were not kept; record it without --keep-last", what, f.reader.First()))
}

// named adds the path to an error about the trace itself.
func (f *traceFile) named(err error) error {
	for _, kind := range []error{snapshots.ErrNotTrace, snapshots.ErrNewerFormat, snapshots.ErrDamaged, snapshots.ErrTooLarge} {
		if errors.Is(err, kind) {
			return launch.FileError("trace", f.Name(), err)
		}
	}
	return err
}

func (f *traceFile) needSteps() error {
	if f.reader.Steps() > 0 {
		return nil
	}
	return launch.FileError("trace", f.Name(), errors.New("it has no steps: "+cmp.Or(f.reader.Warning(), "the run was stopped before its first")))
}

// withTrace calls use with an open trace.
func withTrace(path string, use func(*traceFile) error) error {
	f, err := openTrace(path)
	if err != nil {
		return err
	}
	return errors.Join(f.named(use(f)), f.Close())
}

// Info describes a trace.
type Info struct {
	Format   int   `json:"format"`
	Steps    int64 `json:"steps"`               // of the run, counting those before First
	First    int64 `json:"firstStep,omitempty"` // above 0 if only the last stretch was kept
	Complete bool  `json:"complete"`            // the trace was closed properly, and is undamaged
	// Outcome is "ok", "halt", "error", "interrupted", or "unknown" if the trace
	// does not say.
	Outcome  string   `json:"outcome"`
	ExitCode int      `json:"exitCode"`
	Error    string   `json:"error,omitempty"` // the uncaught error, in one line
	Program  string   `json:"program"`
	Routines []string `json:"routines"`
	Size     int64    `json:"size"` // bytes
	Warning  string   `json:"warning,omitempty"`
}

// Describe reads a trace's Info. It checks the whole file for damage.
func Describe(trace string) (info Info, err error) {
	err = withTrace(trace, func(f *traceFile) error {
		reader := f.reader
		catalog := code.NewCatalog(reader)
		result, program := traceResult(reader, catalog), convert.SetupOf(reader.Metadata()).Program
		info = Info{
			Format: snapshots.Format, Steps: result.Steps, Complete: reader.Complete(), Outcome: "unknown", ExitCode: result.ExitCode,
			Program: program.Entry + program.Line, Routines: []string{}, Size: f.size, Warning: warning(reader), First: reader.First(),
		}
		if outcome, known := reader.Outcome(); known && outcome.How == convert.HowEnd {
			info.Outcome = "ok"
		} else if known {
			info.Outcome = outcome.How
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
