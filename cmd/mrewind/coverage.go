package main

import (
	"bytes"
	"os"

	"github.com/spf13/cobra"

	"mrewind/tracer"
)

func coverageCommand() *cobra.Command {
	var path string
	command := &cobra.Command{
		Use:   "coverage TRACE...",
		Short: "Count how often each line and label ran, as LCOV",
		Long: `Count how often each line and label ran, in all the traces together, and print
that as an LCOV tracefile, which genhtml and many editors read.`,
		Example: `  mrewind coverage tax.mtrace
  mrewind coverage tests/*.mtrace -o lcov.info && genhtml lcov.info -o coverage`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usagef("give one or more traces, such as run.mtrace")
			}
			if isTrace(path) {
				return usagef("--output: %s is the name of a trace; give one such as lcov.info", path)
			}
			// An older report stays if a trace cannot be read.
			var lcov bytes.Buffer
			warnings, err := tracer.Coverage(command.Context(), args, &lcov)
			if err != nil {
				return err
			}
			if warn(warnings...); path != "" {
				return os.WriteFile(path, lcov.Bytes(), 0o666)
			}
			_, err = lcov.WriteTo(os.Stdout)
			return err
		},
	}
	command.Flags().StringVarP(&path, "output", "o", "", "The `FILE` to write, in place of standard output")
	return command
}
