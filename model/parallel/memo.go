package parallel

import (
	"hash/maphash"
	"sync"
)

var memoSeed = maphash.MakeSeed()

// Memo is a map for many goroutines whose entries never change. Its zero value is ready.
type Memo[K comparable, V any] struct {
	shards [64]memoShard[K, V]
}

type memoShard[K comparable, V any] struct {
	mu     sync.Mutex
	values map[K]V
	_      [48]byte // keeps each lock on a cache line of its own
}

func (m *Memo[K, V]) shard(key K) *memoShard[K, V] {
	return &m.shards[maphash.Comparable(memoSeed, key)%uint64(len(m.shards))]
}

// Get returns the value for key, calling compute if there is none. No lock is held meanwhile, so
// compute may use the memo or panic. If goroutines compute one key at once, all get the first result.
func (m *Memo[K, V]) Get(key K, compute func() V) V {
	s := m.shard(key)
	s.mu.Lock()
	value, known := s.values[key]
	s.mu.Unlock()
	if known {
		return value
	}
	value = compute()
	s.mu.Lock()
	defer s.mu.Unlock()
	if first, known := s.values[key]; known {
		return first
	}
	if s.values == nil {
		s.values = map[K]V{}
	}
	s.values[key] = value
	return value
}
