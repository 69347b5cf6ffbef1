package value

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"mrewind/engine/internal/arith/decimal"
)

func randomNumber(r *rand.Rand) Value {
	m := r.Uint64N(decimal.Pow10(1 + r.IntN(decimal.Precision)))
	m *= decimal.Pow10(r.IntN(2) * r.IntN(decimal.Precision-decimal.Digits(m)+1))
	e := r.IntN(2) * (r.IntN(9) - 6)
	if r.IntN(4) == 0 {
		e = decimal.MinOrder + r.IntN(decimal.MaxOrder-decimal.MinOrder+1) - decimal.Digits(m)
	}
	return Dec(int64(m)*(1-2*r.Int64N(2)), e)
}

// randomValue favours numbers, strings that nearly are, and awkward bytes.
func randomValue(r *rand.Rand) Value {
	pieces := []string{"\x00", "\x01", "\x02", "\xfe", "\xff", "\x85", "\u0085", "é", "\uffff", `"`, "_", "a", "E", "-", ".", "0", "1", "9"}
	var s string
	switch r.IntN(4) {
	case 0, 1:
		return randomNumber(r)
	case 2:
		s = randomNumber(r).String()
	}
	for range r.IntN(4) {
		s += pieces[r.IntN(len(pieces))]
	}
	return Str(s)
}

func TestString(t *testing.T) {
	for want, v := range map[string]Value{
		"": Undefined(), "text": Str("text"), "0": {}, "-99": Int(-99), "-100": Int(-100), "9999": Int(9999),
		"10000": Int(10000), "1.5": Dec(1500, -3), "-.05": Dec(-5, -2), "12": Dec(1200, -2), "1200": Dec(12, 2),
	} {
		if got, appended := v.String(), string(v.Append([]byte("x"))); got != want || appended != "x"+want {
			t.Errorf("got %q and %q, want %q", got, appended, want)
		}
	}
}

func TestAnIntegerIsAppendedAsGoSpellsIt(t *testing.T) {
	buffer := make([]byte, 1, 32)
	// Each half of eight digits is split by itself, so these cover every lane.
	for half := range int64(10_000) {
		for _, n := range []int64{half, half * 1e4, half*1e4 + 9999, half*1e4 + half, 1e8 + half, -half} {
			if got, want := string(Int(n).Append(buffer)[1:]), strconv.FormatInt(n, 10); got != want {
				t.Fatalf("got %q, want %q", got, want)
			}
		}
	}
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]string{
		"": "0", "x1": "0", "+-+5": "-5", "--5": "5", "-.": "0", "007": "7", "1.50x": "1.5", "1.5.5": "1.5",
		"1e3": "1", "1E+3": "1000", "1E+-3": "1", "1E-": "1", "1.E2": "100", ".E2": "0", "1E-44": "0",
		"0E999999999999999999999": "0", "1E47": "overflow", "1E999999999999999999999": "overflow",
		"1234567890123456789.9":     "1234567890123456780",
		"123456789012345678.1.E2":   "12345678901234567800",
		".001234567890123456789E+1": ".0123456789012345678",
	} {
		got := "overflow"
		if v, ok := ParseNumber(text); ok {
			got = v.String()
		}
		if got != want {
			t.Errorf("ParseNumber(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestCanonicalMeansWrittenBackTheSame(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	texts := []string{"-0", "-", ".", "-.", "0.5", "1" + zeros[:46], "1" + zeros[:47], "." + zeros[:42] + "1", "." + zeros[:43] + "1"}
	for range 8000 {
		texts = append(texts, randomValue(r).String())
	}
	for _, s := range texts {
		parsed, inRange := ParseNumber(s)
		v, ok := Canonical(s)
		if ok != (inRange && parsed.String() == s) || ok && v.String() != s {
			t.Fatalf("Canonical(%q) = %v, %v", s, v, ok)
		}
	}
}

func TestEqualComparesStrings(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 4000 {
		a := randomValue(r)
		parsed, _ := ParseNumber(a.String())
		for _, b := range []Value{randomValue(r), parsed, Str(strings.Clone(a.String())), Str("")} {
			if want := a.String() == b.String(); Equal(a, b) != want || Equal(b, a) != want {
				t.Fatalf("Equal(%q, %q) is not %v", a, b, want)
			}
		}
	}
	if Equal(Undefined(), Str("")) || Equal(Int(0), Undefined()) || !Equal(Undefined(), Undefined()) {
		t.Error("Undefined must equal itself and nothing else")
	}
}

func TestNumbersCollateByValue(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 4000 {
		a, b := randomNumber(r), randomNumber(r)
		x, _ := new(big.Rat).SetString(a.String())
		y, _ := new(big.Rat).SetString(b.String())
		if got := Collate(a, b); got != x.Cmp(y) {
			t.Fatalf("Collate(%v, %v) = %d", a, b, got)
		}
	}
}

var (
	sinkValue Value
	sinkText  string
	sinkKey   = make([]byte, 0, 64)
	sinkBool  bool
)

// hotPaths must not allocate.
var hotPaths = []struct {
	name string
	run  func()
}{
	{"String of a small integer", func() { sinkText = Int(1234).String() }},
	{"Equal of decimals", func() { sinkBool = Equal(Dec(150, -2), Dec(15, -1)) }},
	{"Equal to empty", func() { sinkBool = Equal(Int(7), Str("")) }},
	{"ParseNumber", func() { sinkValue, _ = ParseNumber("1234.56") }},
	{"AppendKey integer", func() { sinkKey = AppendKey(sinkKey[:0], Int(123456)) }},
	{"AppendKey decimal", func() { sinkKey = AppendKey(sinkKey[:0], Dec(32401151230, -4)) }},
	{"AppendKey string", func() { sinkKey = AppendKey(sinkKey[:0], Str("SMITH,JOHN")) }},
	{"FirstSubscript integer", func() { sinkValue, _ = FirstSubscript("\x99\x0d\x23\x39\x00") }},
	{"FirstSubscript string", func() { sinkValue, _ = FirstSubscript("\xfeSMITH,JOHN\x00") }},
	{"Unquote", func() { sinkValue, _, _ = Unquote(`"SMITH,JOHN"`) }},
}

func TestHotPathsDoNotAllocate(t *testing.T) {
	for _, path := range hotPaths {
		if n := testing.AllocsPerRun(10, path.run); n != 0 {
			t.Errorf("%s allocates %v times", path.name, n)
		}
	}
}

func BenchmarkHotPaths(b *testing.B) {
	for _, path := range hotPaths {
		b.Run(path.name, func(b *testing.B) {
			for b.Loop() {
				path.run()
			}
		})
	}
}
