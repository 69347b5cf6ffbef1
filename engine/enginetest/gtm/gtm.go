// Package gtm runs M code on GT.M, which the engine is compared with for its
// answers and its speed.
//
// GT.M is set up to be the reference for the m dialect: bytes for characters,
// the standard's order of evaluation, exclusive KILL and collation of "", and
// the largest keys and records.
//
// None of the caller's own GT.M settings are passed on, so a run cannot reach a
// database or routines other than those given here.
package gtm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// ErrNotInstalled says that there is no GT.M to run.
var ErrNotInstalled = errors.New("GT.M is not installed")

// Trap is the $ETRAP that a program starts with. It reports an error that
// nothing else has handled.
const Trap = `if $stack=0 use $principal write !,"error ",$ecode,! zhalt 1`

const (
	debianFolders = "/usr/lib/*/fis-gtm/V*"
	// The script for GDE, which lays out a database.
	layout = `change -segment DEFAULT -access_method=MM -block=4096 -allocation=20000 -extension=20000 -file=$gtm_tmp/db.dat
change -region DEFAULT -key=1019 -record=1048576 -stdnullcoll
`
)

// System is GT.M with a database and a routine path of its own.
type System struct {
	environment []string
	mumps       string
}

// New sets GT.M up with an empty database, to run the routines in some folders.
// It keeps its files in work, an empty folder that the caller removes. It takes
// the GT.M in $gtm_dist, or else the last that Debian's package installed.
func New(ctx context.Context, work string, routines ...string) (*System, error) {
	dist, err := find()
	if err != nil {
		return nil, err
	}
	// The routine path has no way to quote, so the folders go by short links.
	var links []string
	for i, folder := range routines {
		link := filepath.Join(work, fmt.Sprint("routines", i))
		if folder, err = filepath.Abs(folder); err != nil {
			return nil, err
		}
		if err := os.Symlink(folder, link); err != nil {
			return nil, err
		}
		links = append(links, link)
	}
	utilities := filepath.Join(dist, "libgtmutil.so")
	if _, err := os.Stat(utilities); err != nil {
		utilities = dist
	}
	s := &System{mumps: filepath.Join(dist, "mumps")}
	s.environment = append(slices.DeleteFunc(os.Environ(), isSetting),
		"gtm_dist="+dist, "gtm_tmp="+work, "gtm_log="+work, "gtmgbldir="+filepath.Join(work, "db.gld"),
		fmt.Sprintf("gtmroutines=%s(%s) %s", work, strings.Join(links, " "), utilities),
		"gtm_chset=M", "gtm_side_effects=1", "gtm_stdxkill=1", "gtm_lct_stdnull=1", "gtmcompile=-nowarning", "gtm_etrap="+Trap)

	describe := s.Command(ctx, "GDE")
	describe.Dir, describe.Stdin = work, strings.NewReader(layout) // if it fails, it leaves a dump
	if err := run(describe); err != nil {
		return nil, err
	}
	if err := run(s.command(ctx, filepath.Join(dist, "mupip"), "create")); err != nil {
		return nil, err
	}
	return s, nil
}

// Command returns a command, not yet started, that runs an entry reference such
// as ^ROUTINE. The arguments become $ZCMDLINE. Globals and compiled routines
// stay from one run to the next.
func (s *System) Command(ctx context.Context, entry string, arguments ...string) *exec.Cmd {
	return s.command(ctx, s.mumps, append([]string{"-run", entry}, arguments...)...)
}

// Direct returns a shell command that gives direct mode, as mrewind's database
// setting takes one.
func (s *System) Direct() string {
	words := []string{"exec", "env"}
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); isSetting(name) {
			words = append(words, "-u", name)
		}
	}
	for _, word := range slices.Concat(slices.DeleteFunc(slices.Clone(s.environment), func(v string) bool { return !isSetting(v) }), []string{s.mumps}) {
		words = append(words, "'"+strings.ReplaceAll(word, "'", `'\''`)+"'")
	}
	return strings.Join(words, " ") + " -direct"
}

// KillGlobals empties the database.
func (s *System) KillGlobals(ctx context.Context) error {
	return run(s.Command(ctx, "%XCMD", `set g="^%" for  kill @g set g=$order(@g) quit:g=""`))
}

func (s *System) command(ctx context.Context, program string, arguments ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, arguments...)
	cmd.Env = slices.Clone(s.environment)
	return cmd
}

func run(cmd *exec.Cmd) error {
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd, err, output)
	}
	return nil
}

func isSetting(variable string) bool {
	return strings.HasPrefix(strings.ToLower(variable), "gtm") || strings.HasPrefix(variable, "ydb_")
}

func find() (string, error) {
	if dist := os.Getenv("gtm_dist"); dist != "" {
		if _, err := os.Stat(filepath.Join(dist, "mumps")); err != nil {
			return "", fmt.Errorf("%w in $gtm_dist, which is %s", ErrNotInstalled, dist)
		}
		return dist, nil
	}
	programs, _ := filepath.Glob(filepath.Join(debianFolders, "mumps")) // the pattern is well formed
	if len(programs) == 0 {
		return "", fmt.Errorf("%w: install the package fis-gtm, or set $gtm_dist", ErrNotInstalled)
	}
	return filepath.Dir(slices.Max(programs)), nil
}
