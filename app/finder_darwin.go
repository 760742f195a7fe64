package app

// #cgo LDFLAGS: -framework Cocoa
// void lintelWatchOpenEvents(void);
import "C"

// openEvents is filled on the thread that drains it, so it must hold all the files of one event.
var openEvents = make(chan string, 1024)

// watchOpenEvents returns the paths that Finder asks Lintel to open, which do not come as arguments.
// It must be called before glfw.Init, as the first event arrives while the application launches.
func watchOpenEvents() <-chan string {
	C.lintelWatchOpenEvents()
	return openEvents
}

//export lintelOpenFile
func lintelOpenFile(path *C.char) {
	select {
	case openEvents <- C.GoString(path):
	default:
		alert("Too many files were opened at once. Left out: " + C.GoString(path))
	}
}
