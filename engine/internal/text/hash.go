package text

import (
	"encoding/binary"
	"encoding/hex"

	"github.com/twmb/murmur3"
)

// Hash is YottaDB's $ZYHASH: the 128 bits of MurmurHash3 for x64, low byte first.
func Hash(s string, salt uint32) string {
	first, second := murmur3.SeedStringSum128(uint64(salt), uint64(salt), s)
	return "0x" + hex.EncodeToString(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, first), second))
}

// Suffix is YottaDB's $ZYSUFFIX: the same hash in letters and digits. Its halves
// take turns to give a digit in base 62, the lowest first.
func Suffix(s string) string {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	var halves [2]uint64
	halves[0], halves[1] = murmur3.StringSum128(s)
	var suffix [22]byte
	for i := range suffix {
		half := &halves[i%2]
		suffix[i], *half = digits[*half%62], *half/62
	}
	return string(suffix[:])
}
