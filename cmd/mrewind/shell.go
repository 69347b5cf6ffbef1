package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"mrewind/cmd/mrewind/internal/prompt"
	"mrewind/tracer"
)

func shellCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "shell [flags] [-- ARGUMENT...]",
		Short: "Run lines of M as you type them",
		Long: `Run lines of M as you type them: M's direct mode. Variables stay from one line to
the next. The shell goes on after an error, and ends at HALT or the end of its
input. Ctrl-C abandons a line. Lines can also come from standard input, and READ
then takes the next one.`,
		Example: `  mrewind shell --routines src --globals patients.zwr
  echo 'write $$total^tax(100),!' | mrewind shell --routines src`,
		RunE: func(command *cobra.Command, args []string) error {
			settings, operands, err := readSettings(command, args)
			if err != nil {
				return err
			}
			if len(operands) > 0 {
				return usagef("the shell takes no program; give its folder with --routines, and type DO ^ROUTINE")
			}
			ctx, stop := untilSignal(command.Context(), endings...)
			defer stop(nil)
			in, out := prompt.Open("shell"), newOutput(stop)
			launch, meter := newLaunch(settings, out)
			launch.Stdin = os.Stdin

			shell, err := tracer.NewShell(ctx, launch)
			meter.clear()
			code := 0
			if err == nil {
				code, err = directMode(ctx, shell, in, out)
				err = errors.Join(err, shell.Close())
			}
			if err = ending(ctx, errors.Join(err, in.Close())); err == nil && code != 0 {
				err = status(code)
			}
			return err
		},
	}
	addMachineFlags(command)
	return command
}

// directMode returns the exit code of the HALT or ZHALT that ended it.
func directMode(ctx context.Context, shell *tracer.Shell, in *prompt.Reader, out *output) (int, error) {
	for {
		line, err := nextCommand(ctx, in, shell.Prompt())
		switch {
		case errors.Is(err, io.EOF):
			return 0, nil
		case err != nil:
			return 0, err
		case strings.TrimSpace(line) == "":
			continue
		}

		lineCtx, stop := untilSignal(ctx, os.Interrupt)
		result, err := shell.Execute(lineCtx, line)
		stop(nil)
		out.noteInterrupt(lineCtx)
		if in.Terminal() {
			out.endLine()
		}
		switch {
		case err != nil:
			out.makeRoom()
			complain(err)
		case result.Failure != nil:
			out.makeRoom()
			fmt.Fprint(os.Stderr, result.Failure.Report())
			if strings.EqualFold(strings.TrimSpace(line), "exit") {
				fmt.Fprintln(os.Stderr, "To leave the shell, type HALT or Ctrl-D.")
			}
		case result.Halted:
			return result.ExitCode, nil
		case result.Interrupted && !in.Terminal():
			return 0, context.Cause(lineCtx)
		}
	}
}
