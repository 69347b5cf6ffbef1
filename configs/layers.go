package configs

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/viper"

	"mrewind/configs/internal/setting"
	"mrewind/engine/load"
)

const fileName = "mrewind.yaml"

// A layer is the checked values from one place, by Setting.Name.
type layer map[string]any

func (l layer) text(name string) string {
	text, _ := l[name].(string)
	return text
}

// strongest returns a setting's value in the first layer that has one, or nil.
func strongest(name string, layers ...layer) any {
	for _, l := range layers {
		if v, given := l[name]; given {
			return v
		}
	}
	return nil
}

// put checks a value and keeps it. Relative paths start from folder.
func (l layer) put(s setting.Setting, given any, folder string) error {
	v, err := s.Check(given, folder)
	if err == nil {
		l[s.Name] = v
	}
	return err
}

// editorKeys are what editors put in a launch request for their own use,
// besides the keys that start with two underscores.
var editorKeys = []string{
	"type", "request", "name", "noDebug", "label", "adapter", "debugServer", "presentation",
	"preLaunchTask", "postDebugTask", "preRestartTask", "postRestartTask", "serverReadyAction",
	"internalConsoleOptions", "suppressMultipleSessionWarning", "linux", "osx", "windows",
}

// FromLaunch returns the settings for a DAP launch request, given its
// arguments. It leaves the caller to insist on a program or a trace.
func FromLaunch(arguments json.RawMessage) (*Settings, error) {
	var given map[string]any
	if len(arguments) > 0 {
		decoder := json.NewDecoder(bytes.NewReader(arguments))
		decoder.UseNumber()
		if err := decoder.Decode(&given); err != nil {
			return nil, errors.New("the launch arguments must be a JSON object")
		}
	}
	cwd, _ := given["cwd"].(string)
	if cwd != "" {
		if info, err := os.Stat(cwd); err != nil || !info.IsDir() {
			return nil, fmt.Errorf("launch argument cwd: there is no folder %s", cwd)
		}
		var err error
		if cwd, err = filepath.Abs(cwd); err != nil {
			return nil, fmt.Errorf("launch argument cwd: %w", err)
		}
		given["cwd"] = cwd
	}

	top := layer{}
	var ignored []string
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if given[key] == nil || strings.HasPrefix(key, "__") || slices.Contains(editorKeys, key) {
			continue
		}
		s, near := setting.Nearest(key, setting.Launch)
		switch {
		case !near:
			ignored = append(ignored, key)
		case key != s.LaunchName():
			return nil, fmt.Errorf("launch argument %s: there is no such setting; did you mean %s?", key, s.LaunchName())
		default:
			if err := top.put(s, given[key], cwd); err != nil {
				return nil, fmt.Errorf("launch argument %s: %w", key, err)
			}
		}
	}
	targets := slices.DeleteFunc([]string{"program", "entry", "execute", "trace"}, func(name string) bool { return top.text(name) == "" })
	if len(targets) > 1 && !slices.Equal(targets, []string{"program", "entry"}) {
		return nil, fmt.Errorf("launch arguments %s: give only one of them", strings.Join(targets, " and "))
	}

	settings, err := merge(top, cwd)
	if err != nil {
		return nil, err
	}
	settings.Ignored = ignored
	return settings, nil
}

// merge lays top over the environment, the settings file and the defaults.
func merge(top layer, cwd string) (*Settings, error) {
	variables, err := readVariables(cwd)
	if err != nil {
		return nil, err
	}
	file, notices, err := fileLayer(cwd, top, variables)
	if err != nil {
		return nil, err
	}

	v := viper.New()
	for _, s := range setting.Table {
		v.SetDefault(s.Name, s.Default)
	}
	for _, l := range []layer{file, variables, top} {
		if err := v.MergeConfigMap(l); err != nil {
			return nil, err
		}
	}
	settings := newSettings(v)
	settings.Notices = notices
	return settings, nil
}

// fileLayer reads the settings file that is named, or else the one in cwd if there is one.
func fileLayer(cwd string, top, variables layer) (file layer, notices []string, err error) {
	if named := cmp.Or(top.text("config"), variables.text("config")); named != "" {
		file, err = readFile(named)
		return file, nil, err
	}
	found := foundFile{setting.Resolve(fileName, cwd)}
	if strongest("sandbox", top, variables) == true {
		if err := found.checkItself(); err != nil {
			return nil, nil, err
		}
	}
	if file, err = readFile(found.path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, err
	}
	notices, err = found.check(file, strongest("sandbox", top, variables, file) == true, top, variables)
	return file, notices, err
}

// readVariables passes over a name that is like no setting, since scripts
// share the environment, and over an empty value, which is how they unset one.
func readVariables(cwd string) (layer, error) {
	l := layer{}
	for _, pair := range os.Environ() {
		name, text, _ := strings.Cut(pair, "=")
		key, ours := strings.CutPrefix(name, setting.VariablePrefix)
		if !ours || text == "" {
			continue
		}
		s, near := setting.Nearest(key, setting.Variable)
		if !near {
			continue
		}
		if name != s.VariableName() {
			return nil, fmt.Errorf("environment variable %s: there is no such setting; did you mean %s?", name, s.VariableName())
		}
		if err := l.put(s, s.Parse(text), cwd); err != nil {
			return nil, fmt.Errorf("environment variable %s: %w", name, err)
		}
	}
	return l, nil
}

func readFile(path string) (layer, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the settings: %w", err)
	}
	v := viper.New()
	v.SetConfigType("yaml")
	if err := v.ReadConfig(strings.NewReader(load.Decode(data))); err != nil {
		return nil, fmt.Errorf("%s: this is not YAML of the form \"name: value\": %w", path, cmp.Or(errors.Unwrap(err), err))
	}

	l := layer{}
	for _, key := range slices.Sorted(slices.Values(v.AllKeys())) {
		key, _, _ = strings.Cut(key, ".")
		s, near := setting.Nearest(key, setting.Anywhere)
		switch {
		case !near:
			err = errors.New("there is no such setting; the settings are " + strings.Join(setting.Names(setting.File), ", "))
		case setting.Squeeze(key) != setting.Squeeze(s.Name):
			err = fmt.Errorf("there is no such setting; did you mean %s?", s.Name)
		case s.Use&setting.File == 0:
			err = errors.New("this belongs to one run; give it on the command line or in the launch request")
		case v.Get(key) != nil:
			err = l.put(s, v.Get(key), filepath.Dir(path))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %s: %w", path, key, err)
		}
	}
	return l, nil
}
