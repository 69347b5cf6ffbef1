package record_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"mrewind/engine/host"
	"mrewind/tracer/internal/launch"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/tracetest"
)

func start(t *testing.T, o record.Options, lines ...string) *record.Recording {
	run, err := launch.Prepare(tracetest.Routine(t, lines...), host.Config{})
	tracetest.Check(t, err)
	r, err := record.Start(t.Context(), run, o)
	tracetest.Check(t, err)
	return r
}

// finish records a whole run, and lists what it leaves in the trace's folder.
func finish(t *testing.T, o *record.Options, line string) (files []string) {
	folder := t.TempDir()
	o.Path = filepath.Join(folder, "t.mtrace")
	r := start(t, *o, line)
	tracetest.Check(t, r.Finish(t.Context()))
	tracetest.Check(t, r.Close())
	entries, err := os.ReadDir(folder)
	tracetest.Check(t, err)
	for _, entry := range entries {
		files = append(files, entry.Name())
	}
	return files
}

func TestALiveRunGoesNoFurtherThanItIsAsked(t *testing.T) {
	r := start(t, record.Options{Live: true, ChunkSteps: tracetest.ChunkSteps}, "t for i=1:1 set x=i")
	// The first pause is for the loading of the routine.
	tracetest.Check(t, r.Advance(record.Filter{Depth: -1}))
	for _, step := range []int64{1, 4, 5, 6, 1000} {
		tracetest.Check(t, r.Advance(record.Filter{Step: step, Depth: -1}))
		tracetest.Want(t, "the steps, and whether it is over", []any{r.Reader().Steps(), r.Over()}, []any{step + 1, false})
	}
	tracetest.Check(t, r.Close())
}

func TestOnErrorKeepsOnlyAFailure(t *testing.T) {
	for line, want := range map[string]string{"t quit": "[]", "t write 1/0": "[t.mtrace]", "t zhalt 3": "[t.mtrace]"} {
		tracetest.Want(t, "what is left of "+line, finish(t, &record.Options{OnError: true}, line), want)
	}
}

func TestKeepLastDropsTheStartAndKeepsTheNumbers(t *testing.T) {
	const turns = 200000
	o := record.Options{KeepLast: 100 << 10}
	tracetest.Want(t, "the files", finish(t, &o, fmt.Sprintf("t for i=1:1:%d set x=$random(1000000)", turns)), "[t.mtrace]")
	info, err := os.Stat(o.Path)
	tracetest.Check(t, err)
	if reader := tracetest.Open(t, o.Path); reader.First() == 0 || reader.Steps() != turns+3 || info.Size() > o.KeepLast {
		t.Errorf("it has steps %d to %d in %d bytes", reader.First(), reader.Steps(), info.Size())
	}
}
