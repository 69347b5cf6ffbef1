//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	jumps = 40   // in each round
	steps = 2000 // each way, in each round
)

// travel is the rounds of measurements on one history.
type travel struct {
	entry, trace                              string
	size                                      size
	record                                    costs
	start, open, jump, forward, back, reverse []time.Duration
	memory                                    []int64
}

func (b *bench) history() error {
	source, err := filepath.Abs(filepath.Join(b.workloads, "history.m"))
	if err != nil {
		return err
	}
	text, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	before, _, _ := strings.Cut(string(text), `early="set once"`)
	earlyLine := 1 + strings.Count(before, "\n")

	medium := &travel{entry: "medium^history", trace: b.path("medium.mtrace")}
	long := &travel{entry: "long^history", trace: b.path("long.mtrace")}
	random := rand.New(rand.NewPCG(1, 1))
	for range b.rounds {
		for _, t := range []*travel{medium, long} {
			if err := b.travel(t, random, source, earlyLine); err != nil {
				return err
			}
		}
	}

	heading("Measure", "`medium^history`", "`long^history`", "Long, against its target")
	recording := long.record.typical()
	share := func(name string, of func(*travel) []time.Duration, target int) {
		fmt.Printf("| %s | %s | %s | %.2f%% of the recording time; at most %d%% |\n", name,
			milliseconds(median(of(medium))), milliseconds(median(of(long))), 100*ratio(median(of(long)), recording.wall), target)
	}
	growth := func(name string, m, l int64) {
		fmt.Printf("| %s | %s | %s | %.2f times medium; at most 1.5 |\n", name, megabytes(m), megabytes(l), ratio(l, m))
	}
	fmt.Printf("| Steps | %d | %d | |\n", medium.size.Steps, long.size.Steps)
	fmt.Printf("| Trace | %s | %s | |\n", megabytes(medium.size.Size), megabytes(long.size.Size))
	fmt.Printf("| Recording, ms (CPU) | %s | %s | |\n", medium.record.typical(), recording)
	fmt.Printf("| Start the server | %s | %s | |\n", milliseconds(median(medium.start)), milliseconds(median(long.start)))
	share("Open the trace, from `launch` to the first stop", func(t *travel) []time.Duration { return t.open }, 2)
	share("Jump to a random step and read `sum` and `^ring(7)`", func(t *travel) []time.Duration { return t.jump }, 2)
	fmt.Printf("| The same jump | | | %.2f times medium; at most 1.5 |\n", ratio(median(long.jump), median(medium.jump)))
	share("`reverseContinue` from the end to the start", func(t *travel) []time.Duration { return t.reverse }, 5)
	fmt.Printf("| `stepIn` | %s | %s | |\n", milliseconds(median(medium.forward)), milliseconds(median(long.forward)))
	fmt.Printf("| `stepBack` | %s | %s | %.2f times `stepIn`; at most 2 |\n",
		milliseconds(median(medium.back)), milliseconds(median(long.back)), ratio(median(long.back), median(long.forward)))
	growth("Peak memory of recording", medium.record.typical().memory, recording.memory)
	growth("Peak memory of replay", median(medium.memory), median(long.memory))
	return nil
}

// travel is one round: it records a history, and moves about in it.
func (b *bench) travel(t *travel, random *rand.Rand, source string, earlyLine int) (err error) {
	if err := t.record.add(b.record(t.trace, t.entry, "--routines", b.workloads), nil); err != nil {
		return err
	}
	if t.size, err = b.sizeOf(t.trace); err != nil {
		return err
	}
	c, opening := b.launch(object{"trace": t.trace})
	t.start, t.open = append(t.start, c.startUp), append(t.open, opening)

	breakpoints := func(lines ...object) {
		c.ask("setBreakpoints", object{"source": object{"path": source}, "breakpoints": lines})
	}
	breakpoints(object{"line": earlyLine})
	t.reverse = append(t.reverse, timed(func() { c.expect("the stop", c.move("reverseContinue", object{}), "breakpoint") }))
	breakpoints()

	anywhere := func() int64 { return steps + random.Int64N(t.size.Steps-2*steps) }
	for range jumps {
		t.jump = append(t.jump, c.jump(anywhere(), "sum_$get(^ring(7))"))
	}
	for command, times := range map[string]*[]time.Duration{"stepIn": &t.forward, "stepBack": &t.back} {
		c.move("mrewind/seek", object{"step": anywhere()})
		for range steps {
			*times = append(*times, timed(func() { c.move(command, object{}) }))
		}
	}
	memory, err := c.close()
	t.memory = append(t.memory, memory)
	return err
}
