// Package memory gets the memory for a large model from the system cheaply, and says when there is
// too little. Touching a fresh 4 KiB page costs more than parsing what goes into it, and in a virtual
// machine several times more.
package memory

import (
	"runtime"
	"sync/atomic"
	"unsafe"

	"lintel/model/parallel"
)

const (
	smallFile = 4 << 20 // the size below which preparing the heap is not worth its cost
	hugePage  = 2 << 20
)

// largestAdvised is the size of the largest text for which the heap has been prepared.
var largestAdvised atomic.Int64

// ForText returns a buffer for a file's text, or a [*ShortageError] if its model cannot
// fit in memory. Where huge pages pay, the buffer lies on them, and so will the index and the meshes
// that come after it.
func ForText(size int) ([]byte, error) {
	if size < smallFile {
		return make([]byte, size), nil
	}

	spare, err := spareAfter(neededToOpen(int64(size)), systemRoom)
	if err != nil {
		return nil, err
	}

	// The runtime does not clear memory that is new from the system, so the pages are first touched
	// by whoever fills the buffer, on all cores.
	pacer.add(size)
	text := make([]byte, size)
	runtime.AddCleanup(&text[0], func(size int) { pacer.add(-size) }, size)

	// The advice stays with an address range when the heap reuses it. So take a range, advise it, and
	// have it collected. A range that the heap has had before is advised already, and would be cleared.
	ahead := size + garbageAllowance
	if preferHugePages(text) && int64(size) > largestAdvised.Load() && int64(ahead) < spare {
		largestAdvised.Store(int64(size))
		preferHugePages(make([]byte, ahead))
		runtime.GC()
	}

	return text, nil
}

// Table returns n zeros, whose pages have been fetched from the system on all cores.
func Table[T ~int32 | ~uint32 | ~uint64](n int) []T {
	const smallPage = 4 << 10
	entrySize := int(unsafe.Sizeof(T(0)))

	table := make([]T, n)
	if n*entrySize < hugePage {
		return table
	}

	parallel.Ranges(n, hugePage/entrySize, func(from, to int) {
		for i := from; i < to; i += smallPage / entrySize {
			table[i] = 0
		}
	})

	return table
}

// Reclaim collects at once if so many bytes of garbage were just dropped that it pays.
func Reclaim(garbage int) {
	const worthwhile = 32 << 20
	if garbage >= worthwhile {
		runtime.GC()
	}
}
