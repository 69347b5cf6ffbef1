// Package terminal lends an editor's terminal to a program that runs in the
// server.
//
// The editor starts a second process in its terminal, which calls Lend. That
// hands over the terminal itself, and not a copy of what is typed, so the program
// finds its size and modes as it would outside the debugger.
//
// The two meet at a Unix socket, in a folder that only the user can enter and
// that is gone once they have met. The connection then lasts as long as the
// loan: the lender sends a byte for each Ctrl-C, and ends when the server hangs up.
package terminal

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"path/filepath"

	"golang.org/x/term"
)

// Terminal is a borrowed terminal.
type Terminal struct {
	Keyboard, Screen *os.File
	// Interrupts has a token once Ctrl-C has been pressed.
	Interrupts <-chan struct{}

	lender *net.UnixConn
}

// Borrow waits until a terminal is lent, or ctx ends. It calls ask with the
// address that the lender needs.
func Borrow(ctx context.Context, ask func(address string)) (*Terminal, error) {
	folder, err := os.MkdirTemp("", "mrewind") // for its owner alone
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	address := &net.UnixAddr{Net: "unix", Name: filepath.Join(folder, "tty")}
	listener, err := net.ListenUnix(address.Net, address)
	if err != nil {
		return nil, fmt.Errorf("%w; if that path is too long for a socket, choose a shorter temporary folder", err)
	}
	defer func() { _ = listener.Close() }()
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()

	ask(address.Name)
	lender, err := listener.AcceptUnix()
	if err != nil {
		return nil, orCause(ctx, err)
	}
	defer context.AfterFunc(ctx, func() { _ = lender.Close() })()
	interrupts := make(chan struct{}, 1)
	t := &Terminal{Interrupts: interrupts, lender: lender}
	if t.Keyboard, t.Screen, err = receive(lender); err != nil {
		_ = lender.Close()
		return nil, orCause(ctx, err)
	}
	go watch(lender, interrupts)
	return t, nil
}

func orCause(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

func watch(lender net.Conn, interrupts chan<- struct{}) {
	for key := make([]byte, 1); ; {
		if _, err := lender.Read(key); err != nil {
			return
		}
		select {
		case interrupts <- struct{}{}:
		default:
		}
	}
}

// Write writes to the screen. A terminal that has been closed does not end the
// run, whose output is in the trace.
func (t *Terminal) Write(text []byte) (int, error) {
	_, _ = t.Screen.Write(text)
	return len(text), nil
}

// File returns the screen.
func (t *Terminal) File() *os.File { return t.Screen }

// Close gives the terminal back. There is nothing to do about a failure.
func (t *Terminal) Close() {
	_, _, _ = t.Keyboard.Close(), t.Screen.Close(), t.lender.Close()
	release()
}

var errNotLent = errors.New("what the editor started did not hand over a terminal")

// Lend lends the standard input and output to the server at an address, and
// returns when that has done with them or ctx ends.
func Lend(ctx context.Context, address string) error {
	server, err := net.DialUnix("unix", nil, &net.UnixAddr{Net: "unix", Name: address})
	if err != nil {
		return fmt.Errorf("no debug session is waiting for a terminal: %w", err)
	}
	defer func() { _ = server.Close() }()
	// A server that is killed leaves the terminal as the program had it.
	if modes, err := term.GetState(int(os.Stdin.Fd())); err == nil {
		defer func() { _ = term.Restore(int(os.Stdin.Fd()), modes) }()
	}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	if err := send(server); err != nil {
		return err
	}
	gone := make(chan struct{})
	go func() {
		defer close(gone)
		_, _ = server.Read(make([]byte, 1)) // the server sends nothing
	}()
	for {
		select {
		case <-interrupts:
			_, _ = server.Write([]byte{0}) // a failure shows as gone
		case <-gone:
			return nil
		case <-ctx.Done():
			return nil
		}
	}
}
