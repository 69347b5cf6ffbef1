package arith

import (
	"flag"
	"os"
	"strconv"
	"strings"
	"testing"

	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

var casesFile = flag.String("cases", "testdata/gtm.txt", "the `file` of cases, as testdata/answer.m writes it")

var binary = map[string]func(a, b value.Value) value.Value{
	"+": Add, "-": Sub, "*": Mul, "/": Div, `\`: IntDiv, "#": Mod, "**": Pow,
	"num":     func(a, _ value.Value) value.Value { return Num(a) },
	"neg":     func(a, _ value.Value) value.Value { return Neg(a) },
	"truth":   func(a, _ value.Value) value.Value { return value.Bool(Truth(a)) },
	"compare": func(a, b value.Value) value.Value { return value.Int(int64(Compare(a, b))) },
	"justify": func(a, b value.Value) value.Value { return value.Str(Fixed(a, ToInt(b))) },
	"round":   func(a, b value.Value) value.Value { return Round(a, ToInt(b)) },
}

// forms returns the ways in which the number that s spells can be held.
func forms(s string) []value.Value {
	all := []value.Value{value.Str(s)}
	if v, ok := value.ParseNumber(s); ok {
		m, e := v.RawDec()
		for m != 0 && max(m, -m) < 1e17 {
			m, e = m*10, e-1
		}
		all = append(all, v, value.Dec(m, e))
	}
	return all
}

// answer works a case as testdata/answer.m does.
func answer(fields []string, a, b value.Value) (text string) {
	f := fault.Catch(func() {
		if fields[0] != "fnumber" {
			text = binary[fields[0]](a, b).String()
			return
		}
		decimals, err := strconv.ParseInt(fields[3], 10, 64)
		text = FNumber(a, fields[2], decimals, err == nil)
	})
	if f != nil {
		return "!" + f.Kind.Mnemonic
	}
	return text
}

func TestAnswersEqualGTMs(t *testing.T) {
	data, err := os.ReadFile(*casesFile)
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == ';' {
			continue
		}
		count++
		fields := strings.Split(line, "|")
		if got, ok := checkAllForms(fields); !ok {
			t.Errorf("%s got %s", line, got)
		}
	}
	if count == 0 {
		t.Error("no cases")
	}
}

func checkAllForms(fields []string) (got string, ok bool) {
	for _, a := range forms(fields[1]) {
		for _, b := range forms(fields[2]) {
			want := fields[4]
			if fields[0] == "#" && want == fields[1] {
				want = a.String() // Mod hands back its operand
			}
			if got = answer(fields, a, b); got != want {
				return got, false
			}
		}
	}
	return got, true
}
