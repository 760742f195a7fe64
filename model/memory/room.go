package memory

import (
	"fmt"
	"math"
	"runtime/debug"
)

// ShortageError says that a model cannot fit in memory. Its text is a clause to follow the file's name.
type ShortageError struct {
	Needed, Free int64  // bytes
	Limit        string // what bounds Free, such as "on this computer"
}

func (e *ShortageError) Error() string {
	return fmt.Sprintf("it needs about %s of memory, and only %s is free %s; close other models or programs, or export the model in parts",
		formatBytes(e.Needed), formatBytes(e.Free), e.Limit)
}

func formatBytes(bytes int64) string {
	if bytes >= 10e9 {
		return fmt.Sprintf("%.1f GB", float64(bytes)/1e9)
	}

	return fmt.Sprintf("%d MB", bytes/1e6)
}

// room is the bytes that the process may still take under some limit.
type room struct {
	bytes int64
	limit string // as in ShortageError
}

// unlimited stands for a limit that is absent or cannot be read.
var unlimited = room{bytes: math.MaxInt64 / 2}

const onThisComputer = "on this computer"

// neededToOpen returns the memory that a text takes with its index and its meshes. It is the least that
// large models have been measured to need, so that few are refused which could have been opened.
func neededToOpen(textSize int64) int64 { return textSize + textSize/2 }

// spareAfter returns what would be left of the measured room once needed bytes are taken. Before
// it refuses, it gives back the memory of any models that have been closed.
func spareAfter(needed int64, measure func() room) (int64, error) {
	free := measure()
	if free.bytes < needed {
		debug.FreeOSMemory()
		free = measure()
	}

	if free.bytes < needed {
		return 0, &ShortageError{Needed: needed, Free: max(free.bytes, 0), Limit: free.limit}
	}

	return free.bytes - needed, nil
}
