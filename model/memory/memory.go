// Package memory gets the memory for a large model from the system cheaply. Touching a fresh 4 KiB
// page costs more than parsing what goes into it, and in a virtual machine several times more.
package memory

import "runtime"

// smallFile is the size below which huge pages would cost more than they save.
const smallFile = 4 << 20

// ForText returns a zeroed buffer for a file's text. Where the system offers huge pages, the
// buffer lies on them, and so will the index and the meshes that are allocated after it.
func ForText(size int) []byte {
	text := make([]byte, size)
	if size < smallFile || !preferHugePages(text) {
		return text
	}
	// The advice stays with an address range when the Go heap reuses it. So take a range without
	// touching it, advise it, and have it collected.
	const spare = 32 << 20
	preferHugePages(make([]byte, size+spare))
	runtime.GC()
	return text
}
