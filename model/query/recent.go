package query

import (
	"slices"
	"sync"
)

// recent remembers the values of the keys that were used last. It is safe for concurrent use.
type recent[K comparable, V any] struct {
	mu      sync.Mutex
	entries []recentEntry[K, V] // the last used comes last
}

type recentEntry[K comparable, V any] struct {
	key   K
	value func() V
}

// get returns the value for a key, and keeps at most limit values. Callers that miss at the same time
// share one call of compute, which may itself get other keys.
func (r *recent[K, V]) get(key K, limit int, compute func() V) V {
	entry := recentEntry[K, V]{key, sync.OnceValue(compute)}

	r.mu.Lock()
	if i := slices.IndexFunc(r.entries, func(e recentEntry[K, V]) bool { return e.key == key }); i >= 0 {
		entry = r.entries[i]
		r.entries = slices.Delete(r.entries, i, i+1)
	} else if len(r.entries) >= limit {
		r.entries = slices.Delete(r.entries, 0, 1)
	}
	r.entries = append(r.entries, entry)
	r.mu.Unlock()

	return entry.value()
}
