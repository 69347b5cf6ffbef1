package variables

import (
	"bytes"
	"encoding/binary"
	"testing"

	"mrewind/engine/value"
)

func TestBytesAreThoseOfAppendKey(t *testing.T) {
	for power := int64(1); power <= 1e8; power *= 10 {
		for n := max(power-300, 0); n < min(power+300, 1e8); n++ {
			word, bits := shortNumber(uint64(n))
			got, want := binary.BigEndian.AppendUint64(nil, word)[:bits/8], value.AppendKey(nil, value.Int(n))
			if !bytes.Equal(got, want) {
				t.Fatalf("%d gives % x, want % x", n, got, want)
			}
		}
	}
	for _, n := range []int64{-1, 1e8} {
		if _, bits := shortNumber(uint64(n)); bits != 0 {
			t.Errorf("%d takes %d bits, want a refusal", n, bits)
		}
	}
}

func TestTextIsAsAppendKeyHasIt(t *testing.T) {
	for s, fits := range map[string]bool{
		"a": true, ":": true, "name": true, "sixsix": true, "\xff\x02": true,
		"": false, "seven77": false, "12": false, "-1": false, ".5": false, "a\x00": false, "a\x01b": false,
	} {
		word, bits := shortText(s)
		got, want := binary.BigEndian.AppendUint64(nil, word)[:bits/8], value.AppendKey(nil, value.Str(s))
		if fits && !bytes.Equal(got, want) || !fits && bits != 0 {
			t.Errorf("%q gives % x, and its key is % x", s, got, want)
		}
	}
}
