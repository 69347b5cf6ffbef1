package main

import (
	"bytes"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"mrewind/tracer"
	"mrewind/tracer/outfile"
)

func coverageCommand() *cobra.Command {
	report := outfile.File{Kind: outfile.Coverage}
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
			if report.Spare = args; report.Path != "" {
				if err := report.Check(); err != nil {
					return fmt.Errorf("--output: %w", err)
				}
			}
			// An older report stays if a trace cannot be read.
			var lcov bytes.Buffer
			warnings, err := tracer.Coverage(command.Context(), args, &lcov)
			if err != nil {
				return err
			}
			if warn(warnings...); report.Path != "" {
				return report.Write(lcov.Bytes())
			}
			_, err = lcov.WriteTo(os.Stdout)
			return err
		},
	}
	command.Flags().StringVarP(&report.Path, "output", "o", "", "The `FILE` to write, in place of standard output")
	command.Flags().BoolVar(&report.Force, "force", false, "Replace an output file that is not an LCOV report")
	return command
}
