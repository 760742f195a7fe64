package app

// #include <stdlib.h>
// char *lintelAskForFiles(const char *title, const char *folder, const char *suffixes, const char *newName);
import "C"

import (
	"encoding/json"
	"strings"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"lintel/ui/picker"
)

// fileDialogue returns a function that shows the system's dialogue as a sheet on the main window,
// from any other goroutine.
func fileDialogue(*glfw.Window) picker.AskFunc {
	return func(r picker.Request) (paths []string, err error) {
		title, folder, suffixes, newName := C.CString(r.Title), C.CString(r.Folder), C.CString(strings.Join(r.Suffixes, " ")), C.CString(r.NewName)
		answer := C.lintelAskForFiles(title, folder, suffixes, newName)
		err = json.Unmarshal([]byte(C.GoString(answer)), &paths)

		for _, text := range []*C.char{title, folder, suffixes, newName, answer} {
			C.free(unsafe.Pointer(text))
		}

		return paths, err
	}
}
