// Package configs holds mrewind's settings.
//
// A setting has one name in three spellings: --save-globals on the command line
// and save-globals in mrewind.yaml, saveGlobals in a DAP launch request, and
// MREWIND_SAVE_GLOBALS in the environment. Flags or launch arguments beat the
// environment, which beats the file, which beats the defaults. A wrong type, a
// bad value or a misspelt name is an error that says where it was found, also
// when a stronger layer would have hidden it.
//
// Everything comes from one table. Each layer is checked against the table and
// has its paths resolved, and viper then merges the layers.
package configs

import (
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/tracer"
)

// Settings are the values in force. A path is absolute, or relative to the
// working folder of this process.
type Settings struct {
	// At most one of these four is set, except that Entry may go with Program.
	Program string // a file, or an entry reference such as LABEL^ROUTINE
	Entry   string // an entry reference
	Execute string // one line of M
	Trace   string

	Args   []string
	Cwd    string
	Config string // the settings file that was asked for by name
	Record string
	// Console is where a program under an editor reads and writes.
	Console string

	Routines    []string
	Globals     []string
	SaveGlobals string
	Input       string
	Dialect     string // "" to go by each file's extension
	Charset     string
	Seed        *int64 // nil for other numbers on each run
	Clock       string

	Sandbox  bool
	MaxSteps int64 // 0 for no limit
	MaxDepth int

	Stepping    string
	StopOnEntry bool
	StopOnExit  bool
	TraceLimit  string // for ParseSize

	// Ignored lists the launch arguments that neither mrewind nor, as far as it
	// knows, the editor has a use for.
	Ignored []string
}

// Launch says what to run. The caller adds the streams.
func (s *Settings) Launch() tracer.Launch {
	l := tracer.Launch{
		Program: s.Program, Entry: s.Entry, Line: s.Execute, Args: s.Args, Dir: s.Cwd,
		Routines: s.Routines, Globals: s.Globals, SaveGlobals: s.SaveGlobals, Input: s.Input,
		Dialect: s.Dialect, Seed: s.Seed, Clock: s.Clock,
		Sandbox: s.Sandbox, MaxSteps: s.MaxSteps, MaxDepth: s.MaxDepth,
	}
	if s.Charset == "utf-8" {
		l.Charset = s.Charset
	}
	if isEntry(l.Program) && l.Entry == "" {
		l.Program, l.Entry = "", l.Program
	}
	return l
}

// Options say how a session behaves. The caller adds Output and OnRead.
func (s *Settings) Options() tracer.Options {
	o := tracer.Options{Record: s.Record, StopOnEntry: s.StopOnEntry}
	o.TraceLimit, _ = ParseSize(s.TraceLimit) // it has been checked
	if s.Stepping == "line" {
		o.Stepping = tracer.ByLine
	}
	return o
}

// Type is the type of a setting's value.
type Type uint8

// The types of setting.
const (
	Text   Type = iota
	Texts       // a list
	Path        // relative to the place that gives it
	Paths       // a list; in the environment, separated as $PATH is
	Target      // a Path, unless it is an entry reference
	Integer
	Boolean
)

// Use is a set of the places where a setting may be given.
type Use uint8

// The places for a setting.
const (
	Flag     Use = 1 << iota // the command line
	Launch                   // a DAP launch request
	Variable                 // the environment
	File                     // mrewind.yaml

	anywhere = Flag | Launch | Variable | File
)

// Setting describes one setting.
type Setting struct {
	Name        string // as a flag, and in mrewind.yaml
	Short       string // the flag's letter, if it has one
	Type        Type
	Operand     string   // what help calls the value, such as "FILE"
	Choices     []string // all that a Text may be; nil for anything
	Default     any      // nil if there is none
	Use         Use
	Description string
}

