package dap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/terminal"
)

// TerminalCommand is the argument with which the server has an editor run this
// executable in a terminal. An address follows it, which is for LendTerminal.
const TerminalCommand = "lend-terminal"

// LendTerminal gives the standard input and output to the program of the session
// that waits at an address. It returns when that session or ctx ends.
func LendTerminal(ctx context.Context, address string) error { return terminal.Lend(ctx, address) }

// terminalWait leaves time for a slow shell to start.
const terminalWait = time.Minute

// terminalKind returns the kind of terminal that a value of "console" asks for, or "".
func terminalKind(console string) string {
	if kind, ok := strings.CutSuffix(console, "Terminal"); ok {
		return kind
	}
	return ""
}

// borrowTerminal asks the client for a terminal, unless a restart has kept one.
func (s *server) borrowTerminal(r *request, kind, folder string) error {
	if s.terminal != nil {
		return nil
	}
	if !s.client.SupportsRunInTerminalRequest {
		return errors.New(`this editor cannot run a program in a terminal; leave "console" out of the launch`)
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	var borrowed *terminal.Terminal
	err = s.await(r, new(task), func(ctx context.Context) (err error) {
		ctx, fail := context.WithCancelCause(ctx)
		defer fail(nil)
		defer time.AfterFunc(terminalWait, func() { fail(errors.New("nothing started in it within a minute")) }).Stop()
		borrowed, err = terminal.Borrow(ctx, func(address string) {
			arguments := protocol.RunInTerminalRequestArguments{Kind: kind, Title: "mrewind", Cwd: folder, Args: []string{self, TerminalCommand, address}}
			go s.watchForRefusal(ctx, s.out.Request("runInTerminal", arguments), fail)
		})
		return err
	})
	if err != nil {
		return fmt.Errorf("console: the editor gave no terminal: %w", err)
	}
	s.terminal = borrowed
	return nil
}

// watchForRefusal calls fail if the client refuses a request before ctx ends.
func (s *server) watchForRefusal(ctx context.Context, seq int, fail func(error)) {
	for {
		select {
		case reply := <-s.replies:
			if reply.RequestSeq == seq && !reply.Success {
				fail(errors.New(cmp.Or(reply.Message, "it refused")))
			}
		case <-ctx.Done():
			return
		}
	}
}

func (s *server) returnTerminal() {
	if s.terminal != nil {
		s.terminal.Close()
		s.terminal = nil
	}
}

// interrupts delivers Ctrl-C in the terminal, less any from before the call.
func (s *server) interrupts() <-chan struct{} {
	if s.terminal == nil {
		return nil
	}
	select {
	case <-s.terminal.Interrupts:
	default:
	}
	return s.terminal.Interrupts
}
