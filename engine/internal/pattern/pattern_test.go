package pattern

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"mrewind/engine/internal/fault"
)

// The wanted matches, classes and mnemonics in this file's tables are GT.M's.

func mustParse(t testing.TB, src string, utf8 bool) *Pattern {
	t.Helper()
	p, length, f := Parse(src, utf8)
	if f != nil || length != len(src) {
		t.Fatalf("Parse(%q) stopped at %d: %v", src, length, f)
	}
	return p
}

func TestParseStops(t *testing.T) {
	for _, c := range []struct{ read, rest, mnemonic string }{
		{`1A.n`, ` write 1`, ""},
		{`1"a""b"`, `A`, ""},
		{`1(1A,2"),")`, `N`, ""},
		{`1A`, `(1N)`, ""},
		{`1A`, `,1N)`, ""},
		{``, ``, "PATCODE"},
		{``, `A`, "PATCODE"},
		{`1(1A,`, `)`, "PATCODE"},
		{`1(1A`, ` 1N)`, "PATCODE"},
		{`1(1A`, ``, "COMMAORRPAREXP"},
		{`1N`, `3.2A`, "PATUPPERLIM"},
		{`1A1`, ``, "PATCLASS"},
		{`1.`, `.A`, "PATCLASS"},
		{`1A`, `ZabZ`, "PATCLASS"},
		{`1`, `"a""`, "PATLIT"},
		{strings.Repeat("1(", maxDepth) + "1", "(1A", "PATMAXLEN"},
	} {
		_, length, f := Parse(c.read+c.rest, false)
		mnemonic := ""
		if f != nil {
			mnemonic = f.Kind.Mnemonic
		}
		if length != len(c.read) || mnemonic != c.mnemonic {
			t.Errorf("%s%s: stopped at %d with %q, want %d with %q", c.read, c.rest, length, mnemonic, len(c.read), c.mnemonic)
		}
	}
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		subject, src string
		want         bool
	}{
		{"", `5""`, true},
		{"", `3(.A)`, true},
		{`a"b`, `1"a""b"`, true},
		{"a", `4294967297A`, false},
		{"a", `.99999999999A`, true},
		{"a", `3000000.2000000A`, false},
		{"a", `1AB`, true},
		{"a", `1(1A,1B)`, true},
	} {
		if got := mustParse(t, c.src, false).Match(c.subject); got != c.want {
			t.Errorf("%q?%s is %v", c.subject, c.src, got)
		}
	}
}

func TestUnknownCodeFailsOnlyWhenMatched(t *testing.T) {
	p := mustParse(t, ".B", false)
	if f := fault.Catch(func() { p.Match("") }); f == nil || f.Kind != fault.PatternUnknownCode {
		t.Errorf("got %v, want PATNOTFOUND", f)
	}
}

func TestByteClasses(t *testing.T) {
	for code, want := range map[string]string{
		"A": "65-90 97-122 170-170 186-186 192-207 209-221 223-239 241-253 ",
		"C": "0-31 127-159 255-255 ",
		"E": "0-255 ",
		"L": "97-122 170-170 186-186 223-239 241-253 ",
		"N": "48-57 ",
		"P": "32-47 58-64 91-96 123-126 160-169 171-185 187-191 208-208 222-222 240-240 254-254 ",
		"U": "65-90 192-207 209-221 ",
	} {
		p, got, inside := mustParse(t, "1"+code, false), "", false
		for b := range 257 {
			matches := b < 256 && p.Match(string([]byte{byte(b)}))
			if matches && !inside {
				got += fmt.Sprint(b, "-")
			} else if inside && !matches {
				got += fmt.Sprint(b-1, " ")
			}
			inside = matches
		}
		if got != want {
			t.Errorf("%s holds %s, want %s", code, got, want)
		}
	}
}

func TestUnicodeClasses(t *testing.T) {
	for character, want := range map[string]string{
		"é": "AEL", "Ж": "AEU", "ǅ": "AE", "日": "AE", "ª": "AE", "٣": "AE", "²": "AE", "7": "EN",
		"€": "EP", "\u0301": "EP", "\u00a0": "EP",
		"\u00ad": "CE", "\u2028": "CE", "\ue000": "CE", "\xc8": "CE",
	} {
		got := ""
		for _, code := range strings.Split("ACELNPU", "") {
			if mustParse(t, "1"+code, true).Match(character) {
				got += code
			}
		}
		if got != want {
			t.Errorf("%q is in %s, want %s", character, got, want)
		}
	}
}

