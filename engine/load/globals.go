package load

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// extractExtensions say which files of a folder are extracts.
var extractExtensions = []string{".zwr", ".go", ".gbl", ".glo", ".gsa", ".ext"}

// ReadOptions say how ReadGlobals reads.
type ReadOptions struct {
	// UTF8 says that $C() holds code points, not bytes, in an extract that has
	// no header to say which.
	UTF8 bool
	// Progress, if set, is told often how many bytes of all have been read.
	Progress func(done, total int64)
}

// ReadGlobals gives store each node of some ZWR or GO extracts, in the order
// of the paths and of their lines. A path may be a folder, which stands for
// the extracts in and below it. An error names the file and line; store has
// had the nodes before it, so the caller should drop them all.
func ReadGlobals(ctx context.Context, paths []string, options ReadOptions, store func(Node)) error {
	meter := &meter{progress: options.Progress, cancelled: ctx.Err}
	var files []string
	for _, path := range paths {
		found, err := filesUnder(path, func(name string) bool { return slices.Contains(extractExtensions, extension(name)) })
		if err != nil {
			return err
		}
		if len(found) == 0 {
			return fmt.Errorf("the folder %s holds no extracts, whose names end in one of %s", path, strings.Join(extractExtensions, " "))
		}
		files = append(files, found...)
	}
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			meter.total += info.Size()
		}
	}
	for _, path := range files {
		file, err := os.Open(path)
		if err != nil {
			return fileError(path, err)
		}
		meter.in = file
		err = readExtract(path, meter, options.UTF8, store)
		_ = file.Close() // it was only read
		if err != nil {
			return err
		}
	}
	return nil
}

// meter reports the progress of reading, and ends it when it is cancelled.
type meter struct {
	in          io.Reader
	done, total int64
	progress    func(done, total int64)
	cancelled   func() error
}

func (m *meter) Read(buffer []byte) (int, error) {
	if err := m.cancelled(); err != nil {
		return 0, err
	}
	n, err := m.in.Read(buffer)
	m.done += int64(n)
	if m.progress != nil && n > 0 {
		m.progress(m.done, max(m.done, m.total)) // a pipe has no size
	}
	return n, err
}
