package text

import (
	"math"
	"testing"
)

func TestBits(t *testing.T) {
	check(t,
		example{BitString(1, 0), "\x07\x00"},
		example{BitString(9, 2), "\x07\xff\x80"},
		example{len(BitString(maxBits, 0)), 31745},
		example{BitLength("\x07\x01"), 1},
		example{BitLength("\x03"), -3},
		example{BitCount("\x03"), 0},
		example{BitCount("\x05\xff7"), 9},
		example{BitGet("\x07\x80", 1), 1},
		example{BitGet("\x04\x41", 1), 0},
		example{BitSet("\x04\x0f", 1, 5), "\x04\x8f"},
		example{BitSet("\x06\xff", 1, 0), "\x06\x7f"},
		example{BitFind("\x04\x41", 1, math.MinInt64), 3},
		example{BitFind("\x04\x41", 1, 3), 0},
		example{BitFind("\x04\x41", 0, 4), 5},
		example{BitFind("\x04\x41", 0, math.MaxInt64), 0},
		example{BitFind("\x01\x00\x91b", 1, 2), 10},
		example{BitNot("\x04\x03"), "\x04\xfc"},
		example{BitAnd("\x04\xff", "\x02\xff\xff"), "\x04\xff"},
		example{BitOr("\x04\x01", "\x02\x81\xff"), "\x02\x81\xff"},
		example{BitXor("\x03\xff\xff\xff", "\x04@\xac"), "\x04\xbfP"},

		example{raised(func() { BitString(0, 0) }), "INVBITLEN"},
		example{raised(func() { BitString(maxBits+1, 0) }), "INVBITLEN"},
		example{raised(func() { BitNot("") }), "INVBITSTR"},
		example{raised(func() { BitOr("\x00", "\x08\x01") }), "INVBITSTR"},
		example{raised(func() { BitGet("\x07\xff", 0) }), "INVBITPOS"},
		example{raised(func() { BitSet("\x04\x0f", 5, 1) }), "INVBITPOS"},
	)
}
