package layer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/wire"
)

// memory is a file that can be read while it grows.
type memory struct{ bytes.Buffer }

func (m *memory) ReadAt(b []byte, offset int64) (int, error) {
	return bytes.NewReader(m.Bytes()).ReadAt(b, offset)
}

func (m *memory) reader() *block.Reader {
	return &block.Reader{File: m, Size: func() int64 { return int64(m.Len()) }, Limit: 1 << 24}
}

func (m *memory) stack() *Stack { return NewStack(block.NewWriter(m, []byte("start")), m.reader()) }

func (m *memory) base(t *testing.T, offsets []int64) *Base {
	t.Helper()
	base, err := (&Cache{Reader: m.reader()}).Base(offsets)
	check(t, err)
	return base
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// model is an array, as a plain map.
type model map[string]string

func (m model) apply(op Op, key, value string) {
	switch op {
	case Set:
		m[key] = value
	case Erase:
		delete(m, key)
	case Cut:
		maps.DeleteFunc(m, func(k, _ string) bool { return strings.HasPrefix(k, key) })
	}
}

func (m model) sorted(yield func(string, []byte) bool) {
	for _, key := range slices.Sorted(maps.Keys(m)) {
		if !yield(key, []byte(m[key])) {
			return
		}
	}
}

// randomKey has up to three subscripts, some of them longer than a sorter's digits.
func randomKey(random *rand.Rand) (key string) {
	for range 1 + random.IntN(3) {
		key += []string{"a", "ab", "b\xff", "\x01", "a long subscript 1", "a long subscript 2"}[random.IntN(6)] + "\x00"
	}
	return key
}

// version is what an array should have at a position, over a snapshot's layers.
type version struct {
	history  *History
	base     *Base
	position int
	values   []string // of the chunk's writes, by position
	want     model
}

func (v version) compare(t *testing.T, random *rand.Rand) {
	t.Helper()
	valueOf := func(n Node, ok bool) string {
		switch {
		case !ok:
			return ""
		case n.Position == InLayer:
			return string(n.Value)
		}
		return v.values[n.Position]
	}
	keys := slices.Sorted(maps.Keys(v.want))
	for i := range 12 {
		key := []string{"", "\xfe", randomKey(random)}[min(i, 2)]
		if got := valueOf(v.history.Get(v.base, []byte(key), v.position)); got != v.want[key] {
			t.Fatalf("at %d, %q is %.9q and should be %.9q", v.position, key, got, v.want[key])
		}
		after, _ := slices.BinarySearch(keys, key)
		for forward, index := range []int{after - 1, after} {
			want := ""
			if 0 <= index && index < len(keys) {
				want = keys[index]
			}
			n, ok := v.history.Seek(v.base, []byte(key), v.position, forward == 1)
			if ok != (want != "") || ok && string(n.Key) != want || valueOf(n, ok) != v.want[want] {
				t.Fatalf("at %d, from %q (forward %d) it finds %q, %t and should find %q", v.position, key, forward, n.Key, ok, want)
			}
		}
	}
	check(t, v.base.Err)
}

func TestEveryVersionAgreesWithAMap(t *testing.T) {
	for seed := range uint64(6) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { checkVersions(t, rand.New(rand.NewPCG(seed, 1)), 1<<(2*seed)) })
	}
}

// checkVersions writes chunks, and reads each as it grows and again once all the
// later merges are done. Longer values make more pages and classes.
func checkVersions(t *testing.T, random *rand.Rand, padding int) {
	var file memory
	stack, arrays := file.stack(), []uint64{1, 254, 255, 1 << 40}
	models := map[uint64]model{}
	for _, array := range arrays {
		models[array] = model{randomKey(random): "loaded", randomKey(random): "loaded too"}
	}
	check(t, stack.Load(arrays, func(array uint64) iter.Seq2[string, []byte] { return models[array].sorted }))
	var earlier []version
	for chunk := range 40 {
		base, histories := file.base(t, stack.Offsets()), map[uint64]*History{}
		for _, array := range arrays {
			histories[array] = NewHistory(array)
		}
		values, written := make([]string, 1+random.IntN(150)), arrays
		if chunk == 25 {
			arrays = arrays[1:]
		}
		stack.Begin(arrays)
		for position := range values {
			array, key := written[random.IntN(len(written))], randomKey(random)
			if position == 0 || random.IntN(20) == 0 {
				v := version{histories[array], base, position, values, maps.Clone(models[array])}
				v.compare(t, random)
				earlier = append(earlier, v)
			}
			op := []Op{Cut, Erase, Erase, Set}[min(random.IntN(16), 3)]
			if op == Set {
				values[position] = fmt.Sprint(chunk, ".", position, strings.Repeat(" ", padding))
			} else if op == Cut && random.IntN(30) == 0 {
				key = ""
			}
			stack.Add(op, array, []byte(key), []byte(values[position]))
			histories[array].Add(op, key, position)
			models[array].apply(op, key, values[position])
		}
		check(t, stack.End())
	}
	if n := len(stack.Offsets()); n >= 3*fanIn {
		t.Errorf("%d layers are left unmerged", n)
	}
	random.Shuffle(len(earlier), func(i, j int) { earlier[i], earlier[j] = earlier[j], earlier[i] })
	for _, v := range earlier {
		v.compare(t, random)
	}
}

