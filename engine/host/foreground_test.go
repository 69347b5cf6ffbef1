//go:build unix

package host

import (
	"strings"
	"testing"
)

func TestAnInterruptedCommandGoesOnAndRunsOnce(t *testing.T) {
	var output strings.Builder
	s := NewSystem(Config{Directory: t.TempDir(), Output: &output})
	defer func() { _ = s.Close() }()
	check(t, s.Ask(Request{Op: OpCommand, Text: "mkfifo gate"}), Reply{})
	command := Request{Op: OpCommand, Text: "echo before; cat gate; exit 3"}
	s.Interrupt()
	check(t, s.Ask(command), Reply{Status: Interrupted})

	other := NewSystem(Config{Directory: s.directory})
	check(t, other.Ask(Request{Op: OpCommand, Text: "echo after >gate"}), Reply{})
	command.N = 1
	check(t, s.Ask(command), Reply{N: 3})
	if output.String() != "before\nafter\n" {
		t.Errorf("the output is %q", &output)
	}
}
