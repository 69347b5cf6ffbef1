package load

import (
	"strings"
	"testing"

	"mrewind/engine/internal/text"
)

func TestAnExtractHoldsNoValuePastTheStringLimit(t *testing.T) {
	for _, form := range []string{"^a=1\n^b=\"%\"\n", "^b\n%\n"} {
		for extra, want := range []string{"", "big:2: this value of ^b has 1048577 bytes"} {
			extract := strings.Replace(form, "%", strings.Repeat("x", text.MaxLength+extra), 1)
			err := readExtract("big", strings.NewReader(extract), false, func(Node) {})
			if (err == nil) != (want == "") || err != nil && !strings.HasPrefix(err.Error(), want) {
				t.Errorf("%q with %d bytes over gives %v", form, extra, err)
			}
		}
	}
}
