package text

import (
	"math/bits"

	"mrewind/engine/internal/fault"
)

// A bit string is a byte that counts the unused bits at its end, and then the
// bits, the first one highest. As in GT.M, operations work on whole bytes, so the
// unused bits may hold anything. An argument that is a bit is 1 unless it is 0.

const maxBits = 253_952

// BitString is $ZBITSTR.
func BitString(length, bit int64) string {
	if length < 1 || length > maxBits {
		fault.BadBitLength.Raise("a bit string holds from 1 to %d bits, not %d", maxBits, length)
	}
	unused := byte(-length & 7)
	result := make([]byte, 1+(length+7)/8)
	if bit != 0 {
		for i := range result {
			result[i] = 0xff
		}
		result[len(result)-1] <<= unused
	}
	result[0] = unused
	return freeze(result)
}

// BitLength is $ZBITLEN.
func BitLength(s string) int64 {
	if s == "" || s[0] > 7 {
		fault.BadBitString.Raise("this value is not a bit string; make one with $ZBITSTR")
	}
	return int64(len(s)-1)*8 - int64(s[0])
}

// bitPlace returns the byte that holds the bit at a position, and its mask.
func bitPlace(s string, at int64) (index int64, mask byte) {
	if length := BitLength(s); at < 1 || at > length {
		fault.BadBitPosition.Raise("there is no bit %d in a string of %d bits; positions count from 1", at, length)
	}
	return 1 + (at-1)/8, 0x80 >> ((at - 1) % 8)
}

// BitGet is $ZBITGET.
func BitGet(s string, at int64) int64 {
	if index, mask := bitPlace(s, at); s[index]&mask != 0 {
		return 1
	}
	return 0
}

// BitSet is $ZBITSET.
func BitSet(s string, at, bit int64) string {
	index, mask := bitPlace(s, at)
	result := []byte(s)
	result[index] &^= mask
	if bit != 0 {
		result[index] |= mask
	}
	return freeze(result)
}

// BitCount is $ZBITCOUNT.
func BitCount(s string) int64 {
	if BitLength(s) <= 0 {
		return 0
	}
	count := bits.OnesCount8(s[len(s)-1] >> s[0])
	for i := 1; i < len(s)-1; i++ {
		count += bits.OnesCount8(s[i])
	}
	return int64(count)
}

// BitFind is $ZBITFIND: the position after the first such bit from start on, or 0.
func BitFind(s string, bit, start int64) int64 {
	length := BitLength(s)
	var flip byte
	if bit == 0 {
		flip = 0xff
	}
	for passed := max(start, 1) - 1; passed < length; passed = passed | 7 + 1 {
		if rest := (s[1+passed/8] ^ flip) << (passed % 8); rest != 0 {
			if at := passed + int64(bits.LeadingZeros8(rest)) + 1; at <= length {
				return at + 1
			}
		}
	}
	return 0
}

// BitNot is $ZBITNOT.
func BitNot(s string) string {
	return freeze(combine(s, s, func(a, _ byte) byte { return ^a }))
}

// BitAnd is $ZBITAND. The result is as long as the shorter argument.
func BitAnd(a, b string) string {
	shorter, longer := byLength(a, b)
	return freeze(combine(shorter, longer, func(a, b byte) byte { return a & b }))
}

// BitOr is $ZBITOR. The result is as long as the longer argument.
func BitOr(a, b string) string {
	shorter, longer := byLength(a, b)
	return freeze(combine(longer, shorter, func(a, b byte) byte { return a | b }))
}

// BitXor is $ZBITXOR. The result is as long as the shorter argument. Alone among
// these operations, it clears the unused bits.
func BitXor(a, b string) string {
	shorter, longer := byLength(a, b)
	result := combine(shorter, longer, func(a, b byte) byte { return a ^ b })
	if len(result) > 1 {
		result[len(result)-1] &= 0xff << result[0]
	}
	return freeze(result)
}

func byLength(a, b string) (shorter, longer string) {
	if BitLength(a) > BitLength(b) {
		return b, a
	}
	return a, b
}

// combine returns base with op applied to each byte of bits that other has too.
func combine(base, other string, op func(a, b byte) byte) []byte {
	BitLength(base) // raises an error unless it is a bit string
	result := []byte(base)
	for i := 1; i < min(len(base), len(other)); i++ {
		result[i] = op(base[i], other[i])
	}
	return result
}
