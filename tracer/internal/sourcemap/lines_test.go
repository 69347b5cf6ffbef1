package sourcemap

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// Each text is its lines with commas between.
func TestLinesAreMatched(t *testing.T) {
	for _, test := range []struct{ from, to, counterparts, nearest string }{
		{"a,b,c", "x,a,b,c", "[2 3 4]", "[2 3 4]"},
		{"a,b,c", "a,c", "[1 0 2]", "[1 2 2]"},
		{"a,b,c,d", "x,a,y,z,d", "[2 0 0 5]", "[2 3 4 5]"},
		{"a,b,c,d", "a,y,d", "[1 0 0 3]", "[1 2 2 3]"},
		{"a ,b", "a,b\t", "[1 2]", "[1 2]"},
		{"a,b", "x,y", "[0 0]", "[1 2]"},
		{"x,a,quit,c,quit", "y,a,quit,b,quit,c,quit", "[0 2 3 6 7]", "[1 2 3 6 7]"},
		{"x,a,quit,b,quit,c", "y,a,quit,c", "[0 2 3 0 0 4]", "[1 2 3 4 4 4]"},
	} {
		from := strings.Split(test.from, ",")
		m := matchLines(from, strings.Split(test.to, ","))
		var counterparts, nearest []int
		for i := range from {
			counterparts, nearest = append(counterparts, m.Counterpart(i+1)), append(nearest, m.Nearest(i+1))
		}
		if got, want := fmt.Sprint(counterparts, nearest), test.counterparts+" "+test.nearest; got != want {
			t.Errorf("%s in %s: got %s, want %s", test.from, test.to, got, want)
		}
	}
}

func TestLinesThatAnEditKeepsAreFound(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		var from, to []string
		var want []int
		for i := range random.IntN(2000) {
			line := fmt.Sprint("old", i)
			if random.IntN(5) == 0 {
				to = append(to, fmt.Sprint("new", i))
			}
			if from, want = append(from, line), append(want, 0); random.IntN(5) > 0 {
				to = append(to, line)
				want[i] = len(to)
			}
		}
		m := matchLines(from, to)
		for i := range from {
			if got := m.Counterpart(i + 1); got != want[i] {
				t.Fatalf("seed %d: line %d is at %d, want %d", seed, i+1, got, want[i])
			}
		}
	}
}
