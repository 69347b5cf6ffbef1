package mgen

import (
	"slices"
	"strings"
	"testing"
)

func TestSeedFixesTheProgram(t *testing.T) {
	if !slices.Equal(Routine("t", 1, Options{}), Routine("t", 1, Options{})) {
		t.Error("one seed gave two programs")
	}
	if slices.Equal(Routine("t", 1, Options{}), Routine("t", 2, Options{})) {
		t.Error("two seeds gave one program")
	}
}

func TestOptionsGateTheirCommands(t *testing.T) {
	for word, options := range map[string]Options{
		" then ":   {Then: true},
		" tstart ": {Transactions: true},
		" job ":    {Jobs: true},
		"do fail(": {Crash: true},
	} {
		var with, without []string
		for seed := range uint64(20) {
			with = append(with, Routine("t", seed, options)...)
			without = append(without, Routine("t", seed, Options{})...)
		}
		if !strings.Contains(strings.Join(with, "\n"), word) || strings.Contains(strings.Join(without, "\n"), word) {
			t.Errorf("%q does not follow %+v", word, options)
		}
	}
}
