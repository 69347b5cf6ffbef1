package tracer

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A filter must give what sifting the whole list gives, whichever chunks it skips.
func TestEventsByNameSkipNothing(t *testing.T) {
	generated(t, func(t *testing.T, l Launch, random *rand.Rand) {
		want := map[string]string{}
		trace := recorded(t, l, 25)
		kinds := []string{"set", "kill", "new", "restore", "reference"}
		for e, err := range Events(t.Context(), trace, Filter{Kinds: kinds}) {
			if name, ok := must(e, err)(t).Fields[0].Value.(string); ok && name != "" {
				name, _, _ = strings.Cut(name, "(")
				want[name] += string(e.AppendJSON(nil))
			}
		}
		names := slices.Sorted(maps.Keys(want))
		for _, i := range random.Perm(len(names))[:min(len(names), 4)] {
			name := names[i]
			var got []byte
			for e, err := range Events(t.Context(), trace, Filter{Kinds: kinds, Names: []string{name}}) {
				got = must(e, err)(t).AppendJSON(got)
			}
			equal(t, name, string(got), want[name])
		}
	})
}

func TestEventsTakeAnAbbreviatedSpecialVariable(t *testing.T) {
	trace := recorded(t, program(t, `t set $etrap="quit" if 0`), 0)
	for name, want := range map[string]string{"$t": "test", "$TEST": "test", "$et": "special", "$etrap": "special"} {
		got := ""
		for e, err := range Events(t.Context(), trace, Filter{Names: []string{name}}) {
			got = must(e, err)(t).Kind
		}
		equal(t, "the last event of "+name, got, want)
	}
}
