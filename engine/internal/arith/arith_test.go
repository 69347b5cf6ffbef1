package arith

import (
	"testing"

	"mrewind/engine/internal/fault"
	"mrewind/engine/value"
)

func number(s string) value.Value { return Num(value.Str(s)) }

func TestToInt(t *testing.T) {
	for text, want := range map[string]int64{
		"": 0, "12abc": 12, "1.9": 1, "-1.9": -1, ".999999999999999999": 0, "1E-43": 0, "1E17": 1e17,
		"1E18": value.MaxInt, "-1E46": -value.MaxInt, "99999999999999999.9": 99999999999999999,
	} {
		for _, v := range forms(text) {
			if got := ToInt(v); got != want {
				t.Errorf("ToInt(%q) = %d, want %d", text, got, want)
			}
		}
	}
}

func TestWholeResultsAreIntegers(t *testing.T) {
	for _, c := range [][3]string{
		{"1.5", "+", ".5"}, {"1.25", "-", ".25"}, {"2.5", "*", "4"}, {"1E20", "*", "1E-5"}, {"6", "/", "3"},
		{"1E20", "/", "1E3"}, {"7.5", `\`, "2"}, {"7.5", "#", "2.5"}, {"16", "**", ".5"}, {"1.996", "round", "2"},
	} {
		if v := binary[c[1]](number(c[0]), number(c[2])); !v.IsInt() {
			t.Errorf("%v gives %v, but not as an integer", c, v)
		}
	}
}

func TestMostDecimals(t *testing.T) {
	if got := len(Fixed(value.Int(1), 1048510)); got != 1048512 {
		t.Errorf("length %d, want 1048512", got)
	}
	if f := fault.Catch(func() { Fixed(value.Int(1), 1048511) }); f == nil || f.Kind != fault.MaxStringLength {
		t.Errorf("got %v, want a fault for too many decimals", f)
	}
}

var sink value.Value

func TestArithmeticDoesNotAllocate(t *testing.T) {
	operands := []value.Value{value.Int(-7), number("12345.6789"), number("1.23456789012345678"), value.Str("3.5kg")}
	for _, name := range []string{"+", "-", "*", "/", `\`, "#", "compare", "round"} {
		op := binary[name]
		allocations := testing.AllocsPerRun(10, func() {
			for _, a := range operands {
				for _, b := range operands[1:] {
					sink = op(a, b)
				}
			}
		})
		if allocations != 0 {
			t.Errorf("%s allocates %v times", name, allocations)
		}
	}
}

func BenchmarkOperators(b *testing.B) {
	for _, c := range [][4]string{
		{"add integers", "1234", "+", "56"},
		{"add cents", "1234.56", "+", "78.9"},
		{"add long", "98765.4321098765432", "+", "666.666666666666666"},
		{"multiply integers", "1234", "*", "56"},
		{"multiply long", "98765.4321098765432", "*", ".00218753333333333333"},
		{"divide", "100037.25", "/", "150"},
		{"modulo integers", "123456", "#", "97"},
		{"modulo decimals", "1234.56", "#", "7"},
		{"round", "216.049382716049382", "round", "2"},
		{"justify", "216.049382716049382", "justify", "2"},
		{"whole power", "1.005", "**", "360"},
		{"fractional power", "1.05", "**", ".0833"},
	} {
		x, op, y := number(c[1]), binary[c[2]], number(c[3])
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				sink = op(x, y)
			}
		})
	}
}

// BenchmarkLoan times one month of a loan schedule that rounds to the cent.
func BenchmarkLoan(b *testing.B) {
	start, rate := number("100037.25"), Div(number("2.625"), value.Int(1200))
	var balance, payment, paid value.Value
	for b.Loop() {
		if Compare(balance, value.Int(0)) <= 0 {
			start = Add(start, number("37.25"))
			balance, payment = start, Div(start, value.Int(150))
		}
		interest := Round(Mul(balance, rate), 2)
		balance, paid = Sub(Add(balance, interest), payment), Add(paid, interest)
	}
	sink = paid
}
