package code

import "strings"

// cacheSize bounds each of a cache's two generations.
const cacheSize = 8192

// Cache holds the code of the strings that were used lately. When the newer
// generation is full, the older is dropped.
type Cache struct{ newer, older map[string]*Fragment }

// Get returns the code of a string, or nil.
func (c *Cache) Get(text string) *Fragment {
	if fragment := c.newer[text]; fragment != nil {
		return fragment
	}
	fragment := c.older[text]
	if fragment != nil {
		c.Put(strings.Clone(text), fragment)
	}
	return fragment
}

// Put keeps the code of a string.
func (c *Cache) Put(text string, fragment *Fragment) {
	if c.newer == nil || len(c.newer) == cacheSize {
		c.newer, c.older = map[string]*Fragment{}, c.newer
	}
	c.newer[text] = fragment
}
