package snapshots

import (
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

// subscript appends a key that sorts by n, with two decimal digits to a byte.
func subscript(key []byte, n int) []byte {
	size, scale := 1, 1
	for ; scale*100 <= n; scale *= 100 {
		size++
	}
	for key = append(key, byte(0x80+size)); scale > 0; scale /= 100 {
		key = append(key, byte(n/scale%100+1))
	}
	return append(key, 0)
}

func database(nodes int) func(Array) iter.Seq2[string, Value] {
	return func(Array) iter.Seq2[string, Value] {
		return func(yield func(string, Value) bool) {
			random := rand.New(rand.NewPCG(1, 1))
			for i := 0; i < nodes && yield(string(subscript(nil, i)), integer(random.Int64N(1e12))); {
				i++
			}
		}
	}
}

// The workloads make the events that small M programs would, with one array.

var workloadState = plainState(1)

func startWorkload(t testing.TB, file File) *Writer {
	w := newTestWriter(t, file, 0, 9, 20)
	must(t, w.Start(workloadState, nil))
	return w
}

func cutIfDue(w *Writer) {
	if w.Due() {
		w.Cut(workloadState)
	}
}

func onlySteps(w *Writer, steps int64) {
	for i := range steps {
		if w.Due() {
			w.Cut(workloadState)
		}
		w.Step(0, SiteID(i&7+1))
	}
}

func counting(w *Writer, steps int64) {
	for i := range steps {
		if w.Due() {
			w.Cut(workloadState)
		}
		w.Step(0, SiteID(i&1+1))
		w.SetInt(Name(i&1+1), i)
	}
}

func collatz(w *Writer, steps int64) {
	for start := int64(1); w.Steps() < steps; start++ {
		for n, length := start, int64(1); n != 1; length++ {
			w.SetInt(1, length)
			cutIfDue(w)
			w.Step(0, 1)
			w.Step(0, 2)
			if n%2 == 0 {
				n /= 2
			} else {
				n = 3*n + 1
			}
			w.SetInt(2, n)
		}
	}
}

// history calls a function in a dot block, and sets or kills a node of a ring.
func history(w *Writer, steps int64) {
	var key []byte
	for i, sum := int64(1), int64(0); w.Steps() < steps; i++ {
		w.SetInt(1, i)
		cutIfDue(w)
		w.Step(0, 1)
		w.Push(1, 1)
		w.Step(0, 2)
		w.Push(2, 2)
		w.New(2)
		w.SetInt(2, i)
		w.Step(0, 10)
		w.New(3)
		w.Step(0, 11)
		w.SetInt(3, i%7)
		w.Step(0, 12)
		w.Test(i%7 > 3, 0)
		w.Step(0, SiteID(14-i%7/4))
		w.Pop(0, integer(i%7<<(i%7/4)))
		w.Test(true, 2)
		w.Step(1, 2)
		sum = (sum + i%7<<(i%7/4)) % 1000003
		w.SetInt(4, sum)
		w.Step(0, 3)
		w.Test(sum%2 == 1, 0)
		w.Step(0, SiteID(5-sum%2))
		if key = subscript(key[:0], int(i%1000)); sum%2 == 1 {
			w.SetNode(5, 1, key, integer(sum))
		} else {
			w.KillNode(5, 1, key)
		}
		w.Step(0, 7)
		w.Pop(2, Value{})
		w.Test(true, 2)
		w.Step(1, 1)
	}
}

// records fills a file of records and two indexes of it.
func records(w *Writer, steps int64) {
	var key []byte
	for id, seed := 1, 7; w.Steps() < steps; id++ {
		seed = seed * 48271 % 2147483647
		name := "NAME" + strconv.Itoa(seed%50000)
		cutIfDue(w)
		w.Step(0, 1)
		w.SetInt(1, int64(seed))
		w.Set(2, text(name))
		w.Step(0, 2)
		key = subscript(subscript(key[:0], id), 0)
		w.SetNode(3, 1, key, text(name+"^"+strconv.Itoa(seed%90)))
		key = subscript(subscript(key[:0], id), 1)
		w.SetNode(3, 1, key, text("note "+strconv.Itoa(id)))
		w.Step(0, 3)
		key = subscript(append(append(append(key[:0], "\xf0B\x00\xf0"...), name...), 0), id)
		w.SetNode(3, 1, key, text(""))
		key = subscript(subscript(append(key[:0], "\xf0AGE\x00"...), seed%90), id)
		w.SetNode(3, 1, key, text(""))
		w.Step(0, 4)
		w.Step(1, 5)
		w.Step(0, 6)
	}
}

func update(w *Writer, nodes, updates int) {
	random := rand.New(rand.NewPCG(2, 2))
	var key []byte
	for i := range updates {
		cutIfDue(w)
		w.Step(0, 1)
		key = subscript(key[:0], random.IntN(nodes))
		w.SetNode(1, 1, key, integer(int64(i)))
	}
}

func tempFile(b *testing.B) *os.File {
	file, err := os.Create(filepath.Join(b.TempDir(), "bench.mtrace"))
	must(b, err)
	b.Cleanup(func() { must(b, file.Close()) })
	return file
}

// An operation is a step, and the time includes waiting for the store.
func BenchmarkRecord(b *testing.B) {
	for _, workload := range []struct {
		name string
		run  func(*Writer, int64)
	}{{"steps", onlySteps}, {"counting", counting}, {"collatz", collatz}, {"history", history}, {"records", records}} {
		b.Run(workload.name, func(b *testing.B) {
			w := startWorkload(b, tempFile(b))
			b.ReportAllocs()
			b.ResetTimer()
			workload.run(w, int64(b.N))
			must(b, w.Close(Outcome{}))
			b.ReportMetric(float64(w.Size())/float64(w.Steps()), "bytes/step")
		})
	}
}

// benchmarkReading opens a trace, and jumps to a step and reads a node there.
func benchmarkReading(b *testing.B, file *os.File, w *Writer, nodes int) {
	must(b, w.Close(Outcome{}))
	r, err := Open(file, w.Size(), ReaderOptions{})
	must(b, err)
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			_, err := Open(file, w.Size(), ReaderOptions{})
			must(b, err)
		}
		b.ReportMetric(float64(w.Size())/1e6, "MB")
	})
	var c Chunk
	random := rand.New(rand.NewPCG(3, 3))
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			must(b, r.Load((c.Index+1)%r.Chunks(), &c))
		}
	})
	b.Run("jump", func(b *testing.B) {
		for b.Loop() {
			must(b, r.Load((c.Index+1+random.IntN(r.Chunks()-1))%r.Chunks(), &c))
			c.Nodes(1, len(c.Events)/2).AtOrAfter(subscript(nil, random.IntN(nodes)))
			must(b, c.Err())
		}
	})
	b.Run("next", func(b *testing.B) {
		var key string
		for b.Loop() {
			key, _, _ = c.Nodes(1, len(c.Events)/2).AtOrAfter([]byte(key + "\x00"))
		}
	})
}

