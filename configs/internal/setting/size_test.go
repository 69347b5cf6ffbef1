package setting

import "testing"

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"64k": 64 << 10, "500M": 500 << 20, "10MB": 10 << 20, "1.5GiB": 3 << 29, "100000": 100000, "99999999999T": 1 << 60,
		"": 0, "0": 0, "63K": 0, "-1G": 0, "1X": 0, "G": 0,
	} {
		if got, err := ParseSize(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
}
