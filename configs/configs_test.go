package configs

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/spf13/pflag"

	"mrewind/configs/internal/setting"
	"mrewind/tracer"
)

// inFolder moves to an empty folder, with no settings in the environment.
func inFolder(t *testing.T, files map[string]string) string {
	t.Helper()
	for _, s := range setting.Table {
		t.Setenv(s.VariableName(), "")
	}
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	folder, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func fromArgs(args ...string) (*Settings, error) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	AddFlags(flags, setting.Names(setting.Flag)...)
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	return FromFlags(flags)
}

func same(t *testing.T, got *Settings, err error, want Settings) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(*got, want) {
		t.Errorf("got  %+v\nwant %+v", *got, want)
	}
}

func defaults() Settings {
	return Settings{
		Console: "internalConsole", StopOnExit: true,
		launch: tracer.Launch{Clock: "real", MaxDepth: 100_000}, options: tracer.Options{TraceLimit: 4 << 30},
	}
}

func TestDefaults(t *testing.T) {
	inFolder(t, nil)
	got, err := fromArgs()
	same(t, got, err, defaults())
	got, err = FromLaunch(nil)
	same(t, got, err, defaults())
}

func TestPrecedence(t *testing.T) {
	inFolder(t, map[string]string{fileName: "seed: 1\nclock: virtual\ninput: file.txt\nroutines: [a, b]\nglobals: g.zwr\nstopOnEntry: true\ndialect:\n"})
	t.Setenv("MREWIND_SEED", "2")
	t.Setenv("MREWIND_INPUT", "variable.txt")
	t.Setenv("MREWIND_ROUTINES", "c"+string(os.PathListSeparator)+"d")
	t.Setenv("MREWIND_REQUIRE_GTM", "1")

	want := defaults()
	want.launch.Seed, want.launch.Clock, want.launch.Input, want.options.StopOnEntry = new(int64(2)), "virtual", "variable.txt", true
	want.launch.Routines, want.launch.Globals = []string{"c", "d"}, []string{"g.zwr"}
	got, err := fromArgs()
	same(t, got, err, want)

	want.launch.Seed, want.launch.Routines, want.options.StopOnEntry = new(int64(0)), []string{"e,f", "g"}, false
	got, err = fromArgs("--seed", "0", "--routines", "e,f", "--routines", "g", "--stop-on-entry=false")
	same(t, got, err, want)
	got, err = FromLaunch(json.RawMessage(`{"seed": 0, "routines": ["e,f", "g"], "stopOnEntry": false, "input": null}`))
	same(t, got, err, want)
}

func TestPathsStartWhereTheyAreGiven(t *testing.T) {
	folder := inFolder(t, map[string]string{"app/" + fileName: "routines: [lib]", "app/etc/other.yaml": "routines: [../lib2]"})
	app := filepath.Join(folder, "app")

	want := defaults()
	want.launch.Dir, want.Program, want.launch.Routines = app, filepath.Join(app, "tax.m"), []string{filepath.Join(app, "lib")}
	got, err := FromLaunch(json.RawMessage(`{"cwd": "app", "program": "tax.m"}`))
	same(t, got, err, want)

	want = defaults()
	want.launch.Routines = []string{filepath.Join("app", "lib2")}
	got, err = fromArgs("--config", "app/etc/other.yaml")
	same(t, got, err, want)
}

func TestLaunch(t *testing.T) {
	folder := inFolder(t, nil)
	got, err := FromLaunch(json.RawMessage(`{"type": "mrewind", "request": "launch", "name": "x", "__sessionId": "1",
		"noDebug": false, "colour": "red", "cwd": ".", "program": "calc^tax", "args": ["a", "b"], "charset": "utf-8",
		"stepping": "line", "stopOnEntry": true, "seed": 9007199254740993}`))
	if err != nil {
		t.Fatal(err)
	}
	launch := tracer.Launch{Entry: "calc^tax", Args: []string{"a", "b"}, Dir: folder, Charset: "utf-8", Clock: "real", MaxDepth: 100_000, Seed: new(int64(9007199254740993))}
	if !reflect.DeepEqual(got.Launch(), launch) {
		t.Errorf("got  %+v\nwant %+v", got.Launch(), launch)
	}
	if o := got.Options(); !o.StopOnEntry || o.Stepping != tracer.ByLine {
		t.Errorf("options are %+v", o)
	}
	if !reflect.DeepEqual(got.Ignored, []string{"colour"}) {
		t.Errorf("ignored %q", got.Ignored)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "clock: virtual\ninput: caf\u00e9.txt\n"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(clean, "\n", "\r\n"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"clean":        clean,
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(clean, "\n", "\r"),
		"BOM":          "\ufeff" + clean,
		"UTF-16":       string(wide),
		"Windows-1252": strings.ReplaceAll(clean, "\u00e9", "\xe9"),
		"blanks":       "clock:\tvirtual \t\ninput: caf\u00e9.txt  ",
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{fileName: text})
			want := defaults()
			want.launch.Clock, want.launch.Input = "virtual", "caf\u00e9.txt"
			got, err := fromArgs()
			same(t, got, err, want)
		})
	}
}

