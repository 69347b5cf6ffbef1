package wire

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

// sample has one of each primitive.
type sample struct {
	U     uint64
	N     int64
	Truth bool
	Text  string
	List  []int64
	Pairs map[string]string
}

func (s sample) encode() []byte {
	b := AppendString(AppendBool(AppendInt(AppendUint(nil, s.U), s.N), s.Truth), s.Text)
	return AppendPairs(AppendList(b, s.List, AppendInt), s.Pairs)
}

func decode(b []byte, budget int64) (sample, error) {
	d := &Decoder{Data: b, Budget: budget}
	s := sample{d.Uint(), d.Int(), d.Bool(), d.Text(), List(d, d.Int), d.Pairs()}
	return s, d.End()
}

func TestRecordsComeBackWholeOrNotAtAll(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	number := func() uint64 { return random.Uint64() >> random.IntN(65) }
	text := func() string { return string(bytes.Repeat([]byte{byte(number())}, random.IntN(140))) }
	for range 300 {
		want := sample{U: number(), N: -int64(number()), Truth: number()%2 == 0, Text: text()}
		for range random.IntN(3) {
			want.List, want.Pairs = append(want.List, int64(number())), map[string]string{text(): text(), "k": ""}
		}
		b := want.encode()
		if got, err := decode(b, 1<<20); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, %v\nwant %+v", got, err, want)
		}
		for end := range len(b) {
			if _, err := decode(b[:end], 1<<20); !errors.Is(err, ErrDamaged) {
				t.Fatalf("%d bytes of %d give %v", end, len(b), err)
			}
		}
		if _, err := decode(append(b, 0), 1<<20); !errors.Is(err, ErrDamaged) {
			t.Fatalf("a byte too many gives %v", err)
		}
	}
}

func TestPutAgreesWithAppend(t *testing.T) {
	for shift := range 64 {
		for _, n := range []int64{1 << shift, 1<<shift - 1, -1 << shift} {
			got := []byte{7}
			PutUint(&got, uint64(n))
			PutInt(&got, n)
			if want := AppendInt(AppendUint([]byte{7}, n), n); !bytes.Equal(got, want) {
				t.Errorf("%d: got %x, want %x", n, got, want)
			}
		}
	}
}

func TestPairsAreWrittenInOrder(t *testing.T) {
	if got := string(AppendPairs(nil, map[string]string{"c": "", "a": "x", "b": ""})); got != "\x03\x01a\x01x\x01b\x00\x01c\x00" {
		t.Errorf("got %q", got)
	}
}

func TestTheBudgetBoundsMemory(t *testing.T) {
	b := sample{Text: "12345", List: []int64{1, 2}}.encode()
	const needed = 5 + 2*8
	if _, err := decode(b, needed); err != nil {
		t.Errorf("with enough: %v", err)
	}
	if _, err := decode(b, needed-1); !errors.Is(err, ErrTooLarge) {
		t.Errorf("with a byte less: %v", err)
	}
}

func TestBadNumbersGiveZerosAndTheFirstError(t *testing.T) {
	for name, c := range map[string]struct {
		data []byte
		read func(*Decoder) int64
	}{
		"too long":  {bytes.Repeat([]byte{0xff}, 11), (*Decoder).Int},
		"an offset": {AppendUint(nil, int64(math.MaxInt64)), (*Decoder).Offset},
		"a size":    {AppendUint(nil, int64(1<<31)), func(d *Decoder) int64 { return int64(d.Size()) }},
		"a count":   {AppendUint(nil, 1<<30), func(d *Decoder) int64 { return int64(len(List(d, d.Byte))) }},
	} {
		d := &Decoder{Data: append(c.data, 1, 1), Budget: math.MaxInt64}
		got := c.read(d)
		if d.Fail(ErrTooLarge); got != 0 || d.Byte() != 0 || !errors.Is(d.Err, ErrDamaged) {
			t.Errorf("%s gives %d and %v", name, got, d.Err)
		}
	}
}

func TestSharedFindsTheFirstDifference(t *testing.T) {
	a := []byte("abcdefghijklmnopqrstu")
	for i := range a {
		b := bytes.Clone(a)
		b[i] ^= 0x80
		if differing, shorter := Shared(a, b), Shared(a, a[:i]); differing != i || shorter != i {
			t.Errorf("got %d and %d, want %d", differing, shorter, i)
		}
	}
}
