package verify_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/snapshots"
	"mrewind/tracer"
	"mrewind/tracer/internal/tracetest"
	"mrewind/tracer/internal/verify"
)

func verified(t *testing.T, reader *snapshots.Reader) {
	t.Helper()
	verdict, err := verify.Run(t.Context(), reader)
	tracetest.Check(t, err)
	tracetest.Want(t, "the verdict", []any{verdict.Steps, verdict.Difference}, []any{reader.Steps(), nil})
}

func TestGeneratedRunsVerify(t *testing.T) {
	tracetest.Generated(t, func(t *testing.T, l tracer.Launch) { verified(t, tracetest.Record(t, l, 31)) })
}

func TestTheWorldComesFromTheTrace(t *testing.T) {
	l := tracetest.Routine(t, `t read x set y=$random(1000000)_$horolog open "out":newversion use "out" write x,y,z close "out"`)
	l.Stdin = strings.NewReader("typed\n")
	reader := tracetest.Record(t, l, tracetest.ChunkSteps, tracetest.Edit{Step: 1, Text: "set z=1"})
	out := filepath.Join(l.Dir, "out")
	tracetest.Check(t, os.Remove(out))
	tracetest.Check(t, os.Remove(l.Program))
	verified(t, reader)
	_, err := os.Stat(out)
	tracetest.Want(t, "that the file is not written again", os.IsNotExist(err), true)
}

func TestTheFirstDifferenceIsFound(t *testing.T) {
	reader := tracetest.Record(t, tracetest.Routine(t, "t for i=1:1:20 set x=i>12"), tracetest.ChunkSteps)
	reader.Sources()[0].Lines[0] = "t for i=1:1:20 set x=i>13"
	verdict, err := verify.Run(t.Context(), reader)
	tracetest.Check(t, err)
	tracetest.Want(t, "the difference", verdict.Difference, &verify.Difference{Step: 13, At: "t^t", Recorded: "set x=1", Rerun: "set x=0"})
}

func TestAnOlderWordingOfAnErrorIsNoDifference(t *testing.T) {
	trace, err := os.ReadFile(filepath.Join("..", "..", "testdata", "format1", "language.mtrace"))
	tracetest.Check(t, err)
	reader, err := snapshots.Open(bytes.NewReader(trace), int64(len(trace)), snapshots.ReaderOptions{})
	tracetest.Check(t, err)
	verified(t, reader)
}
