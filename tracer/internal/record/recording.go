package record

import (
	"context"
	"errors"
	"iter"
	"os"

	"mrewind/engine"
	"mrewind/engine/observe"
	"mrewind/snapshots"
	"mrewind/tracer/internal/convert"
	"mrewind/tracer/internal/launch"
)

// Options say how to record.
type Options struct {
	Path       string // "" for a temporary trace
	Live       bool   // Advance will be used
	ChunkSteps int    // 0 for the default
	// Wrap, if set, makes the machine's observer from the recording's own.
	Wrap func(observe.Observer) observe.Observer
}

// Recording is a run that writes a trace.
type Recording struct {
	run      *launch.Run
	recorder recorder
	filtered filtered
	file     *os.File
	// leftover is a temporary file that could not be removed while open.
	leftover bool
	over     bool
}

// Start readies a run and opens its trace. The run is the recording's to close,
// also if it fails.
func Start(ctx context.Context, run *launch.Run, o Options) (*Recording, error) {
	r := &Recording{run: run}
	r.recorder.errorStep = snapshots.NoStep
	run.Options.Observer = &r.recorder
	if o.Live {
		r.filtered = filtered{recorder: &r.recorder, depths: map[int]int{}}
		run.Options.Observer = &r.filtered
	}
	if o.Wrap != nil {
		run.Options.Observer = o.Wrap(run.Options.Observer)
	}
	run.Options.Host = loggedHost{run.Options.Host, &r.recorder}
	run.Options.Routines = loggedRoutines{run.Options.Routines, &r.recorder}
	err := run.Ready(ctx)
	if err == nil {
		err = r.create(o.Path)
	}
	if err == nil {
		err = r.named(r.begin(o.ChunkSteps))
	}
	if err != nil {
		_ = r.Close() // the first error is the one to tell
		return nil, err
	}
	return r, nil
}

func (r *Recording) create(path string) (err error) {
	if path == "" {
		if r.file, err = os.CreateTemp("", "mrewind-*.mtrace"); err != nil {
			return launch.FileError("temporary trace", os.TempDir(), err)
		}
		// Where an open file can lose its name, not even a kill leaves it behind.
		r.leftover = os.Remove(r.file.Name()) != nil
		return nil
	}
	if err = r.run.Spare(path); err == nil {
		r.file, err = createPrivate(path)
	}
	if err != nil {
		return launch.FileError("trace", path, err)
	}
	return nil
}

// createPrivate makes an empty file that only its owner can read.
func createPrivate(path string) (*os.File, error) {
	// A new file leaves whoever has the old one open with all of it, and with
	// none of this one. If the old one cannot go, it is emptied.
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Mode()&0o200 != 0 {
		_ = os.Remove(path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		_ = file.Chmod(0o600) // some file systems have no modes
	}
	return file, nil
}

// begin writes the header, and all that has been held back.
func (r *Recording) begin(chunkSteps int) error {
	setup := convert.Setup{Program: r.run.Start, UTF8: r.run.Options.UTF8, Command: r.run.Options.Command, Dialect: r.run.Options.Dialect}
	w, err := snapshots.NewWriter(r.file, snapshots.WriterOptions{Metadata: setup.Metadata(), ChunkSteps: chunkSteps})
	if err != nil {
		return err
	}
	// Taking the state may define names.
	state := r.run.Machine.State()
	r.recorder.w, r.recorder.machine = w, r.run.Machine
	for _, write := range r.recorder.early.definitions {
		write()
	}
	arrays := map[snapshots.Array]observe.Nodes{}
	for _, b := range state.Globals {
		arrays[snapshots.Array(b.Variable.Array)] = b.Variable.Nodes
	}
	err = w.Start(convert.StoreState(state), func(array snapshots.Array) iter.Seq2[string, snapshots.Value] {
		return func(yield func(string, snapshots.Value) bool) {
			for key, v := range convert.All(arrays[array]) {
				if !yield(key, convert.Store(v)) {
					return
				}
			}
		}
	})
	for _, write := range r.recorder.early.events {
		write()
	}
	return err
}

func (r *Recording) named(err error) error {
	if err == nil {
		return nil
	}
	return launch.FileError("trace", r.file.Name(), err)
}

// Reader returns the live reader of the trace.
func (r *Recording) Reader() *snapshots.Reader { return r.recorder.w.Reader() }

// NoteEdit logs what was typed for an edit, whose effects are to follow.
func (r *Recording) NoteEdit(text string) { r.recorder.w.Extension(convert.TagEdit, text) }

// Err returns the first error in writing the trace.
func (r *Recording) Err() error { return r.named(r.recorder.w.Err()) }

// Over reports whether the trace has all the steps that it will ever have.
func (r *Recording) Over() bool { return r.over }

// Unwinding returns the step that will be the uncaught error's, if the latest
// error turns out to be uncaught. It is negative if there is none.
func (r *Recording) Unwinding() int64 { return r.recorder.errorStep }

// Interrupt makes Advance return soon. Any goroutine may call it.
func (r *Recording) Interrupt() { r.run.Interrupt() }

// Finish runs the program until it or ctx ends, and completes the trace.
func (r *Recording) Finish(ctx context.Context) error { return r.end(r.run.Finish(ctx)) }

// Advance runs a live program until it reaches a step that the filter names,
// ends, or is interrupted. No step before the last one is such a step.
func (r *Recording) Advance(filter Filter) error {
	r.filtered.set(filter)
	status := r.run.Machine.Run()
	if status == engine.Ended || r.recorder.w.Err() != nil {
		return r.end(status == engine.Ended)
	}
	return nil
}

// Rest prepares for a stay of any length between two calls of Advance.
func (r *Recording) Rest() {
	if !r.over {
		r.recorder.w.Flush()
		r.run.System.ReleaseTerminal()
	}
}

// end closes the run, and completes the trace.
func (r *Recording) end(ended bool) error {
	if r.over {
		return nil
	}
	r.over = true
	w := r.recorder.w
	switch {
	case w == nil:
		return r.run.Close(false)
	case !ended:
		// Closing files is no part of what this program did, so it is not logged.
		err := w.Close(snapshots.Outcome{How: convert.HowInterrupted, ErrorStep: snapshots.NoStep})
		return errors.Join(r.named(err), r.run.Close(false))
	}
	err := r.run.Close(true)
	return errors.Join(r.named(w.Close(convert.StoreOutcome(r.run.Machine.Outcome(), r.recorder.errorStep))), err)
}

// Close stops the program where it is, completes the trace, and closes its file.
func (r *Recording) Close() error {
	err := r.end(false)
	if r.file == nil {
		return err
	}
	err = errors.Join(err, r.named(r.file.Close()))
	if r.leftover {
		err = errors.Join(err, os.Remove(r.file.Name()))
	}
	r.file = nil
	return err
}