// randomPattern returns a pattern, and a regular expression that means the same.
func randomPattern(r *rand.Rand, depth int) (src, expr string) {
	for range 1 + r.IntN(3) {
		n, more := r.IntN(3), r.IntN(3)
		count := [][2]string{
			{"1", ""},
			{".", "*"},
			{fmt.Sprint(n), fmt.Sprintf("{%d}", n)},
			{fmt.Sprint(n, "."), fmt.Sprintf("{%d,}", n)},
			{fmt.Sprint(".", n), fmt.Sprintf("{0,%d}", n)},
			{fmt.Sprint(n, ".", n+more), fmt.Sprintf("{%d,%d}", n, n+more)},
		}[r.IntN(6)]
		body := [][2]string{
			{"A", "[abé]"}, {"n", "1"}, {"E", "."}, {"NP", "[1-]"},
			{`"a"`, "a"}, {`"ab"`, "ab"}, {`"aa"`, "aa"}, {`"é"`, "é"}, {`""`, ""},
		}[r.IntN(9)]
		if depth > 0 && r.IntN(2) == 0 {
			var sources, expressions []string
			for range 1 + r.IntN(2) {
				s, e := randomPattern(r, depth-1)
				sources, expressions = append(sources, s), append(expressions, e)
			}
			body = [2]string{"(" + strings.Join(sources, ",") + ")", strings.Join(expressions, "|")}
		}
		src, expr = src+count[0]+body[0], expr+"(?:"+body[1]+")"+count[1]
	}
	return src, expr
}

func TestAgreesWithRegexp(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	alphabet := []string{"a", "a", "b", "1", "-", "é"}
	outcomes := map[bool]int{}
	for i := range 3000 {
		src, expr := randomPattern(r, i%4)
		p, oracle := mustParse(t, src, true), regexp.MustCompile("^"+expr+"$")
		for j := range 20 {
			subject, letters := "", 1+r.IntN(len(alphabet))
			for range r.IntN(8 + 60*(j/19)) {
				subject += alphabet[r.IntN(letters)]
			}
			want := oracle.MatchString(subject)
			if p.Match(subject) != want || p.matchByPositions(subject, nil) != want {
				t.Fatalf("%q?%s should be %v", subject, src, want)
			}
			outcomes[want]++
		}
	}
	if min(outcomes[true], outcomes[false]) < 10_000 {
		t.Errorf("the cases are one-sided: %v", outcomes)
	}
}

// A matcher that takes exponential time never gets to the end of these.
func TestHardPatterns(t *testing.T) {
	nested := func(open, inner, end string, depth int) string {
		return strings.Repeat(open, depth) + inner + strings.Repeat(end, depth)
	}
	for _, c := range []struct {
		src    string
		length int
	}{
		{strings.Repeat(".E", 100) + ".A", 5000},
		{strings.Repeat(`.A1"a"`, 50), 5000},
		{`.(1"a",1"aa")`, 200_000},
		{`.(1.(1.(1A),1N))`, 200_000},
		{`1000000(1000000(.1A))`, 1000},
		{nested(".1000(", `1"a"`, `,1"aa")`, 30), 60},
		{nested(`1.3(1"a",`, `1A`, `.1A)`, 40), 60},
	} {
		p, subject := mustParse(t, c.src+"1N", false), strings.Repeat("a", c.length)
		if !p.Match(subject+"1") || p.Match(subject+"-") {
			t.Errorf("%.40s gives the wrong answer", c.src)
		}
	}
}

var everyday = []struct {
	src, subject string
}{
	{`7N`, "2400101"},
	{`1.U1.3N1","1.U`, "NAME123,GIVEN"},
	{`.E1"^"1.N.E`, "name123,given^F^2400101^^1"},
	{`.1"-"1(1.N.1(1"."1.N),1"."1.N)`, "-1234.56"},
}

func TestFlatPatternsDoNotAllocate(t *testing.T) {
	for _, c := range everyday[:3] {
		p := mustParse(t, c.src, false)
		if n := testing.AllocsPerRun(10, func() { p.Match(c.subject) }); n != 0 || !p.Match(c.subject) {
			t.Errorf("%s fails, or allocates %v times", c.src, n)
		}
	}
}

func BenchmarkMatch(b *testing.B) {
	for _, c := range everyday {
		p := mustParse(b, c.src, false)
		b.Run(c.src, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				p.Match(c.subject)
			}
		})
	}
}
