package main

import (
	"github.com/spf13/cobra"

	"mrewind/dap"
)

// terminalCommand is what the debug adapter asks an editor to run in its terminal.
func terminalCommand() *cobra.Command {
	return &cobra.Command{
		Use:    dap.TerminalCommand + " ADDRESS",
		Short:  "Lend this terminal to a debug session",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, stop := untilSignal(command.Context(), endings...)
			defer stop(nil)
			return ending(ctx, dap.LendTerminal(ctx, args[0]))
		},
	}
}
