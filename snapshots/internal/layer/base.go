package layer

import (
	"bytes"
	"slices"

	"mrewind/snapshots/internal/block"
	"mrewind/snapshots/internal/wire"
)

// cacheSize bounds each of a cache's two generations.
const cacheSize = 4 << 20

// Cache keeps the layers and pages that were read last. When its young
// generation is full, the old one is dropped.
type Cache struct {
	Reader *block.Reader

	young, old map[cacheKey]cached
	size       int
}

// A page is known by its layer too, since it was checked against that layer.
type cacheKey struct {
	layer int64
	page  int // -1 for the layer itself
}

type cached struct {
	layer *layer
	page  *page
	size  int
}

func (c *Cache) get(key cacheKey, read func() (cached, error)) (cached, error) {
	item, ok := c.young[key]
	if ok {
		return item, nil
	}
	if item, ok = c.old[key]; !ok {
		var err error
		if item, err = read(); err != nil {
			return cached{}, err
		}
	}
	if c.young == nil || c.size+item.size > cacheSize {
		c.young, c.old, c.size = map[cacheKey]cached{}, c.young, 0
	}
	c.young[key] = item
	c.size += item.size
	return item, nil
}

// Base reads the layers of one snapshot. After an error, nothing that it has
// said since can be trusted.
type Base struct {
	Err error

	cache   *Cache
	layers  []*layer // newest first
	cursors cursors
}

// Base opens the layers at these offsets, which are oldest first.
func (c *Cache) Base(offsets []int64) (*Base, error) {
	b := &Base{cache: c}
	size := 0
	for _, offset := range slices.Backward(offsets) {
		item, err := c.get(cacheKey{offset, -1}, func() (cached, error) {
			l, err := readLayer(c.Reader, offset)
			if err != nil {
				return cached{}, err
			}
			return cached{layer: l, size: l.size}, nil
		})
		if err != nil {
			return nil, err
		}
		if size += item.size; size > c.Reader.Limit {
			return nil, wire.ErrTooLarge
		}
		b.layers = append(b.layers, item.layer)
		b.cursors = append(b.cursors, cursor{layer: item.layer, load: b.page})
	}
	return b, nil
}

func (b *Base) page(l *layer, i int) *page {
	if b.Err != nil {
		return nil
	}
	item, err := b.cache.get(cacheKey{l.offset, i}, func() (cached, error) {
		p := new(page)
		err := p.read(b.cache.Reader, l, i)
		return cached{page: p, size: p.size()}, err
	})
	// A search holds a page of each layer at once.
	if err == nil && item.size/2 > b.cache.Reader.Limit/len(b.layers) {
		item.page, err = nil, wire.ErrTooLarge
	}
	b.Err = err
	return item.page
}

// entry returns a layer's entry at key, if it has one.
func (b *Base) entry(l *layer, key []byte) (op Op, value []byte, ok bool) {
	n := l.find(key)
	if n == len(l.pages) || bytes.Compare(l.pages[n].first, key) > 0 {
		return 0, nil, false
	}
	p := b.page(l, n)
	if p == nil {
		return 0, nil, false
	}
	i := p.lowerBound(key)
	return p.op(i), p.value(i), bytes.Equal(p.key(i), key)
}

// cutAbove returns the newest of the first n layers that cuts at an ancestor of
// key, and that ancestor; or a nil root.
func (b *Base) cutAbove(n int, key []byte) (index int, root []byte) {
	for i, l := range b.layers[:n] {
		if !l.hasCuts {
			continue
		}
		for ancestor := range ancestors(key) {
			if op, _, ok := b.entry(l, ancestor); ok && op&Cut != 0 {
				return i, ancestor
			}
		}
	}
	return 0, nil
}

func (b *Base) get(key []byte) (Node, bool) {
	for i, l := range b.layers {
		if op, value, ok := b.entry(l, key); ok {
			if op&Set == 0 {
				break
			}
			_, root := b.cutAbove(i, key)
			return Node{Value: value, Position: InLayer}, root == nil
		}
	}
	return Node{}, false
}

// seek also counts the entries and subtrees that it passed over.
func (b *Base) seek(s search) (node Node, ok bool, skipped int) {
	for i := range b.cursors {
		b.cursors[i].seek(s)
	}
	for ; b.Err == nil; skipped++ {
		front := b.cursors.front(s.forward)
		if front < 0 {
			break
		}
		c := &b.cursors[front]
		index, root := 0, []byte(nil)
		// A tombstone hides nothing that is not hidden already if it is under
		// a cut itself, so it is passed either way. Looking above it now and
		// then spares passing a whole subtree of them.
		isSet := c.page.op(c.i)&Set != 0
		if isSet || skipped%64 == 63 {
			index, root = b.cutAbove(front, c.key)
		}
		switch {
		case root != nil:
			b.cursors[index+1:].skip(s.past(c.key, root))
		case isSet:
			return Node{c.key, c.page.value(c.i), InLayer}, true, skipped
		default:
			b.cursors[front:].pass(s, c.key)
		}
	}
	return Node{}, false, skipped
}
