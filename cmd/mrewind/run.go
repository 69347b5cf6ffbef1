package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"mrewind/configs"
	"mrewind/tracer"
)

func runCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "run [flags] PROGRAM [-- ARGUMENT...]",
		Short: "Run a program",
		Long:  "Run a program. Standard output is exactly the program's.\n\n" + programHelp,
		Example: `  mrewind run tax.m
  mrewind run --routines src --globals patients.zwr 'report^tax' -- 2026
  mrewind run -x 'write 1/3,!'`,
		RunE: func(command *cobra.Command, args []string) error {
			_, err := runProgram(command, args, tracer.Run)
			return err
		},
	}
	addMachineFlags(command, "execute", "entry")
	return command
}

func recordCommand() *cobra.Command {
	var trace, last string
	var keep tracer.Keep
	command := &cobra.Command{
		Use:   "record [flags] PROGRAM -o TRACE [-- ARGUMENT...]",
		Short: "Run a program, and write its trace",
		Long: `Run a program, and write its trace. The trace has the source, the input and every
value, and opens on another machine with nothing else. Ctrl-C ends the run and
closes the trace properly.

` + programHelp,
		Example: `  mrewind record tax.m -o tax.mtrace
  mrewind record --input answers.txt --clock virtual '^DINIT' -o init.mtrace
  mrewind record --keep-last 200M --on-error '^NIGHTLY' -o nightly.mtrace`,
		RunE: func(command *cobra.Command, args []string) error {
			if trace == "" {
				return usagef("say where the trace goes, as in -o run.mtrace")
			}
			if command.Flags().Changed("keep-last") {
				var err error
				if keep.Last, err = configs.ParseSize(last); err != nil {
					return usagef("--keep-last: %w", err)
				}
			}
			result, err := runProgram(command, args, func(ctx context.Context, l tracer.Launch) (tracer.Result, error) {
				return tracer.Record(ctx, l, trace, keep)
			})
			if result.Failure != nil {
				fmt.Fprintln(os.Stderr, "To step back from the error: mrewind debug", trace)
			}
			return err
		},
	}
	command.Flags().StringVarP(&trace, "output", "o", "", "The `TRACE` file to write")
	command.Flags().StringVar(&last, "keep-last", "", "Keep only the last steps, in this `SIZE` of disk, such as 200M")
	command.Flags().BoolVar(&keep.OnError, "on-error", false, "Keep the trace only if the run fails")
	addMachineFlags(command, "execute", "entry")
	return command
}

func runProgram(command *cobra.Command, args []string, run func(context.Context, tracer.Launch) (tracer.Result, error)) (tracer.Result, error) {
	settings, err := readProgram(command, args)
	if err != nil {
		return tracer.Result{}, err
	}
	if settings.Trace != "" {
		return tracer.Result{}, usagef("%s is a trace, not a program; debug opens it, and verify runs it again", settings.Trace)
	}
	ctx, stop := untilStopped(command.Context())
	defer stop(nil)
	out := newOutput(stop)
	launch, meter := newLaunch(settings, out)
	launch.Stdin = os.Stdin

	result, err := run(ctx, launch)
	meter.clear()
	if result.Failure != nil {
		out.makeRoom()
		fmt.Fprint(os.Stderr, result.Failure.Report())
	}
	if err = ending(ctx, err); err == nil && result.ExitCode != 0 {
		err = status(result.ExitCode)
	}
	return result, err
}
