package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"mrewind/cmd/mrewind/internal/prompt"
)

// endings are the signals that end any command. Ctrl-C joins them unless the
// command has a prompt to go back to.
var endings = []os.Signal{syscall.SIGTERM, syscall.SIGHUP}

// untilSignal returns a context that the first of some signals ends, with the
// shell's status for that signal as its cause. A second signal is not caught, so
// it ends a process that is slow to close. One that the process was started to
// ignore, as by nohup, stays ignored.
func untilSignal(parent context.Context, signals ...os.Signal) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	caught := make(chan os.Signal, 1)
	for _, s := range signals {
		if !signal.Ignored(s) {
			signal.Notify(caught, s)
		}
	}
	go func() {
		defer signal.Stop(caught)
		select {
		case s := <-caught:
			number, _ := s.(syscall.Signal)
			cancel(signalStatus(number))
		case <-ctx.Done():
		}
	}()
	return ctx, cancel
}

// untilStopped is untilSignal for a command that has no prompt.
func untilStopped(parent context.Context) (context.Context, context.CancelCauseFunc) {
	return untilSignal(parent, append([]os.Signal{os.Interrupt}, endings...)...)
}

// nextCommand reads a line. On a terminal Ctrl-C is only a key, which asks for a
// fresh prompt. As a signal it ends the wait, so that the session is closed.
func nextCommand(ctx context.Context, in *prompt.Reader, text string) (string, error) {
	ctx, stop := untilSignal(ctx, os.Interrupt)
	defer stop(nil)
	for {
		line, err := in.Command(ctx, text)
		if !errors.Is(err, prompt.ErrAborted) {
			return line, ending(ctx, err)
		}
	}
}

func signalStatus(s syscall.Signal) status { return status(128 + int(s)) }

// ending returns err, or in its place what ended ctx if err only echoes that.
func ending(ctx context.Context, err error) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return context.Cause(ctx)
	}
	return err
}
