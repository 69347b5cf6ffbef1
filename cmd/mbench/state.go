//go:build linux

package main

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"time"
)

// updates is how many random nodes the program of a large state changes.
const updates = 500_000

// largeState is the measurements of one size of state.
type largeState struct {
	nodes             int
	idle, run, record costs
	loaded, updated   size
	first, jump, page []time.Duration
	memory            []int64
}

func (b *bench) state() error {
	var empty costs
	if err := empty.add(b.command("run", "-x", "quit"), nil); err != nil {
		return err
	}
	small, large := &largeState{nodes: 200_000}, &largeState{nodes: 2_000_000}
	if err := errors.Join(b.measureState(small), b.measureState(large)); err != nil {
		return err
	}
	heading("Measure", "200,000 nodes", "2,000,000 nodes")
	row := func(name string, cell func(*largeState) any) {
		fmt.Printf("| %s | %v | %v |\n", name, cell(small), cell(large))
	}
	row("Loading, ms (CPU)", func(d *largeState) any { return d.idle.typical() })
	row("Loading and 500,000 updates under `run`, ms (CPU)", func(d *largeState) any { return d.run.typical() })
	row("The same under `record`, ms (CPU)", func(d *largeState) any { return d.record.typical() })
	row("Peak memory after loading, bytes a node", func(d *largeState) any {
		return (d.idle.typical().memory - empty[0].memory) / int64(d.nodes)
	})
	row("Trace of the loaded nodes, bytes a node", func(d *largeState) any {
		return fmt.Sprintf("%.1f", float64(d.loaded.Size)/float64(d.nodes))
	})
	row("Growth of the trace, bytes an update", func(d *largeState) any {
		return fmt.Sprintf("%.1f", float64(d.updated.Size-d.loaded.Size)/updates)
	})
	row("Open the trace and read a node", func(d *largeState) any { return milliseconds(median(d.first)) })
	row("Jump to a random step and read a node", func(d *largeState) any { return milliseconds(median(d.jump)) })
	row("Expand a node with half of all nodes as children", func(d *largeState) any { return milliseconds(median(d.page)) })
	row("Peak memory of replay", func(d *largeState) any { return megabytes(median(d.memory)) })
	return nil
}

// writeExtract writes two subtrees, each with half of the nodes.
func writeExtract(path string, nodes int) error {
	random := rand.New(rand.NewPCG(2, 2))
	return writeFile(path, func(w io.Writer) {
		for i := range nodes {
			fmt.Fprintf(w, "^db(%d,%d)=\"PATIENT%d^%d\"\n", i/(nodes/2), i%(nodes/2), random.IntN(100_000), random.IntN(100))
		}
	})
}

func (b *bench) measureState(d *largeState) (err error) {
	extract, trace := b.path("state.zwr"), b.path("state.mtrace")
	if err := writeExtract(extract, d.nodes); err != nil {
		return err
	}
	var loading costs
	if err := loading.add(b.record(trace, "-x", "quit", "--globals", extract), nil); err != nil {
		return err
	}
	if d.loaded, err = b.sizeOf(trace); err != nil {
		return err
	}
	program := fmt.Sprintf("set s=1 for i=1:1:%d set s=s*48271#2147483647 set ^db(s#2,s\\2#%d)=i", updates, d.nodes/2)
	random := rand.New(rand.NewPCG(3, 3))
	anyNode := func() string { return fmt.Sprintf("^db(1,%d)", random.IntN(d.nodes/2)) }
	for range b.rounds {
		if err := errors.Join(
			d.idle.add(b.command("run", "-x", "quit", "--globals", extract), nil),
			d.run.add(b.command("run", "-x", program, "--globals", extract), nil),
			d.record.add(b.record(trace, "-x", program, "--globals", extract), nil),
		); err != nil {
			return err
		}
		if d.updated, err = b.sizeOf(trace); err != nil {
			return err
		}
		c, opening := b.launch(object{"trace": trace})
		d.first = append(d.first, opening+timed(func() { c.evaluate(anyNode()) }))
		for range jumps {
			d.jump = append(d.jump, c.jump(random.Int64N(d.updated.Steps), anyNode()))
			parent := c.evaluate("^db(0)").Body.VariablesReference
			d.page = append(d.page, timed(func() {
				rows := c.ask("variables", object{"variablesReference": parent}).Body.Variables
				c.expect("the length of a page, with its last row that goes on,", len(rows), 101)
			}))
		}
		memory, err := c.close()
		if err != nil {
			return err
		}
		d.memory = append(d.memory, memory)
	}
	return nil
}
