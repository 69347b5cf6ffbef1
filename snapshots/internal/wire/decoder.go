package wire

import (
	"encoding/binary"
	"math"
	"reflect"
)

// Decoder reads primitives from Data. After its first error it is at the end,
// and gives zeros, so a caller checks Err once, after a whole record.
type Decoder struct {
	Data   []byte
	At     int
	Budget int64 // the memory that strings and lists may still take
	Err    error
}

// Fail keeps err if it is the first.
func (d *Decoder) Fail(err error) {
	if d.Err == nil {
		d.Err = err
	}
	d.At = len(d.Data)
}

// Check fails with a reason unless ok holds.
func (d *Decoder) Check(ok bool, reason string) {
	if !ok {
		d.damaged(reason)
	}
}

//go:noinline
func (d *Decoder) damaged(reason string) {
	if d.Err == nil {
		d.Fail(Damaged("%s", reason))
	}
}

// More reports whether any bytes are left.
func (d *Decoder) More() bool { return d.At < len(d.Data) }

// End returns the first error, which may be that bytes are left over.
func (d *Decoder) End() error {
	d.Check(!d.More(), "bytes are left over")
	return d.Err
}

// Spend takes from the budget, and reports whether there was enough.
func (d *Decoder) Spend(size int64) bool {
	if d.Budget -= size; d.Budget < 0 {
		d.Fail(ErrTooLarge)
	}
	return d.Budget >= 0
}

// Byte reads one byte.
func (d *Decoder) Byte() byte {
	if d.At >= len(d.Data) {
		d.damaged("a record is cut short")
		return 0
	}
	d.At++
	return d.Data[d.At-1]
}

// Bool reads 0 or 1.
func (d *Decoder) Bool() bool { return d.UpTo(1) == 1 }

// Uint reads an unsigned varint.
func (d *Decoder) Uint() uint64 {
	if d.At < len(d.Data) && d.Data[d.At] < 0x80 {
		d.At++
		return uint64(d.Data[d.At-1])
	}
	n, size := binary.Uvarint(d.Data[d.At:])
	if size <= 0 {
		d.damaged("a number is cut short or too long")
		return 0
	}
	d.At += size
	return n
}

// Int reads a signed varint.
func (d *Decoder) Int() int64 {
	n := d.Uint()
	return int64(n>>1) ^ -int64(n&1)
}

// UpTo reads an unsigned varint that must be at most most.
func (d *Decoder) UpTo(most uint64) uint64 {
	n := d.Uint()
	if n > most {
		d.damaged("a number is out of range")
		return 0
	}
	return n
}

// Size reads an unsigned varint that fits an int on every platform.
func (d *Decoder) Size() int { return int(d.UpTo(math.MaxInt32)) }

// Offset reads a file offset or a step number. Adding two cannot overflow.
func (d *Decoder) Offset() int64 { return int64(d.UpTo(math.MaxInt64 / 2)) }

// Take returns the next n bytes, without copying them.
func (d *Decoder) Take(n int) []byte {
	if n > len(d.Data)-d.At {
		d.damaged("a string is cut short")
		return nil
	}
	d.At += n
	return d.Data[d.At-n : d.At : d.At]
}

// Bytes reads a string without copying it.
func (d *Decoder) Bytes() []byte { return d.Take(d.Size()) }

// Text reads a string.
func (d *Decoder) Text() string {
	b := d.Bytes()
	if !d.Spend(int64(len(b))) {
		return ""
	}
	return string(b)
}

// List reads a count and then each item, which must be a byte or more. An
// empty list is nil.
func List[T any](d *Decoder, item func() T) []T {
	n := d.Size()
	d.Check(n <= len(d.Data)-d.At, "a list is cut short")
	if n == 0 || d.Err != nil || !d.Spend(int64(n)*int64(reflect.TypeFor[T]().Size())) {
		return nil
	}
	items := make([]T, n)
	for i := 0; i < n && d.Err == nil; i++ {
		items[i] = item()
	}
	return items
}

// Pairs reads what AppendPairs wrote. An empty map is nil.
func (d *Decoder) Pairs() map[string]string {
	list := List(d, func() [2]string { return [2]string{d.Text(), d.Text()} })
	if list == nil {
		return nil
	}
	pairs := map[string]string{}
	for _, pair := range list {
		pairs[pair[0]] = pair[1]
	}
	return pairs
}
