// Package memory gets the memory for a large model from the system cheaply, and says when there is
// too little. Touching a fresh 4 KiB page costs more than parsing what goes into it, and in a virtual
// machine several times more.
package memory

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"

	"lintel/geom/pages"
	"lintel/model/parallel"
)

// smallFile is the size below which preparing the heap is not worth its cost.
const smallFile = 4 << 20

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

// editing keeps a borrowed text from being changed while it is copied.
var editing sync.RWMutex

// Edit runs a function that changes a text, which may be one from [Borrow].
func Edit(change func()) {
	editing.RLock()
	defer editing.RUnlock()

	change()
}

// Table returns n zeros, whose pages have been fetched from the system on all cores.
func Table[T any](n int) []T {
	const stretch = 1 << 20 // bytes for one task

	table := make([]T, n)
	parallel.Ranges(n, stretch/int(unsafe.Sizeof(table[0])), func(from, to int) { pages.Fetch(table[from:to]) })

	return table
}

// Reclaim collects at once if so many bytes of garbage were just dropped that it pays.
func Reclaim(garbage int) {
	const worthwhile = 4 << 20 // collecting takes less time than fetching this much afresh
	if garbage >= worthwhile {
		runtime.GC()
	}
}
