package geom

import (
	"unsafe"

	"lintel/geom/pages"
)

// Arena hands out slices of a few large blocks, which spares the allocator and the collector.
// Its zero value is ready.
type Arena[T any] struct {
	block []T
	used  int
}

// Blocks double from the first length to the last, so that small jobs stay small. A block of large
// elements is shorter, since much of the last one goes unused.
const firstArenaBlock, lastArenaBlock, lastArenaBytes = 64, 32 << 10, 256 << 10

// Take returns n elements with no room to append. They are zero unless [Arena.Reset] was called.
func (a *Arena[T]) Take(n int) []T {
	if a.used+n > len(a.block) {
		longest := min(lastArenaBlock, lastArenaBytes/int(unsafe.Sizeof(a.block[0])))
		if n > longest/8 {
			return pages.Make[T](n)
		}
		a.block, a.used = pages.Make[T](min(max(2*len(a.block), 2*n, firstArenaBlock), longest)), 0
	}
	a.used += n
	return a.block[a.used-n : a.used : a.used]
}

// Clone returns a copy of s in the arena, or nil if s is empty.
func (a *Arena[T]) Clone(s []T) []T {
	if len(s) == 0 {
		return nil
	}
	clone := a.Take(len(s))
	copy(clone, s)
	return clone
}

// Reset lets later calls reuse the memory. What was taken before must no longer be in use.
func (a *Arena[T]) Reset() { a.used = 0 }

// Resize returns a slice of length n in the memory of s if that has room. Its contents are unspecified.
func Resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}
