package memory

import (
	"bytes"
	"runtime"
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
