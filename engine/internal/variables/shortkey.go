package variables

// This file encodes small integers and short strings as subscripts, in a register.
//
// The bytes are those of value.AppendKey. But a key that is stored a byte at a
// time stalls the processor when a search loads it as a word, and that took
// longer than the search.

// shortNumber returns the key of n in the high bytes of a word, and how many bits that
// is. It gives 0 bits for a number that is too large, or negative.
func shortNumber(n uint64) (word uint64, bits uint) {
	const zero, positive = 0x80, 0x96
	switch {
	case n == 0:
		return zero << 56, 16
	case n < 1e2:
		return (positive+1)<<56 | (n+1)<<48, 24
	case n < 1e4:
		return (positive+2)<<56 | (n/1e2+1)<<48 | (n%1e2+1)<<40, 32
	case n < 1e6:
		return (positive+3)<<56 | (n/1e4+1)<<48 | (n/1e2%1e2+1)<<40 | (n%1e2+1)<<32, 40
	case n < 1e8:
		return (positive+4)<<56 | (n/1e6+1)<<48 | (n/1e4%1e2+1)<<40 | (n/1e2%1e2+1)<<32 | (n%1e2+1)<<24, 48
	}
	return 0, 0
}

// shortText is shortNumber for a string. It gives 0 bits for one that is empty or too long,
// that may be a number, or that has a byte to escape.
func shortText(s string) (word uint64, bits uint) {
	const head, longest = 0xFE, 6
	if s == "" || len(s) > longest || s[0] <= '9' {
		return 0, 0
	}
	word = head
	for i := range len(s) {
		if s[i] <= 1 {
			return 0, 0
		}
		word = word<<8 | uint64(s[i])
	}
	bits = 8 * uint(len(s)+2)
	return word << ((72 - bits) % 64), bits
}
