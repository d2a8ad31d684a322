// Package memo remembers a bounded number of answers.
package memo

import "sync"

// Cache keeps the values that were asked for most recently. It is safe for concurrent use.
type Cache[Key comparable, Value any] struct {
	lock sync.Mutex
	// Once newer holds half of the limit it replaces older, which drops all that was not asked for meanwhile.
	newer, older map[Key]func() Value
	half         int
}

// New keeps at most limit values, but at least two.
func New[Key comparable, Value any](limit int) *Cache[Key, Value] {
	return &Cache[Key, Value]{newer: map[Key]func() Value{}, half: max(1, limit/2)}
}

// Get calls work unless the key's value is kept. Those who ask for one key at once share one call.
func (c *Cache[Key, Value]) Get(key Key, work func() Value) Value {
	c.lock.Lock()
	value := c.newer[key]
	if value == nil {
		if value = c.older[key]; value == nil {
			value = sync.OnceValue(work)
		}
		if len(c.newer) >= c.half {
			c.newer, c.older = map[Key]func() Value{}, c.newer
		}
		c.newer[key] = value
	}
	c.lock.Unlock()
	return value()
}
