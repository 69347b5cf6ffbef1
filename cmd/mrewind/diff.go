package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"mrewind/tracer"
	"mrewind/tracer/console"
)

func diffCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "diff TRACE TRACE",
		Short: "Show where two runs part",
		Long: `Show the first step at which two runs part, with the place, the stack and the
variables that differ. The runs may be from two machines, or of two versions of
a routine. The exit status is 1 if they part.`,
		Example: `  mrewind diff good.mtrace bad.mtrace
  mrewind diff --json good.mtrace bad.mtrace | jq .parting.step`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) != 2 {
				return usagef("give two traces, such as good.mtrace bad.mtrace")
			}
			result, err := tracer.Diff(command.Context(), args[0], args[1])
			if err != nil {
				return err
			}
			warn(result.Warnings...)
			if asJSON {
				err = printJSON(result)
			} else {
				err = showComparison(result, args[0], args[1])
			}
			if err == nil && result.Parting != nil {
				return statusFinding
			}
			return err
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "Print one JSON object")
	return command
}

// longestLine bounds a line of a comparison, which may quote any value.
const longestLine = 400

func showComparison(result tracer.Comparison, a, b string) error {
	out := bufio.NewWriter(os.Stdout)
	line := func(format string, args ...any) {
		text := console.Printable(fmt.Sprintf(format, args...))
		if len(text) > longestLine {
			text = strings.ToValidUTF8(text[:longestLine], "") + "..."
		}
		fmt.Fprintln(out, text)
	}
	heading := "Likely cause:"
	if p := result.Parting; p == nil {
		line("All %d steps are the same.", result.Steps)
		heading = "These made no difference:"
	} else {
		line("The runs part at step %d.", p.Step)
		showSide(line, "A: "+a, p.A)
		showSide(line, "B: "+b, p.B)
		if len(p.Variables) > 0 {
			line("Variables that then differ:")
		}
		for _, v := range p.Variables {
			line("  %s is %.150s in A, and %.150s in B", v.Name, cmp.Or(v.A, "undefined"), cmp.Or(v.B, "undefined"))
		}
		if p.More {
			line("  and more")
		}
	}
	for i, cause := range result.Causes {
		if i == 0 {
			line("%s", heading)
		}
		line("  %s", cause)
	}
	return out.Flush()
}

func showSide(line func(string, ...any), heading string, side tracer.Side) {
	if side.Job != 0 {
		heading += fmt.Sprint(", job ", side.Job)
	}
	line("%s", heading)
	line("  command: %s", cmp.Or(side.Command, "(an implicit QUIT)"))
	line("  event:   %s", side.Event)
	for _, frame := range side.Stack {
		line("  at %s", frame)
	}
	if rest := side.Frames - len(side.Stack); rest > 0 {
		line("  and %d more frames", rest)
	}
}
