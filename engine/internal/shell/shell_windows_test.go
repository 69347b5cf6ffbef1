package shell

import (
	"strings"
	"testing"
)

func TestCmdGetsQuotationMarksAsWritten(t *testing.T) {
	out, err := Command(`echo "a b"`).Output()
	if got := strings.TrimSpace(string(out)); err != nil || got != `"a b"` {
		t.Errorf("got %s, %v", got, err)
	}
}
