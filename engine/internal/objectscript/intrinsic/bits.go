package intrinsic

import (
	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// boolean is $ZBOOLEAN(x,y,operation). The operation's four bits are its truth
// table. Two numbers are combined as integers; otherwise the bytes of x are
// combined with those of y, which repeat.
func boolean(a arguments) value.Value {
	operation := a.intOr(2, 0)
	if operation < 0 || operation > 15 {
		fault.Function.Raise("%d is no operation of $ZBOOLEAN; use 0 to 15, such as 1 for AND, 6 for XOR and 7 for OR", operation)
	}
	combine := func(x, y int64) (z int64) {
		for i, term := range [...]int64{x & y, x &^ y, y &^ x, ^(x | y)} {
			z |= term * (operation >> i & 1)
		}
		return z
	}
	x, y := a.value(0), a.value(1)
	_, xIsNumber := value.Canonical(x.String())
	_, yIsNumber := value.Canonical(y.String())
	if xIsNumber && yIsNumber {
		return decimal(combine(integer(x, "$ZBOOLEAN"), integer(y, "$ZBOOLEAN")), 0)
	}
	out, mask := []byte(x.String()), y.String()
	if y.IsNum() || mask == "" {
		mask = string([]byte{byte(arith.ToInt(y))})
	}
	for i := range out {
		out[i] = byte(combine(int64(out[i]), int64(mask[i%len(mask)])))
	}
	return value.Str(string(out))
}

// IRIS does not publish the layout of a bit string, so these are GT.M's. The
// empty string has no bits, and every bit beyond the end is 0.

func bitLength(bits string) int64 {
	if bits == "" {
		return 0
	}
	return text.BitLength(bits)
}

func checkBitPosition(position int64) {
	if position < 1 {
		fault.ValueOutOfRange.Raise("%d is no position in a bit string; count from 1", position)
	}
}

// SetBit is SET $BIT. A short string grows.
func SetBit(bits string, position int64, on bool) string {
	checkBitPosition(position)
	switch {
	case bits == "":
		bits = text.BitString(position, 0)
	case position > text.BitLength(bits):
		bits = text.BitOr(bits, text.BitString(position, 0))
	}
	return text.BitSet(bits, position, value.Bool(on).RawInt())
}

func bit(a arguments) value.Value {
	bits, position := a.text(0), a.intOr(1, 0)
	if checkBitPosition(position); position > bitLength(bits) {
		return value.Int(0)
	}
	return value.Int(text.BitGet(bits, position))
}

// bitCount is $BITCOUNT(bits,bit).
func bitCount(a arguments) value.Value {
	bits := a.text(0)
	switch {
	case bits == "" || !a.has(1):
		return value.Int(bitLength(bits))
	case arith.Truth(a[1]):
		return value.Int(text.BitCount(bits))
	}
	return value.Int(bitLength(bits) - text.BitCount(bits))
}

// bitFind is $BITFIND(bits,bit,start,direction).
func bitFind(a arguments) value.Value {
	bits, want, start := a.text(0), value.Bool(arith.Truth(a.value(1))).RawInt(), a.intOr(2, 0)
	size, step := bitLength(bits), int64(1)
	if a.intOr(3, 1) < 0 {
		if step = -1; start < 1 || start > size {
			start = size
		}
	}
	for at := max(1, start); 1 <= at && at <= size; at += step {
		if text.BitGet(bits, at) == want {
			return value.Int(at)
		}
	}
	return value.Int(0)
}
