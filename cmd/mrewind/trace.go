package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mrewind/tracer"
	"mrewind/tracer/console"
)

func oneTrace(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return usagef("give one trace, such as run.mtrace")
	}
	return nil
}

func infoCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "info TRACE",
		Short: "Describe a trace",
		Long:  "Describe a trace: its format, steps, outcome, routines and size, and whether it\nis complete.",
		Example: `  mrewind info tax.mtrace
  mrewind info --json tax.mtrace | jq .steps`,
		Args: oneTrace,
		RunE: func(_ *cobra.Command, args []string) error {
			info, err := tracer.Describe(args[0])
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(info)
			}
			return showInfo(info)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "Print one JSON object")
	return command
}

func printJSON(v any) error {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

func showInfo(info tracer.Info) error {
	exitCode := ""
	if info.ExitCode != nil {
		exitCode = fmt.Sprint(*info.ExitCode)
	}
	out := bufio.NewWriter(os.Stdout)
	for _, row := range []struct {
		name  string
		value any
	}{
		{"program", info.Program},
		{"database", info.Database},
		{"format", info.Format},
		{"version", info.Version},
		{"steps", info.Steps},
		{"complete", info.Complete},
		{"outcome", info.Outcome},
		{"exit code", exitCode},
		{"error", info.Error},
		{"routines", strings.Join(info.Routines, " ")},
		{"size", fmt.Sprintf("%d bytes", info.Size)},
		{"warning", info.Warning},
	} {
		if text := fmt.Sprint(row.value); text != "" {
			fmt.Fprintf(out, "%-11s%s\n", row.name+":", console.Printable(text))
		}
	}
	return out.Flush()
}

func eventsCommand() *cobra.Command {
	var filter tracer.Filter
	var last int64
	command := &cobra.Command{
		Use:   "events TRACE",
		Short: "Print a trace's events as JSON Lines",
		Long: `Print a trace's events as JSON Lines. Each has step, kind, at, line and depth, and
the fields of its kind. An event must pass every filter that is given.`,
		Example: `  mrewind events tax.mtrace --kind push,pop
  mrewind events tax.mtrace --name total --name '^rate("NY")'
  mrewind events tax.mtrace --routine tax --from 100 --to 200`,
		Args: oneTrace,
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("to") {
				filter.To = &last
			}
			if filter.From < 0 || filter.To != nil && last < filter.From {
				return usagef("steps count from 0, and --to cannot come before --from")
			}
			for _, kind := range filter.Kinds {
				if !slices.Contains(tracer.EventKinds(), kind) {
					return usagef("--kind: there is no kind %q; the kinds are %s", kind, strings.Join(tracer.EventKinds(), ", "))
				}
			}
			info, err := tracer.Describe(args[0])
			if err != nil {
				return err
			}
			warn(info.Warning)
			for _, name := range filter.Routines {
				if !slices.Contains(info.Routines, strings.TrimPrefix(name, "^")) {
					warn(fmt.Sprintf("--routine: the trace has no routine %s; info lists those that it has", name))
				}
			}
			out := bufio.NewWriterSize(os.Stdout, 64<<10)
			for event, err := range tracer.Events(command.Context(), args[0], filter) {
				if err != nil {
					return errors.Join(err, out.Flush())
				}
				if _, err := out.Write(append(event.AppendJSON(out.AvailableBuffer()), '\n')); err != nil {
					return err
				}
			}
			return out.Flush()
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&filter.Kinds, "kind", nil, "Only events of these `KINDS`, separated by commas")
	flags.StringArrayVar(&filter.Names, "name", nil, "Only events on this `VARIABLE` or node, or below it (repeatable)")
	flags.StringSliceVar(&filter.Routines, "routine", nil, "Only events in these `ROUTINES`, separated by commas")
	flags.Int64Var(&filter.From, "from", 0, "The first `STEP`")
	flags.Int64Var(&last, "to", 0, "The last `STEP`")
	return command
}

func verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "verify TRACE",
		Short: "Run a trace's program again, and compare",
		Long: `Run a trace's program again, from its recorded source, globals and input, and
report the first step that differs. It touches no file, device or process. The
exit status is 1 if a step differs.`,
		Example: "  mrewind verify tax.mtrace",
		Args:    oneTrace,
		RunE: func(command *cobra.Command, args []string) error {
			verdict, err := tracer.Verify(command.Context(), args[0])
			if err != nil {
				return err
			}
			warn(verdict.Warning)
			d := verdict.Difference
			if d == nil {
				fmt.Printf("All %d steps are the same.\n", verdict.Steps)
				return nil
			}
			fmt.Printf("Step %d differs, at %s.\n  recorded: %s\n  run again: %s\n",
				d.Step, console.Printable(d.At), console.Printable(d.Recorded), console.Printable(d.Rerun))
			return statusFinding
		},
	}
}
