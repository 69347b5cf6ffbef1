//go:build linux

package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/pprof"
	"strings"

	"mrewind/tracer"
)

// profile runs and records the workloads in this process, under the profiler.
func (b *bench) profile(path string) error {
	names, err := b.programs()
	if err != nil {
		return err
	}
	launches := []tracer.Launch{{Entry: "medium^history", Routines: []string{b.workloads}}}
	for _, name := range names {
		launches = append(launches, tracer.Launch{Entry: "^" + name, Routines: []string{b.workloads}})
	}
	if b.fileman != "" {
		launches = append(launches, tracer.Launch{Entry: "^DINIT", Routines: []string{b.fileman}})
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if err = pprof.StartCPUProfile(file); err == nil {
		err = b.exercise(launches)
		pprof.StopCPUProfile()
	}
	return errors.Join(err, file.Close())
}

func (b *bench) exercise(launches []tracer.Launch) error {
	record := func(l tracer.Launch) (tracer.Result, error) { return tracer.Record(b.ctx, l, b.path("profile.mtrace")) }
	run := func(l tracer.Launch) (tracer.Result, error) { return tracer.Run(b.ctx, l) }
	for range b.rounds {
		for _, l := range launches {
			for _, start := range []func(tracer.Launch) (tracer.Result, error){run, record} {
				l.Stdin, l.Output = strings.NewReader(dinitAnswers), io.Discard
				result, err := start(l)
				if err != nil {
					return err
				}
				if result.ExitCode != 0 || result.Interrupted {
					return fmt.Errorf("%s did not end well", l.Entry)
				}
			}
		}
	}
	return nil
}
