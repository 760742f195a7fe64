package memory

import (
	"bytes"
	"testing"
)

func TestForTextIsZeroedAtAnySize(t *testing.T) {
	for _, size := range []int{0, 1, smallFile, 2*smallFile + 1} {
		text := ForText(size)
		if bytes.Count(text, []byte{0}) != size || len(text) != size {
			t.Errorf("%d bytes were asked for, and %d given", size, len(text))
		}
		copy(text, "soiled for whoever gets this memory next")
	}
}
