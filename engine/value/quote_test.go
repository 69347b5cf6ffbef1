package value

import (
	"math/rand/v2"
	"strings"
	"testing"

	"mrewind/engine/internal/lexical"
)

func TestQuoteEqualsZWRITE(t *testing.T) {
	for _, c := range []struct {
		text, want string
		utf8       bool
	}{
		{"", `""`, false},
		{"-.5", `-.5`, false},
		{"1E3", `"1E3"`, false},
		{"\t\"", `$C(9)_""""`, false},
		{"a\x7f\x9f\xa0\xfe\xff", `"a"_$C(127,159)_"` + "\xa0\xfe" + `"_$C(255)`, false},
		{strings.Repeat("\x01", 257), "$C(1" + strings.Repeat(",1", 255) + ")_$C(1)", false},
		{"\xc8\xc9\x01\u0085é\xffa", `$ZCH(200,201)_$C(1,133)_"é"_$ZCH(255)_"a"`, true},
		{"\uffff\u200b", `$ZCH(239,191,191)_$C(8203)`, true},
	} {
		if got := Quote(Str(c.text), c.utf8); got != c.want {
			t.Errorf("Quote(%q) = %q, want %q", c.text, got, c.want)
		}
	}
}

func TestUnquote(t *testing.T) {
	for text, want := range map[string][2]string{
		`01.50,`: {"1.5", ","}, `-1E2)`: {"-100", ")"}, `1E`: {"1", "E"}, `"a""b"=`: {`a"b`, "="}, `"a"_x`: {"a", "_x"},
		`""_$char(65,66)_$zCh(200)_$ZCHAR(0)_`: {"AB\xc8\x00", "_"},
	} {
		if v, rest, ok := Unquote(text); !ok || v.String() != want[0] || rest != want[1] {
			t.Errorf("Unquote(%q) = %q, %q, %v", text, v, rest, ok)
		}
	}
	for _, text := range []string{"", "x", "-", ".", "+1", "1E47", `"`, `"a""`, "$", "$C", "$C(", "$C()", "$C(1", "$C(1,)", "$C(256)", "$C(4294967361)", "$A(1)", `"a"_$H`} {
		if v, rest, ok := Unquote(text); ok || rest != text {
			t.Errorf("Unquote(%q) = %q, %q, %v", text, v, rest, ok)
		}
	}
}

func TestParseName(t *testing.T) {
	long := strings.Repeat("n", lexical.NameLength)
	for text, want := range map[string][2]string{
		"x": {"x", ""}, "%1a%": {"%1a", "%"}, `^g("1",02,"03")=4`: {`^g(1,2,"03")`, "=4"},
		`^|"a|"|g(1)`: {"^g(1)", ""}, `^["a","b"]g`: {"^g", ""}, long + "x(1)": {long + "(1)", ""}, "^" + long + "x": {"^" + long, ""},
	} {
		if name, key, rest, ok := ParseName(text); !ok || FormatName(name, string(key), false) != want[0] || rest != want[1] {
			t.Errorf("ParseName(%q) = %q, %q, %q, %v", text, name, key, rest, ok)
		}
	}
	for _, text := range []string{"", "1", "^", "^(1)", "@x", "x(", "x()", "x(1", "x(1,)", "x(y)", "x(1+1)", `x("a"_y)`, `^|"a"]g`, `^|e|g`, `|"a"|x`} {
		if name, _, rest, ok := ParseName(text); ok || rest != text {
			t.Errorf("ParseName(%q) = %q, %q, %v", text, name, rest, ok)
		}
	}
}

func TestSpellingsRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for i := range 4000 {
		utf8, readValue, readName := false, Unquote, ParseName
		if i%2 == 0 {
			utf8, readValue, readName = true, UnquoteUTF8, ParseNameUTF8
		}
		key, v := keyOf(randomSubscripts(r)...), randomValue(r)
		line := FormatName("^g", key, utf8) + "=" + Quote(v, utf8)
		name, keyBack, rest, _ := readName(line)
		back, rest, ok := readValue(strings.TrimPrefix(rest, "="))
		if !ok || name != "^g" || string(keyBack) != key || !Equal(back, v) || rest != "" {
			t.Fatalf("%q came back as %s %q %q, before %q", line, name, Subscripts(string(keyBack)), back, rest)
		}
		cut := line[:r.IntN(len(line)-len(Quote(v, utf8))-1)]
		if _, key, _, _ := readName(cut); key != nil {
			t.Fatalf("%q has no closing parenthesis, yet gave a key", cut)
		}
	}
}

func BenchmarkParseName(b *testing.B) {
	for b.Loop() {
		_, sinkKey, _, _ = ParseName(`^DPT("B","SMITH,JOHN",12345)`)
	}
}

func BenchmarkFormatName(b *testing.B) {
	key := keyOf(Str("B"), Str("SMITH,JOHN"), Int(12345))
	for b.Loop() {
		sinkText = FormatName("^DPT", key, false)
	}
}
