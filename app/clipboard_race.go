//go:build race

package app

// shareClipboard leaves ImGui a clipboard of its own. The bindings pass a handler's number as a pointer,
// and the checks that come with the race detector end the program there.
func (*window) shareClipboard() {}
