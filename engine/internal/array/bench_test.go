package array

import (
	"runtime"
	"strconv"
	"testing"

	"mrewind/engine/value"
)

// scatter maps 0 to size-1 onto itself, out of order.
func scatter(i, size int) int { return int(int64(i) * 1_299_709 % int64(size)) }

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkFill reports the time and memory a node, with the making of its key.
func BenchmarkFill(b *testing.B) {
	const size = 2_000_000
	for _, shape := range []struct {
		name string
		key  func(dst []byte, i int) []byte
	}{
		{"rising", func(dst []byte, i int) []byte { return keyOf(dst, i) }},
		{"records", func(dst []byte, i int) []byte { return keyOf(dst, 200, i/4, i%4) }},
		{"scattered", func(dst []byte, i int) []byte { return keyOf(dst, scatter(i, size)) }},
		{"index", func(dst []byte, i int) []byte {
			dst = strconv.AppendInt(append(dst[:0], "B\x00NAME"...), int64(scatter(i, size)/3), 10)
			return value.AppendKey(append(dst, ",GIVEN\x00"...), value.Int(int64(i)))
		}},
	} {
		b.Run(shape.name, func(b *testing.B) {
			before := heapInUse()
			var tree Tree
			var key []byte
			for b.Loop() {
				tree = Tree{}
				for i := range size {
					key = shape.key(key, i)
					tree.Set(key, value.Int(1))
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/size, "ns/node")
			b.ReportMetric((heapInUse()-before)/float64(tree.Len()), "bytes/node")
		})
	}
}

func BenchmarkGet(b *testing.B) {
	for _, size := range []int{5, 1000, 1_000_000} {
		tree, key := filled(size), []byte(nil)
		b.Run("rising/"+strconv.Itoa(size), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				key = keyOf(key, 1, i%size)
				tree.Get(key)
			}
		})
		b.Run("scattered/"+strconv.Itoa(size), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				key = keyOf(key, 1, scatter(i, size))
				tree.Get(key)
			}
		})
	}
}

func BenchmarkOrder(b *testing.B) {
	tree := filled(100_000)
	var key []byte
	for b.Loop() {
		if key, _, _ = tree.AtOrAfter(key); key != nil {
			key = append(key, 0xff)
		}
	}
}

func BenchmarkShortLived(b *testing.B) {
	b.ReportAllocs()
	key := []byte("key0\x00")
	for b.Loop() {
		var tree Tree
		for key[3] = '0'; key[3] < '4'; key[3]++ {
			tree.Set(key, value.Int(1))
		}
	}
}

// BenchmarkSieve inserts in strides between keys that are there already.
func BenchmarkSieve(b *testing.B) {
	const limit = 600_000
	var key []byte
	for b.Loop() {
		var composite Tree
		for i := 2; i <= limit; i++ {
			key = keyOf(key, i)
			if found, _ := composite.Data(key); found || i > limit/i {
				continue
			}
			for j := i * i; j <= limit; j += i {
				key = keyOf(key, j)
				composite.Set(key, value.Str(""))
			}
		}
	}
}
