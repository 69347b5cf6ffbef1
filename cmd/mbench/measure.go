//go:build linux

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"
)

// cost is what one process took.
type cost struct {
	wall, cpu time.Duration
	memory    int64 // the peak, in bytes
}

// costs are the rounds of one measurement.
type costs []cost

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// typical returns the median of each figure.
func (cs costs) typical() cost {
	var walls, cpus []time.Duration
	var memories []int64
	for _, c := range cs {
		walls, cpus, memories = append(walls, c.wall), append(cpus, c.cpu), append(memories, c.memory)
	}
	return cost{median(walls), median(cpus), median(memories)}
}

func (c cost) less(launch cost) cost { return cost{c.wall - launch.wall, c.cpu - launch.cpu, c.memory} }

// String gives the wall time, and the CPU time in parentheses.
func (c cost) String() string {
	return fmt.Sprintf("%d (%d)", c.wall.Milliseconds(), c.cpu.Milliseconds())
}

func costOf(state *os.ProcessState, wall time.Duration) cost {
	return cost{wall, state.UserTime() + state.SystemTime(), state.SysUsage().(*syscall.Rusage).Maxrss << 10}
}

// add runs a command once more. Its output must be the one wanted, unless that is nil.
func (cs *costs) add(cmd *exec.Cmd, want []byte) error {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	*cs = append(*cs, costOf(cmd.ProcessState, time.Since(start)))
	if want != nil && !bytes.Equal(stdout.Bytes(), want) {
		return fmt.Errorf("%s printed %q, and not %q", cmd, &stdout, want)
	}
	return nil
}

func (b *bench) command(args ...string) *exec.Cmd {
	return exec.CommandContext(b.ctx, b.mrewind, args...)
}

// record returns the command that records to a trace, which it first removes:
// freeing an old file is no part of recording.
func (b *bench) record(trace string, args ...string) *exec.Cmd {
	_ = os.Remove(trace)
	return b.command(append([]string{"record", "-o", trace}, args...)...)
}

// size is how much a trace holds.
type size struct{ Steps, Size int64 }

func (s size) perStep() float64 { return float64(s.Size) / float64(s.Steps) }

func (b *bench) sizeOf(trace string) (s size, err error) {
	output, err := b.command("info", "--json", trace).Output()
	if err != nil {
		return s, fmt.Errorf("info %s: %w", trace, err)
	}
	return s, json.Unmarshal(output, &s)
}

func ratio[T ~int64](a, b T) float64 { return float64(a) / float64(b) }

func geometricMean(values []float64) float64 {
	var sum float64
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.2f ms", d.Seconds()*1000) }

func megabytes(n int64) string { return fmt.Sprintf("%.1f MB", float64(n)/1e6) }
