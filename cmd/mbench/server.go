//go:build linux

package main

import (
	"bufio"
	"bytes"
	_ "embed" // for the routine
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"mrewind/engine/enginetest/gtm"
)

//go:embed m/dbbench.m
var dbbench []byte

// server is a GT.M database that has the routine dbbench.
type server struct{ *gtm.System }

// newServer makes a database with some more routines, and so many nodes of ^db.
func (b *bench) newServer(nodes int, routines ...string) (s server, err error) {
	work, err := os.MkdirTemp(b.work, "gtm")
	if err != nil {
		return s, err
	}
	if err := os.WriteFile(filepath.Join(work, "dbbench.m"), dbbench, 0o600); err != nil {
		return s, err
	}
	if s.System, err = gtm.New(b.ctx, work, append(routines, work)...); err != nil {
		return s, err
	}
	_, err = outputOf(s.Command(b.ctx, "fill^dbbench", fmt.Sprint(nodes)))
	return s, err
}

func outputOf(cmd *exec.Cmd) ([]byte, error) {
	output, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", cmd, err, output)
	}
	return output, err
}

// bareTrips returns the time of some round trips to the least loop that could serve
// a read, after a first that waits for it to start.
func (b *bench) bareTrips(database string, count int) (took time.Duration, err error) {
	cmd := exec.CommandContext(b.ctx, "sh", "-c", database)
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return 0, err
	}
	replies := bufio.NewReader(out)
	_, err = fmt.Fprintln(in, "do bare^dbbench")
	for line := ""; err == nil && !strings.Contains(line, "ready"); {
		line, err = replies.ReadString('\n')
	}
	took = timed(func() {
		for i := 1; i <= count && err == nil; i++ {
			var line []byte
			if _, err = fmt.Fprintln(in, i); err == nil {
				line, err = replies.ReadSlice('\n')
			}
			if err == nil && !bytes.HasPrefix(line, []byte("PATIENT")) {
				err = fmt.Errorf("the bare loop answered %q", line)
			}
		}
	})
	return took, errors.Join(err, in.Close(), cmd.Wait())
}