func TestErrorsNameTheSettingAndItsSource(t *testing.T) {
	for _, c := range []struct{ file, variable, flag, launch, want string }{
		{flag: "--clock=fast", want: `--clock: must be real or virtual, not "fast"`},
		{flag: "--seed=1.5", want: `--seed: must be a whole number, not "1.5"`},
		{flag: "--stop-on-entry=maybe", want: `--stop-on-entry: must be true or false, not "maybe"`},
		{flag: "--config=none.yaml", want: "cannot read the settings: open none.yaml"},
		{variable: "MREWIND_SEED=x", flag: "--seed=1", want: `environment variable MREWIND_SEED: must be a whole number, not "x"`},
		{variable: "MREWIND_ROUTINE=x", want: "environment variable MREWIND_ROUTINE: there is no such setting; did you mean MREWIND_ROUTINES?"},
		{file: "seed: [1]", want: "mrewind.yaml: seed: must be a whole number, not [1]"},
		{file: `seed: "1"`, want: `mrewind.yaml: seed: must be a whole number, not "1"; write it without the quotes`},
		{file: "routines: [a, 1]", want: `mrewind.yaml: routines: must be a list of paths, not ["a",1]`},
		{file: "clock: {kind: real}", want: `mrewind.yaml: clock: must be real or virtual, not {"kind":"real"}`},
		{file: "clcok: real", want: "mrewind.yaml: clcok: there is no such setting; did you mean clock?"},
		{file: "colour: red", want: "mrewind.yaml: colour: there is no such setting; the settings are routines, globals,"},
		{file: "program: a.m", want: "mrewind.yaml: program: this belongs to one run"},
		{file: "seed: 1\nseed: 2", want: `mapping key "seed" already defined at line 1`},
		{file: "just words", want: "mrewind.yaml: this is not YAML"},
		{launch: `[]`, want: "the launch arguments must be a JSON object"},
		{launch: `{"stopOnEntry": "yes"}`, want: `launch argument stopOnEntry: must be true or false, not "yes"`},
		{launch: `{"seed": 1.5}`, want: "launch argument seed: must be a whole number, not 1.5"},
		{launch: `{"program": 3}`, want: "launch argument program: must be a path or an entry reference, not 3"},
		{launch: `{"save-globals": "x"}`, want: "launch argument save-globals: there is no such setting; did you mean saveGlobals?"},
		{launch: `{"progam": "x"}`, want: "did you mean program?"},
		{launch: `{"cwd": "nowhere"}`, want: "launch argument cwd: there is no folder nowhere"},
		{launch: `{"program": "a.m", "trace": "a.mtrace"}`, want: "launch arguments program and trace: give only one of them"},
	} {
		t.Run(c.want, func(t *testing.T) {
			inFolder(t, map[string]string{fileName: c.file})
			if name, text, ok := strings.Cut(c.variable, "="); ok {
				t.Setenv(name, text)
			}
			_, err := fromArgs(strings.Fields(c.flag)...)
			if c.launch != "" {
				_, err = FromLaunch(json.RawMessage(c.launch))
			}
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestSampleHasEverySetting(t *testing.T) {
	sample := read(t, fileName)
	for _, s := range setting.Table {
		want := "# " + s.Description + "\n"
		if s.Choices != nil {
			want += "# One of: " + strings.Join(s.Choices, ", ") + ".\n"
		}
		want += "#" + s.Name + ": "
		if s.Default != nil {
			want += fmt.Sprintln(s.Default)
		}
		if s.Use&setting.File != 0 && !strings.Contains(sample, want) {
			t.Errorf("the sample lacks:\n%s", want)
		}
	}

	inFolder(t, map[string]string{fileName: sample, "all.yaml": regexp.MustCompile(`(?m)^#(\w)`).ReplaceAllString(sample, "$1")})
	got, err := fromArgs()
	same(t, got, err, defaults())
	if got, err = fromArgs("--config", "all.yaml"); err != nil || got.launch.Input != "answers.txt" {
		t.Errorf("with every line in use: %+v, %v", got, err)
	}
}

func TestReferenceHasEverySetting(t *testing.T) {
	page := read(t, "../docs/commands.md")
	for _, s := range setting.Table {
		if !strings.Contains(page, "`"+s.LaunchName()+"`") || !strings.Contains(page, s.Description) {
			t.Errorf("docs/commands.md lacks %s, or its description: %s", s.LaunchName(), s.Description)
		}
	}
}

func TestEverySettingHasAnEffect(t *testing.T) {
	inFolder(t, map[string]string{"other.yaml": "seed: 1"})
	special := map[string]any{"cwd": ".", "trace-limit": "1G", "max-memory": "1G"}
	for _, s := range setting.Table {
		var other any = "other.yaml"
		switch {
		case special[s.Name] != nil:
			other = special[s.Name]
		case s.Choices != nil:
			other = s.Choices[len(s.Choices)-1]
		case s.Type == setting.Integer:
			other = 7
		case s.Type == setting.Boolean:
			other = s.Default == false
		}
		arguments, _ := json.Marshal(map[string]any{s.LaunchName(): other})
		if got, err := FromLaunch(arguments); err != nil || reflect.DeepEqual(*got, defaults()) {
			t.Errorf("%s gives %+v, %v", arguments, got, err)
		}
	}
}
