// Package wire has the primitives of the trace format: varints, strings and
// counts. Its Decoder takes any bytes without a panic, and without promising
// more memory than its budget.
package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"slices"
)

// The two ways in which bytes can fail to decode.
var (
	ErrDamaged  = errors.New("the trace is damaged")
	ErrTooLarge = errors.New("part of the trace is over the size limit")
)

// Damaged returns ErrDamaged with a reason.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
}

// AppendUint appends an unsigned varint.
func AppendUint[T ~int | ~int64 | ~uint32 | ~uint64](b []byte, n T) []byte {
	return binary.AppendUvarint(b, uint64(n))
}

// AppendInt appends a signed varint.
func AppendInt[T ~int | ~int64](b []byte, n T) []byte {
	return binary.AppendVarint(b, int64(n))
}

// PutUint is AppendUint in place, which spares a recorder the write barrier of
// storing a new slice.
func PutUint(to *[]byte, n uint64) {
	for ; n >= 0x80; n >>= 7 {
		*to = append(*to, byte(n)|0x80)
	}
	*to = append(*to, byte(n))
}

// PutInt is AppendInt in place.
func PutInt(to *[]byte, n int64) { PutUint(to, uint64(n<<1^n>>63)) }

// AppendBool appends 0 or 1.
func AppendBool(b []byte, truth bool) []byte {
	if truth {
		return append(b, 1)
	}
	return append(b, 0)
}

// AppendString appends a length and that many bytes.
func AppendString[T string | []byte](b []byte, s T) []byte {
	return append(binary.AppendUvarint(b, uint64(len(s))), s...)
}

// AppendList appends a count and then each item.
func AppendList[T any](b []byte, items []T, item func([]byte, T) []byte) []byte {
	b = AppendUint(b, len(items))
	for _, it := range items {
		b = item(b, it)
	}
	return b
}

// AppendPairs appends a map in the order of its keys.
func AppendPairs(b []byte, pairs map[string]string) []byte {
	return AppendList(b, slices.Sorted(maps.Keys(pairs)), func(b []byte, key string) []byte {
		return AppendString(AppendString(b, key), pairs[key])
	})
}

// Shared returns the length of the longest common prefix.
func Shared(a, b []byte) int {
	n, i := min(len(a), len(b)), 0
	for ; i+8 <= n; i += 8 {
		if x := binary.LittleEndian.Uint64(a[i:]) ^ binary.LittleEndian.Uint64(b[i:]); x != 0 {
			return i + bits.TrailingZeros64(x)/8
		}
	}
	for i < n && a[i] == b[i] {
		i++
	}
	return i
}
