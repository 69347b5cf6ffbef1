package load

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"time"

	"mrewind/engine/value"
)

// SaveGlobals writes nodes as a ZWR extract that `mupip load` accepts, in
// UTF-8 mode if utf8 is set and else in M mode. The file is replaced whole, or
// not at all. It keeps its permissions; a new one is for its owner only.
func SaveGlobals(path string, nodes iter.Seq[Node], utf8 bool) error {
	err := replaceFile(path, func(out io.Writer) error { return writeZWR(out, nodes, utf8) })
	if err != nil {
		return fmt.Errorf("cannot save the globals to %s: %w", path, cause(err))
	}
	return nil
}

func writeZWR(out io.Writer, nodes iter.Seq[Node], utf8 bool) error {
	label := "mrewind extract"
	if utf8 {
		label += " UTF-8"
	}
	buffered := bufio.NewWriterSize(out, 64<<10)
	line := fmt.Appendf(nil, "%s\n%s ZWR\n", label, strings.ToUpper(time.Now().Format("02-Jan-2006  15:04:05")))
	if _, err := buffered.Write(line); err != nil {
		return err
	}
	for node := range nodes {
		line = append(line[:0], value.FormatName(node.Name, string(node.Key), utf8)...)
		line = append(line, '=')
		// Numbers are quoted as mupip extract quotes them, so that files compare.
		if quoted := value.Quote(node.Value, utf8); quoted[0] == '"' || quoted[0] == '$' {
			line = append(line, quoted...)
		} else {
			line = append(append(append(line, '"'), quoted...), '"')
		}
		line = append(line, '\n')
		if _, err := buffered.Write(line); err != nil {
			return err
		}
	}
	return buffered.Flush()
}

// replaceFile writes beside a file, and then renames over it.
func replaceFile(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		// A device or a pipe must stay what it is.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(write(file), file.Close())
	}
	if exists && old.Mode().Perm()&0o222 == 0 {
		return errors.New("the file is read-only")
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".mrewind-*.tmp")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary.Name()) }() // it is gone if all went well
	if exists {
		_ = temporary.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if err := errors.Join(write(temporary), temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	return os.Rename(temporary.Name(), path)
}
