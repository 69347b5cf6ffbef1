//go:build linux

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

// relayed returns a shell command that is another with a delay added to each round
// trip. It starts this program again, as a relay.
func relayed(command string, delay time.Duration) (string, error) {
	if delay == 0 {
		return command, nil
	}
	self, err := os.Executable()
	quoted := func(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
	return fmt.Sprintf("exec %s -delay %v -relay %s", quoted(self), delay, quoted(command)), err
}

// relay runs a shell command as if at the far end of a network. All of the delay is
// on the way there, and there is no limit to the bytes that are under way.
func relay(ctx context.Context, command string, delay time.Duration, in io.Reader, out io.Writer) error {
	cmd := exec.CommandContext(ctx, "sh", "-c", command)
	cmd.Stdout, cmd.Stderr = out, os.Stderr
	far, err := cmd.StdinPipe()
	if err = errors.Join(err, cmd.Start()); err != nil {
		return err
	}
	type packet struct {
		data []byte
		due  time.Time
	}
	underWay := make(chan packet, 1024)
	go func() {
		defer close(underWay)
		for buffer, err := make([]byte, 64<<10), error(nil); err == nil; {
			var n int
			n, err = in.Read(buffer)
			underWay <- packet{bytes.Clone(buffer[:n]), time.Now().Add(delay)}
		}
	}()
	go func() {
		for p := range underWay {
			time.Sleep(time.Until(p.due))
			_, _ = far.Write(p.data) // Wait reports a command that has ended
		}
		_ = far.Close()
	}()
	return cmd.Wait()
}
