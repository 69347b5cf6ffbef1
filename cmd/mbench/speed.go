//go:build linux

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"mrewind/engine/enginetest/gtm"
)

// comparison is one program on GT.M, under run and under record.
type comparison struct {
	gtm, run, record cost
	trace            size
}

func (c comparison) print(name string) {
	fmt.Printf("| %s | %s | %s | %s | %.2f | %.2f | %.2f |\n", name, c.gtm, c.run, c.record,
		ratio(c.run.wall, c.gtm.wall), ratio(c.record.wall, c.gtm.wall), c.trace.perStep())
}

func comparisonHeading() {
	heading("Workload", "GT.M, ms (CPU)", "`run`, ms (CPU)", "`record`, ms (CPU)", "`run` / GT.M", "`record` / GT.M", "Bytes a step")
}

// compare runs the three in turn. GT.M's figure leaves out its launch, and its
// compiler, which runs in a first round that does not count. Ours include both.
func (b *bench) compare(folder, entry, input string, want []byte) (c comparison, err error) {
	work, err := os.MkdirTemp(b.work, "gtm")
	if err != nil {
		return c, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()
	if err := os.WriteFile(filepath.Join(work, "nothing.m"), []byte(" quit\n"), 0o600); err != nil {
		return c, err
	}
	system, err := gtm.New(b.ctx, work, folder, work)
	if err != nil {
		return c, err
	}
	trace := b.path("speed.mtrace")
	fed := func(cmd *exec.Cmd) *exec.Cmd {
		cmd.Stdin, cmd.Dir = strings.NewReader(input), work
		return cmd
	}
	if folder, err = filepath.Abs(folder); err != nil {
		return c, err
	}
	var launch, theirs, run, record costs
	for range b.rounds + 1 {
		if err := errors.Join(
			system.KillGlobals(b.ctx),
			launch.add(system.Command(b.ctx, "^nothing"), nil),
			theirs.add(fed(system.Command(b.ctx, entry)), want),
			run.add(fed(b.command("run", entry, "--routines", folder)), want),
			record.add(fed(b.record(trace, entry, "--routines", folder)), want),
		); err != nil {
			return c, err
		}
	}
	c = comparison{gtm: theirs[1:].typical().less(launch[1:].typical()), run: run[1:].typical(), record: record[1:].typical()}
	c.trace, err = b.sizeOf(trace)
	return c, err
}

// programs lists the workloads by name. The one for long histories is no race.
func programs(folder string) ([]string, error) {
	files, _ := filepath.Glob(filepath.Join(folder, "*.out")) // the pattern is well formed
	var names []string
	for _, file := range files {
		if name := strings.TrimSuffix(filepath.Base(file), ".out"); name != "history" {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("there are no workloads in %s; run this from the top of the project", folder)
	}
	return names, nil
}

func (b *bench) speed(folder string) error {
	names, err := programs(folder)
	if err != nil {
		return err
	}
	comparisonHeading()
	var runs, records, sizes []float64
	for _, name := range names {
		want, err := os.ReadFile(filepath.Join(folder, name+".out"))
		if err != nil {
			return err
		}
		c, err := b.compare(folder, "^"+name, "", want)
		if err != nil {
			return err
		}
		c.print(name)
		runs, records = append(runs, ratio(c.run.wall, c.gtm.wall)), append(records, ratio(c.record.wall, c.gtm.wall))
		sizes = append(sizes, c.trace.perStep())
	}
	fmt.Printf("| **Geometric mean** | | | | **%.2f** | **%.2f** | **%.2f** |\n", geometricMean(runs), geometricMean(records), geometricMean(sizes))
	fmt.Printf("| Worst | | | | %.2f | %.2f | %.2f |\n", slices.Max(runs), slices.Max(records), slices.Max(sizes))
	return nil
}

// dinitAnswers sets FileMan up for a site called DEMO.
const dinitAnswers = "Y\nDEMO\n999\nGT.M(UNIX)\n"

func (b *bench) dinit() error {
	if b.fileman == "" {
		return errors.New("give the folder of FileMan's routines with -fileman")
	}
	c, err := b.compare(b.fileman, "^DINIT", dinitAnswers, nil)
	if err == nil {
		comparisonHeading()
		c.print("FileMan's `^DINIT`")
	}
	return err
}
