// Package pages has the system supply fresh memory many pages at a time. Left alone it supplies each
// page at its first use, which in a virtual machine costs about twice as much.
package pages

import "unsafe"

// worthwhile is the least number of bytes for which a call to the system pays.
const worthwhile = 32 << 10

// Fetch readies the memory of a slice that is about to be filled. It changes no contents.
func Fetch[T any](s []T) {
	if size := len(s) * int(unsafe.Sizeof(s[0])); size >= worthwhile {
		populate(unsafe.Pointer(&s[0]), uintptr(size))
	}
}

// Make is make([]T, n) for a slice that is about to be filled.
func Make[T any](n int) []T {
	s := make([]T, n)
	Fetch(s)

	return s
}
