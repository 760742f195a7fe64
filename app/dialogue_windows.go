package app

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"lintel/ui/picker"
)

// fileDialogue returns a function that shows the system's dialogue over a window, from any other goroutine.
func fileDialogue(parent *glfw.Window) picker.AskFunc {
	return picker.Over(uintptr(unsafe.Pointer(parent.GetWin32Window())))
}
