//go:build linux

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
)

// A load is a kind of input that can be made any size.
type load struct {
	name  string // with the smaller size
	size  int
	file  string
	write func(w io.Writer, size int)
}

var loads = []load{
	{"M routine of 10,000 lines and 2,000 labels, each called", 2000, "big.m", writeRoutine},
	{"The same in ObjectScript", 2000, "big.mac", writeRoutine},
	{"Extract of 50,000 nodes, out of order", 50_000, "big.zwr", func(w io.Writer, size int) {
		for i := range size {
			fmt.Fprintf(w, "^g(%d)=\"value %d\"\n", i*7919%size, i)
		}
	}},
	{"Recursion 90,000 deep", 90_000, "big.m", func(w io.Writer, size int) {
		fmt.Fprintf(w, "big set x=$$down(%d) quit\ndown(n) quit:n=0 0 quit 1+$$down(n-1)\n", size)
	}},
	{"100 kB by `set s=s_\"0123456789\"`", 10_000, "big.m", appendTo("s")},
	{"The same in `s(1)`", 10_000, "big.m", appendTo("s(1)")},
}

func writeRoutine(w io.Writer, labels int) {
	fmt.Fprintf(w, "big set t=0 for i=1:1:%d do @(\"a\"_i)\n quit\n", labels)
	for i := 1; i <= labels; i++ {
		fmt.Fprintf(w, "a%d new x\n set x=%d\n if x#2 set t=t+x\n set t=t+$length(x)\n quit\n", i, i)
	}
}

func appendTo(variable string) func(io.Writer, int) {
	return func(w io.Writer, size int) {
		fmt.Fprintf(w, "big set %[1]s=\"\" for i=1:1:%[2]d set %[1]s=%[1]s_\"0123456789\"\n", variable, size)
	}
}

// growth shows whether time and memory grow in proportion to a load.
func (b *bench) growth() error {
	heading("Load", "`run`", "Ten times", "`record`", "Ten times")
	for _, l := range loads {
		run, record, err := b.measureLoad(l, l.size)
		if err != nil {
			return err
		}
		moreRun, moreRecord, err := b.measureLoad(l, 10*l.size)
		if err != nil {
			return err
		}
		fmt.Print("| ", l.name)
		for _, c := range []cost{run, moreRun, record, moreRecord} {
			fmt.Printf(" | %.2f s, %.0f MB", c.cpu.Seconds(), float64(c.memory)/1e6)
		}
		fmt.Println(" |")
	}
	return nil
}

func (b *bench) measureLoad(l load, size int) (run, record cost, err error) {
	path := b.path(l.file)
	if err := writeFile(path, func(w io.Writer) { l.write(w, size) }); err != nil {
		return run, record, err
	}
	args := []string{"--max-depth", "1000000", path}
	if l.file == "big.zwr" {
		args = []string{"-x", "quit", "--globals", path}
	}
	var runs, records costs
	for range b.rounds {
		if err := errors.Join(
			runs.add(b.command(append([]string{"run"}, args...)...), nil),
			records.add(b.record(b.path("growth.mtrace"), args...), nil),
		); err != nil {
			return run, record, err
		}
	}
	return runs.typical(), records.typical(), os.Remove(path)
}

func writeFile(path string, write func(io.Writer)) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	write(w)
	return errors.Join(w.Flush(), file.Close())
}
