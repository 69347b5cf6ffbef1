package array

import "encoding/binary"

// A head stands for the start of a key's suffix, so that most comparisons are
// between integers. Its high seven bytes are the suffix's first seven, padded
// with zeros. Its low byte is the suffix's length, or hasTail for a longer one.
// Heads sort as their suffixes do, and equal heads with no tail are equal keys.
const (
	headBytes  = 7
	hasTail    = 8
	lengthMask = 0xff

	// noHead fills unused places. It sorts after every head.
	noHead = ^uint64(0)
)

// highBytes returns a mask for the first n bytes of a word, or all eight.
func highBytes(n int) uint64 { return ^(^uint64(0) >> (8 * uint(n))) }

// wordOf returns the first eight bytes of b, padded with zeros.
func wordOf(b []byte) uint64 {
	if cap(b) >= 8 {
		return binary.BigEndian.Uint64(b[:8]) & highBytes(len(b))
	}
	var word uint64
	for i, c := range b {
		word |= uint64(c) << (56 - 8*uint(i))
	}
	return word
}

func headOf(suffix []byte) uint64 {
	return wordOf(suffix)&^lengthMask | uint64(min(len(suffix), hasTail))
}
