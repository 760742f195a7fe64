package memory

import (
	"bytes"
	"runtime"
	"slices"
	"testing"
)

func TestBuffersKeepTheirContents(t *testing.T) {
	sizes := []int{0, 1, smallFile, 2*smallFile + 1}
	var buffers [][]byte
	for i, size := range sizes {
		buffers = append(buffers, ForText(size))
		copy(buffers[i], bytes.Repeat([]byte{byte(i)}, size))
		runtime.GC()
	}
	for i, size := range sizes {
		if len(buffers[i]) != size || bytes.Count(buffers[i], []byte{byte(i)}) != size {
			t.Errorf("the buffer of %d bytes was overwritten", size)
		}
	}
}

func TestTablesAreZeroInReusedMemory(t *testing.T) {
	for _, n := range []int{0, 5, stretch + 3, stretch + 3, stretch} {
		table := Table[uint32](n)
		if len(table) != n || slices.ContainsFunc(table, func(x uint32) bool { return x != 0 }) {
			t.Fatalf("a table of %d is not all zero", n)
		}
		for i := range table {
			table[i] = 1
		}
		runtime.GC()
	}
}