func BenchmarkHundredMillionSteps(b *testing.B) {
	file := tempFile(b)
	w := startWorkload(b, file)
	history(w, 100_000_000)
	benchmarkReading(b, file, w, 1000)
}

func BenchmarkTwoMillionNodes(b *testing.B) {
	const nodes = 2_000_000
	file := tempFile(b)
	w := newTestWriter(b, file, 0, 1, 1)
	must(b, w.Start(workloadState, database(nodes)))
	update(w, nodes, nodes)
	benchmarkReading(b, file, w, nodes)
}

// An operation adds to a queue and takes from it, and then looks at both ends.
func BenchmarkLiveStep(b *testing.B) {
	const length = 50_000
	w := newTestWriter(b, tempFile(b), 0, 1, 1)
	must(b, w.Start(workloadState, database(length)))
	r := w.Reader()
	var c Chunk
	for i := 0; b.Loop(); i++ {
		cutIfDue(w)
		w.Step(0, 1)
		w.SetNode(1, 1, subscript(nil, length+i), integer(1))
		w.KillNode(1, 1, subscript(nil, i))
		must(b, r.Load(r.Chunks()-1, &c))
		view := c.Nodes(1, len(c.Events))
		view.AtOrAfter(nil)
		view.Before([]byte{0xff})
	}
}
