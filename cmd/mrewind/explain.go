package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"mrewind/configs"
	"mrewind/tracer"
)

func explainCommand() *cobra.Command {
	var telling tracer.Telling
	var last int64
	var page string
	command := &cobra.Command{
		Use:   "explain [flags] PROGRAM|TRACE [-- ARGUMENT...]",
		Short: "Tell a run in words, or as a page for a browser",
		Long: `Tell a run in words, indented by frame: what each IF did to $TEST, why a command
was skipped, what each QUIT ended and what came back. Repeats in loops and in
recursion are folded. With --html, write one page that steps through the run in
a browser, and needs nothing else. READ takes --input, or else a pipe or file on
standard input.

` + programHelp,
		Example: `  mrewind explain tax.m
  mrewind explain tax.mtrace --from 5000 --to 5200 --all
  mrewind explain --html lesson.html tax.m`,
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("to") {
				telling.To = &last
			}
			if telling.From < 0 || telling.To != nil && last < telling.From {
				return usagef("steps count from 0, and --to cannot come before --from")
			}
			if command.Flags().Changed("html") && !strings.HasPrefix(strings.ToLower(filepath.Ext(page)), ".htm") {
				return usagef("--html takes the page to write, such as lesson.html, and %q is not the name of one", page)
			}
			settings, err := readProgram(command, args)
			if err != nil {
				return err
			}
			warnOfIdleFlags(command, settings)
			ctx, stop := untilStopped(command.Context())
			defer stop(nil)
			return ending(ctx, explain(ctx, settings, telling, page, newOutput(stop)))
		},
	}
	flags := command.Flags()
	flags.StringVar(&page, "html", "", "Write a page to this `FILE`")
	flags.Int64Var(&telling.From, "from", 0, "The first `STEP`")
	flags.Int64Var(&last, "to", 0, "The last `STEP`")
	flags.BoolVar(&telling.All, "all", false, "Fold no loop or recursion")
	addMachineFlags(command, "execute", "entry")
	return command
}

func explain(ctx context.Context, settings *configs.Settings, telling tracer.Telling, page string, out *output) (err error) {
	session, err := openQuietly(ctx, settings, out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, session.Close()) }()
	warn(session.Warning())
	if page == "" {
		err = session.Narrate(ctx, out, telling)
	} else {
		var html []byte
		if html, err = session.Page(ctx, telling); err == nil {
			err = os.WriteFile(page, html, 0o666)
		}
	}
	if failure := session.Failure(); err == nil && failure != nil && session.Live() {
		fmt.Fprint(os.Stderr, failure.Report())
		return statusFinding
	}
	return err
}

// openQuietly opens a session whose program shows nothing. So it does not wait
// at a terminal either, where nobody would see its prompt.
func openQuietly(ctx context.Context, settings *configs.Settings, out *output) (*tracer.Session, error) {
	if isTrace(settings.Program) {
		return tracer.Open(settings.Program, tracer.Options{})
	}
	launch, meter := newLaunch(settings, out)
	defer meter.clear()
	if launch.Output = io.Discard; !isTerminal(os.Stdin) {
		launch.Stdin = os.Stdin
	}
	return tracer.Start(ctx, launch, tracer.Options{})
}
