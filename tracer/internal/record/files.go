package record

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"

	"mrewind/tracer/internal/launch"
)

// The files beside a trace have its name and one of these.
const (
	partSuffix = ".part" // the trace, until the run is known to have failed
	nextSuffix = ".next" // the later stretch, which will take the trace's place
)

// temporaryName is the pattern of the traces that nobody asked to keep.
const temporaryName = "mrewind-temporary-*.mtrace"

// file is an open trace.
type file struct {
	*os.File
	size atomic.Int64
	// leftover is a temporary file that could not be removed while open.
	leftover bool
}

func (f *file) Write(p []byte) (int, error) {
	n, err := f.File.Write(p)
	f.size.Add(int64(n))
	return n, err
}

func createTemporary() (*file, error) {
	// What has such a name is a killed session's. A running session's file has
	// either lost its name, or cannot be removed.
	entries, _ := os.ReadDir(os.TempDir())
	for _, entry := range entries {
		if stale, _ := filepath.Match(temporaryName, entry.Name()); stale && entry.Type().IsRegular() {
			_ = os.Remove(filepath.Join(os.TempDir(), entry.Name()))
		}
	}
	f, err := os.CreateTemp("", temporaryName)
	if err != nil {
		return nil, launch.FileError("temporary trace", os.TempDir(), err)
	}
	// Where an open file can lose its name, not even a kill leaves it behind.
	err = os.Remove(f.Name())
	return &file{File: f, leftover: err != nil && !errors.Is(err, fs.ErrNotExist)}, nil
}

// createPrivate makes an empty file that only its owner can read.
func createPrivate(path string) (*file, error) {
	// A new file leaves whoever has the old one open with all of it, and with
	// none of this one. If the old one cannot go, it is emptied.
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Mode()&0o200 != 0 {
		_ = os.Remove(path)
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return nil, launch.FileError("trace", path, err)
	}
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		_ = f.Chmod(0o600) // some file systems have no modes
	}
	return &file{File: f}, nil
}

// checkBeside is the rule for outputs, for a file that will be renamed or removed,
// as a device or a pipe must not be.
func (r *Recording) checkBeside(suffix string) error {
	if err := r.run.CheckTrace(r.path + suffix); err != nil {
		return err
	}
	_, err := replaceable(r.path + suffix)
	return err
}

// createBeside is createPrivate for a name that nobody gave, and so it follows no link.
func (r *Recording) createBeside(suffix string) (*file, error) {
	if err := r.checkBeside(suffix); err != nil {
		return nil, err
	}
	path := r.path + suffix
	if info, err := os.Lstat(path); err == nil && !info.IsDir() {
		_ = os.Remove(path) // if it stays, that is told next
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, launch.FileError("trace", path, err)
	}
	return &file{File: f}, nil
}

// replaceable returns the name that a file must be given to become the one at path.
func replaceable(path string) (string, error) {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", launch.FileError("trace", path, errors.New("is not a plain file; name one"))
	}
	return path, nil
}

// moveTo renames the file. It is closed meanwhile, as Windows needs.
func (f *file) moveTo(path string) error {
	name := f.Name()
	err := f.File.Close()
	if err == nil {
		err = os.Rename(name, path)
	}
	if err == nil {
		name = path
	}
	reopened, failure := os.OpenFile(name, os.O_RDWR|os.O_APPEND, 0)
	if failure == nil {
		f.File = reopened
	}
	return errors.Join(err, failure)
}

// Close also removes a temporary file.
func (f *file) Close() error {
	if f.leftover {
		return f.discard()
	}
	return f.File.Close()
}

func (f *file) discard() error { return errors.Join(f.File.Close(), os.Remove(f.Name())) }
