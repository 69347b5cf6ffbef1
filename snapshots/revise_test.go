package snapshots

import "testing"

func TestARevisionReplacesOnlyWhatNobodyHasSeen(t *testing.T) {
	key := []byte("key\x00")
	for name, test := range map[string]struct {
		between func(*Writer)
		notes   int
	}{
		"a step":        {func(w *Writer) { w.Step(0, 1) }, 2},
		"a revision":    {func(w *Writer) { w.Revise(1, 1, key, integer(9)) }, 2},
		"a string":      {func(w *Writer) { w.Revise(1, 1, key, text("stands")) }, 3},
		"a removal":     {func(w *Writer) { w.Revise(1, 1, key, Value{}) }, 4},
		"another entry": {func(w *Writer) { w.Revise(1, 1, []byte("other\x00"), integer(9)) }, 4},
		"a plain note":  {func(w *Writer) { w.Note(1, 1, key, integer(9)) }, 4},
		"a flush":       {(*Writer).Flush, 3},
		"a live reader": {func(w *Writer) { w.Reader() }, 3},
		"a cut":         {func(w *Writer) { w.Cut(plainState(1)); w.Step(0, 1) }, 3},
	} {
		t.Run(name, func(t *testing.T) {
			file := new(memory)
			w := newTestWriter(t, file, 0, 1, 1)
			must(t, w.Start(plainState(1), nil))
			w.Step(0, 1)
			w.Revise(1, 1, []byte("first\x00"), integer(5))
			w.Revise(1, 1, key, integer(17))
			test.between(w)
			w.Revise(1, 1, key, integer(3))
			must(t, w.Close(Outcome{ErrorStep: NoStep}))

			r, notes := open(t, file.Bytes()), 0
			var c Chunk
			var last Value
			for i := range r.Chunks() {
				must(t, r.Load(i, &c))
				for _, e := range c.Events {
					if e.Kind == EventNote {
						notes, last = notes+1, c.Value(e)
					}
				}
			}
			same(t, "notes", notes, test.notes)
			same(t, "the last value", last, integer(3))
		})
	}
}
