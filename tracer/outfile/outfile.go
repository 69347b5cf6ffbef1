// Package outfile is the one rule for every file that mrewind writes.
//
// An output makes a new file, replaces one that is empty or of the kind being
// written, or goes to a device or a pipe. Any other file is somebody's work, and
// is replaced only by force. Contents decide what a file is, never its name.
//
// Check an output before the work that fills it, so that no run is wasted, and
// again just before writing, since the program may have put a file there.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is an output that somebody has asked for.
type File struct {
	Path  string
	Kind  Kind
	Force bool // replace a file of any kind
	// Spare lists the files that the same command uses, which not even Force
	// replaces. An empty name is none.
	Spare []string
}

// Check returns an error, which starts with the path, if the file may not be written.
func (f File) Check() error {
	err := f.check()
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.Path, err)
	}
	return nil
}

// Write checks the file, and makes data its contents.
func (f File) Write(data []byte) error {
	if err := f.Check(); err != nil {
		return err
	}
	return os.WriteFile(f.Path, data, 0o666)
}

func (f File) check() error {
	info, err := os.Stat(f.Path)
	switch {
	case err == nil && info.Mode()&fs.ModeCharDevice != 0:
		return nil // such as /dev/null, which may be an input too
	case f.isSpared(info):
		return errors.New("the run itself uses this file, so not even --force replaces it; choose another name")
	case errors.Is(err, fs.ErrNotExist):
		_, err = os.Stat(filepath.Dir(f.Path))
		return err
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("is a folder; name a file")
	case !info.Mode().IsRegular() || info.Size() == 0 || f.Force:
		return nil
	}
	return f.checkKind()
}

// isSpared takes what is at the path now, or nil.
func (f File) isSpared(target fs.FileInfo) bool {
	path, _ := filepath.Abs(f.Path)
	for _, used := range f.Spare {
		info, _ := os.Stat(used)
		if absolute, _ := filepath.Abs(used); used != "" && (absolute == path || os.SameFile(info, target)) {
			return true
		}
	}
	return false
}

func (f File) checkKind() error {
	old, err := os.Open(f.Path)
	if err != nil {
		return errors.New("is there already, and cannot be read to see what it is; choose another name, or replace it with --force")
	}
	defer func() { _ = old.Close() }() // it was only read
	if kind := kinds[f.Kind]; !kind.recognises(old) {
		return fmt.Errorf("is there already, and is not %s; choose another name, or replace it with --force", kind.name)
	}
	return nil
}
