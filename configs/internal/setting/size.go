package setting

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// leastSize leaves room for a trace's source and a few chunks.
const leastSize = 64 << 10

// sizeOperand marks a Text setting that must pass ParseSize.
const sizeOperand = "SIZE"

var sizeForm = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(?:([KMGT])I?)?B?$`)

// ParseSize reads a bound on a trace's size, such as 500M or 1.5GiB. K is 1,024.
func ParseSize(text string) (int64, error) {
	parts := sizeForm.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil {
		return 0, fmt.Errorf("%q is not a size, such as 500M or 2G", text)
	}
	size, _ := strconv.ParseFloat(parts[1], 64) // too many digits give infinity
	if parts[2] != "" {
		size *= float64(int64(1) << (10 * (1 + strings.Index("KMGT", parts[2]))))
	}
	if size < leastSize {
		return 0, fmt.Errorf("%q is too small for a trace; the least is 64K", text)
	}
	return int64(min(size, 1<<60)), nil
}
