package events_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"

	"mrewind/tracer"
	"mrewind/tracer/internal/events"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/tracetest"
)

func list(t *testing.T, timeline *replay.Timeline, f events.Filter) (found []events.Event) {
	tracetest.Check(t, events.List(t.Context(), timeline, f, func(e events.Event) bool {
		found = append(found, e)
		return true
	}))
	return found
}

// A filter passes over chunks by their summaries, which must lose nothing.
func TestAFilterAgreesWithSiftingTheWholeList(t *testing.T) {
	tracetest.Generated(t, func(t *testing.T, l tracer.Launch) {
		l.MaxSteps = 600
		timeline := tracetest.Timeline(t, l)
		whole := list(t, timeline, events.Filter{})
		for i, kind := range events.Kinds() {
			f := events.Filter{Kinds: []string{kind}, From: int64(i % 3 * 17), To: new(int64(600 - 13*i))}
			want := slices.DeleteFunc(slices.Clone(whole), func(e events.Event) bool { return e.Kind != kind || e.Step < f.From || e.Step > *f.To })
			if got := list(t, timeline, f); len(got)+len(want) > 0 && !reflect.DeepEqual(got, want) {
				t.Errorf("%s from %d to %d: %d events, and should be %d", kind, f.From, *f.To, len(got), len(want))
			}
		}
	})
}

func TestANameSelectsWhatCanChangeIt(t *testing.T) {
	timeline := tracetest.Timeline(t, tracetest.Routine(t, "t set a=0", " set a(1)=1", " set a(1,2)=2", " set a(10)=3", " set ab(1)=4", " kill a(2)", " kill a"))
	var lines []int
	for _, e := range list(t, timeline, events.Filter{Names: []string{"a(1)"}}) {
		lines = append(lines, e.Line)
	}
	tracetest.Want(t, "the lines", lines, "[2 3 7]")
	for want, f := range map[string]events.Filter{"no kind": {Kinds: []string{"sets"}}, "no variable": {Names: []string{"a("}}} {
		if err := events.List(t.Context(), timeline, f, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v gives %v", f, err)
		}
	}
}

func TestJSONCarriesAnyByteAndNoControlCharacter(t *testing.T) {
	texts := []string{"\u009b", "é\"\\"}
	for b := range 256 {
		texts = append(texts, string([]byte{'a', byte(b)}))
	}
	for _, text := range texts {
		line := events.Event{Kind: "output", Fields: []events.Field{{Name: "text", Value: text}}}.AppendJSON(nil)
		var got struct {
			Text       string
			TextBase64 []byte
		}
		tracetest.Check(t, json.Unmarshal(line, &got))
		if got.Text != text && string(got.TextBase64) != text || strings.ContainsFunc(string(line), unicode.IsControl) {
			t.Errorf("%q is written as %q", text, line)
		}
	}
}
