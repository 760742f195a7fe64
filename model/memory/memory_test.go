package memory

import (
	"bytes"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func mustText(t *testing.T, size int) []byte {
	t.Helper()
	text, err := ForText(size)
	if err != nil {
		t.Fatal(err)
	}

	return text
}

func TestATextBeyondAnyMemoryIsRefused(t *testing.T) {
	_, err := ForText(1 << 46)

	shortage, ok := errors.AsType[*ShortageError](err)
	if !ok || shortage.Free <= 0 || !strings.Contains(err.Error(), "needs about 105553.1 GB of memory") {
		t.Errorf("the error is %v", err)
	}
}

func TestGarbageIsFreedBeforeARefusal(t *testing.T) {
	rooms := []room{{bytes: 10}, {bytes: 130}}
	spare, err := spareAfter(100, func() room {
		next := rooms[0]
		rooms = rooms[1:]

		return next
	})
	if spare != 30 || err != nil {
		t.Errorf("got %d, %v", spare, err)
	}
}

func TestBuffersKeepTheirContents(t *testing.T) {
	sizes := []int{0, 1, smallFile, 2*smallFile + 1}
	var buffers [][]byte
	for i, size := range sizes {
		buffers = append(buffers, mustText(t, size))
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
	for _, n := range []int{0, 5, smallFile/2 + 3, smallFile/2 + 3, smallFile / 2} {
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
