package configs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"mrewind/configs/internal/setting"
)

// foundFile is a settings file that nobody named. It came with its folder, which
// may be a stranger's, so it has less say than the user.
type foundFile struct{ path string }

// check refuses what the file may not ask for. Of its values, those that a
// stronger layer hides can do no harm.
func (f foundFile) check(own layer, sandbox bool, stronger ...layer) (notices []string, err error) {
	for _, s := range setting.Table {
		v, given := own[s.Name]
		if !given || strongest(s.Name, stronger...) != nil {
			continue
		}
		switch {
		case s.Trust == setting.NeverFound:
			err = errors.New("a settings file that was only found in the folder cannot set this")
		case sandbox && s.Trust == setting.Limit && s.Lifts(v):
			err = errors.New("under the sandbox, a settings file that was only found in the folder cannot raise this limit")
		case sandbox && (s.Type == setting.Path || s.Type == setting.Paths):
			own[s.Name], err = f.confine(v)
		case s.Trust == setting.Output && v != "":
			notices = append(notices, fmt.Sprintf("this run writes %s, because %s sets %s", v, f.path, s.Name))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %s: %w; if you trust the file, name it with --config", f.path, s.Name, err)
		}
	}
	return notices, nil
}

// checkItself refuses a file that is a link to one elsewhere, before any of its
// text can come out in a message.
func (f foundFile) checkItself() error {
	if err := f.holds(f.path); err != nil {
		return fmt.Errorf("%w; if you trust the file, name it with --config", err)
	}
	return nil
}

// confine checks a path or a list of them. It returns them cleaned, which is how
// they were checked: after a link, ".." would lead elsewhere.
func (f foundFile) confine(v any) (any, error) {
	if list, ok := v.([]string); ok {
		for i := range list {
			list[i] = filepath.Clean(list[i])
			if err := f.holdsAll(list[i]); err != nil {
				return nil, err
			}
		}
		return list, nil
	}
	if path, _ := v.(string); path != "" {
		return filepath.Clean(path), f.holds(filepath.Clean(path))
	}
	return v, nil
}

// holdsAll is holds for a file, or for a folder and all that loading could read in it.
func (f foundFile) holdsAll(path string) error {
	if err := f.holds(path); err != nil {
		return err
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return nil
	}
	root := path + string(filepath.Separator) // so that the walk follows a link to the folder
	return filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		hidden := name != root && strings.HasPrefix(filepath.Base(name), ".")
		switch {
		case err != nil:
			return err
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden || entry.IsDir() || entry.Type().IsRegular():
			return nil
		}
		return f.holds(name)
	})
}

// holds returns an error unless a path leads to a plain file or a folder, or to a
// free name, within the settings file's folder.
func (f foundFile) holds(path string) error {
	folder, err := realPath(filepath.Dir(f.path))
	if err != nil {
		return err
	}
	target, err := realPath(path)
	if err != nil {
		return fmt.Errorf("under the sandbox, %s must be in %s, and it cannot be followed: %w", path, folder, err)
	}
	if within, err := filepath.Rel(folder, target); err != nil || !filepath.IsLocal(within) {
		return fmt.Errorf("%s leads outside %s, which under the sandbox a settings file that was only found there may not", path, folder)
	}
	if info, err := os.Stat(target); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is a pipe or a device, which the sandbox does not allow", path)
	}
	return nil
}

// realPath is a clean path made absolute, with no link in it. Its last names need
// not exist, but a link to nothing is an error: writing would follow it.
func realPath(path string) (string, error) {
	if !filepath.IsAbs(path) {
		here, err := os.Getwd()
		if err == nil {
			here, err = filepath.EvalSymlinks(here)
		}
		if err != nil {
			return "", err
		}
		if filepath.VolumeName(path) != "" || os.IsPathSeparator(path[0]) {
			return "", errors.New("it is neither absolute nor relative") // as are C:x and \x on Windows
		}
		path = filepath.Join(here, path)
	}
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) && filepath.Dir(path) != path {
		parent, err := realPath(filepath.Dir(path))
		return filepath.Join(parent, filepath.Base(path)), err
	}
	return filepath.EvalSymlinks(path)
}