var table = []Setting{
	{Name: "program", Type: Target, Use: Launch,
		Description: "The routine file to run, or an entry reference."},
	{Name: "entry", Type: Text, Operand: "LABEL^ROUTINE", Use: Flag | Launch,
		Description: "Where to start, if not at the top of the program."},
	{Name: "execute", Short: "x", Type: Text, Operand: "CODE", Use: Flag | Launch,
		Description: "One line of M to run in place of a program."},
	{Name: "trace", Type: Path, Use: Launch,
		Description: "The .mtrace file to open, for a post-mortem session."},
	{Name: "args", Type: Texts, Use: Launch,
		Description: "The program's arguments, which it reads from $ZCMDLINE."},
	{Name: "cwd", Type: Path, Use: Launch,
		Description: "The folder that holds mrewind.yaml, and that relative paths start from."},
	{Name: "config", Type: Path, Operand: "FILE", Use: Flag | Launch | Variable,
		Description: "The settings file to read in place of mrewind.yaml."},
	{Name: "record", Type: Path, Operand: "FILE", Use: Flag | Launch,
		Description: "Where to keep the trace of a live session."},
	{Name: "console", Type: Text, Choices: []string{"internalConsole", "integratedTerminal", "externalTerminal"}, Default: "internalConsole", Use: Launch,
		Description: "Where the program reads and writes: the Debug Console, or a terminal."},

	{Name: "routines", Type: Paths, Operand: "PATH", Use: anywhere,
		Description: "Folders of routines, or %RO exports, searched in order."},
	{Name: "globals", Type: Paths, Operand: "PATH", Use: anywhere,
		Description: "ZWR or GO extracts, or folders of them, to load first."},
	{Name: "save-globals", Type: Path, Operand: "FILE", Use: anywhere,
		Description: "Where to write all globals, as ZWR, when the program ends."},
	{Name: "input", Type: Path, Operand: "FILE", Use: anywhere,
		Description: "The file that READ takes its input from."},
	{Name: "dialect", Type: Text, Choices: []string{"m", "objectscript"}, Use: anywhere,
		Description: "The routines' language, if not the one their extension names."},
	{Name: "charset", Type: Text, Choices: []string{"bytes", "utf-8"}, Default: "bytes", Use: anywhere,
		Description: "What strings are made of."},
	{Name: "seed", Type: Integer, Operand: "N", Use: anywhere,
		Description: "Makes $RANDOM give the same numbers on each run."},
	{Name: "clock", Type: Text, Choices: []string{"real", "virtual"}, Default: "real", Use: anywhere,
		Description: "On the virtual clock, HANG and timeouts take no time."},

	{Name: "sandbox", Type: Boolean, Default: false, Use: anywhere,
		Description: "Deny the program files, commands and the environment."},
	{Name: "max-steps", Type: Integer, Operand: "N", Use: anywhere,
		Description: "End the run at this step, with an error that it cannot trap."},
	{Name: "max-depth", Type: Integer, Operand: "N", Default: engine.DefaultMaxDepth, Use: anywhere,
		Description: "The most frames that the stack may hold."},

	{Name: "stepping", Type: Text, Choices: []string{"command", "line"}, Default: "command", Use: anywhere,
		Description: "How far one move of the debugger goes."},
	{Name: "stop-on-entry", Type: Boolean, Default: false, Use: anywhere,
		Description: "Start at step 0, also in a trace."},
	{Name: "stop-on-exit", Type: Boolean, Default: true, Use: Launch | Variable | File,
		Description: "Stop at the end of the program, so that one can go back from there."},
	{Name: "trace-limit", Type: Text, Operand: sizeOperand, Default: "4G", Use: anywhere,
		Description: "The size of trace at which a live session pauses, and runs no further."},
}

// Table returns every setting.
func Table() []Setting { return slices.Clone(table) }

// LaunchName spells the setting as a launch request does: saveGlobals.
func (s Setting) LaunchName() string {
	words := strings.Split(s.Name, "-")
	for i, word := range words[1:] {
		words[i+1] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}

// VariableName spells the setting as the environment does: MREWIND_SAVE_GLOBALS.
func (s Setting) VariableName() string {
	return variablePrefix + strings.ToUpper(strings.ReplaceAll(s.Name, "-", "_"))
}
