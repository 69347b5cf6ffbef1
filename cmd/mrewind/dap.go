package main

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"mrewind/dap"
)

func dapCommand() *cobra.Command {
	var address string
	command := &cobra.Command{
		Use:   "dap",
		Short: "Serve the Debug Adapter Protocol, for an editor",
		Long: `Serve the Debug Adapter Protocol on standard input and output, or on a loopback
address. The editor's launch request says what to debug.`,
		Example: `  mrewind dap
  mrewind dap --listen 127.0.0.1:4711`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usagef("dap takes no program; the editor's launch request names one")
			}
			ctx, stop := untilStopped(command.Context())
			defer stop(nil)
			if address == "" {
				err := ending(ctx, dap.Serve(ctx, os.Stdin, newOutput(stop)))
				// Neovim ends an adapter with SIGINT, and warns of any status but 0.
				if signal.Ignore(os.Interrupt); errors.Is(err, signalStatus(syscall.SIGINT)) {
					return nil
				}
				return err
			}
			return ending(ctx, dap.Listen(ctx, address, func(at net.Addr) { fmt.Println("Listening on", at) }))
		},
	}
	command.Flags().StringVar(&address, "listen", "", "Listen on this loopback `ADDRESS`; port 0 picks a free one")
	return command
}
