package tracer

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mrewind/snapshots"
	"mrewind/tracer/internal/tracetypes"
)

var pin = flag.Bool("pin", false, "write what a new sample trace holds, beside it; no older file is replaced")

// spellEvent gives all that the format holds of an event, in no words that a
// release might change.
func spellEvent(c *snapshots.Chunk, e snapshots.Event) string {
	var parts []any
	switch e.Kind {
	case snapshots.EventStep, snapshots.EventPush:
		parts = []any{e.Detail, e.Site()}
	case snapshots.EventPop:
		parts = []any{e.Detail, spellValue(c.Value(e))}
	case snapshots.EventTest:
		parts = []any{e.Detail, e.Truth()}
	case snapshots.EventSet:
		parts = []any{e.Name(), spellValue(c.Value(e))}
	case snapshots.EventSetNode, snapshots.EventKillNode, snapshots.EventKillValue, snapshots.EventReference, snapshots.EventNote:
		array, key := c.Node(e)
		if parts = []any{e.Name(), array, fmt.Sprintf("%x", key)}; e.Kind == snapshots.EventSetNode || e.Kind == snapshots.EventNote {
			parts = append(parts, spellValue(c.Value(e)))
		}
	case snapshots.EventKill, snapshots.EventNew:
		parts = []any{e.Name()}
	case snapshots.EventNewAll:
		parts = []any{c.Kept(e)}
	case snapshots.EventAlias, snapshots.EventBind:
		parts = []any{e.Name(), e.Actual()}
	case snapshots.EventOutput:
		parts = []any{fmt.Sprintf("%q %q", c.Output(e).Device, c.Output(e).Text)}
	case snapshots.EventInput:
		in := c.Input(e)
		parts = []any{in.Op, in.Status, fmt.Sprintf("%q", in.Text), in.N, in.M}
	case snapshots.EventError:
		raised := c.Raised(e)
		parts = []any{raised.Code, raised.Name, raised.Message, raised.Site, raised.Column}
	case snapshots.EventSwitch:
		parts = []any{e.Job()}
	case snapshots.EventExtension:
		tag, data := c.Extension(e)
		parts = []any{tag, data}
	}
	return fmt.Sprintln(append([]any{"event", uint8(e.Kind)}, parts...)...)
}

func spellValue(v snapshots.Value) string {
	return fmt.Sprintf("%d:%dE%d%q", uint8(v.Kind), v.N, v.Exponent, v.Text)
}

// The samples are what users have on their disks. If this fails, mend the
// reader: neither a sample nor its text is ever written again.
func checkSamples(t *testing.T, format int) (kinds map[snapshots.EventKind]bool, tags map[uint32]bool) {
	kinds, tags = map[snapshots.EventKind]bool{}, map[uint32]bool{}
	for _, trace := range must(filepath.Glob(fmt.Sprintf("testdata/format%d/*.mtrace", format)))(t) {
		s := open(t, trace, Options{})
		reader := s.timeline.Reader
		equal(t, "the format of "+trace, reader.Format(), format)
		var b strings.Builder
		outcome, known := reader.Outcome()
		fmt.Fprintln(&b, "steps", reader.First(), reader.Steps(), "complete", reader.Complete(), reader.Metadata())
		fmt.Fprintln(&b, "outcome", known, outcome.How, outcome.ExitCode, outcome.ErrorStep)
		fmt.Fprintln(&b, "names", reader.Names())
		for _, source := range reader.Sources() {
			equal(t, "a folder in "+trace, strings.ContainsAny(source.Path, `/\`), false)
			fmt.Fprintf(&b, "source %d %q %q %q %q\n", source.Kind, source.Name, source.Path, source.Dialect, source.Lines)
			for i, site := range source.Sites {
				fmt.Fprintln(&b, "site", int(source.First)+i, site.Line, site.Start, site.End, site.Level, site.Within, site.Command+";")
			}
		}
		var c snapshots.Chunk
		for index := range reader.Chunks() {
			if err := reader.Load(index, &c); err != nil {
				t.Fatal(err)
			}
			step := c.FirstStep
			for _, e := range c.Events {
				if kinds[e.Kind] = true; e.Kind == snapshots.EventStep {
					fmt.Fprintf(&b, "== step %d\n%s", step, stateAt(t, s, step))
					b.WriteString(globalsSeenAt(t, s, step))
					step++
				} else if e.Kind == snapshots.EventExtension {
					tag, _ := c.Extension(e)
					tags[tag] = true
				}
				b.WriteString(spellEvent(&c, e))
			}
		}
		pinned := strings.TrimSuffix(trace, ".mtrace") + ".txt"
		if _, err := os.Stat(pinned); *pin && errors.Is(err, os.ErrNotExist) {
			write(t, pinned, strings.TrimSuffix(b.String(), "\n"))
		}
		got, want := strings.Split(b.String(), "\n"), strings.Split(string(must(os.ReadFile(pinned))(t)), "\n")
		for i := range min(len(got), len(want)) {
			if got[i] != want[i] {
				t.Fatalf("%s:%d:\n got %s\nwant %s", pinned, i+1, got[i], want[i])
			}
		}
		equal(t, "lines of "+pinned, len(got), len(want))
	}
	return kinds, tags
}

// globalsSeenAt gives what the ledgers of a run on a database add up to.
func globalsSeenAt(t *testing.T, s *Session, step int64) (text string) {
	if !s.timeline.OnDatabase() {
		return ""
	}
	view := must(s.timeline.At(step))(t)
	for _, b := range view.Globals() {
		text += fmt.Sprintln("seen", view.Text(b.Name), spellValue(tracetypes.Store(b.Variable.Value)))
		for key, v := range tracetypes.All(b.Variable.Nodes) {
			text += fmt.Sprintf("seen %s %x %s\n", view.Text(b.Name), key, spellValue(tracetypes.Store(v)))
		}
	}
	return text
}

func TestSamplesOfFormat2(t *testing.T) {
	kinds, _ := checkSamples(t, 2)
	for kind := snapshots.EventNote; kind <= snapshots.EventBind; kind++ {
		equal(t, fmt.Sprint("a sample has an event of kind ", uint8(kind)), kinds[kind], true)
	}
}

func TestSamplesOfFormat1(t *testing.T) {
	kinds, tags := checkSamples(t, 1)
	for kind := snapshots.EventStep; kind <= snapshots.EventExtension; kind++ {
		equal(t, fmt.Sprint("a sample has an event of kind ", uint8(kind)), kinds[kind], true)
	}
	for tag := uint32(tracetypes.TagNoRoutine); tag <= tracetypes.TagLeave; tag++ {
		equal(t, fmt.Sprint("a sample has an extension with tag ", tag), tags[tag], true)
	}
}
