package tracer

import (
	"cmp"
	"context"
	"errors"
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
	if f.reader, err = snapshots.Open(f, f.size, snapshots.ReaderOptions{}); err != nil {
		return nil, errors.Join(f.named(err), f.Close())
	}
	return f, nil
}

// openChecked opens a trace that has steps, up to any damage in it.
func openChecked(path string) (*traceFile, error) {
	f, err := openTrace(path)
	if err != nil {
		return nil, err
	}
	if f.reader, err = snapshots.Open(f, f.size, snapshots.ReaderOptions{Scan: true}); err == nil {
		err = f.needSteps()
	}
	if err != nil {
		return nil, errors.Join(f.named(err), f.Close())
	}
	return f, nil
}

// warnings says what is wrong with a trace that opened only in part.
func (f *traceFile) warnings() []string {
	if warning := f.reader.Warning(); warning != "" {
		return []string{f.Name() + ": " + warning}
	}
	return nil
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
	Steps    int64 `json:"steps"`
	Complete bool  `json:"complete"` // the trace was closed properly, and is undamaged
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
		reader, err := snapshots.Open(f, f.size, snapshots.ReaderOptions{Scan: true})
		if err != nil {
			return err
		}
		catalog := code.NewCatalog(reader)
		result, program := traceResult(reader, catalog), convert.SetupOf(reader.Metadata()).Program
		info = Info{
			Format: snapshots.Format, Steps: result.Steps, Complete: reader.Complete(), Outcome: "unknown", ExitCode: result.ExitCode,
			Program: program.Entry + program.Line, Routines: []string{}, Size: f.size, Warning: reader.Warning(),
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

// Events yields the events of a trace, in order. An error ends the sequence.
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
		if err = f.needSteps(); err == nil {
			verdict, err = verify.Run(ctx, f.reader)
		}
		return err
	})
	return verdict, err
}
