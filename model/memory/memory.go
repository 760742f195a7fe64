// Package memory gets the memory for a large model from the system cheaply. Touching a fresh 4 KiB
// page costs more than parsing what goes into it, and in a virtual machine several times more.
package memory

import (
	"runtime"
	"runtime/debug"
	"strings"
	"unsafe"

	"lintel/model/parallel"
)

const (
	smallFile = 4 << 20 // the size below which preparing the heap is not worth its cost
	stretch   = 2 << 20 // a huge page
)

// ForText returns a buffer for a file's text, with unspecified contents. Where huge pages
// pay, the buffer lies on them, and so will the index and the meshes that come after it.
func ForText(size int) []byte {
	if size < smallFile {
		return make([]byte, size)
	}
	// The text is most of the heap and costs the collector nothing, so let garbage pile up to an
	// allowance and not, as it would by default, to the size of the text.
	const allowance, leastPercent = 48 << 20, 10
	debug.SetGCPercent(min(max(100*allowance/size, leastPercent), 100))
	text := untouched(size)
	if preferHugePages(text) {
		// The advice stays with an address range when the heap reuses it. So take a range, advise
		// it, and have it collected.
		preferHugePages(untouched(size + allowance))
		runtime.GC()
	}
	return text
}

// Table returns n zeros, cleared on all cores.
func Table[T ~int32 | ~uint32 | ~uint64](n int) []T {
	size := n * int(unsafe.Sizeof(T(0)))
	if size < stretch {
		return make([]T, n)
	}
	raw := untouched(size) // so large a block starts on a page, which suits any alignment
	parallel.Ranges(size, stretch, func(from, to int) { clear(raw[from:to]) })
	return unsafe.Slice((*T)(unsafe.Pointer(&raw[0])), n)
}

// Reclaim collects at once if so many bytes of garbage were just dropped that it pays.
func Reclaim(garbage int) {
	const worthwhile = 32 << 20
	if garbage >= worthwhile {
		runtime.GC()
	}
}

// untouched allocates without clearing, which make would do on one core and on small pages.
// A strings.Builder is the standard library's only way to such memory.
func untouched(size int) []byte {
	var b strings.Builder
	b.Grow(size)
	b.WriteByte(0)
	return unsafe.Slice(unsafe.StringData(b.String()), size)
}