func TestAMergeDropsTheArraysThatAreGone(t *testing.T) {
	var file memory
	stack := file.stack()
	for chunk := range fanIn {
		stack.Begin([]uint64{1, 2}[min(chunk, 1):])
		stack.Add(Set, 1, []byte("a\x00"), []byte("x"))
		stack.Add(Set, 2, []byte("a\x00"), []byte("y"))
		check(t, stack.End())
		_, has := NewHistory(1).Get(file.base(t, stack.Offsets()), []byte("a\x00"), 0)
		if merged := chunk == fanIn-1; has == merged {
			t.Fatalf("after chunk %d, in %d layers, the array is there: %t", chunk, len(stack.Offsets()), has)
		}
	}
}

// Each chunk sets nodes after all the earlier ones, and changes a few of those.
func TestAMergeSharesThePagesThatItWouldNotChange(t *testing.T) {
	const each = 2000
	var file memory
	stack, want, random := file.stack(), model{}, rand.New(rand.NewPCG(1, 1))
	keyOf := func(n int) string { return fmt.Sprintf("%04d\x00%d\x00", n/10, n%10) }
	write := func(op Op, key string) {
		value := fmt.Sprintf("%0100d", random.Int())
		stack.Add(op, 1, []byte(key), []byte(value))
		want.apply(op, key, value)
	}
	var first int
	for chunk := range 2 * fanIn {
		stack.Begin([]uint64{1})
		for n := range each {
			write(Set, keyOf(chunk*each+n))
		}
		if key := keyOf(random.IntN((chunk + 1) * each)); chunk%3 == 1 {
			write(Cut, key[:5])
		} else if chunk > 0 {
			write([]Op{Set, Erase}[chunk%2], key)
		}
		check(t, stack.End())
		first = cmp.Or(first, file.Len())
	}
	if len(stack.Offsets()) >= fanIn || file.Len() > 3*fanIn*first {
		t.Errorf("%d layers take %d bytes, and the first took %d", len(stack.Offsets()), file.Len(), first)
	}
	base, history := file.base(t, stack.Offsets()), NewHistory(1)
	for n := range 2 * fanIn * each {
		if got, ok := history.Get(base, []byte(keyOf(n)), 0); ok != (want[keyOf(n)] != "") || ok && string(got.Value) != want[keyOf(n)] {
			t.Fatalf("node %d is %q, %t and should be %q", n, got.Value, ok, want[keyOf(n)])
		}
	}
	check(t, base.Err)
}

func TestArraysSortByNumber(t *testing.T) {
	var last []byte
	for _, array := range []uint64{0, 1, 254, 255, 256, 255*255 - 1, 255 * 255, 1 << 40, 1<<64 - 1} {
		key := appendArray(nil, array)
		if arrayOf(key) != array || bytes.Compare(last, key) >= 0 || bytes.IndexByte(key, 0) != len(key)-1 || len(key) > maxArraySize {
			t.Errorf("array %d is %x, after %x", array, key, last)
		}
		last = key
	}
}

func TestLoadRefusesKeysOutOfOrder(t *testing.T) {
	for _, second := range []string{"a\x00", "b\x00"} {
		var file memory
		err := file.stack().Load([]uint64{1}, func(uint64) iter.Seq2[string, []byte] {
			return func(yield func(string, []byte) bool) { _ = yield("b\x00", nil) && yield(second, nil) }
		})
		if !errors.Is(err, errOrder) {
			t.Errorf("%q after b gives %v", second, err)
		}
	}
}

func TestAPageMustBeWhatItsLayerLists(t *testing.T) {
	var file memory
	out := block.NewWriter(&file, []byte("start"))
	b := builder{out: out}
	b.begin(true)
	b.add(append(appendArray(nil, 1), "a\x00"...), Set, []byte("x"))
	b.end()
	b.layer.pages[0].last = append(appendArray(nil, 1), "z\x00"...)
	offset := out.Append(block.Layer, b.layer.encode())
	check(t, out.Flush())
	base := file.base(t, []int64{offset})
	if _, ok := NewHistory(1).Seek(base, []byte("m"), 0, true); ok || !errors.Is(base.Err, wire.ErrDamaged) {
		t.Errorf("the search gives %t and %v", ok, base.Err)
	}
}
