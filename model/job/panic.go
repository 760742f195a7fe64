package job

import (
	"fmt"
	"runtime/debug"
)

// PanicError is a recovered panic: a bug in Lintel, not a fault in a file.
type PanicError struct {
	Cause string
	Stack []byte // of the goroutine that panicked, as it was then
}

// NewPanicError must be called by the deferred function that recovered cause, while the stack is
// still there. A PanicError that was raised again on another goroutine keeps its first stack.
func NewPanicError(cause any) *PanicError {
	if first, ok := cause.(*PanicError); ok {
		return first
	}
	return &PanicError{Cause: fmt.Sprint(cause), Stack: debug.Stack()}
}

func (e *PanicError) Error() string { return "internal error: " + e.Cause }
